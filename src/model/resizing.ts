/** Decides which edits size a node. Sizes are stored, so nothing else ever does. */
import { tidy } from '../geometry/point.js';
import { fromLocal } from '../geometry/rect.js';
import type { Library } from '../library/library.js';
import { sameJson } from '../records/json.js';
import type { NodeRecord } from '../records/records.js';
import { sizeFor, type Sizing } from './auto-size.js';
import { noteUnmeasured, pageMeasuresOf, type Size } from './page-measures.js';

const CONTENT_FIELDS = ['label', 'marks', 'style', 'shape', 'type', 'data', 'classes', 'points', 'autoSize'] as const;

/** Whether two records of a node need the same room. */
export function sameContent(a: NodeRecord, b: NodeRecord): boolean {
  return CONTENT_FIELDS.every((field) => sameJson(a[field], b[field]));
}

/** Where a node goes when it takes a new size and the point at these shares of its box stays in place. */
export function placeFor(node: NodeRecord, size: Size, shareX = 0, shareY = 0): { x: number; y: number } {
  const [old, fresh] = [node, { ...node, ...size }].map((box) =>
    fromLocal(box, { x: box.width * shareX, y: box.height * shareY }),
  );
  return { x: tidy(node.x + old.x - fresh.x), y: tidy(node.y + old.y - fresh.y) };
}

/** The fields to change so that a new or edited node holds its content; undefined where there are none. */
export function resizingOf(
  node: NodeRecord,
  before: NodeRecord | undefined,
  library: Library,
  holdsNodes: () => boolean,
): Partial<NodeRecord> | undefined {
  const edited = !before || !sameContent(node, before);
  if (!edited && node.width === before.width && node.height === before.height) return undefined;
  const type = library.nodeTypes.get(node.type);
  const waits = type ? (type.template ?? type.content) && !pageMeasuresOf(library) : node.type !== null;
  if (waits) noteUnmeasured(library, node.id);
  const role = type?.role;
  if (role === 'group' || (role && node.collapsed)) return undefined;
  let sizing: Sizing = edited ? 'grow' : 'keep-width';
  // What a node holds is content too, so such a node never shrinks.
  if (node.autoSize === 'fit' && !role && !holdsNodes()) sizing = 'fit';
  const size = sizeFor(node, library, sizing);
  if (size.width === node.width && size.height === node.height) return undefined;
  return before && node.rotation ? { ...size, ...placeFor(node, size) } : size;
}
