import type { ConnectionRecord, ItemRecord, JsonObject, NodeRecord } from '../../records/records.js';
import { checkDiagram } from '../../model/check-diagram.js';
import type { ConnectionChanges, NodeInit } from '../../model/create.js';
import { definitionsOf, restoreDefinitions, type WriteOptions } from '../../model/definitions.js';
import { Diagram } from '../../model/diagram.js';
import { errorAt, located, type Place } from '../../model/file-error.js';
import { checkVersion, loadContents, loadExtras, withWarnings, type ReadOptions, type Warn } from '../../model/load.js';
import type { FileInput } from '../text/decode.js';
import { XmlElement } from './element.js';
import { parseXml } from './parse.js';
import { readConnection, readExtras, readNode, type DataLoader } from './read-item.js';
import { keepUnknown, survives, type Parts } from './unknown.js';
import { jsonElement, takeJson, takeNumber, takeOnlyChild } from './values.js';
import { unspell, writeXml } from './write.js';
import { writeExtras, writeItem } from './write-item.js';

const FORMAT_VERSION = 1;
const NAMESPACE = 'urn:diagram-surface';

/** Fills in an item's `<data>` element. Returning false, or leaving it empty, declines: the data is saved as JSON. */
export type DataSaver<Item> = (item: Item, element: XmlElement) => boolean | null | void;

export interface XmlSerializerOptions extends ReadOptions, WriteOptions {
  /** Maps a shape's name in a file to its name in the library. Null leaves the name as it is. */
  shapeNameResolver?(name: string): string | null | undefined;
  /** The same for line types. */
  lineTypeNameResolver?(name: string): string | null | undefined;
  readonly saveNodeData?: DataSaver<NodeRecord>;
  readonly loadNodeData?: DataLoader;
  readonly saveConnectionData?: DataSaver<ConnectionRecord>;
  readonly loadConnectionData?: DataLoader;
}

function customData<Item extends ItemRecord>(item: Item, save?: DataSaver<Item>): XmlElement | undefined {
  if (!save) return undefined;
  const element = new XmlElement('data');
  if (save(item, element) === false || element.attributes.size + element.content.length === 0) return undefined;
  // The mark tells a reader without the callback to keep the element, and not to read it as JSON.
  if (!element.attributes.has('format')) element.set('format', 'custom');
  return element;
}

function isOurs(element: XmlElement, root: XmlElement): boolean {
  return !element.prefix && ['', root.namespace].includes(element.namespace);
}

/** `extras` with what the reader has left in the parts. Names outside any foreign namespace may be slips, so they warn. */
function withUnknown(extras: JsonObject | undefined, parts: Parts, warn: Warn, id?: string): JsonObject | undefined {
  const xml = keepUnknown(parts);
  if (!xml) return extras;
  for (const element of parts.values()) {
    const report = (what: string): void =>
      warn('unknown-field', `${what} in <${element.tag}> is not understood. It is kept as it is.`, id);
    for (const name of element.attributes.keys()) if (!name.includes(':')) report(`The attribute "${name}"`);
    for (const child of element.children) if (isOurs(child, element)) report(`The element <${child.tag}>`);
    if (element.text.trim()) report('Text');
  }
  return { ...extras, xml };
}

/** A subclass's own fields win over the common ones, and its data is added to theirs. */
function merge<Fields extends NodeInit | ConnectionChanges>(common: Fields, own: Fields): Fields {
  const given = Object.entries(own).filter(([, value]) => value !== undefined);
  if (given.length === 0) return common;
  return { ...common, ...Object.fromEntries(given), ...(own.data && { data: { ...common.data, ...own.data } }) };
}

/**
 * Writes and reads diagrams as XML. To use element names of your own, override a pair of `write…` and `create…`
 * methods; the common fields are added after the one and read after the other.
 */
export class DiagramXmlSerializer {
  readonly #options: XmlSerializerOptions;

  constructor(options: XmlSerializerOptions = {}) {
    this.#options = options;
  }

