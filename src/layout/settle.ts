// Brings what an algorithm found for one level into the diagram around it.
import type { Point } from '../geometry/point.js';
import { boundsOf, centreOf, containsRect, enclose, inflate, type Rect } from '../geometry/rect.js';
import type { Library } from '../library/library.js';
import { parseContentMargin } from '../library/shapes/content-margin.js';
import { layoutOf } from '../model/node-geometry.js';
import { extentOf, moveCell, sizeOfText, type Cell, type Level } from './cells.js';
import { Clearing, overlaps } from './clearing.js';

export interface Plan {
  /** The middle of each node's extent, by id. Only the differences within a level count. */
  readonly places: Map<string, Point>;
  /** The boxes of stacked lanes, around the places of their children. */
  readonly frames: Map<string, Rect>;
}

const PADDING = 20;
/** At this size, a title strip is easily told from a label that has the whole box. */
const PROBE = 1000;

/** The room that a parent's title takes, at its left or its top. */
export function titleStripOf({ node }: Cell, library: Library): Point {
  let { content } = layoutOf({ ...node, width: PROBE, height: PROBE }, library);
  try {
    if (node.style.contentMargin) content = parseContentMargin(node.style.contentMargin)(PROBE, PROBE);
  } catch {
    // The node is drawn with its shape's margin too.
  }
  const [right, bottom] = [content.x + content.width, content.y + content.height];
  if (right < PROBE / 8) return { x: right, y: 0 };
  return { x: 0, y: bottom < PROBE / 8 ? bottom : sizeOfText(node.label, node.style).height };
}

/** A chosen parent hugs its children; any other only grows. */
function fit(parent: Cell, cells: readonly Cell[], library: Library): void {
  const { node, box, role } = parent;
  if (role !== 'group' && (node.locked || node.rotation !== 0)) return;
  parent.former ??= extentOf(parent);
  if (role === 'group') {
    Object.assign(box, enclose(parent.children.map((child) => boundsOf(child.box))), { rotation: 0 });
    return;
  }
  const strip = titleStripOf(parent, library);
  const inner = enclose(cells.map(extentOf))!;
  const title = sizeOfText(node.label, node.style, 2 * inner.width).width;
  const spare = {
    x: strip.y ? Math.max(0, title - inner.width) : 0,
    y: strip.x ? Math.max(0, title - inner.height) : 0,
  };
  const needed = {
    x: Math.floor(inner.x - strip.x - PADDING - spare.x / 2),
    y: Math.floor(inner.y - strip.y - PADDING - spare.y / 2),
    width: Math.ceil(inner.width + strip.x + 2 * PADDING + spare.x),
    height: Math.ceil(inner.height + strip.y + 2 * PADDING + spare.y),
  };
  if (parent.chosen && !parent.pinned) Object.assign(box, needed);
  else if (!containsRect(box, inner)) Object.assign(box, enclose([box, needed]));
}

/** The bystanders that have to make way because a parent among them has grown. */
function displacedAmong(bystanders: readonly Cell[]): Set<Cell> {
  const displaced = new Set<Cell>();
  for (const grown of bystanders) {
    if (!grown.former) continue;
    const extent = extentOf(grown);
    for (const other of bystanders) {
      const room = extentOf(other);
      if (other === grown || !overlaps(room, extent) || containsRect(room, grown.former)) continue;
      if (overlaps(room, grown.former) && !grown.children.some((child) => overlaps(room, extentOf(child)))) continue;
      const mover = [other, grown].find(({ pinned }) => !pinned);
      if (mover && !displaced.has(grown)) displaced.add(mover);
    }
  }
  return displaced;
}

/** Where the block of arranged nodes starts: where they started before, but not on their parent's title. */
function cornerFor(movers: readonly Cell[], parent: Cell | undefined, library: Library): Point {
  const { x, y } = enclose(movers.map((cell) => cell.former ?? extentOf(cell)))!;
  if (!parent || parent.role === 'group') return { x, y };
  const strip = titleStripOf(parent, library);
  return { x: Math.max(x, parent.box.x + strip.x + PADDING), y: Math.max(y, parent.box.y + strip.y + PADDING) };
}

