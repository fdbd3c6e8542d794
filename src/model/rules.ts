import type { ConnectionRules } from '../library/rules.js';
import type { ConnectionPoint } from '../library/shapes/types.js';
import { isNode, type ConnectionRecord, type End, type NodeRecord } from '../records/records.js';
import type { Graph } from './graph.js';
import { localPointsOf } from './node-geometry.js';
import { hasOwnPoints } from './node-points.js';

/** What the rules need to know of a connection, which may not be in the diagram yet. */
type Line = Pick<ConnectionRecord, 'from' | 'to' | 'lineType'> & { readonly id?: string };
type Which = 'from' | 'to';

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
): string | undefined {
  const node = rules && nodeAt(diagram, line[which]);
  if (!node) return undefined;
  const subject = `node "${node.id}"`;
  const noun = lineType === undefined ? 'line' : `"${lineType}" line`;
  const starts = which === 'from';
  if ((starts ? rules.canStart : rules.canEnd) === false) {
    return `no ${noun} may ${starts ? 'start' : 'end'} at ${subject}`;
  }
  const lines = linesWith(diagram, node, line).filter((each) => lineType === undefined || each.lineType === lineType);
  const onNode = (end: End): boolean => 'node' in end && end.node === node.id;
  const point = pointAt(line[which]);
  const { maxPerPoint } = rules;
  const limits: [limit: number | undefined, count: number, what: string][] = [
    [
      starts ? rules.maxOutgoing : rules.maxIncoming,
      lines.filter((each) => onNode(each[which])).length,
      `${starts ? 'outgoing' : 'incoming'} ${noun}s`,
    ],
    [rules.maxConnections, lines.length, `${noun}s`],
    [maxPerPoint, point === null ? 0 : countOnPoint(lines, node, point), `${noun}s on point "${point}"`],
    // Ends that name no point still have to land on one.
    [
      maxPerPoint && maxPerPoint * Math.max(1, localPointsOf(node, diagram.library).length),
      lines.length,
      `${noun}s on its points`,
    ],
  ];
  const broken = limits.find(([limit, count]) => limit !== undefined && count > limit);
  return broken && `${subject} has reached its limit of ${broken[2]} (${broken[0]})`;
}

/** The point that an end names, if it is one that can have rules. */
export function portAt(diagram: Graph, end: End): ConnectionPoint | undefined {
  const name = pointAt(end);
  const node = name === null ? null : nodeAt(diagram, end);
  if (!node || !hasOwnPoints(node, diagram.library.nodeTypes.get(node.type))) return undefined;
  return localPointsOf(node, diagram.library).find((point) => point.name === name);
}

const titleOf = ({ label, name }: ConnectionPoint): string => `point "${label || name}"`;

function refusalOfPort(diagram: Graph, line: Line, which: Which, node: NodeRecord): string | undefined {
  const port = portAt(diagram, line[which]);
  if (!port) return undefined;
  if (which === 'from' && port.direction === 'in') return `${titleOf(port)} is an input, so no line may start there`;
  if (which === 'to' && port.direction === 'out') return `${titleOf(port)} is an output, so no line may end there`;
  const isFull = port.max !== undefined && countOnPoint(linesWith(diagram, node, line), node, port.name) > port.max;
  return isFull ? `${titleOf(port)} has reached its limit of lines (${port.max})` : undefined;
}

function clashOfKinds(diagram: Graph, line: Line): string | undefined {
  const [from, to] = [portAt(diagram, line.from), portAt(diagram, line.to)];
  if (!from?.kind || !to?.kind || from.kind === to.kind) return undefined;
  return `${titleOf(to)} takes the kind "${to.kind}", not "${from.kind}"`;
}

/** Why a connection is refused at one end, by the rules that do not depend on the other end. */
export function refusalAt(diagram: Graph, line: Line, which: Which): string | undefined {
  const { nodeTypes, lineTypes } = diagram.library;
  const node = nodeAt(diagram, line[which]);
  if (!node) return undefined;
  return (
    refusalOfPort(diagram, line, which, node) ??
    brokenLimit(diagram, line, which, nodeTypes.get(node.type)?.rules) ??
    brokenLimit(diagram, line, which, lineTypes.get(line.lineType)?.rules, line.lineType)
  );
}

/** Why the rules refuse a connection, or undefined if they allow it. Preview and drop both ask this. */
export function refusalOf(diagram: Graph, line: Line): string | undefined {
  const refusal = refusalAt(diagram, line, 'from') ?? refusalAt(diagram, line, 'to') ?? clashOfKinds(diagram, line);
  if (refusal) return refusal;
  const { nodeTypes, lineTypes } = diagram.library;
  const from = nodeAt(diagram, line.from);
  const to = nodeAt(diagram, line.to);
  const ask = (rules: ConnectionRules | undefined, kind: string, name: string): string | undefined => {
    if (!rules?.allow) return undefined;
    const verdict = rules.allow({ from, to, fromPoint: pointAt(line.from), toPoint: pointAt(line.to) });
    if (!verdict) return `${kind} "${name}" does not allow it`;
    return typeof verdict === 'string' ? verdict : undefined;
  };
  const askNode = (node: NodeRecord | null): string | undefined =>
    node ? ask(nodeTypes.get(node.type)?.rules, 'node', node.id) : undefined;
  return askNode(from) ?? askNode(to) ?? ask(lineTypes.get(line.lineType)?.rules, 'line type', line.lineType);
}
