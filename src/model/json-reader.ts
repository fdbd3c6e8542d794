import { coerce } from '../records/coerce.js';
import { DiagramError } from '../records/error.js';
import { FORMAT_VERSION } from '../records/fields.js';
import { describe, isObject } from '../records/json.js';
import { CONNECTION, NODE, type Fields } from '../records/schema.js';
import { nearest, respelled, suggesting } from '../records/spelling.js';
import { TEXT } from '../records/value-types.js';
import { restoreDefinitions } from './definitions.js';
import { errorAt, located, MAX_ITEMS, tooLarge, type Place } from './file-error.js';
import type { PageOf, StoredGraph } from './graph.js';
import { readJsonItem, withUnknownKept } from './json-item.js';
import { documentFields, FORMAT } from './json-writer.js';
import { checkVersion, loadContents, loadExtras, type FoundItem, type Reading } from './load.js';
import { PageList, PAGES_VERSION } from './page-list.js';
import { each, part, type Steps } from './steps.js';

/** Finds a value in the file's text by its keys and indexes. */
export type PlaceOf = (...path: (string | number)[]) => Place | undefined;

const ALL_FIELDS = /* @__PURE__ */ documentFields(FORMAT_VERSION);

/** A file written by hand may leave `format` out, as long as it cannot be another program's. */
function checkFormat(json: unknown, placeOf: PlaceOf): asserts json is Fields {
  const refuse = (hint: string): never => {
    throw new DiagramError('wrong-format', `This is not a diagram's JSON. ${hint}.`);
  };
  const lacks = `It lacks "format": "${FORMAT}"`;
  if (!isObject(json)) return refuse(typeof json === 'string' ? 'Read text with readDiagram' : lacks);
  const { format } = json;
  if (format === undefined) {
    const keys = Object.keys(json);
    const foreign = keys.find((key) => !nearest(key, ALL_FIELDS));
    const hasList = keys.some((key) => /^(nodes|pages)$/.test(nearest(key, ALL_FIELDS) ?? ''));
    if (!hasList) refuse(lacks);
    const hint = /^(edges|links)$/i.test(foreign ?? '') ? '. Lines go in "connections", with "from" and "to"' : '';
    if (foreign !== undefined) refuse(`${lacks}, and ${describe(foreign)} is no field of ours${hint}`);
  } else if (typeof format !== 'string' || !respelled(format, [FORMAT])) {
    if (typeof format !== 'string' || !nearest(format, [FORMAT])) refuse(lacks);
    throw errorAt(placeOf('format'), 'invalid-field', `format must be "${FORMAT}", not ${describe(format)}.`);
  }
}

function listIn(json: Fields, field: string, placeOf: PlaceOf): readonly unknown[] {
  const list = json[field] ?? [];
  if (!Array.isArray(list)) {
    throw errorAt(placeOf(field), 'invalid-field', `${field} must be an array, not ${describe(list)}.`);
  }
  if (list.length > MAX_ITEMS) throw tooLarge('a million items');
  return list;
}

function versionIn({ version }: Fields, placeOf: PlaceOf): number | undefined {
  if (version === undefined || version === null) return undefined;
  return located(
    () => placeOf('version'),
    () => checkVersion(version),
  );
}

function* readPage(diagram: StoredGraph, given: Fields, placeOf: PlaceOf, reading: Reading, page: number): Steps<void> {
  const warn = reading.on(page);
  const version = versionIn(given, placeOf);
  const known = documentFields(version ?? 1);
  const json = withUnknownKept(given, known, true, (key) => {
    const hint = suggesting(/^(edges|links|lines)$/i.test(key) ? 'connections' : nearest(key, known));
    warn('unknown-field', `The field "${key}" is not understood. It is kept as it is.${hint}`);
  });
  located(
    () => placeOf('definitions'),
    () => restoreDefinitions(diagram, json.definitions ?? undefined),
  );
  located(
    () => placeOf('extras'),
    () => loadExtras(diagram, json.extras ?? undefined),
  );
  const [nodes, connections]: FoundItem[][] = [[], []];
  const readNodes = each(listIn(json, 'nodes', placeOf), (item) => nodes.push(readJsonItem(item, NODE, version, warn)));
  const readConnections = each(listIn(json, 'connections', placeOf), (item) =>
    connections.push(readJsonItem(item, CONNECTION, version, warn)),
  );
  yield* part(0, 0.2, readNodes);
  yield* part(0.2, 0.4, readConnections);
  yield* part(0.4, 1, loadContents(diagram, { nodes, connections, placeOf, expected: reading.expected }, warn));
}

function hasPages(json: Fields, placeOf: PlaceOf): boolean {
  if (json.pages === undefined || (versionIn(json, placeOf) ?? PAGES_VERSION) < PAGES_VERSION) return false;
  if (listIn(json, 'pages', placeOf).length === 0) return false;
  const stray = ['nodes', 'connections'].find((field) => listIn(json, field, placeOf).length > 0);
  if (stray) throw errorAt(placeOf(stray), 'invalid-field', `A file with pages has its ${stray} in those pages.`);
  return true;
}

/** Reads each page into a new diagram. */
export function* readJson<Content extends StoredGraph>(
  json: unknown,
  create: () => Content,
  reading: Reading,
  placeOf: PlaceOf = () => undefined,
): Steps<PageOf<Content>[]> {
  checkFormat(json, placeOf);
  const list = new PageList<Content>();
  if (!hasPages(json, placeOf)) {
    const diagram = create();
    yield* readPage(diagram, json, placeOf, reading, 0);
    list.add(diagram);
    return list.pages;
  }
  const drop = (fields: object, index: number): void => {
    for (const key of Object.keys(fields)) {
      reading.on(index)('dropped-field', `The field "${key}" is outside the pages' diagrams, and is left out.`);
    }
  };
  drop(
    Object.fromEntries(Object.entries(json).filter(([key]) => !/^(format|version|nodes|connections|pages)$/.test(key))),
    0,
  );
  const pages = json.pages as readonly unknown[];
  for (const [index, page] of pages.entries()) {
    const here: PlaceOf = (...path) => placeOf('pages', index, ...path);
    if (!isObject(page)) throw errorAt(here(), 'invalid-field', `A page must be an object, not ${describe(page)}.`);
    // Written by hand, a page may hold its items itself.
    const { id, name, diagram: inner, ...rest } = page;
    const content = inner ?? rest;
    if (!isObject(content)) {
      throw errorAt(here('diagram'), 'invalid-field', `A page's diagram must be an object, not ${describe(content)}.`);
    }
    if (content.pages && content.version !== 1) throw errorAt(here(), 'invalid-field', 'A page cannot have pages.');
    if (inner) drop(rest, index);
    const diagram = create();
    const within: PlaceOf = inner ? (...path) => here('diagram', ...path) : here;
    yield* part(index / pages.length, (index + 1) / pages.length, readPage(diagram, content, within, reading, index));
    located(here, () => list.add(diagram, coerce(id ?? undefined, TEXT), coerce(name ?? undefined, TEXT)));
  }
  return list.pages;
}
