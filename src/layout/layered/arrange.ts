// Asks ELK for the rows, the order in each, and the places across. Its distances along the flow are not used.
import { runElk, type ElkEdge, type ElkNode } from '../elk/runner.js';
import { LEFT, RIGHT, type FlowAxes } from '../flow-axes.js';
import type { Anchor } from '../graph.js';
import { WEIGHTS, type Flow } from './flow.js';
import { addSlot, boxesIn, captionStopOf, isDecision, LINE_ROOM, newRow, NODE_MARGIN, PADDING } from './model.js';
import type { Box, Row, Slot, Wire } from './model.js';

type Options = NonNullable<ElkNode['layoutOptions']>;

/** ELK's flow runs to the right, where it needs no turning. Every node is this long in it. */
const LENGTH = 10;
const BORDER_MARGIN = 4;
/** Lines that leave a node sideways need this beyond its margin, however small the spacing. */
const BEYOND_MARGIN = 16;

export interface Request {
  readonly axes: FlowAxes;
  readonly spacing: number;
  /** For ELK, on every container. */
  readonly options: Options;
  readonly signal: AbortSignal | undefined;
}

/** Where a named point is across its node. Those on a side are ordered so that their lines do not cross. */
function offsetOf({ port }: Anchor, end: number, box: Box, axes: FlowAxes): number {
  if (!port) return 0;
  const [x, y] = axes.toFlow(port.at);
  const side = axes.headingOf(port.heading);
  if (side & 1) return x;
  const outwards = 0.5 + (end ? y : -y) / (2 * box.body[1] || 1);
  return (side - 1) * (box.half + box.margin * outwards);
}

function graphOf({ root, wires }: Flow, ids: ReadonlyMap<Box, string>, { axes, spacing, options }: Request): ElkNode {
  const lineSpacing = Math.max(spacing * 0.6, 8);
  const shared = {
    'elk.algorithm': 'layered',
    'elk.direction': 'RIGHT',
    'elk.spacing.nodeNode': spacing,
    'elk.spacing.edgeNode': lineSpacing,
    'elk.spacing.edgeEdge': 14,
    'elk.spacing.portPort': 14,
    ...options,
  };
  const hasPorts = ({ above, below, children }: Box): boolean =>
    children.length === 0 &&
    [below, above].some((list, end) => list.some(({ ends, offsets }) => ends[end].port || offsets[end] !== undefined));
  const nodeOf = (box: Box): ElkNode => {
    const id = ids.get(box)!;
    const layoutOptions: Options = { 'elk.alignment': 'CENTER', 'elk.portAlignment.default': 'CENTER' };
    if (box.children.length > 0) {
      const title = box.vertex?.contents?.title;
      const inner = box.children.reduce((most, { outside }) => Math.max(most, outside[0]), 0);
      const [left, right] = [LEFT, RIGHT].map(
        (side, i) =>
          PADDING + box.widening[i] + inner + (title && axes.headingOf(title.side) === side ? title.depth : 0),
      );
      const [beside] = box.outside;
      const padding = `[top=${left},bottom=${right},left=${PADDING},right=${PADDING}]`;
      return {
        id,
        children: box.children.map(nodeOf),
        layoutOptions: { ...layoutOptions, ...shared, 'elk.padding': padding },
        ...(beside > 0 && {
          individualSpacings: {
            'elk.spacing.nodeNode': spacing + beside,
            'elk.spacing.edgeNode': lineSpacing + beside,
          },
        }),
      };
    }
    // A caption is content with less room around it than a node.
    const margin = box.margin && box.margin + Math.max(0, BEYOND_MARGIN - lineSpacing);
    const half = box.vertex ? box.half + margin : Math.max(0, box.half + LINE_ROOM - Math.floor(spacing * 0.4));
    // With all its ports in the middle, a straight line puts nodes in line. The ends are spread afterwards.
    const individualSpacings = { 'elk.spacing.portPort': 0 };
    const node: ElkNode = { id, width: LENGTH, height: 2 * Math.max(1, half), layoutOptions, individualSpacings };
    if (!hasPorts(box)) return node;
    layoutOptions['elk.portConstraints'] = 'FIXED_POS';
    node.ports = [box.below, box.above].flatMap((list, end) =>
      list.map((wire, i) => ({
        id: `${id}-${wire.arc.order}`,
        x: end ? 0 : LENGTH,
        y: half + (wire.offsets[end] ?? offsetOf(wire.ends[end], end, box, axes) + i / 1000),
        layoutOptions: { 'elk.port.side': end ? 'WEST' : 'EAST' },
      })),
    );
    return node;
  };
  const withPorts = new Set([...ids.keys()].filter(hasPorts));
  const edges = wires.flatMap(({ boxes, stops, arc, weight, offsets }) => {
    const chain = [boxes[0], ...stops, boxes[1]].map(
      (box) => ids.get(box)! + (withPorts.has(box) ? `-${arc.order}` : ''),
    );
    const isAtSide = (i: number): boolean =>
      [0, stops.length].some((at, end) => at === i && Math.abs(offsets[end] ?? 0) > 1);
    return chain.slice(1).map((target, i): ElkEdge => ({
      id: `e${arc.order}-${i}`,
      sources: [chain[i]],
      targets: [target],
      layoutOptions: { 'elk.layered.priority.straightness': isAtSide(i) ? Math.max(weight, WEIGHTS.beside) : weight },
    }));
  });
  const graph = nodeOf(root);
  const isNested = root.children.some(({ children }) => children.length > 0);
  Object.assign(graph.layoutOptions!, {
    'elk.separateConnectedComponents': false,
    ...(isNested && {
      'elk.hierarchyHandling': 'INCLUDE_CHILDREN',
      'elk.json.shapeCoords': 'ROOT',
      'elk.json.edgeCoords': 'ROOT',
    }),
  });
  return { ...graph, edges };
}

