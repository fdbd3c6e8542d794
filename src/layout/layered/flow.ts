// Turns vertices and lines into boxes and wires: which way each line runs, and which ones are the main flow.
import type { FlowAxes } from '../flow-axes.js';
import { DOWN, UP } from '../flow-axes.js';
import type { Arc, Vertex } from '../graph.js';
import { captionStopOf, isDecision, newRow, type Box, type Wire } from './model.js';

/** How much it matters that a line is straight. `beside` and `ahead` are for those on a decision's corners. */
export const WEIGHTS = { back: 1, ordinary: 2, preferred: 4, beside: 8, ahead: 18, main: 24 };
/** The room for each line that leaves a node sideways. */
const SIDEWAYS_ROOM = 10;
const NOWHERE = newRow('end', 0, 0);

function newBox(parent: Box | undefined, vertex?: Vertex): Box {
  const slot = { x: 0, half: 0, row: NOWHERE };
  const lists = { children: [], above: [], below: [], rows: [] };
  const box: Box = {
    vertex,
    parent,
    half: 0,
    before: 0,
    after: 0,
    sides: [0, 0],
    body: [0, 0],
    margin: 0,
    stub: 0,
    outside: [0, 0, 0],
    widening: [0, 0],
    slot,
    ...lists,
  };
  parent?.children.push(box);
  return box;
}

function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

/** The lines that close a cycle. Walking from where the flow starts finds the ones that lead back. */
function backArcsOf(vertices: readonly Vertex[], arcs: readonly Arc[]): Set<Arc> {
  const leaving = new Map<Vertex, Arc[]>();
  for (const arc of arcs) addTo(leaving, arc.from.vertex, arc);
  const reached = new Set(arcs.map(({ to }) => to.vertex));
  const starts = [...leaving.keys()];
  // Whoever draws a flow begins with its first node and that node's line, though a loop may later lead back there.
  const first =
    vertices.find((vertex) => leaving.has(vertex) || reached.has(vertex)) === starts[0] ? starts.slice(0, 1) : [];
  const back = new Set<Arc>();
  const isOpen = new Map<Vertex, boolean>();
  const path: [Vertex, Iterator<Arc, undefined>][] = [];
  const enter = (vertex: Vertex): void => {
    if (isOpen.has(vertex)) return;
    isOpen.set(vertex, true);
    path.push([vertex, (leaving.get(vertex) ?? []).values()]);
  };
  for (const start of [...first, ...starts.filter((vertex) => !reached.has(vertex)), ...starts]) {
    for (enter(start); path.length > 0;) {
      const arc = path.at(-1)![1].next().value;
      if (!arc) isOpen.set(path.pop()![0], false);
      else if (isOpen.get(arc.to.vertex)) back.add(arc);
      else enter(arc.to.vertex);
    }
  }
  return back;
}

/** The two siblings that hold the boxes. */
function siblingsAround(a: Box, b: Box): [Box, Box] {
  for (let left = a; ; left = left.parent!) {
    for (let right: Box | undefined = b; right; right = right.parent)
      if (right.parent === left.parent) return [left, right];
  }
}

function wiresOf(arcs: readonly Arc[], boxOf: ReadonlyMap<Vertex, Box>): Wire[] {
  const back = backArcsOf(
    [...boxOf.keys()].filter(({ contents }) => !contents),
    arcs,
  );
  const isNested = [...boxOf.keys()].some(({ contents }) => contents);
  const lower = new Map<Box, Box[]>();
  const isAbove = (top: Box, bottom: Box): boolean => {
    const found = new Set([top]);
    for (const box of found) for (const next of lower.get(box) ?? []) found.add(next);
    return found.has(bottom);
  };
  const wires = new Map<Arc, Wire>();
  for (const arc of [...arcs.filter((each) => !back.has(each)), ...back]) {
    const [from, to] = [boxOf.get(arc.from.vertex)!, boxOf.get(arc.to.vertex)!];
    const [source, target] = siblingsAround(from, to);
    // A container is in one row, so a flow that leaves it and comes back has a line that runs upwards.
    const isReversed = back.has(arc) ? !isNested || !isAbove(source, target) : isNested && isAbove(target, source);
    addTo(lower, isReversed ? target : source, isReversed ? source : target);
    wires.set(arc, {
      arc,
      ends: isReversed ? [arc.to, arc.from] : [arc.from, arc.to],
      boxes: isReversed ? [to, from] : [from, to],
      isReversed,
      level: source.parent!,
      stops: [],
      weight: isReversed ? WEIGHTS.back : WEIGHTS.ordinary,
      isPreferred: false,
      offsets: [],
      slots: [],
      gaps: [],
    });
  }
  return arcs.map((arc) => wires.get(arc)!);
}

export function onwardFrom(box: Box): Wire[] {
  return box.below.filter(({ isReversed, arc }) => !isReversed && !arc.isHidden);
}

