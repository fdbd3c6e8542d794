// The slow half of a layout: finds places on a scratch copy, and leaves the diagram alone.
import { boundsOf, centreOf, containsRect, enclose, inflate, intersects, type Rect } from '../geometry/rect.js';
import type { Diagram } from '../model/diagram.js';
import { isDiamond } from '../routing/end-kinds.js';
import { signOf, toExtent, type Extent } from '../routing/plane.js';
import { placeVertices, plannedRoomOf } from './algorithms.js';
import { cornersBeside, isComment, isTitle, placesAbove, subjectOf } from './annotations.js';
import { cellsOf, extentOf, moveCell, type Cell, type Level } from './cells.js';
import { Clearing } from './clearing.js';
import type { Vertex } from './graph.js';
import { placePool, poolsAmong } from './lanes.js';
import { linksOf, type Link, type Links } from './links.js';
import type { LayoutOptions, Settings } from './options.js';
import { difference, emptyPlan, fitFrame, settle, type Plan } from './settle.js';
import { verticesOf, type Unit } from './vertices.js';

/** Whether a parent's children form a figure that someone arranged: a group of shapes, or the rows of a table. */
function isFigure({ box, role }: Cell, cells: readonly Cell[], links: readonly Link[]): boolean {
  if (role !== 'group' && box.rotation !== 0) return true;
  if (links.length > 0 || poolsAmong(cells).length > 0) return false;
  const clearing = new Clearing(0);
  return cells.every((cell) => {
    const extent = extentOf(cell);
    // A container in another starts with the same box, until a layout gives them theirs.
    const isUnplaced = cell.role === 'container' && extent.height > box.height - 1;
    const isRow = !isUnplaced && extent.width > box.width - 1 && containsRect(inflate(box, 0.01), extent);
    const belongs = role === 'group' || (role ? isRow : intersects(box, extent));
    const free = clearing.isFree(extent);
    clearing.take(extent);
    return belongs && free;
  });
}

function moves({ chosen, pinned }: Cell): boolean {
  return chosen && !pinned;
}

/** The cells that move, and the pinned ones that lines tie them to. */
function membersOf({ parent, cells }: Level, links: readonly Link[]): Cell[] {
  if (parent?.chosen && !parent.node.locked && isFigure(parent, cells, links)) return [];
  const tied = new Set(links.flatMap(({ from, to }) => (moves(from) || moves(to) ? [from, to] : [])));
  return cells.filter((cell) => moves(cell) || (cell.chosen && tied.has(cell)));
}

/** One run of the algorithms over a diagram's levels, from the inside out. */
class Planning {
  readonly plan: Plan = emptyPlan();
  readonly #diagram: Diagram;
  readonly #settings: Settings;
  readonly #options: LayoutOptions;
  readonly #levels: ReadonlyMap<Cell | undefined, Level>;
  readonly #links: Links;
  readonly #pools = new Map<Level, Cell[][]>();
  readonly #lanes = new Set<Cell>();
  /** The containers that are laid out together with what is around them. */
  readonly #open = new Set<Cell>();
  readonly #total: number;
  #done = 0;