/** Stretches a lane to the frame that it has in its stack. */
export function fitFrame(lane: Cell, { places, frames }: Plan): void {
  const frame = frames.get(lane.node.id);
  if (!frame) return;
  lane.former ??= extentOf(lane);
  const child = lane.children.find(({ node }) => places.has(node.id));
  const by = child ? difference(centreOf(extentOf(child)), places.get(child.node.id)!) : difference(lane.box, frame);
  const box = { ...frame, x: Math.round(frame.x + by.x), y: Math.round(frame.y + by.y) };
  Object.assign(lane.box, enclose([box, ...lane.children.filter(({ node }) => !node.hidden).map(extentOf)]));
}

/** Moves the level's nodes to their places, clear of those that stay, and fits their parent around them. */
export function settle({ parent, cells }: Level, plan: Plan, spacing: number, library: Library): void {
  const { places } = plan;
  const moves = (cell: Cell): boolean => cell.chosen && !cell.pinned && places.has(cell.node.id);
  const movers = cells.filter(moves);
  const refits = parent?.chosen && (parent.role === 'group' || (parent.role === 'container' && parent.pinned));
  if (movers.length === 0 && !refits && !cells.some(({ former }) => former)) return;
  const bystanders = cells.filter((cell) => !moves(cell));
  const displaced = displacedAmong(bystanders);
  const clearing = new Clearing(Math.max(spacing / 2 - 1, 0.5));
  for (const cell of bystanders) if (!displaced.has(cell)) clearing.take(extentOf(cell));

  if (movers.length > 0) {
    const corner = cornerFor(movers, parent, library);
    for (const cell of movers) fitFrame(cell, plan);
    const moveAll = (by: Point): void => movers.forEach((cell) => moveCell(cell, by));
    const block = (): Rect => enclose(movers.map(extentOf))!;
    const wayTo = (cell: Cell): Point => difference(places.get(cell.node.id)!, centreOf(extentOf(cell)));
    for (const cell of movers) moveCell(cell, wayTo(cell));
    // A node that cannot come to its place has the others come to it.
    const anchor = bystanders.find(({ node, former }) => places.has(node.id) && (node.locked || former));
    moveAll(anchor ? difference({ x: 0, y: 0 }, wayTo(anchor)) : difference(corner, block()));
    if (!anchor && movers.some((cell) => !clearing.isFree(extentOf(cell))))
      moveAll(clearing.wayOut(inflate(block(), spacing / 2)));
    for (const cell of movers) moveCell(cell, toWholePixels(cell));
  }
  // Those that were placed together may touch, as lanes do.
  const placed = new Clearing(0);
  const blocked = new Set<Cell>();
  for (const cell of movers) {
    const extent = extentOf(cell);
    if (clearing.isFree(extent) && placed.isFree(extent)) placed.take(extent);
    else blocked.add(cell);
  }
  if (blocked.size + displaced.size > 0)
    for (const cell of movers) if (!blocked.has(cell)) clearing.take(extentOf(cell));
  for (const cell of [...blocked, ...displaced]) {
    moveCell(cell, clearing.wayOut(extentOf(cell)));
    clearing.take(extentOf(cell));
  }
  if (parent) fit(parent, cells, library);
}

export function difference(a: Point, b: Point): Point {
  return { x: a.x - b.x, y: a.y - b.y };
}

/** Rounds the middle, so that nodes of any size that were in line stay in line. */
function toWholePixels({ box }: Cell): Point {
  const centre = centreOf(box);
  const round = (value: number): number => Math.ceil(value - 0.501);
  return difference({ x: round(centre.x), y: round(centre.y) }, centre);
}
