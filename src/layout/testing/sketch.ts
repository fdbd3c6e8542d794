import type { NodeInit } from '../../model/create.js';
import { Diagram } from '../../model/diagram.js';
import type { NodeRecord } from '../../records/records.js';

/** `a>b>c d` makes four nodes and two lines. */
export function sketch(chains: string, fields: Record<string, NodeInit> = {}): Diagram {
  const diagram = new Diagram();
  for (const [id, init] of Object.entries(fields)) diagram.addNode({ id, ...init });
  for (const chain of chains.split(' ').map((text) => text.split('>'))) {
    for (const id of chain) if (!diagram.get(id)) diagram.addNode({ id });
    chain.slice(1).forEach((id, index) => diagram.connect(chain[index], id, { id: `${chain[index]}>${id}` }));
  }
  diagram.clearHistory();
  return diagram;
}

export function nodesOf(diagram: Diagram, ids: string): NodeRecord[] {
  return ids.split(' ').map((id) => diagram.getNode(id)!);
}
