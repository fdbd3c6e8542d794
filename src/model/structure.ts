import { isNode, type ItemRecord, type NodeRecord } from '../records/records.js';
import type { Graph } from './graph.js';
import { compareZ, supportsOf, type Entry } from './table.js';

export function roleOf(diagram: Graph, record: ItemRecord | undefined): 'group' | 'container' | undefined {
  return isNode(record) ? diagram.library.nodeTypes.get(record.type)?.role : undefined;
}

export function parentOf(diagram: Graph, node: NodeRecord): NodeRecord | undefined {
  return node.parent === null ? undefined : diagram.getNode(node.parent);
}

/** From the parent outwards. */
export function ancestorsOf(diagram: Graph, node: NodeRecord): NodeRecord[] {
  const ancestors: NodeRecord[] = [];
  for (let parent = parentOf(diagram, node); parent; parent = parentOf(diagram, parent)) ancestors.push(parent);
  return ancestors;
}

/** The ids that exist, with all nodes inside them and every connection that has both ends among those. */
export function withContents(diagram: Graph, ids: Iterable<string>): Set<string> {
  return new Set(itemsWithin(diagram, ids).map(({ id }) => id));
}

/** The records of `withContents`. */
export function itemsWithin(diagram: Graph, ids: Iterable<string>): ItemRecord[] {
  const all = new Set<Entry | undefined>();
  const items: ItemRecord[] = [];
  for (const id of ids) all.add(diagram.entries.get(id));
  all.delete(undefined);
  for (const { record, links } of all as Set<Entry>) {
    if (!record) continue;
    items.push(record);
    for (let link = links; link; link = link.next) {
      const { dependant } = link;
      if (isNode(dependant.record) || (all.has(dependant.from?.support) && all.has(dependant.to?.support))) {
        all.add(dependant);
      }
    }
  }
  return items;
}

function isOnItsOwn(record: ItemRecord | undefined): boolean {
  return isNode(record) && !record.hidden && record.parent === null;
}

/** Whether an item is hidden, is inside a hidden node, or hangs on something that is. */
export function isHidden(diagram: Graph, record: ItemRecord): boolean {
  if (record.hidden) return true;
  if (isNode(record) && record.parent === null) return false;
  const direct = supportsOf(record);
  if (direct.every((id) => isOnItsOwn(diagram.get(id)))) return false;
  const supports = new Set(direct);
  for (const id of supports) {
    const support = diagram.get(id);
    if (support?.hidden) return true;
    for (const next of supportsOf(support)) supports.add(next);
  }
  return false;
}

/** Sorts from back to front: by `z`, except that nothing is painted behind a node that it is inside. */
export function inPaintOrder<Item extends ItemRecord>(diagram: Graph, records: Iterable<Item>): Item[] {
  const all = [...records];
  if (all.every((record) => isNode(record) && record.parent === null)) return all.sort(compareZ);
  const entries = all.map((record) => {
    let z = record.z;
    let depth = 0;
    const nodes = isNode(record) ? [record] : supportsOf(record).map((id) => diagram.getNode(id));
    for (const node of nodes) {
      if (!node || node.parent === null) continue;
      const ancestors = ancestorsOf(diagram, node);
      for (const ancestor of ancestors) z = Math.max(z, ancestor.z);
      depth = Math.max(depth, ancestors.length);
    }
    return { record, z, depth };
  });
  return entries.sort((a, b) => a.z - b.z || a.depth - b.depth || compareZ(a.record, b.record)).map((e) => e.record);
}

/** The item that is drawn for a record, if any is. */
export function drawnAs(diagram: Graph, record: ItemRecord | undefined): ItemRecord | undefined {
  return record && !isHidden(diagram, record) ? record : undefined;
}
