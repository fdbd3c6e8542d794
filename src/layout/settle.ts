// Brings what an algorithm found for one level into the diagram around it.
import type { Point } from '../geometry/point.js';
import { boundsOf, centreOf, containsRect, enclose, inflate, type Rect } from '../geometry/rect.js';
import type { Library } from '../library/library.js';
import { estimateText } from '../library/text/estimate.js';
import { styledFont } from '../library/text/font.js';
import { layOutText } from '../library/text/layout.js';
import { labelFontOf } from '../model/page-measures.js';
import { textBoxOf, textRoomOf } from '../model/text-room.js';
import type { JsonObject } from '../records/records.js';
import { signOf, toExtent, toRect, type Extent } from '../routing/plane.js';
import { labelSideOf } from '../routing/text-areas.js';
import { extentOf, moveCell, type Cell, type Level } from './cells.js';
import { Clearing, overlaps } from './clearing.js';
import type { Title } from './graph.js';

export interface Plan {
  /** The middle of each node's extent, by id. Only the differences within a level count. */
  readonly places: Map<string, Point>;
  /** The boxes of lanes and containers that were placed with their surroundings, around their children's places. */
  readonly frames: Map<string, Rect>;
  /** The planned routes, by connection. Undefined for a line that was laid out, and is left to the router. */
  readonly guides: Map<string, JsonObject | undefined>;
  /** By parent: how far the lines and captions among its children reach beyond them, on each side. */
  readonly overhangs: Map<string, Extent>;
}

export function emptyPlan(): Plan {
  return { places: new Map(), frames: new Map(), guides: new Map(), overhangs: new Map() };
}

const PADDING = 20;
const LINE_ALLOWANCE = 6;
/** At this size, a title strip is easily told from a label that has the whole box. */
const PROBE = 4000;

/** Where a parent's title is, and the room that it needs to be shown whole. */
export function titleOf({ node }: Cell, library: Library): Title {
  const probe = { ...node, x: 0, y: 0, width: PROBE, height: PROBE, rotation: 0 };
  const content = textBoxOf(probe, library);
  const [right, bottom] = [content.x + content.width, content.y + content.height];
  if (labelSideOf(node, library) !== undefined) return { side: 1, depth: 0, length: 0, align: 0.5 };
  const room = textRoomOf(probe, library);
  // The router goes by an estimate of the text, and the page by its real font.
  const blocks = [
    layOutText(node.label, room, labelFontOf(node, library), { marks: node.marks }),
    layOutText(node.label, room, styledFont(node.style, 'node'), { marks: node.marks, measure: estimateText }),
  ];
  const [length, height] = (['width', 'height'] as const).map((size) =>
    node.label ? Math.max(...blocks.map((block) => block[size])) : 0,
  );
  const isAtLeft = right < PROBE / 8;
  const strip = isAtLeft ? right : bottom < PROBE / 8 ? bottom : 0;
  const depth = Math.ceil(strip > 0 ? Math.max(strip, (strip + height) / 2) : height);
  return { side: isAtLeft ? 0 : 1, depth, length, align: room.alignX };
}

/** The room that a parent's title takes, at its left or its top. */
export function titleStripOf(parent: Cell, library: Library): Point {
  const { side, depth } = titleOf(parent, library);
  return side === 0 ? { x: depth, y: 0 } : { x: 0, y: depth };
}

/** The top left corner of the room that a parent has for its children. */
export function contentCornerOf(parent: Cell, library: Library): Point {
  const strip = titleStripOf(parent, library);
  return { x: parent.box.x + strip.x + PADDING, y: parent.box.y + strip.y + PADDING };
}

/** A chosen parent hugs its children; any other only grows. */
export function fitParent(parent: Cell, cells: readonly Cell[], library: Library, overhang?: Extent): void {
  const { node, box, role } = parent;
  if (role !== 'group' && (node.locked || node.rotation !== 0)) return;
  parent.former ??= extentOf(parent);
  if (role === 'group') {
    Object.assign(box, enclose(parent.children.map((child) => boundsOf(child.box))), { rotation: 0 });
    return;
  }
  const strip = titleStripOf(parent, library);
  const contents = toExtent(enclose(cells.map(extentOf))!);
  // A line needs less room to the border than a node.
  const beyond = (side: number): number => Math.max(0, (overhang?.[side] ?? 0) - LINE_ALLOWANCE);
  const inner = toRect(contents.map((edge, side) => edge + signOf(side) * beyond(side)) as Extent);
  // A pool's lanes fill it.
  const padding = parent.stack ? 0 : PADDING;
  const title = parent.stack ? 0 : titleOf(parent, library).length;
  const spare = {
    x: strip.y ? Math.max(0, title - inner.width) : 0,
    y: strip.x ? Math.max(0, title - inner.height) : 0,
  };
  const needed = {
    x: Math.floor(inner.x - strip.x - padding - spare.x / 2),
    y: Math.floor(inner.y - strip.y - padding - spare.y / 2),
    width: Math.ceil(inner.width + strip.x + 2 * padding + spare.x),
    height: Math.ceil(inner.height + strip.y + 2 * padding + spare.y),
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
  const corner = contentCornerOf(parent, library);
  return { x: Math.max(x, corner.x), y: Math.max(y, corner.y) };
}

/** Stretches a lane or a container to the frame that was planned for it. */
export function fitFrame(lane: Cell, { places, frames }: Plan): void {
  const frame = frames.get(lane.node.id);
  if (!frame) return;
  lane.former ??= extentOf(lane);
  const child = lane.children.find(({ node }) => places.has(node.id));
  const by = child ? difference(centreOf(extentOf(child)), places.get(child.node.id)!) : difference(lane.box, frame);
  const box = { ...frame, x: Math.round(frame.x + by.x), y: Math.round(frame.y + by.y) };
  Object.assign(lane.box, enclose([box, ...lane.children.filter(({ isHidden }) => !isHidden).map(extentOf)]));
}

/**
 * Moves the level's nodes to their places, clear of those that stay, and fits their parent around them. The
 * `held` node, if it is in this level or inside one of its nodes, ends up where it started.
 */
export function settle({ parent, cells }: Level, plan: Plan, spacing: number, library: Library, held?: Cell): void {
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
    let holder = held;
    while (holder && holder.parent !== parent) holder = holder.parent;
    if (!anchor && holder && moves(holder)) moveAll(difference(held!.node, held!.box));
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
  if (parent) fitParent(parent, cells, library, plan.overhangs.get(parent.node.id));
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
