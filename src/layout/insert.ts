// Places a few nodes into an arrangement that is there, each beside the nodes that it is joined to.
import { boundsOf, centreOf, containsPoint, type Rect } from '../geometry/rect.js';
import type { Library } from '../library/library.js';
import { plannedCorners } from '../routing/guide.js';
import { around, runsOf, toExtent, toPoint, toRect, type Extent, type Pair } from '../routing/plane.js';
import { captionSizeOf } from '../routing/text-areas.js';
import { extentOf, moveCell, type Cell, type Level } from './cells.js';
import { Clearing } from './clearing.js';
import { FlowAxes } from './flow-axes.js';
import type { Link } from './links.js';
import type { Settings } from './options.js';
import { contentCornerOf, difference, fitParent } from './settle.js';

const STEP = 10;
const MAX_STEPS = 400;

/** The nodes that were given no place: those that lie on an earlier one or outside their parent, and the last at 0, 0. */
export function unplacedAmong({ parent, cells }: Level): Cell[] {
  const last = cells.findLastIndex(({ box }) => box.x !== 0 || box.y !== 0);
  const clearing = new Clearing(0);
  return cells.filter((cell, i) => {
    const isOutside = parent?.role === 'container' && !containsPoint(parent.box, centreOf(cell.box));
    const isUnplaced = isOutside || (i > last && last >= 0) || !clearing.isFree(cell.box);
    if (!isUnplaced) clearing.take(cell.box);
    return isUnplaced;
  });
}

/** The segments of the route that an earlier layout planned for a line, which a node on it would undo. */
function plannedRunsOf({ connection, paths }: Link): Rect[] {
  const [from, to] = paths.map((path) => toExtent(boundsOf(path.at(-1)!.box)));
  const [points = []] = plannedCorners(connection.extras.layout, from, to) ?? [];
  return runsOf(points).map(toRect);
}

/** Moves the `added` cells of a level, and grows their parent around them. */
export function insert(
  level: Level,
  added: readonly Cell[],
  links: readonly Link[],
  settings: Settings,
  library: Library,
): void {
  const { parent, cells } = level;
  const { spacing } = settings;
  const axes = new FlowAxes(settings.direction);
  const inFlow = (rect: Rect): Extent => {
    const [left, top, right, bottom] = toExtent(rect);
    return around([axes.toFlow([left, top]), axes.toFlow([right, bottom])]);
  };
  const waiting = new Set(added);
  const placed = cells.filter((cell) => !waiting.has(cell));
  const clearing = new Clearing(spacing - 1);
  for (const cell of placed) clearing.take(extentOf(cell));
  const lines = new Clearing(spacing / 2);
  for (const run of links.flatMap(plannedRunsOf)) lines.take(run);
  const corner = parent?.role === 'container' ? contentCornerOf(parent, library) : undefined;
  const linksTo = (cell: Cell): Link[] =>
    links.filter(({ from, to }) => (from === cell && !waiting.has(to)) || (to === cell && !waiting.has(from)));

  while (waiting.size > 0) {
    const cell = [...waiting].find((each) => linksTo(each).length > 0) ?? [...waiting][0];
    const own = linksTo(cell);
    const extent = extentOf(cell);
    const halfLength = axes.sizeOf([extent.width, extent.height])[1] / 2;
    const gap = 1.5 * spacing + Math.max(0, ...own.map(({ connection }) => axes.sizeOf(captionSizeOf(connection))[1]));
    const sources = own.filter(({ to }) => to === cell).map(({ from }) => inFlow(extentOf(from)));
    const targets = own.filter(({ from }) => from === cell).map(({ to }) => inFlow(extentOf(to)));
    const earliest = around(sources)[3] + gap + halfLength;
    const latest = around(targets)[1] - gap - halfLength;
    const [left, , right] = around(sources.length > 0 ? sources : targets);
    const y = targets.length === 0 ? earliest : sources.length === 0 ? latest : (earliest + latest) / 2;
    const wanted = own.length > 0 ? toPoint(axes.toDiagram([(left + right) / 2, y])) : centreOf(extent);

    const at = (offset: number): Rect => {
      const [dx, dy]: Pair = axes.toDiagram([offset, 0]);
      const place = { ...extent, x: wanted.x + dx - extent.width / 2, y: wanted.y + dy - extent.height / 2 };
      return corner ? { ...place, x: Math.max(place.x, corner.x), y: Math.max(place.y, corner.y) } : place;
    };
    let place = at(0);
    for (let step = 1; step < MAX_STEPS && !(clearing.isFree(place) && lines.isFree(place)); step++)
      place = at(Math.ceil(step / 2) * STEP * (step % 2 ? 1 : -1));
    moveCell(cell, difference(place, extent));
    moveCell(cell, clearing.wayOut(place));
    clearing.take(extentOf(cell));
    waiting.delete(cell);
  }
  if (parent) fitParent(parent, cells, library);
}
