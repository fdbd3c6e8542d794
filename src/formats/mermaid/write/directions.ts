import type { Diagram } from '../../../model/diagram.js';
import type { NodeRecord } from '../../../records/records.js';

const WAYS: [name: string, leads: (from: NodeRecord, to: NodeRecord) => boolean][] = [
  ['TB', (from, to) => to.y >= from.y + from.height],
  ['LR', (from, to) => to.x >= from.x + from.width],
  ['BT', (from, to) => from.y >= to.y + to.height],
  ['RL', (from, to) => from.x >= to.x + to.width],
];

/** The way that most links lead among the children of each group that has any. The top of the diagram is under null. */
export function directionsOf(
  diagram: Diagram,
  links: readonly { from: NodeRecord; to: NodeRecord }[],
): Map<string | null, string> {
  const pathTo = (node: NodeRecord): NodeRecord[] =>
    node.parent === null ? [node] : [...pathTo(diagram.getNode(node.parent)!), node];
  const votes = new Map<string | null, number[]>();
  for (const link of links) {
    const [starts, ends] = [pathTo(link.from), pathTo(link.to)];
    const fork = starts.findIndex((node, depth) => node !== ends[depth]);
    const [from, to] = [starts[fork], ends[fork]];
    if (!from || !to) continue;
    const counts = votes.get(from.parent);
    votes.set(
      from.parent,
      WAYS.map(([, leads], way) => (counts?.[way] ?? 0) + Number(leads(from, to))),
    );
  }
  return new Map([...votes].map(([group, counts]) => [group, WAYS[counts.indexOf(Math.max(...counts))][0]]));
}
