import {
  isNode,
  targetOf,
  type ConnectionRecord,
  type End,
  type ItemRecord,
  type NodeRecord,
} from '../records/records.js';
import { EMPTY_LIST, sameJson } from '../records/json.js';
import { foldKindOf } from './folds.js';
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

/** The end as it is drawn: on the collapsed node that hides its own. */
export function drawnEnd(diagram: Graph, end: End): End {
  const holder = 'node' in end ? diagram.folds.holders.get(end.node) : undefined;
  return holder === undefined ? end : { node: holder };
}

const redirected = new WeakMap<ConnectionRecord, ConnectionRecord>();

/** The connection as it is drawn. While an end is hidden, its waypoints lie idle. It is the same object until it changes. */
export function drawnConnection(diagram: Graph, connection: ConnectionRecord): ConnectionRecord {
  if (diagram.folds.holders.size === 0) return connection;
  const [from, to] = [drawnEnd(diagram, connection.from), drawnEnd(diagram, connection.to)];
  if (from === connection.from && to === connection.to) return connection;
  const known = redirected.get(connection);
  if (known && sameJson([known.from, known.to], [from, to])) return known;
  redirected.set(connection, Object.freeze({ ...connection, from, to, waypoints: EMPTY_LIST }));
  return redirected.get(connection)!;
}

/** The visible connections that are drawn to or from a node, as they are drawn. */
export function drawnConnectionsOf(diagram: Graph, id: string): ConnectionRecord[] {
  const all = new Set([id, ...diagram.folds.hiddenBy(id)].flatMap((each) => diagram.connectionsOf(each)));
  return [...all].filter((line) => !isHidden(diagram, line)).map((line) => drawnConnection(diagram, line));
}

/** Whether a collapsed node hides an item: a node in it or below it, or a line that would have nothing to join. */
export function isFolded(diagram: Graph, record: ItemRecord): boolean {
  const { holders } = diagram.folds;
  if (holders.size === 0) return false;
  if (isNode(record)) return holders.has(record.id);
  const lines = new Set([record]);
  for (const line of lines) {
    const [from, to] = [targetOf(line.from) ?? '', targetOf(line.to) ?? ''];
    const [start, end] = [holders.get(from), holders.get(to)];
    if ((start ?? end) !== undefined && (start ?? from) === (end ?? to)) return true;
    // Two collapsed nodes may share a child. A line between them would say something that the model does not.
    if (
      end !== undefined &&
      start === undefined &&
      diagram.getNode(from)?.collapsed &&
      foldKindOf(diagram.getNode(end)!, diagram.library) === 'branch'
    )
      return true;
    for (const id of [from, to]) {
      const host = diagram.getConnection(id);
      if (host) lines.add(host);
    }
  }
  return false;
}

/** Whether an item is folded away, is hidden, is inside a hidden node, or hangs on something that is. */
export function isHidden(diagram: Graph, record: ItemRecord): boolean {
  if (record.hidden || isFolded(diagram, record)) return true;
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

/** The item that is drawn for a record: itself, or the collapsed node that hides it. Undefined if there is none. */
export function drawnAs(diagram: Graph, record: ItemRecord | undefined): ItemRecord | undefined {
  const shown = diagram.get(diagram.folds.holders.get(record?.id ?? '') ?? '') ?? record;
  return shown && !isHidden(diagram, shown) ? shown : undefined;
}
