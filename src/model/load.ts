import type { Point } from '../geometry/point.js';
import { centreOf } from '../geometry/rect.js';
import { DiagramError, messageOf } from '../records/error.js';
import { isNode, targetOf, type ConnectionRecord, type End, type ItemRecord } from '../records/records.js';
import { nameOf, type ConnectionChanges, type NodeInit } from './create.js';
import type { Diagram } from './diagram.js';
import { jsonObject } from '../records/checks.js';
import { errorAt, located, MAX_ITEMS, tooLarge, type Place } from './file-error.js';
import { brokenReferences } from './integrity.js';
import { FORMAT_VERSION } from '../records/fields.js';
import { describe } from '../records/json.js';

/** How far from the other end a line ends when its own node is missing. */
const LOOSE_END = 80;

/** Something in a file that was repaired or could not be shown as it is. */
export interface Warning {
  readonly code: string;
  readonly message: string;
  /** The item concerned. */
  readonly id?: string;
}

export interface ReadOptions {
  onWarning?(warning: Warning): void;
}

export type Warn = (code: string, message: string, id?: string) => void;

/** The items that a reader found, not yet checked. */
export interface Contents {
  readonly nodes: readonly NodeInit[];
  readonly connections: readonly ConnectionChanges[];
  /** Asked only when an item is refused. */
  placeOf(list: 'nodes' | 'connections', index: number): Place | undefined;
}

export function checkVersion(version: unknown): number {
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    const message = `The file has format version ${version}, which is newer than ${FORMAT_VERSION}. Update diagram-surface.`;
    throw new DiagramError('newer-version', message);
  }
  if (!Number.isInteger(version) || (version as number) < 1)
    throw new DiagramError(
      'wrong-format',
      `The format version must be a whole number from 1, not ${describe(version)}.`,
    );
  return version as number;
}

/** Runs a reader. Each distinct message is reported once, and only if the whole file could be read. */
export function withWarnings<Result>({ onWarning }: ReadOptions, read: (warn: Warn) => Result): Result {
  const warnings = new Map<string, Warning>();
  const result = read((code, message, id) => {
    if (!warnings.has(message)) warnings.set(message, { code, message, ...(id !== undefined && { id }) });
  });
  for (const warning of warnings.values()) onWarning?.(warning);
  return result;
}

/** Sets what the file held beside its items. */
export function loadExtras(diagram: Diagram, extras: unknown = {}): void {
  try {
    diagram.extras = jsonObject(extras, 'extras');
  } catch (error) {
    throw new DiagramError('invalid-field', `The diagram's ${messageOf(error)}.`);
  }
}

function warnOfUnknownNames({ library }: Diagram, record: ItemRecord, warn: Warn): void {
  const unknown = (kind: string, name: string): void =>
    warn(`unknown-${kind.replace(' ', '-')}`, `The ${kind} "${name}" is not defined; a placeholder shows.`, record.id);
  if (!isNode(record)) {
    if (!library.lineTypes.get(record.lineType)) unknown('line type', record.lineType);
    return;
  }
  if (!library.shapes.get(record.shape)) unknown('shape', record.shape);
  if (record.type !== null && !library.nodeTypes.get(record.type)) unknown('node type', record.type);
}

function freeMissingEnds(diagram: Diagram, connection: ConnectionRecord, warn: Warn): void {
  const beside = (other: End, direction: number): Point => {
    const node = 'node' in other ? diagram.getNode(other.node) : undefined;
    const { x, y } = node ? centreOf(node) : 'x' in other ? other : { x: 0, y: 0 };
    return { x: x + direction * ((node?.width ?? 0) / 2 + LOOSE_END), y };
  };
  for (const which of ['from', 'to'] as const) {
    const end = connection[which];
    if ('x' in end || ('node' in end ? diagram.getNode(end.node) : diagram.getConnection(end.connection))) continue;
    diagram.update(connection.id, { [which]: which === 'to' ? beside(connection.from, 1) : beside(connection.to, -1) });
    const message = `${nameOf(connection)}: "${targetOf(end)}" is missing, so its "${which}" end is now free.`;
    warn('missing-end', message, connection.id);
  }
}

/** Fills a new diagram with what any of our formats held. What refers to a missing item is kept, and set loose. */
export function loadContents(diagram: Diagram, { nodes, connections, placeOf }: Contents, warn: Warn): Diagram {
  if (nodes.length + connections.length > MAX_ITEMS) throw tooLarge('a million items');
  const placeAt = (index: number): Place | undefined =>
    index < nodes.length ? placeOf('nodes', index) : placeOf('connections', index - nodes.length);
  const records: ItemRecord[] = [];
  const load = (): void => {
    for (const node of nodes) records.push(diagram.addNode(node));
    for (const fields of connections) records.push(diagram.connect(fields?.from as End, fields?.to as End, fields));
  };
  const mend = (record: ItemRecord): void => {
    warnOfUnknownNames(diagram, record, warn);
    if (!isNode(record)) freeMissingEnds(diagram, record, warn);
    else if (record.parent !== null && !diagram.getNode(record.parent)) {
      diagram.update(record.id, { parent: null });
      warn('missing-parent', `${nameOf(record)}: its parent "${record.parent}" is missing.`, record.id);
    }
  };
  diagram.transact(
    () => {
      located(() => placeAt(records.length), load);
      records.forEach(mend);
      // The transaction would refuse these too, but could not say where they are.
      const changes = records.map(({ id }) => ({ id, before: undefined, after: diagram.get(id) }));
      for (const [{ id }, { code, message }] of brokenReferences(diagram, changes)) {
        throw errorAt(placeAt(records.findIndex((record) => record.id === id)), code, message);
      }
    },
    { undoable: false, rules: false },
  );
  diagram.fromFile = true;
  return diagram;
}