/** At each fork, prefers the branch that was drawn as one chain or else the longest. The main flow follows those. */
function weigh(boxes: readonly Box[]): void {
  const waiting = new Map(boxes.map((box) => [box, box.below.length]));
  const order = boxes.filter(({ below }) => below.length === 0);
  /** How many lines follow a box, and where they end. */
  const tails = new Map<Box, { length: number; end: Box }>();
  const tailOf = (wire: Wire) => tails.get(wire.boxes[1])!;
  for (const box of order) {
    const branches = onwardFrom(box);
    const [first, second] = branches;
    const longest = branches.reduce((best, wire) => (tailOf(wire).length > tailOf(best).length ? wire : best), first);
    let preferred: Wire | undefined = first;
    if (second) {
      const isChain = onwardFrom(first.boxes[1]).some(
        ({ arc }) => arc.order > first.arc.order && arc.order < second.arc.order,
      );
      const isTied = branches.some(
        (wire) => wire.boxes[1] !== longest.boxes[1] && tailOf(wire).length === tailOf(longest).length,
      );
      const keepsUp = tailOf(first).end === tailOf(longest).end || tailOf(first).length + 1 >= tailOf(longest).length;
      if (!isChain || !keepsUp)
        preferred = !isTied || (box.vertex?.isDiamond && branches.length === 2) ? longest : undefined;
      // In a wide fan, a straight line to one side would leave the rest lopsided.
      if (!isChain && branches.length > 3) preferred = undefined;
      if (preferred) Object.assign(preferred, { isPreferred: true, weight: WEIGHTS.preferred });
    }
    tails.set(
      box,
      first ? { length: tailOf(longest).length + 1, end: tailOf(preferred ?? longest).end } : { length: 0, end: box },
    );
    for (const {
      boxes: [top],
    } of box.above)
      if (waiting.set(top, waiting.get(top)! - 1).get(top) === 0) order.push(top);
  }
  const starts = boxes.filter((box) => box.above.length === 0 && onwardFrom(box).length > 0);
  starts.sort((a, b) => tails.get(b)!.length - tails.get(a)!.length || a.below[0].arc.order - b.below[0].arc.order);
  // Several equal starts that feed one node are a fan too.
  const isFan = starts.length > 1 && starts[0].below[0].boxes[1] === starts[1].below[0].boxes[1];
  for (let box: Box | undefined = isFan ? starts[0].below[0].boxes[1] : starts[0]; box;) {
    const branches = onwardFrom(box);
    const wire = branches.length === 1 ? branches[0] : branches.find(({ isPreferred }) => isPreferred);
    if (wire) Object.assign(wire, { isPreferred: true, weight: WEIGHTS.main });
    box = wire?.boxes[1];
  }
}

/** Whether the boxes are a tree without decisions, in which more than one branch of some fork forks again. */
function formsHierarchy(boxes: readonly Box[]): boolean {
  if (boxes.some(({ above, children, vertex }) => above.length > 1 || children.length > 0 || vertex?.isDiamond))
    return false;
  return boxes.some(({ below }) => below.filter(({ boxes: [, child] }) => child.below.length > 1).length > 1);
}

/** Captions get rows of their own. Where there is one, every line passes such a row, so that nodes stay level. */
function addStops(wires: readonly Wire[], axes: FlowAxes): void {
  const captioned = new Set(wires.filter(({ arc }) => arc.caption[0] > 0).map(({ level }) => level));
  for (const wire of wires) {
    const count = wire.arc.length * (captioned.has(wire.level) ? 2 : 1) - 1;
    while (wire.stops.length < count) wire.stops.push(newBox(wire.level));
    const stop = captionStopOf(wire);
    if (!stop) continue;
    const [width, height] = axes.sizeOf(wire.arc.caption).map((length) => Math.ceil(length / 2));
    Object.assign(stop, { half: width, before: height, after: height });
  }
}

export interface Flow {
  readonly root: Box;
  readonly wires: readonly Wire[];
  /** A hierarchy has no main flow: each parent belongs in the middle of its children. */
  readonly isHierarchy: boolean;
}

export function flowOf(part: readonly Vertex[], axes: FlowAxes): Flow {
  const root = newBox(undefined);
  const boxOf = new Map<Vertex, Box>();
  const add = (vertex: Vertex, parent: Box): void => {
    const box = newBox(parent, vertex);
    const [left, top, right, bottom] = axes.roomOf(vertex);
    box.half = Math.ceil(Math.max(-left, right));
    box.sides = [-left, right];
    [box.before, box.after, box.body] = [Math.ceil(-top), Math.ceil(bottom), axes.halfOf(vertex)];
    if (vertex.contents && vertex.loopCount > 0)
      box.outside = [box.half - box.body[0], box.before - box.body[1], box.after - box.body[1]];
    boxOf.set(vertex, box);
    for (const child of vertex.contents?.vertices ?? []) add(child, box);
  };
  for (const vertex of part) add(vertex, root);
  const wires = wiresOf(
    part.flatMap(({ arcs }) => arcs).sort((a, b) => a.order - b.order),
    boxOf,
  );
  for (const wire of wires) {
    wire.boxes[0].below.push(wire);
    wire.boxes[1].above.push(wire);
  }
  for (const [vertex, box] of boxOf) {
    const ends = [...box.below.map(({ ends: [top] }) => top), ...box.above.map(({ ends: [, bottom] }) => bottom)];
    const sideways = new Set(
      ends.flatMap(({ port }) => (port && !(axes.headingOf(port.heading) & 1) ? `${port.at}` : [])),
    );
    const isBlocked = vertex.covered.some((side) => [UP, DOWN].includes(axes.headingOf(side)));
    // Branches turn beside a decision, and a container's padding alone is too narrow for a way back that turns in it.
    const hasWayBack = [...box.above, ...box.below].some(({ isReversed }) => isReversed);
    const turning = isDecision(box) ? 1 + Number(hasWayBack) : Number(box.parent !== root && hasWayBack);
    const count = Math.max(sideways.size + Number(isBlocked), turning);
    box.stub = ends.reduce((most, { stub }) => Math.max(most, stub), 0);
    box.margin = count && box.stub + SIDEWAYS_ROOM * (count - 1.5);
  }
  const isHierarchy = formsHierarchy([...boxOf.values()]);
  if (!isHierarchy) weigh([...boxOf.values()]);
  addStops(wires, axes);
  return { root, wires, isHierarchy };
}