/** Where a line is across the flow, at a place along it. */
function acrossAt(edges: readonly ElkEdge[], along: number): number {
  const points = edges.flatMap(({ sections = [] }) =>
    sections.flatMap(({ startPoint, bendPoints = [], endPoint }) => [startPoint, ...bendPoints, endPoint]),
  );
  return Math.round((points.find(({ x }) => x >= along - 0.01) ?? points.at(-1)!).y);
}

/** Gives a container its rows, with a slot for each box. A row's `y` is its place in ELK's picture. */
function readRows(box: Box, node: ElkNode, needed: ReadonlySet<Box>): void {
  const { x = 0, width = 0 } = node;
  const [low, high] = [-1, 1].map((sign) =>
    box.parent ? box.slot.x + sign * (box.half - BORDER_MARGIN) : sign * Infinity,
  );
  const rows = new Map<number, Row>();
  const children = box.children.map((child, i) => ({ child, node: node.children![i] }));
  for (const { child, node: inner } of children.sort(
    (a, b) => a.node.x! + a.node.width! / 2 - b.node.x! - b.node.width! / 2,
  )) {
    const y = inner.x! + inner.width! / 2;
    const key = [...rows.keys()].findLast((other) => Math.abs(other - y) < LENGTH) ?? y;
    const row = rows.get(key) ?? { ...newRow('captions', low, high), y };
    rows.set(key, row);
    if (child.vertex) row.kind = 'nodes';
    if (needed.has(child)) row.boxes.push(child);
    if (child.children.length > 0) child.body[0] = child.half = Math.ceil(inner.height! / 2 - 0.01);
    child.slot = addSlot(
      row,
      Math.round(inner.y! + inner.height! / 2),
      child.half + child.outside[0] + (child.vertex ? NODE_MARGIN : LINE_ROOM) + (isDecision(child) ? child.margin : 0),
    );
    if (child.children.length > 0) readRows(child, inner, needed);
  }
  const [top, bottom] = [x, x + width].map((y) => ({ ...newRow('border', low, high), y }));
  // A row with only the stops of lines without captions was there to keep others level, and can go.
  box.rows = [top, ...[...rows.values()].filter(({ boxes }) => boxes.length > 0), bottom];
}

/** Gives a wire a slot in each row that it passes. Those at its ends are in no row yet. */
function readWire(wire: Wire, edges: readonly ElkEdge[]): void {
  const [top, bottom] = wire.boxes;
  const pass = (row: Row): Slot =>
    wire.stops.find(({ slot }) => slot.row === row)?.slot ?? addSlot(row, acrossAt(edges, row.y), LINE_ROOM);
  const endOn = (box: Box, border: number): Slot =>
    box.children.length > 0 ? pass(box.rows.at(border)!) : { ...box.slot, half: LINE_ROOM };
  const slots = [endOn(top, -1)];
  const gaps: Row[] = [];
  /** From the gap after one row, up to and through another. */
  const run = (rows: readonly Row[], first: number, last: number, passesLast: boolean): void => {
    for (let i = first; i < last; i++) {
      gaps.push(rows[i]);
      if (i + 1 < last || passesLast) slots.push(pass(rows[i + 1]));
    }
  };
  const rowOf = ({ parent, slot }: Box): number => parent!.rows.indexOf(slot.row);
  let upper = top;
  for (; upper.parent !== wire.level; upper = upper.parent!)
    run(upper.parent!.rows, rowOf(upper), upper.parent!.rows.length - 1, true);
  const inwards = [bottom];
  while (inwards[0].parent !== wire.level) inwards.unshift(inwards[0].parent!);
  inwards.forEach((box, i) => {
    if (i > 0) slots.push(pass(box.parent!.rows[0]));
    run(box.parent!.rows, i > 0 ? 0 : rowOf(upper), rowOf(box), false);
  });
  wire.slots = [...slots, endOn(bottom, 0)];
  wire.gaps = gaps;
}

/** Fills the flow's rows and slots, in place of any that it had. */
export async function arrange(flow: Flow, request: Request): Promise<void> {
  const boxes = boxesIn(flow.root);
  const result = await runElk(graphOf(flow, new Map(boxes.map((box, i) => [box, `n${i}`])), request), request.signal);
  const needed = new Set(boxes.filter(({ vertex }) => vertex));
  for (const wire of flow.wires)
    for (const stop of wire.arc.length > 1 ? wire.stops : [captionStopOf(wire)]) if (stop) needed.add(stop);
  readRows(flow.root, result, needed);
  let next = 0;
  for (const wire of flow.wires) readWire(wire, result.edges!.slice(next, (next += wire.stops.length + 1)));
}

/** How often wires change places between one row and the next. */
export function countCrossings({ wires }: Flow): number {
  const steps = new Map<Row, [number, number][]>();
  let count = 0;
  for (const { slots, gaps, arc } of wires) {
    gaps.forEach((gap, i) => {
      if (arc.isHidden) return;
      const others = steps.get(gap) ?? [];
      for (const [from, to] of others) if ((from - slots[i].x) * (to - slots[i + 1].x) < 0) count++;
      steps.set(gap, [...others, [slots[i].x, slots[i + 1].x]]);
    });
  }
  return count;
}
