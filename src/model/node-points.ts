// Which connection points a node has: its own `points`, else its type's and its rows', else its shape's.
import { clamp } from '../geometry/point.js';
import type { Library } from '../library/library.js';
import type { NodeType } from '../library/nodes/types.js';
import { checkRows } from '../library/rows/check.js';
import { layOutRows, type PlacedRow } from '../library/rows/layout.js';
import type { RowPoint } from '../library/rows/types.js';
import { meetOutline } from '../library/shapes/points.js';
import type { ConnectionPoint, ShapeLayout } from '../library/shapes/types.js';
import { DiagramError, messageOf } from '../records/error.js';
import { FIELDS } from '../records/fields.js';
import type { NodePoint, NodeRecord } from '../records/records.js';

const BOTH_SIDES: readonly RowPoint[] = [{ side: 'left' }, { side: 'right' }];

const known = /* @__PURE__ */ new WeakMap<
  NodeRecord,
  { readonly library: Library; readonly revision: number; readonly points: readonly ConnectionPoint[] }
>();

function hasRowPoints(type: NodeType | undefined): boolean {
  return type?.rows?.some(({ points }) => points) ?? false;
}

/** Whether the node's points can differ from those of another node of its type and size. */
export function hasOwnPoints(node: NodeRecord, type: NodeType | undefined): boolean {
  return node.points !== null || (type !== undefined && (!!(type.points ?? type.templatePoints) || hasRowPoints(type)));
}

function statedPoints(node: NodeRecord, type: NodeType | undefined): readonly NodePoint[] | null {
  if (node.points) return node.points;
  const stated = type?.points ?? type?.templatePoints;
  return typeof stated === 'function' ? FIELDS.points.check(stated(node) ?? null, 'points') : (stated ?? null);
}

function place(points: readonly NodePoint[], node: NodeRecord, shape: ShapeLayout): ConnectionPoint[] {
  const { width, height } = node;
  const alongOf = ({ side, x, y }: NodePoint): number | undefined => (side === 'left' || side === 'right' ? y : x);
  const spread = points.filter((point) => alongOf(point) === undefined);
  return points.map((point) => {
    const { side, x, y } = point;
    if (x !== undefined && y !== undefined) return { ...point, x: x * width, y: y * height };
    const beside = spread.filter((other) => other.side === side);
    const along = alongOf(point) ?? (beside.indexOf(point) + 1) / (beside.length + 1);
    const met = meetOutline(side, along, { width, height, pixel: 1 }, shape.outline.rings);
    return { ...point, x: x === undefined ? met.x : x * width, y: y === undefined ? met.y : y * height };
  });
}

function pointsOfRow({ list: { points }, value, id }: PlacedRow): readonly RowPoint[] {
  if (!points || id === undefined) return [];
  return points === true ? BOTH_SIDES : typeof points === 'function' ? points(value) : points;
}

function resolve(node: NodeRecord, type: NodeType | undefined, shape: ShapeLayout): readonly ConnectionPoint[] {
  const stated = statedPoints(node, type);
  const general = stated ? place(stated, node, shape) : type?.pointsAt?.(node.width, node.height);
  if (!hasRowPoints(type)) return general ?? shape.points;
  const { rows, titleHeight } = layOutRows(node, type!.rows!);
  // Rows are not mirrored with the shape, but all points are: this cancels it out.
  const across = (y: number): number => clamp(node.style.flipY ? node.height - y : y, 0, node.height);
  const all = new Map<string, ConnectionPoint>();
  // The middle of a side belongs to some row, so the node's own point there moves up beside the title.
  const besideTitle = (point: ConnectionPoint): ConnectionPoint =>
    point.side === 'left' || point.side === 'right' ? { ...point, y: across(titleHeight / 2) } : point;
  for (const point of general ?? shape.points.map(besideTitle)) all.set(point.name, point);
  for (const row of rows) {
    for (const point of pointsOfRow(row)) {
      const name = `${row.id}:${point.side}`;
      const x = point.side === 'left' ? 0 : node.width;
      if (!all.has(name)) all.set(name, { ...point, name, row: row.id, x, y: across(row.y + row.height / 2) });
    }
  }
  return [...all.values()];
}

/** The points of a node for which `hasOwnPoints` holds, in pixels from its corner. */
export function ownPointsOf(node: NodeRecord, library: Library, shape: ShapeLayout): readonly ConnectionPoint[] {
  const { revision } = library;
  const last = known.get(node);
  if (last?.library === library && last.revision === revision) return last.points;
  let points;
  try {
    points = resolve(node, library.nodeTypes.get(node.type), shape);
  } catch {
    // An edit that leads here is refused with the reason. A file has to open all the same.
    points = shape.points;
  }
  known.set(node, { library, revision, points });
  return points;
}

/** Throws unless the node's rows, and the points that its type makes of it, are sound. */
export function checkRowsAndPoints(node: NodeRecord, before: NodeRecord | undefined, library: Library): void {
  const type = library.nodeTypes.get(node.type);
  try {
    // Rows that came from a file as they are must not stop other edits of the node.
    if (type?.rows && (node.data !== before?.data || node.type !== before.type)) checkRows(type.rows, node.data);
    if (hasRowPoints(type)) layOutRows(node, type!.rows!).rows.forEach(pointsOfRow);
    if (type) statedPoints(node, type);
  } catch (cause) {
    throw new DiagramError('invalid-field', `Node "${node.id}" of type "${node.type}": ${messageOf(cause)}.`, {
      cause,
    });
  }
}

/** Whether a point has a meaning of its own: a label or a rule. */
export function isPort({ label, direction, kind, max }: ConnectionPoint): boolean {
  return (label ?? direction ?? kind ?? max) !== undefined;
}

/**
 * The points that an end may be drawn on though it names none. On a point that means something, such as a row's, the
 * line would show a connection that is not there.
 */
export function generalPoints(points: readonly ConnectionPoint[], which: 'from' | 'to'): ConnectionPoint[] {
  const opposite = which === 'from' ? 'in' : 'out';
  return points.filter(
    ({ row, label, kind, max, direction }) => (row ?? label ?? kind ?? max) === undefined && direction !== opposite,
  );
}
