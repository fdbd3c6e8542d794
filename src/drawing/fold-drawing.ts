import type { Point } from '../geometry/point.js';
import type { Library } from '../library/library.js';
import { foldedCountOf, foldKindOf } from '../model/folds.js';
import type { NodeRecord } from '../records/records.js';
import type { NodeDetails } from './details.js';

const RADIUS = 10;

/** On the bottom edge and beside its middle, which lines and handles have. In pixels from the node's top left corner. */
export function countPlaceOf({ width, height }: NodeRecord): Point {
  return { x: width / 2 + Math.min(28, width / 3), y: height };
}

/** The node's details, and for a collapsed branch the number of nodes that it hides. */
export function withFoldedCount(
  details: NodeDetails | undefined,
  node: NodeRecord,
  library: Library,
): NodeDetails | undefined {
  const count = node.collapsed && foldKindOf(node, library) === 'branch' ? foldedCountOf(node, library) : 0;
  if (count === 0) return details;
  const text = String(count);
  const { x, y } = countPlaceOf(node);
  const box = { x: x - 30, y: y - RADIUS, width: 60, height: 2 * RADIUS };
  const font = { fontSize: text.length < 3 ? 11 : 9, fontWeight: '600' };
  return {
    dots: [
      ...(details?.dots ?? []),
      { x, y, radius: Math.max(RADIUS, 3 * text.length + 1), solid: false, parts: 'fold-badge' },
    ],
    texts: [...(details?.texts ?? []), { text, box, font, align: 'center', opacity: 1, parts: 'fold-count' }],
  };
}
