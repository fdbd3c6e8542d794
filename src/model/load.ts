// What the XML and JSON readers share: versions, warnings, and filling a diagram with the items that they found.
import { jsonObject } from '../records/checks.js';
import { DiagramError, messageOf } from '../records/error.js';
import { FORMAT_VERSION } from '../records/fields.js';
import { describe, isObject } from '../records/json.js';
import { isNode, type End, type ItemRecord, type NodeRecord } from '../records/records.js';
import type { Field, Fields } from '../records/schema.js';
import { nearest, respelled, suggesting } from '../records/spelling.js';
import { createConnection, createNode, nameOf, withChanges } from './create.js';
import { errorAt, located, MAX_ITEMS, tooLarge, type Place } from './file-error.js';
import type { StoredGraph } from './graph.js';
import { brokenReferences } from './integrity.js';
import { Mender } from './mend.js';
import { resizingOf } from './resizing.js';
import { each, part, type Steps } from './steps.js';

/** Something in a file that was repaired or could not be shown as it is. */
export interface Warning {
  /** Stable, unlike the message. */
  readonly code: string;
  /** For people, in English. */
  readonly message: string;
  /** The item concerned. */
  readonly id?: string;
}

/** For any reading of a diagram. */
export interface ReadOptions {
  /** Hears of each distinct warning once, after the whole file has been read. */
  onWarning?(warning: Warning): void;
}

export type Warn = (code: string, message: string, id?: string) => void;

/** One reading of a file: the distinct warnings of each page, and what the reader knows in advance. */
export class Reading {
  /** By page index, and then by message. */
  readonly pages: Map<string, Warning>[] = [];

  /** Names of shapes and types that will be defined for the diagram once it is read. They are no slips. */
  readonly expected: ReadonlySet<string>;

  constructor(expected: Iterable<string> = []) {
    this.expected = new Set(expected);
  }

  on(page: number): Warn {
    const found = (this.pages[page] ??= new Map());
    return (code, message, id) => {
      if (!found.has(message)) found.set(message, { code, message, ...(id !== undefined && { id }) });
    };
  }

  tell(options: ReadOptions | undefined): void {
    for (const page of this.pages) for (const warning of page.values()) options?.onWarning?.(warning);
  }
}

/** An item that a reader found, not yet checked. */
export interface FoundItem {
  readonly fields: Fields;
  /**
   * False for an item as this library saves it. Its names are taken as they are, since one that looks like a slip may
   * be the user's own.
   */
  readonly byHand: boolean;
}

export interface Contents {
  readonly nodes: readonly FoundItem[];
  readonly connections: readonly FoundItem[];
  readonly expected: ReadonlySet<string>;
  /** Asked only when an item is refused. */
  placeOf(list: 'nodes' | 'connections', index: number): Place | undefined;
}

export function checkVersion(version: unknown): number {
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    const message = `The file has format version ${version}, which is newer than ${FORMAT_VERSION}. Update diagram-surface.`;
    throw new DiagramError('newer-version', message);
  }
  if (Number.isInteger(version) && (version as number) >= 1) return version as number;
  const hint = typeof version === 'string' && +version >= 1 ? ` Write ${+version} without quotes.` : '';
  throw new DiagramError('invalid-field', `version must be a whole number from 1, not ${describe(version)}.${hint}`);
}

/** What to add to the warning about an item's unknown field. */
export function unknownFieldHint(
  name: string,
  known: Iterable<string>,
  { fields }: { readonly fields: readonly Field[] },
  version = FORMAT_VERSION,
): string {
  const later = fields.find((field) => field.since > version && respelled(name, [field.name, field.entry?.name ?? '']));
  if (later) return ` It has a meaning only in a file of version ${later.since} or later.`;
  const others: Readonly<Record<string, string>> = { source: 'from', target: 'to', text: 'label', name: 'label' };
  return suggesting(nearest(name, known) ?? (Object.hasOwn(others, name) ? others[name] : undefined));
}

/** Sets what the file held beside its items. */
export function loadExtras(diagram: StoredGraph, extras: unknown = {}): void {
  try {
    diagram.extras = jsonObject(extras, 'extras');
  } catch (error) {
    throw new DiagramError('invalid-field', `The diagram's ${messageOf(error)}.`);
  }
}

/** Other graph formats call the ends `source` and `target`. */
function checkEndNames(fields: Fields): void {
  const unknown = isObject(fields?.extras) && fields.extras.json;
  for (const [ours, theirs] of [
    ['from', 'source'],
    ['to', 'target'],
  ]) {
    if (isObject(unknown) && theirs in unknown && fields[ours] === undefined)
      throw new DiagramError('invalid-field', `A connection has no "${ours}". Write "${ours}" for "${theirs}".`);
  }
}

function mayFormCycle(record: ItemRecord): boolean {
  return isNode(record) ? record.parent !== null : 'connection' in record.from || 'connection' in record.to;
}

/** Fills a new diagram, outside any transaction. What refers to a missing item is kept, and set loose. */
export function* loadContents(diagram: StoredGraph, contents: Contents, warn: Warn): Steps<void> {
  const { nodes, connections, placeOf } = contents;
  if (nodes.length + connections.length > MAX_ITEMS) throw tooLarge('a million items');
  const found = nodes.concat(connections);
  const placeAt = (index: number): Place | undefined =>
    index < nodes.length ? placeOf('nodes', index) : placeOf('connections', index - nodes.length);
  const mender = new Mender(diagram, contents.expected, warn);
  const ids: string[] = [];

  const newNode = (init: Fields): NodeRecord => {
    const node = createNode(init, diagram.nextZ, diagram.library);
    // A stated size is kept, whatever fonts the reader has.
    const unsized = node.autoSize !== 'none' && (init.width === undefined || init.height === undefined);
    return unsized ? withChanges(node, resizingOf(node, undefined, diagram.library, () => false) ?? {}) : node;
  };
  const add = ({ fields, byHand }: FoundItem, index: number): void => {
    const init = byHand ? mender.withNamesRespelled(fields) : fields;
    if (index >= nodes.length) checkEndNames(init);
    const record =
      index < nodes.length ? newNode(init) : createConnection(init?.from as End, init?.to as End, init, diagram.nextZ);
    if (diagram.get(record.id)) throw new DiagramError('duplicate-id', `${nameOf(record)}: the id is already in use.`);
    diagram.restore(record);
    ids.push(record.id);
  };
  const addAll = each(found, (item, index) =>
    located(
      () => placeAt(index),
      () => add(item, index),
    ),
  );
  yield* part(0, 0.7, addAll);

  const nested: ItemRecord[] = [];
  const mendAll = each(ids, (id, index) => {
    const read = diagram.get(id)!;
    const record = mender.mend(read, found[index].byHand);
    if (record !== read) diagram.restore(record);
    if (mayFormCycle(record)) nested.push(record);
  });
  yield* part(0.7, 0.95, mendAll);

  const batch = 2000;
  for (let start = 0; start < nested.length; start += batch) {
    yield 0.95 + (0.05 * start) / nested.length;
    const changes = nested.slice(start, start + batch).map((after) => ({ id: after.id, before: undefined, after }));
    for (const [{ id }, { code, message }] of brokenReferences(diagram, changes)) {
      throw errorAt(placeAt(ids.indexOf(id)), code, message);
    }
  }
  diagram.fromFile = true;
}
