import type { Library } from '../library/library.js';
import { DiagramError } from '../records/error.js';
import {
  isConnection,
  isNode,
  targetOf,
  type ConnectionRecord,
  type End,
  type ItemRecord,
  type NodeRecord,
} from '../records/records.js';
import type { Change } from './change.js';
import { nameOf } from './create.js';
import type { Graph } from './graph.js';
import { MAX_DEPTH } from '../records/json.js';
import { localPointsOf } from './node-geometry.js';
import { checkRowsAndPoints, hasOwnPoints } from './node-points.js';
import { refusalOf } from './rules.js';
import { supportsOf } from './table.js';

const ENDS = ['from', 'to'] as const;
const POINT_INPUTS = [
  'data',
  'points',
  'type',
  'shape',
  'label',
  'style',
  'classes',
  'collapsed',
  'width',
  'height',
] as const;

/** Whether an end names a point that its node lacks. While the shape or type is unknown, any name passes. */
export function namesMissingPoint(diagram: Graph, end: End): boolean {
  if (!('node' in end) || end.point === undefined) return false;
  const { library } = diagram;
  const node = diagram.get(end.node);
  if (!isNode(node) || (!node.points && !library.shapes.get(node.shape))) return false;
  if (node.type !== null && !library.nodeTypes.get(node.type)) return false;
  return !localPointsOf(node, library).some(({ name }) => name === end.point);
}

function missingSupport(diagram: Graph, record: ItemRecord): string | undefined {
  if (isNode(record)) {
    return record.parent === null || isNode(diagram.get(record.parent)) ? undefined : `parent node "${record.parent}"`;
  }
  for (const end of [record.from, record.to]) {
    if ('node' in end && !isNode(diagram.get(end.node))) return `node "${end.node}"`;
    if ('connection' in end && !isConnection(diagram.get(end.connection))) return `connection "${end.connection}"`;
  }
  return undefined;
}

/** The length of the longest chain of parents, or of connections on connections, that `next` walks from a record. */
function chainLength(
  record: ItemRecord,
  next: (record: ItemRecord) => (ItemRecord | undefined)[],
  known: Map<string, number>,
  walked = 0,
): number {
  const length = known.get(record.id);
  if (length !== undefined) return length;
  const links = next(record).filter((link) => link && isNode(link) === isNode(record)) as ItemRecord[];
  if (links.length === 0) return 0;
  if (walked > MAX_DEPTH) return walked;
  // Meeting the record again before its length is known means a cycle.
  known.set(record.id, Infinity);
  const longest = 1 + links.reduce((most, link) => Math.max(most, chainLength(link, next, known, walked + 1)), 0);
  known.set(record.id, longest);
  return longest;
}

/** The records that the changes leave naming something missing, or closing a cycle, each with its error. */
export function* brokenReferences(diagram: Graph, changes: readonly Change[]): Generator<[ItemRecord, DiagramError]> {
  const depths = new Map<string, number>();
  const heights = new Map<string, number>();
  const up = (record: ItemRecord): (ItemRecord | undefined)[] => supportsOf(record).map((id) => diagram.get(id));
  const down = (record: ItemRecord): ItemRecord[] => diagram.dependantsOf(record.id);
  const dangling = (record: ItemRecord): DiagramError | undefined => {
    const missing = missingSupport(diagram, record);
    return missing ? new DiagramError('unknown-id', `${nameOf(record)}: there is no ${missing}.`) : undefined;
  };
  for (const { id, before, after } of changes) {
    // What still hangs on an item that is gone, or is now of the other kind, need not be among the changes.
    if (before && (!after || isNode(before) !== isNode(after))) {
      for (const dependant of diagram.dependantsOf(id)) {
        const error = dangling(dependant);
        if (error) yield [dependant, error];
      }
    }
    if (!after || (isNode(after) && (after.parent === null || (isNode(before) && before.parent === after.parent)))) {
      continue;
    }
    const error = dangling(after);
    if (error) yield [after, error];
    else if (isNode(after) || 'connection' in after.from || 'connection' in after.to) {
      const depth = chainLength(after, up, depths);
      if (depth === Infinity) {
        const cycle = isNode(after) ? 'its parents form a cycle' : 'it hangs on itself, in a cycle';
        yield [after, new DiagramError('cycle', `${nameOf(after)}: ${cycle}.`)];
      } else if (depth + chainLength(after, down, heights) > MAX_DEPTH) {
        yield [after, new DiagramError('too-deep', `${nameOf(after)} is nested more than ${MAX_DEPTH} deep.`)];
      }
    }
  }
}

