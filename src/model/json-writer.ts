import { isObject } from '../records/json.js';
import type { ConnectionRecord, ItemRecord, JsonObject, NodeRecord } from '../records/records.js';
import { schemaOf, versionFor, type Field } from '../records/schema.js';
import { definitionsOf, type WriteOptions } from './definitions.js';
import type { StoredGraph } from './graph.js';
import { PAGES_VERSION } from './page-list.js';

/** A diagram as plain data. Items leave out `autoSize`, `marks`, `points`, `collapsed` and `link` at their defaults. */
export interface DiagramJson {
  /** Tells our JSON from other programs'. */
  readonly format: 'diagram-surface';
  /** The lowest version of the format that holds the diagram. */
  readonly version: number;
  /** Shapes and line types that travel with the diagram, as in a definitions file. */
  readonly definitions?: JsonObject;
  /** From back to front. */
  readonly nodes: readonly NodeRecord[];
  /** From back to front. */
  readonly connections: readonly ConnectionRecord[];
  /** What a file held beside its items, by format. */
  readonly extras?: JsonObject;
  /** Present where there are several pages. They then hold all the items. */
  readonly pages?: readonly { readonly id: string; readonly name: string; readonly diagram: DiagramJson }[];
}

export const FORMAT = 'diagram-surface';
const FIRST_FIELDS = ['format', 'version', 'definitions', 'nodes', 'connections', 'extras'];

/** The top-level fields of a version of the format. */
export function documentFields(version: number): ReadonlySet<string> {
  return new Set(version < PAGES_VERSION ? FIRST_FIELDS : [...FIRST_FIELDS, 'pages']);
}

/** The lowest format version that holds one page. */
export function versionOf(diagram: StoredGraph, definitions: JsonObject | undefined): number {
  return Math.max(versionFor(diagram.items()), Number(definitions?.version ?? 1));
}

/** Puts the fields that were kept in `extras.json` back where they were. */
function withUnknownRestored<Item extends { readonly extras?: JsonObject }>(
  item: Item,
  known: ReadonlySet<string>,
): Item {
  const kept = item.extras?.json;
  const keys = isObject(kept) ? Object.keys(kept) : [];
  if (keys.length === 0 || keys.some((key) => known.has(key))) return item;
  const extras = { ...item.extras };
  delete extras.json;
  return { ...item, extras, ...(kept as JsonObject) };
}

const firstFields = new Map<readonly Field[], Record<string, unknown>>();

/** An object with the keys of version 1, in their order. */
function firstFieldsOf(fields: readonly Field[]): Record<string, unknown> {
  if (!firstFields.has(fields))
    firstFields.set(
      fields,
      Object.fromEntries(fields.flatMap(({ name, since }) => (since === 1 ? [[name, null]] : []))),
    );
  return firstFields.get(fields)!;
}

/** Every field of version 1 is written, so that a file does not change with the defaults of shapes and node types. */
function writeItem<Item extends ItemRecord>(record: Item, version: number): Item {
  const schema = schemaOf(record);
  // Filling in a copy is several times quicker than building an object key by key.
  const json = { ...firstFieldsOf(schema.fields) };
  for (const field of schema.fields) {
    const value = record[field.name as keyof Item];
    if (field.since === 1 || value !== field.default) json[field.name] = value;
  }
  return withUnknownRestored(json as unknown as Item, schema.namesIn(version));
}

function writePage(diagram: StoredGraph, options?: WriteOptions): DiagramJson {
  const definitions = definitionsOf(diagram, options);
  const version = versionOf(diagram, definitions);
  const json: DiagramJson = {
    format: FORMAT,
    version,
    ...(definitions && { definitions }),
    nodes: diagram.nodes.map((node) => writeItem(node, version)),
    connections: diagram.connections.map((connection) => writeItem(connection, version)),
    ...(Object.keys(diagram.extras).length > 0 && { extras: diagram.extras }),
  };
  return withUnknownRestored(json, documentFields(version));
}

export function writeJson(diagram: StoredGraph, options?: WriteOptions): DiagramJson {
  const pages = diagram.pages?.map(({ id, name, diagram }) => ({ id, name, diagram: writePage(diagram, options) }));
  if (!pages) return writePage(diagram, options);
  return { format: FORMAT, version: PAGES_VERSION, nodes: [], connections: [], pages };
}