  constructor(diagram: Diagram, ids: ReadonlySet<string> | undefined, settings: Settings, options: LayoutOptions) {
    this.#diagram = diagram;
    this.#settings = settings;
    this.#options = options;
    const cells = cellsOf(diagram, ids);
    this.#levels = new Map(cells.levels.map((level) => [level.parent, level]));
    this.#links = linksOf(diagram, cells, settings.lengths);
    this.#total = cells.levels.reduce((sum, level) => sum + level.cells.filter(({ chosen }) => chosen).length, 1);
    for (const level of cells.levels) {
      const isStacked = level.parent?.stack || settings.algorithm === 'layered' || settings.algorithm === 'tree';
      const pools = isStacked ? poolsAmong(level.cells) : [];
      this.#pools.set(level, pools);
      for (const lane of pools.flat()) this.#lanes.add(lane);
    }
    for (const level of cells.levels.toReversed())
      if (settings.algorithm === 'layered' && this.#opens(level)) this.#open.add(level.parent!);
  }

  async run(): Promise<void> {
    for (const level of this.#levels.values()) {
      const { parent } = level;
      if (parent && (this.#lanes.has(parent) || this.#open.has(parent))) continue;
      await this.#place(level);
      // The level around this one needs the size of its parent.
      if (parent) this.#settle(parent);
    }
  }

  #linksIn(parent: Cell | undefined): readonly Link[] {
    return this.#links.within.get(parent) ?? [];
  }

  #opens(level: Level): boolean {
    const { parent, cells } = level;
    if (parent?.role !== 'container' || !moves(parent) || parent.label || !this.#links.crossed.has(parent))
      return false;
    const outer = this.#levels.get(parent.parent)!;
    const isPlacedFreely = !this.#lanes.has(parent) && !(parent.parent && this.#lanes.has(parent.parent));
    const isFixed = (one: Level): boolean =>
      !!one.parent?.chosen && isFigure(one.parent, one.cells, this.#linksIn(one.parent));
    return (
      isPlacedFreely && cells.every(moves) && this.#pools.get(level)!.length === 0 && !isFixed(level) && !isFixed(outer)
    );
  }

  #settle(parent: Cell): void {
    const level = this.#levels.get(parent);
    if (level) settle(level, this.plan, this.#settings.spacing, this.#diagram.library);
  }

  #advance(count: number): void {
    this.#options.onProgress?.((this.#done += count) / this.#total);
  }

  /** The settings inside a parent, which may have a direction of its own. */
  #settingsIn(parent: Cell | undefined): Settings {
    for (let cell = parent; cell; cell = cell.parent) {
      const direction = !this.#open.has(cell) && this.#settings.directions.get(cell.node.id);
      if (direction) return { ...this.#settings, direction };
    }
    return this.#settings;
  }

  async #stack(lanes: readonly Cell[], between: readonly Link[]): Promise<void> {
    const { plan } = this;
    const links = [...between, ...lanes.flatMap((lane) => this.#linksIn(lane))];
    const members = lanes.flatMap((lane) => this.#levels.get(lane)?.cells ?? []);
    const units = members.map((cell) => ({ cells: [cell] }));
    const vertices = verticesOf(this.#diagram, units, links, this.#links.loops, this.#settings);
    const frames = await placePool(
      lanes,
      members,
      vertices,
      this.#settings,
      this.#diagram.library,
      this.#options.signal,
    );
    units.forEach((unit, i) => this.#note(unit, vertices[i]));
    lanes.forEach((lane, index) => {
      plan.frames.set(lane.node.id, frames[index]);
      this.#settle(lane);
      fitFrame(lane, plan);
      moveCell(lane, difference(frames[index], lane.box));
    });
    this.#advance(vertices.length);
  }

  /** The units among cells, and the links in and between them. Comments join their subjects; `loose` gets the rest. */
  #unitsOf(cells: readonly Cell[], links: Link[], { direction, spacing }: Settings, loose?: Map<Cell, Cell[]>): Unit[] {
    const own = this.#linksIn(cells[0]?.parent);
    for (const link of own) links.push(link);
    const linked = new Set(own.flatMap(({ from, to }) => [from, to]));
    const isFree = (cell: Cell): boolean => !linked.has(cell) && !this.#links.crossed.has(cell.parent!) && moves(cell);
    const subjects = cells.filter((cell) => !isComment(cell) && !isTitle(cell));
    const comments = new Map<Cell, Cell[]>();
    for (const comment of subjects.length > 0 ? cells.filter((cell) => isComment(cell) && isFree(cell)) : []) {
      const subject = subjectOf(comment, subjects);
      const list = this.#open.has(subject) || !moves(subject) ? loose : comments;
      list?.set(subject, [...(list.get(subject) ?? []), comment]);
    }
    const attached = new Set([...comments.values(), ...(loose?.values() ?? [])].flat());
    return cells
      .filter((cell) => !attached.has(cell))
      .map((cell) => {
        if (this.#open.has(cell))
          return {
            cells: [cell],
            contents: this.#unitsOf(this.#levels.get(cell)!.cells, links, { ...this.#settings, direction }),
          };
        const beside = comments.get(cell) ?? [];
        if (beside.length > 0) {
          const places = cornersBeside(
            extentOf(cell),
            cell,
            beside,
            direction,
            spacing * 0.75,
            isDiamond(this.#diagram, cell.node),
          );
          beside.forEach((comment, i) => moveCell(comment, difference(places[i], extentOf(comment))));
        }
        return { cells: [cell, ...beside] };
      });
  }

  /** Notes where a unit's vertex has been put. */
  #note({ cells, contents }: Unit, vertex: Vertex): void {
    const { places, frames, guides } = this.plan;
    for (const { id, guide } of vertex.arcs) guides.set(id, guide);
    if (contents) {
      contents.forEach((unit, i) => this.#note(unit, vertex.contents!.vertices[i]));
      const { x, y, width, height } = vertex;
      frames.set(vertex.id, { x, y, width, height });
      this.#settle(cells[0]);
      fitFrame(cells[0], this.plan);
    }
    const way = difference(boundsOf(cells[0].box), { x: vertex.x + vertex.body.x, y: vertex.y + vertex.body.y });
    for (const cell of cells) places.set(cell.node.id, difference(centreOf(extentOf(cell)), way));
  }

  #noteOverhang(parent: Cell, units: readonly Unit[], vertices: readonly Vertex[]): void {
    const placed = units.flatMap(({ cells }) =>
      cells.map((cell) => {
        const { width, height } = extentOf(cell);
        const { x, y } = this.plan.places.get(cell.node.id)!;
        return { x: x - width / 2, y: y - height / 2, width, height };
      }),
    );
    const [inner, outer] = [placed, [...vertices, ...plannedRoomOf(vertices)]].map((all) => toExtent(enclose(all)!));
    this.plan.overhangs.set(parent.node.id, outer.map((edge, side) => (edge - inner[side]) * signOf(side)) as Extent);
  }

  async #place(level: Level): Promise<void> {
    const settings = this.#settingsIn(level.parent);
    const between = this.#linksIn(level.parent);
    const members = membersOf(level, between);
    if (members.length === 0) return;
    const pools = this.#pools.get(level)!;
    for (const lanes of pools) await this.#stack(lanes, between);
    const isLinked = (cell: Cell): boolean => between.some(({ from, to }) => from === cell || to === cell);
    const titles = members.every(isTitle) ? [] : members.filter((cell) => isTitle(cell) && !isLinked(cell));
    const others = members.filter((cell) => !this.#lanes.has(cell) && !titles.includes(cell));
    const links = others.length > 0 ? [] : [...between];
    const loose = new Map<Cell, Cell[]>();
    const units = [...pools.map((cells) => ({ cells })), ...this.#unitsOf(others, links, settings, loose)];
    const vertices = verticesOf(this.#diagram, units, links, this.#links.loops, settings);
    await placeVertices(vertices, settings, this.#options.signal, (count) => this.#advance(count));
    units.forEach((unit, i) => this.#note(unit, vertices[i]));

    if (level.parent) this.#noteOverhang(level.parent, units, vertices);

    const taken: Rect[] = [...vertices];
    const put = (cells: readonly Cell[], rects: readonly Rect[]): void =>
      cells.forEach(({ node }, i) => {
        this.plan.places.set(node.id, centreOf(rects[i]));
        taken.push(rects[i]);
      });
    for (const [subject, comments] of loose) {
      const vertex = vertices.find(({ id }) => id === subject.node.id)!;
      put(comments, cornersBeside(vertex, subject, comments, settings.direction, settings.spacing * 0.75));
    }
    put(titles, placesAbove(enclose(taken)!, titles, settings.spacing * 0.75));
  }
}

export async function planLayout(
  diagram: Diagram,
  ids: ReadonlySet<string> | undefined,
  settings: Settings,
  options: LayoutOptions,
): Promise<Plan> {
  // A transaction sees the diagram without the drag that may be going on.
  const planning = diagram.transact(() => new Planning(diagram, ids, settings, options));
  await planning.run();
  return planning.plan;
}