/** Whether an end is as it was, or has only fallen back on its node because its point has gone. */
function staysPut(diagram: Graph, before: End, after: End): boolean {
  if (before === after) return true;
  const onNode = 'node' in after && !after.point && !after.at && after.node === targetOf(before);
  return onNode && namesMissingPoint(diagram, before);
}

function checkEnds(diagram: Graph, connection: ConnectionRecord, before: ConnectionRecord | undefined): void {
  const hasNewRules =
    connection.lineType !== before?.lineType && diagram.library.lineTypes.get(connection.lineType)?.rules;
  if (before && !hasNewRules && ENDS.every((which) => staysPut(diagram, before[which], connection[which]))) return;
  for (const which of ENDS) {
    const end = connection[which];
    if (end !== before?.[which] && 'node' in end && namesMissingPoint(diagram, end)) {
      const message = `${nameOf(connection)}: node "${end.node}" has no connection point "${end.point}".`;
      throw new DiagramError('unknown-point', message);
    }
  }
  const refusal = refusalOf(diagram, connection);
  if (refusal) throw new DiagramError('connection-refused', `${nameOf(connection)} is not allowed: ${refusal}.`);
}

function isPlainEnd(end: End, support: ItemRecord | undefined): boolean {
  return 'node' in end && end.point === undefined && isNode(support) && support.type === null;
}

/** False for a node that has only moved, or changed in another way that its points should not depend on. */
function changesPoints(before: ItemRecord | undefined, after: NodeRecord): boolean {
  return !isNode(before) || POINT_INPUTS.some((field) => before[field] !== after[field]);
}

/** Whether a change can have taken connection points from a node. */
export function mayLosePoints(before: NodeRecord, after: NodeRecord, library: Library): boolean {
  if (before.shape !== after.shape || before.type !== after.type || before.points !== after.points) return true;
  return hasOwnPoints(after, library.nodeTypes.get(after.type)) && changesPoints(before, after);
}

/** False for what plainly breaks nothing, as most changes of a load or a drag do. */
function needsChecking({ entries, library }: Graph, { id, before, after }: Change): boolean {
  if (isNode(after)) return after.parent !== null || (!!before && (!isNode(before) || before.type !== after.type));
  if (!after || before || library.lineTypes.get(after.lineType)?.rules) return true;
  const { from, to } = entries.get(id)!;
  return !isPlainEnd(after.from, from?.support.record) || !isPlainEnd(after.to, to?.support.record);
}

/** Throws unless the changes leave the diagram whole, and, with `rules`, within what its definitions allow. */
export function checkChanges(diagram: Graph, all: readonly Change[], rules: boolean): void {
  const changes = all.filter((change) => needsChecking(diagram, change));
  for (const [, error] of brokenReferences(diagram, changes)) throw error;
  if (!rules) return;
  for (const { before, after } of all) {
    if (isNode(after) && after.type !== null && changesPoints(before, after))
      checkRowsAndPoints(after, isNode(before) ? before : undefined, diagram.library);
  }
  for (const { before, after } of changes) {
    if (isConnection(after)) checkEnds(diagram, after, isConnection(before) ? before : undefined);
    else if (isNode(after) && before && before.type !== after.type) {
      for (const connection of diagram.connectionsOf(after.id)) checkEnds(diagram, connection, undefined);
    }
  }
}
