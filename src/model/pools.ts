import { tidy } from '../geometry/point.js';
import { boundsOf, containsRect, enclose, type Rect } from '../geometry/rect.js';
import { isNode, type ItemRecord, type NodeRecord } from '../records/records.js';
import { netChanges, type Change } from './change.js';
import { boxHolding, floorOf, holdInContainers, titleInsetOf } from './containing.js';
import type { EditableGraph, Graph } from './graph.js';
import { moveItems } from './move.js';
import { ancestorsOf, roleOf } from './structure.js';
import { compareZ } from './table.js';

const THINNEST_LANE = 40;

const AXES = {
  vertical: { along: 'y', length: 'height', across: 'x', breadth: 'width' },
  horizontal: { along: 'x', length: 'width', across: 'y', breadth: 'height' },
} as const;

type Axes = (typeof AXES)[keyof typeof AXES];

/** The coordinates in which a pool stacks its lanes; undefined for any other record. */
export function stackAxesOf(diagram: Graph, record: ItemRecord | undefined): Axes | undefined {
  const stack = isNode(record) ? diagram.library.nodeTypes.get(record.type)?.stack : undefined;
  return stack && AXES[stack];
}

function isStacked(diagram: Graph, node: NodeRecord): boolean {
  return roleOf(diagram, node) === 'container' || diagram.library.nodeTypes.get(node.type)?.stacksIn !== undefined;
}

/** The pool that stacks a node, if it is a lane in one. */
export function poolOf(diagram: Graph, record: ItemRecord | undefined): NodeRecord | undefined {
  const parent = isNode(record) && record.parent !== null ? diagram.getNode(record.parent) : undefined;
  return stackAxesOf(diagram, parent) && isStacked(diagram, record as NodeRecord) ? parent : undefined;
}

/** In their order in the stack. */
export function lanesOf(diagram: Graph, pool: NodeRecord): NodeRecord[] {
  const { along } = stackAxesOf(diagram, pool)!;
  const lanes = diagram.childrenOf(pool.id).filter((child) => isStacked(diagram, child) && !child.hidden);
  return lanes.sort((a, b) => a[along] - b[along]);
}

/** What the running transaction has done to one pool. */
class PoolEdit {
  readonly #diagram: EditableGraph;
  readonly #pool: NodeRecord;
  readonly #axes: Axes;
  readonly #changes: ReadonlyMap<string, Change>;

  constructor(diagram: EditableGraph, pool: NodeRecord, changes: ReadonlyMap<string, Change>) {
    this.#diagram = diagram;
    this.#pool = pool;
    this.#axes = stackAxesOf(diagram, pool)!;
    this.#changes = changes;
  }

