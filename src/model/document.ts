import { DiagramError } from '../records/error.js';
import type { ConnectionRecord, ItemRecord, JsonObject, NodeRecord } from '../records/records.js';
import { definitionsOf, restoreDefinitions } from './definitions.js';
import type { Diagram } from './diagram.js';
import { FORMAT_VERSION } from '../records/fields.js';
import { CONNECTION, NODE, schemaOf, versionFor } from '../records/schema.js';
import { errorAt, located, MAX_ITEMS, tooLarge, type Place } from './file-error.js';
import { describe, isObject } from '../records/json.js';
import { checkVersion, loadContents, loadExtras, withWarnings, type ReadOptions, type Warn } from './load.js';

export type { ReadOptions, Warning } from './load.js';

export interface DiagramJson {
  readonly format: 'diagram-surface';
  readonly version: number;
  /** Shapes and line types that travel with the diagram, as in a definitions file. */
  readonly definitions?: JsonObject;
  readonly nodes: readonly NodeRecord[];
  readonly connections: readonly ConnectionRecord[];
  readonly extras?: JsonObject;
}

type Fields = Readonly<Record<string, unknown>>;
type Names = Pick<ReadonlySet<string>, 'has'>;

const FORMAT = 'diagram-surface';
const DOCUMENT_FIELDS: Names = /* @__PURE__ */ new Set([
  'format',
  'version',
  'definitions',
  'nodes',
  'connections',
  'extras',
]);
/** The fields of ends, waypoints and captions. */
const INNER_FIELD = /^(node|point|connection|at|x|y|pin|text|dx|dy|style)$/;

/** Puts the fields that were kept in `extras.json` back where they were. */
function withUnknownRestored<Item extends { readonly extras?: JsonObject }>(item: Item, known: Names): Item {
  const kept = item.extras?.json;
  const keys = isObject(kept) ? Object.keys(kept) : [];
  if (keys.length === 0 || keys.some((key) => known.has(key))) return item;
  const extras = { ...item.extras };
  delete extras.json;
  return { ...item, extras, ...(kept as JsonObject) };
}

/** Moves unknown fields to `extras.json`. What is no object is left for the model to refuse. */
function withUnknownKept(item: Fields, known: Names, warn: Warn): Fields {
  if (!isObject(item) || Object.keys(item).every((key) => known.has(key))) return item;
  const { extras = {} } = item;
  if (!isObject(extras)) return item;
  const entries = Object.entries(item);
  const unknown = entries.filter(([key]) => !known.has(key));
  const id = typeof item.id === 'string' ? item.id : undefined;
  for (const [key] of unknown) warn('unknown-field', `The field "${key}" is not understood. It is kept as it is.`, id);
  const json = { ...(isObject(extras.json) && extras.json), ...Object.fromEntries(unknown) };
  return { ...Object.fromEntries(entries.filter(([key]) => known.has(key))), extras: { ...extras, json } };
}

function warnOfInnerFields(connection: Fields, warn: Warn): void {
  const { from, to, labelPosition, waypoints, labels } = connection ?? {};
  for (const inner of [from, to, labelPosition, waypoints, labels].flat().filter(isObject)) {
    for (const key of Object.keys(inner).filter((key) => !INNER_FIELD.test(key))) {
      warn('dropped-field', `The field "${key}" of an end, waypoint or caption is not understood, and is left out.`);
    }
  }
}

function itemToJson<Item extends ItemRecord>(record: Item, version: number): Item {
  const schema = schemaOf(record);
  const json: Record<string, unknown> = {};
  for (const field of schema.fields) {
    const value = record[field.name as keyof Item];
    if (field.since === 1 || value !== field.default) json[field.name] = value;
  }
  return withUnknownRestored(json as Item, schema.namesIn(version));
}

/** Every field of version 1 is written, so that a file does not change with the defaults of shapes and node types. */
export function diagramToJson(diagram: Diagram): DiagramJson {
  const definitions = definitionsOf(diagram);
  const version = versionFor(diagram.items());
  const json: DiagramJson = {
    format: FORMAT,
    version,
    ...(definitions && { definitions }),
    nodes: diagram.nodes.map((node) => itemToJson(node, version)),
    connections: diagram.connections.map((connection) => itemToJson(connection, version)),
    ...(Object.keys(diagram.extras).length > 0 && { extras: diagram.extras }),
  };
  return withUnknownRestored(json, DOCUMENT_FIELDS);
}

/** A file written by hand may leave `format` out, as long as it cannot be another program's. */
function isDocument(json: unknown): json is Fields {
  if (!isObject(json)) return false;
  if (json.format !== undefined) return json.format === FORMAT;
  return Array.isArray(json.nodes) && Object.keys(json).every((key) => DOCUMENT_FIELDS.has(key));
}

/** Fills a new diagram. `placeOf` finds a value in the file's text, where there is one. */
export function diagramFromJson(
  diagram: Diagram,
  json: unknown,
  options: ReadOptions = {},
  placeOf: (path: readonly (string | number)[]) => Place | undefined = () => undefined,
): Diagram {
  if (!isDocument(json)) {
    const hint = typeof json === 'string' ? 'Read text with readDiagram' : `It lacks "format": "${FORMAT}"`;
    throw new DiagramError('wrong-format', `This is not a diagram's JSON. ${hint}.`);
  }
  const readField = <Value>(field: string, read: (value: unknown) => Value): Value =>
    located(
      () => placeOf([field]),
      () => read(json[field]),
    );
  const version = readField('version', (version = FORMAT_VERSION) => checkVersion(version));
  readField('definitions', (definitions) => restoreDefinitions(diagram, definitions));

  return withWarnings(options, (warn) => {
    const listOf = (field: string, known: Names): Fields[] => {
      const list = json[field] ?? [];
      if (!Array.isArray(list)) {
        throw errorAt(placeOf([field]), 'invalid-field', `${field} must be an array, not ${describe(list)}.`);
      }
      if (list.length > MAX_ITEMS) throw tooLarge('a million items');
      return Array.from(list, (item: Fields) => withUnknownKept(item ?? null, known, warn));
    };
    const nodes = listOf('nodes', NODE.namesIn(version));
    const connections = listOf('connections', CONNECTION.namesIn(version));
    for (const connection of connections) warnOfInnerFields(connection, warn);
    readField('extras', () => loadExtras(diagram, withUnknownKept(json, DOCUMENT_FIELDS, warn).extras));
    return loadContents(diagram, { nodes, connections, placeOf: (...path) => placeOf(path) }, warn);
  });
}
