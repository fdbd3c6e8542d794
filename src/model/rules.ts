import type { ConnectionRules } from '../library/rules.js';
import type { ConnectionPoint } from '../library/shapes/types.js';
import { isNode, type ConnectionRecord, type End, type NodeRecord } from '../records/records.js';
import type { Graph } from './graph.js';
import { localPointsOf } from './node-geometry.js';
import { hasOwnPoints } from './node-points.js';

/** What the rules need to know of a connection, which may not be in the diagram yet. */
type Line = Pick<ConnectionRecord, 'from' | 'to' | 'lineType'> & { readonly id?: string };
type Which = 'from' | 'to';
type Values = Readonly<Record<string, string | number>>;

/** Each reason by its key. `{line}` is "line", with the type's name in front where the rule is a line type's. */
const REASONS = {
  'no-start': 'no {line} may start at node "{node}"',
  'no-end': 'no {line} may end at node "{node}"',
  'max-outgoing': 'node "{node}" has reached its limit of outgoing {line}s ({limit})',
  'max-incoming': 'node "{node}" has reached its limit of incoming {line}s ({limit})',
  'max-lines': 'node "{node}" has reached its limit of {line}s ({limit})',
  'max-per-point': 'node "{node}" has reached its limit of {line}s on point "{point}" ({limit})',
  'points-full': 'node "{node}" has reached its limit of {line}s on its points ({limit})',
  input: 'point "{point}" is an input, so no line may start there',
  output: 'point "{point}" is an output, so no line may end there',
  'point-full': 'point "{point}" has reached its limit of lines ({limit})',
  kind: 'point "{point}" takes the kind "{kind}", not "{other}"',
  'node-rule': 'node "{node}" does not allow it',
  'line-rule': 'line type "{lineType}" does not allow it',
};

type Reason = readonly [key: keyof typeof REASONS, values: Values, node?: NodeRecord];

/** Puts a reason into words. Errors name nodes by their ids; an editor names them as its user sees them. */
export interface Wording {
  nameOf(node: NodeRecord): string;
  text(key: string, english: string, values: Values): string;
}

const FOR_ERRORS: Wording = {
  nameOf: ({ id }) => id,
  text: (_, english, values) => english.replace(/\{(\w+)\}/g, (_, key: string) => String(values[key])),
};

function nodeAt(diagram: Graph, end: End): NodeRecord | null {
  const node = 'node' in end ? diagram.get(end.node) : undefined;
  return isNode(node) ? node : null;
}

function pointAt(end: End): string | null {
  return ('node' in end && end.point) || null;
}

/** The lines on a node once the given one is in place. */
function linesWith(diagram: Graph, node: NodeRecord, line: Line): Line[] {
  return [...diagram.connectionsOf(node.id).filter(({ id }) => id !== line.id), line];
}

function countOnPoint(lines: readonly Line[], node: NodeRecord, point: string): number {
  const ends = lines.flatMap(({ from, to }) => [from, to]);
  return ends.filter((end) => 'node' in end && end.node === node.id && end.point === point).length;
}

/** `lineType` is given for the rules of a line type, which count only its own lines. */
function brokenLimit(
  diagram: Graph,
  line: Line,
  which: Which,
  rules: ConnectionRules | undefined,
  lineType?: string,
): Reason | undefined {
  const node = rules && nodeAt(diagram, line[which]);
  if (!node) return undefined;
  const point = pointAt(line[which]);
  const values = { line: lineType === undefined ? 'line' : `"${lineType}" line`, point: point ?? '' };
  const starts = which === 'from';
  if ((starts ? rules.canStart : rules.canEnd) === false) return [starts ? 'no-start' : 'no-end', values, node];
  const lines = linesWith(diagram, node, line).filter((each) => lineType === undefined || each.lineType === lineType);
  const oneWay = lines.filter((each) => 'node' in each[which] && each[which].node === node.id).length;
  const { maxPerPoint } = rules;
  const limits: [key: Reason[0], limit: number | undefined, count: number][] = [
    starts ? ['max-outgoing', rules.maxOutgoing, oneWay] : ['max-incoming', rules.maxIncoming, oneWay],
    ['max-lines', rules.maxConnections, lines.length],
    ['max-per-point', maxPerPoint, point === null ? 0 : countOnPoint(lines, node, point)],
    // Ends that name no point still have to land on one.
    [
      'points-full',
      maxPerPoint && maxPerPoint * Math.max(1, localPointsOf(node, diagram.library).length),
      lines.length,
    ],
  ];
  const broken = limits.find(([, limit, count]) => limit !== undefined && count > limit);
  return broken && [broken[0], { ...values, limit: broken[1]! }, node];
}