  /** Stacks the lanes without gaps, all of one breadth, and fits the pool around them. */
  restack(): void {
    const diagram = this.#diagram;
    const pool = this.#pool;
    const { along, length, across, breadth } = this.#axes;
    const lanes = lanesOf(diagram, pool).sort((a, b) => this.#rankOf(a) - this.#rankOf(b) || compareZ(a, b));
    if (lanes.length === 0) return;
    const floor = floorOf(pool, diagram.library);
    const resized = lanes.find((lane) => this.#wasResized(lane));
    const broadened = lanes.find((lane) => this.#wasResized(lane) && lane[breadth] !== this.#before(lane)![breadth]);
    const span = broadened ?? floor;

    // A lane that was moved or is new comes to the stack with its contents. One that was resized is where it belongs.
    const boxes = lanes.map((lane): Rect => {
      if (!this.#wasResized(lane) && !this.#wasResized(pool))
        this.#shift(lane.id, across, floor[across] - lane[across]);
      const { x, y, width, height } = diagram.getNode(lane.id)!;
      return { x, y, width, height, [across]: span[across], [breadth]: span[breadth] };
    });
    if (!resized && this.#wasResized(pool) && lanes.every((lane) => this.#before(lane)))
      this.#stretch(boxes, lanes, floor);
    const held = boxes.map((box, index) => this.#aroundContents(lanes[index], box));
    const all = enclose(held)!;
    const anchor = resized ? lanes.indexOf(resized) : 0;
    const start = resized || this.#wasResized(pool) ? held[anchor][along] : floor[along];
    let next = start - held.slice(0, anchor).reduce((sum, box) => sum + box[length], 0);
    const first = next;
    lanes.forEach(({ id }, index) => {
      const box = held[index];
      diagram.update(id, { ...box, [across]: all[across], [breadth]: all[breadth] });
      this.#shift(id, along, next - box[along]);
      next += diagram.getNode(id)![length];
    });

    const { left, top } = titleInsetOf(pool, diagram.library);
    const stack = { ...all, [along]: first, [length]: next - first };
    const box = { x: stack.x - left, y: stack.y - top, width: stack.width + left, height: stack.height + top };
    diagram.update(pool.id, { x: tidy(box.x), y: tidy(box.y), width: tidy(box.width), height: tidy(box.height) });
    if (!containsRect(pool, box)) holdInContainers(diagram, [pool.id]);
  }

  /** The node as it was before, if it had its present parent then. */
  #before(node: NodeRecord): NodeRecord | undefined {
    const before = this.#changes.has(node.id) ? this.#changes.get(node.id)!.before : node;
    return isNode(before) && before.parent === node.parent ? before : undefined;
  }

  /** Collapsing is no resizing: the lane keeps to the pool's breadth, and the stack starts where it did. */
  #wasResized(node: NodeRecord): boolean {
    const before = this.#before(node);
    return (
      !!before && before.collapsed === node.collapsed && (before.width !== node.width || before.height !== node.height)
    );
  }

  /** Lanes go by their middles. One whose size has changed keeps its turn, and a new one without a place goes last. */
  #rankOf(lane: NodeRecord): number {
    const { along, length } = this.#axes;
    const before = this.#before(lane);
    if (!before && lane.x === 0 && lane.y === 0) return Number.MAX_VALUE;
    const poolBefore = this.#before(this.#pool);
    const poolShift = poolBefore && !this.#wasResized(this.#pool) ? this.#pool[along] - poolBefore[along] : 0;
    if (before && before[length] !== lane[length]) return before[along] + before[length] / 2 + poolShift;
    return lane[along] + lane[length] / 2;
  }

  #shift(id: string, axis: 'x' | 'y', by: number): void {
    if (Math.abs(by) > 1e-6) moveItems(this.#diagram, [id], axis === 'x' ? by : 0, axis === 'y' ? by : 0);
  }

  /** Gives what the pool has gained or lost at each end to the lane at that end. */
  #stretch(boxes: Rect[], lanes: readonly NodeRecord[], floor: Rect): void {
    const { along, length } = this.#axes;
    const last = boxes.length - 1;
    if (!lanes[0].collapsed) {
      const end = boxes[0][along] + boxes[0][length];
      const start = Math.min(floor[along], end - Math.min(THINNEST_LANE, boxes[0][length]));
      boxes[0] = { ...boxes[0], [along]: start, [length]: end - start };
    }
    if (lanes[last].collapsed) return;
    boxes[last] = {
      ...boxes[last],
      [length]: Math.max(
        Math.min(THINNEST_LANE, boxes[last][length]),
        floor[along] + floor[length] - boxes[last][along],
      ),
    };
  }

  #aroundContents(lane: NodeRecord, box: Rect): Rect {
    const contents = lane.collapsed ? undefined : enclose(this.#diagram.childrenOf(lane.id).map(boundsOf));
    return contents ? boxHolding({ ...lane, ...box }, contents, this.#diagram.library) : box;
  }
}

/** Restacks the pools in which the running transaction has changed a lane, inner pools first. */
export function settlePools(diagram: EditableGraph, journal: readonly Change[]): void {
  const done = new Set<string>();
  const pools = new Set<string>();
  const note = (record: ItemRecord | undefined): void => {
    if (!isNode(record) || record.type === null) return;
    const pool = poolOf(diagram, record);
    if (pool) pools.add(pool.id);
    if (stackAxesOf(diagram, record)) pools.add(record.id);
  };
  // Restacking one pool may grow the lane that it lies in, so the journal is read on as it grows.
  for (let read = 0; ;) {
    for (; read < journal.length; read++) {
      note(journal[read].before);
      note(journal[read].after);
    }
    if (pools.size === 0) return;
    const waiting = [...pools].flatMap((id) => (done.has(id) ? [] : (diagram.getNode(id) ?? [])));
    if (waiting.length === 0) return;
    const depths = new Map(waiting.map((pool) => [pool, ancestorsOf(diagram, pool).length]));
    const deepest = Math.max(...depths.values());
    const changes = new Map(netChanges([...journal]).map((change) => [change.id, change]));
    for (const pool of waiting.filter((each) => depths.get(each) === deepest)) {
      done.add(pool.id);
      if (stackAxesOf(diagram, pool) && !pool.collapsed && pool.rotation === 0)
        new PoolEdit(diagram, pool, changes).restack();
    }
  }
}