  serialize(diagram: Diagram): string {
    checkDiagram(diagram, 'serialize');
    const { saveNodeData, saveConnectionData } = this.#options;
    const root = this.writeDiagram(diagram);
    const written = root.children;
    if (!root.attributes.has('xmlns')) root.set('xmlns', NAMESPACE);
    root.set('version', FORMAT_VERSION);
    const definitions = definitionsOf(diagram, this.#options);
    if (definitions) root.content.push(jsonElement('definitions', definitions, 1));
    for (const node of diagram.nodes) {
      root.content.push(writeItem(node, this.writeNode(node), customData(node, saveNodeData)));
    }
    for (const line of diagram.connections) {
      root.content.push(writeItem(line, this.writeConnection(line), customData(line, saveConnectionData)));
    }
    const trial: Parts = new Map([['self', new XmlElement('trial', { version: FORMAT_VERSION })]]);
    const native = survives(diagram.extras.xml, trial, () => {
      trial.get('self')!.take('version');
      for (const tag of ['node', 'connection', 'definitions', 'extras']) trial.get('self')!.takeChildren(tag);
      return trial;
    });
    writeExtras(diagram.extras, new Map([['self', root]]), { native, written, depth: 1 });
    return writeXml(root);
  }

  /** Returns a new diagram with nothing to undo, or throws a `DiagramError` with a code, a line and a column. */
  deserialize(input: FileInput): Diagram {
    const root = parseXml(input, { mapValue: unspell, dropRootPrefix: true });
    return withWarnings(this.#options, (warn) =>
      located(
        () => root,
        () => this.#read(root, warn),
      ),
    );
  }

  /** The root element, with any attributes and children of your own. */
  protected writeDiagram(_diagram: Diagram): XmlElement {
    return new XmlElement('diagram');
  }

  /** A node's element, with any attributes and children of your own. */
  protected writeNode(_node: NodeRecord): XmlElement {
    return new XmlElement('node');
  }

  /** A connection's element, with any attributes and children of your own. */
  protected writeConnection(_connection: ConnectionRecord): XmlElement {
    return new XmlElement('connection');
  }

  /** An empty diagram for a root element, or null to refuse the file. */
  protected createDiagram(element: XmlElement): Diagram | null {
    // Other programs call their root <diagram> too.
    const { name, namespace, children } = element;
    const empty = !namespace && children.length === 0 && !element.text.trim();
    const ours = namespace === NAMESPACE || empty || children.some((child) => /^(node|connection)$/.test(child.name));
    return name === 'diagram' && ours ? new Diagram() : null;
  }

  /** The fields that you read yourself, with `take` and `takeChildren`, or null if the element is no node. */
  protected createNode(element: XmlElement): NodeInit | null {
    return element.tag === 'node' ? {} : null;
  }

  /** The fields that you read yourself, or null if the element is no connection. */
  protected createConnection(element: XmlElement): ConnectionChanges | null {
    return element.tag === 'connection' ? {} : null;
  }

  #read(root: XmlElement, warn: Warn): Diagram {
    const diagram = this.createDiagram(root);
    if (!diagram) {
      const kind = /^mx/.test(root.name) ? 'a draw.io file: open it with importDrawio' : 'not a diagram-surface file';
      throw errorAt(root, 'wrong-format', `The root element is <${root.tag}>, so this is ${kind}.`);
    }
    checkVersion(takeNumber(root, 'version') ?? FORMAT_VERSION);
    const definitions = takeOnlyChild(root, 'definitions');
    if (definitions)
      located(
        () => definitions,
        () => restoreDefinitions(diagram, takeJson(definitions)),
      );
    this.#readItems(root, diagram, warn);
    loadExtras(diagram, withUnknown(readExtras(root), new Map([['self', root]]), warn));
    return diagram;
  }

  /** Takes the nodes and connections out of the root. */
  #readItems(root: XmlElement, diagram: Diagram, warn: Warn): void {
    const { loadNodeData, loadConnectionData, shapeNameResolver, lineTypeNameResolver } = this.#options;
    const nodes: NodeInit[] = [];
    const connections: ConnectionChanges[] = [];
    // Places and not elements, so that the tree is freed before the records are made.
    const places = { nodes: [] as Place[], connections: [] as Place[] };

    root.content = root.content.filter((element) => {
      if (typeof element === 'string' || !(element.prefix || isOurs(element, root))) return true;
      const parts: Parts = new Map([['self', element]]);
      const finish = <Fields extends NodeInit | ConnectionChanges>(common: Fields, own: Fields): Fields =>
        merge({ ...common, extras: withUnknown(common.extras, parts, warn, common.id) }, own);

      const node = this.createNode(element);
      const connection = node ? null : this.createConnection(element);
      if (node) {
        const fields = readNode(element, parts, loadNodeData);
        nodes.push(
          finish(fields, { shape: (fields.shape && shapeNameResolver?.(fields.shape)) ?? undefined, ...node }),
        );
        places.nodes.push({ line: element.line, column: element.column });
      } else if (connection) {
        const fields = readConnection(element, parts, loadConnectionData, connection);
        const lineType = (fields.lineType && lineTypeNameResolver?.(fields.lineType)) ?? undefined;
        connections.push(finish(fields, { lineType, ...connection }));
        places.connections.push({ line: element.line, column: element.column });
      }
      return !node && !connection;
    });
    loadContents(diagram, { nodes, connections, placeOf: (list, index) => places[list][index] }, warn);
  }
}