/** The point that an end names, if it is one that can have rules. */
export function portAt(diagram: Graph, end: End): ConnectionPoint | undefined {
  const name = pointAt(end);
  const node = name === null ? null : nodeAt(diagram, end);
  if (!node || !hasOwnPoints(node, diagram.library.nodeTypes.get(node.type))) return undefined;
  return localPointsOf(node, diagram.library).find((point) => point.name === name);
}

function refusalOfPort(diagram: Graph, line: Line, which: Which, node: NodeRecord): Reason | undefined {
  const port = portAt(diagram, line[which]);
  if (!port) return undefined;
  const point = port.label || port.name;
  if (which === 'from' && port.direction === 'in') return ['input', { point }, node];
  if (which === 'to' && port.direction === 'out') return ['output', { point }, node];
  const isFull = port.max !== undefined && countOnPoint(linesWith(diagram, node, line), node, port.name) > port.max;
  return isFull ? ['point-full', { point, limit: port.max }, node] : undefined;
}

function clashOfKinds(diagram: Graph, line: Line): Reason | undefined {
  const [from, to] = [portAt(diagram, line.from), portAt(diagram, line.to)];
  if (!from?.kind || !to?.kind || from.kind === to.kind) return undefined;
  return ['kind', { point: to.label || to.name, kind: to.kind, other: from.kind }];
}

/** Why a connection is refused at one end, by the rules that do not depend on the other end. */
export function refusalAt(diagram: Graph, line: Line, which: Which): Reason | undefined {
  const { nodeTypes, lineTypes } = diagram.library;
  const node = nodeAt(diagram, line[which]);
  if (!node) return undefined;
  return (
    refusalOfPort(diagram, line, which, node) ??
    brokenLimit(diagram, line, which, nodeTypes.get(node.type)?.rules) ??
    brokenLimit(diagram, line, which, lineTypes.get(line.lineType)?.rules, line.lineType)
  );
}

/** What the `allow` functions say. A string is their own reason. */
function verdictOn(diagram: Graph, line: Line): Reason | string | undefined {
  const { nodeTypes, lineTypes } = diagram.library;
  const [from, to] = [nodeAt(diagram, line.from), nodeAt(diagram, line.to)];
  const ask = (rules: ConnectionRules | undefined, plain: Reason): Reason | string | undefined => {
    if (!rules?.allow) return undefined;
    const verdict = rules.allow(
      { from, to, fromPoint: pointAt(line.from), toPoint: pointAt(line.to) },
      {
        getNode: (id) => diagram.getNode(id),
        connectionsOf: (id) => diagram.connectionsOf(id).filter((other) => other.id !== line.id),
      },
    );
    return !verdict ? plain : typeof verdict === 'string' ? verdict : undefined;
  };
  const askNode = (node: NodeRecord | null): Reason | string | undefined =>
    node ? ask(nodeTypes.get(node.type)?.rules, ['node-rule', {}, node]) : undefined;
  const { lineType } = line;
  return askNode(from) ?? askNode(to) ?? ask(lineTypes.get(lineType)?.rules, ['line-rule', { lineType }]);
}

/** Why the rules refuse a connection, or undefined if they allow it. Preview and drop both ask this. */
export function refusalOf(diagram: Graph, line: Line, wording = FOR_ERRORS): string | undefined {
  const atEnds = (['from', 'to'] as const).flatMap((which) => {
    const found = refusalAt(diagram, line, which);
    return found ? [found] : [];
  });
  // That a point is full comes last, as freeing it would not help a line that is wrong anyway.
  const reason =
    atEnds.find(([key]) => key !== 'point-full') ??
    clashOfKinds(diagram, line) ??
    verdictOn(diagram, line) ??
    atEnds[0];
  if (typeof reason !== 'object') return reason;
  const [key, values, node] = reason;
  return wording.text(key, REASONS[key], node ? { ...values, node: wording.nameOf(node) } : values);
}
