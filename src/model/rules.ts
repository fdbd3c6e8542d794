import { isNode, type ConnectionRecord, type End, type NodeRecord } from '../records/records.js';
import type { Diagram } from './diagram.js';
import { localPointsOf } from './node-geometry.js';

type Ends = Pick<ConnectionRecord, 'from' | 'to'> & { readonly id?: string };

function nodeAt(diagram: Diagram, end: End): NodeRecord | null {
  const node = 'node' in end ? diagram.get(end.node) : undefined;
  return isNode(node) ? node : null;
}

function pointAt(end: End): string | null {
  return ('node' in end && end.point) || null;
}

/** Why the node at one end refuses the connection, by the rules that do not depend on the other end. */
export function refusalAt(diagram: Diagram, connection: Ends, which: 'from' | 'to'): string | undefined {
  const node = nodeAt(diagram, connection[which]);
  const rules = node && diagram.library.nodeTypes.get(node.type)?.rules;
  if (!rules) return undefined;
  const subject = `node "${node.id}"`;
  const starts = which === 'from';
  if ((starts ? rules.canStart : rules.canEnd) === false)
    return `no line may ${starts ? 'start' : 'end'} at ${subject}`;

  const lines: Ends[] = [...diagram.connectionsOf(node.id).filter(({ id }) => id !== connection.id), connection];
  const onNode = (end: End): boolean => 'node' in end && end.node === node.id;
  const point = pointAt(connection[which]);
  const onPoint = lines.flatMap(({ from, to }) => [from, to]).filter((end) => onNode(end) && pointAt(end) === point);
  const limits: [limit: number | undefined, count: number, what: string][] = [
    [
      starts ? rules.maxOutgoing : rules.maxIncoming,
      lines.filter((line) => onNode(line[which])).length,
      starts ? 'outgoing lines' : 'incoming lines',
    ],
    [rules.maxConnections, lines.length, 'lines'],
    [rules.maxPerPoint, point === null ? 0 : onPoint.length, `lines on point "${point}"`],
    // Ends that name no point still have to land on one.
    [
      rules.maxPerPoint === undefined
        ? undefined
        : rules.maxPerPoint * Math.max(1, localPointsOf(node, diagram.library).length),
      lines.length,
      'lines on its points',
    ],
  ];
  const broken = limits.find(([limit, count]) => limit !== undefined && count > limit);
  return broken && `${subject} has reached its limit of ${broken[2]} (${broken[0]})`;
}

/** Why the rules of the node types refuse a connection, or undefined if they allow it. Preview and drop both ask this. */
export function refusalOf(diagram: Diagram, connection: Ends): string | undefined {
  const from = nodeAt(diagram, connection.from);
  const to = nodeAt(diagram, connection.to);
  if (!from?.type && !to?.type) return undefined;
  const refusal = refusalAt(diagram, connection, 'from') ?? refusalAt(diagram, connection, 'to');
  if (refusal) return refusal;
  for (const node of [from, to]) {
    const rules = node && diagram.library.nodeTypes.get(node.type)?.rules;
    if (!rules?.allow) continue;
    const verdict = rules.allow({ from, to, fromPoint: pointAt(connection.from), toPoint: pointAt(connection.to) });
    if (typeof verdict === 'string') return verdict || `node "${node!.id}" does not allow it`;
    if (!verdict) return `node "${node!.id}" does not allow it`;
  }
  return undefined;
}
