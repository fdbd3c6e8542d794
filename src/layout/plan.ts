// The slow half of a layout: finds places on a scratch copy, and leaves the diagram alone.
import { centreOf, containsRect, enclose, inflate, intersects } from '../geometry/rect.js';

import type { Diagram } from '../model/diagram.js';
import { placeVertices } from './algorithms.js';
import { cellsOf, extentOf, moveCell, type Cell, type Level } from './cells.js';
import { Clearing } from './clearing.js';
import { placePool, poolsAmong } from './lanes.js';
import { linksOf, verticesOf, type Link } from './links.js';
import type { LayoutOptions, Settings } from './options.js';
import { difference, fitFrame, settle, type Plan } from './settle.js';

/** Whether a parent's children form a figure that someone arranged: a group of shapes, or the rows of a table. */
function isFigure({ box, role }: Cell, cells: readonly Cell[], links: readonly Link[]): boolean {
  if (role !== 'group' && box.rotation !== 0) return true;
  if (links.length > 0 || poolsAmong(cells).length > 0) return false;
  const clearing = new Clearing(0);
  return cells.every((cell) => {
    const extent = extentOf(cell);
    const isRow = extent.width > box.width - 1 && containsRect(inflate(box, 0.01), extent);
    const belongs = role === 'group' || (role ? isRow : intersects(box, extent));
    const free = clearing.isFree(extent);
    clearing.take(extent);
    return belongs && free;
  });
}

/** The cells that move, and the pinned ones that lines tie them to. */
function membersOf({ parent, cells }: Level, links: readonly Link[]): Cell[] {
  if (parent?.chosen && !parent.node.locked && isFigure(parent, cells, links)) return [];
  const moves = ({ chosen, pinned }: Cell): boolean => chosen && !pinned;
  const tied = new Set(links.flatMap(({ from, to }) => (moves(from) || moves(to) ? [from, to] : [])));
  return cells.filter((cell) => moves(cell) || (cell.chosen && tied.has(cell)));
}

export async function planLayout(
  diagram: Diagram,
  ids: ReadonlySet<string> | undefined,
  settings: Settings,
  { signal, onProgress }: LayoutOptions,
): Promise<Plan> {
  // A transaction sees the diagram without the drag that may be going on.
  const { levels, links } = diagram.transact(() => {
    const cells = cellsOf(diagram, ids);
    return { levels: cells.levels, links: linksOf(diagram, cells) };
  });
  const total = levels.reduce((sum, { cells }) => sum + cells.filter(({ chosen }) => chosen).length, 1);
  const plan: Plan = { places: new Map(), frames: new Map() };
  const { library } = diagram;
  const flows = settings.algorithm === 'layered' || settings.algorithm === 'tree';
  const pools = new Map(levels.map((level) => [level, flows ? poolsAmong(level.cells) : []]));
  const stacked = new Set([...pools.values()].flat(2));
  let done = 0;
  const advance = (count: number): void => onProgress?.((done += count) / total);

  const stack = async (lanes: readonly Cell[], between: readonly Link[]): Promise<void> => {
    const within = [...between.flatMap(({ inner }) => inner ?? []), ...lanes.flatMap((lane) => links.get(lane) ?? [])];
    const { vertices, frames } = await placePool(lanes, within, settings, library, signal);
    for (const vertex of vertices) plan.places.set(vertex.id, centreOf(vertex));
    lanes.forEach((lane, index) => {
      plan.frames.set(lane.node.id, frames[index]);
      const level = levels.find(({ parent }) => parent === lane);
      if (level) settle(level, plan, settings.spacing, library);
      fitFrame(lane, plan);
      moveCell(lane, difference(frames[index], lane.box));
    });
    advance(vertices.length);
  };

  for (const level of levels) {
    if (level.parent && stacked.has(level.parent)) continue;
    const between = links.get(level.parent) ?? [];
    const members = membersOf(level, between);
    const stacks = members.length > 0 ? pools.get(level)! : [];
    for (const lanes of stacks) await stack(lanes, between);
    const units = [...stacks, ...members.filter((cell) => !stacked.has(cell)).map((cell) => [cell])];
    const vertices = verticesOf(units, between);
    if (vertices.length > 0) await placeVertices(vertices, settings, signal, advance);
    units.forEach((unit, index) => {
      const way = difference(enclose(unit.map(extentOf))!, vertices[index]);
      for (const cell of unit) plan.places.set(cell.node.id, difference(centreOf(extentOf(cell)), way));
    });
    // The level around this one needs the size of its parent.
    if (level.parent) settle(level, plan, settings.spacing, library);
  }
  return plan;
}
