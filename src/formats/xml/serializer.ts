import { defineLineType } from '../../library/lines/define.js';
import type { LineTypeDefinition } from '../../library/lines/types.js';
import { defineShape } from '../../library/shapes/define.js';
import type { Shape, ShapeDefinition } from '../../library/shapes/types.js';
import { checkDiagram } from '../../model/check-diagram.js';
import type { ConnectionChanges, NodeInit } from '../../model/create.js';
import { definitionsOf, restoreDefinitions, type WriteOptions } from '../../model/definitions.js';
import { Diagram } from '../../model/diagram.js';
import { errorAt, located, type Place } from '../../model/file-error.js';
import { versionOf } from '../../model/json-writer.js';
import {
  checkVersion,
  loadContents,
  loadExtras,
  Reading,
  type Contents,
  type FoundItem,
  type ReadOptions,
  type Warn,
} from '../../model/load.js';
import { carrying, PageList } from '../../model/page-list.js';
import type { Page } from '../../model/pages.js';
import { atOnce, each, inSlices, part, type ProgressOptions, type Steps } from '../../model/steps.js';
import { FORMAT_VERSION } from '../../records/fields.js';
import type { ConnectionRecord, ItemRecord, JsonObject, NodeRecord } from '../../records/records.js';
import type { Fields } from '../../records/schema.js';
import type { FileInput } from '../text/decode.js';
import { XmlElement } from './element.js';
import { joinPageElements, NAMESPACE, splitPageElements } from './pages.js';
import { parseXmlInSteps } from './parse.js';
import { ItemReader, readExtras, type DataLoader } from './read-item.js';
import { nameResolver } from './resolve.js';
import { isOurs, looksLikeOurs, rootHint, withUnknown, wrappedItems } from './slips.js';
import { survives, type Parts } from './unknown.js';
import { jsonElement, takeJson, takeNumber, takeOnlyChild } from './values.js';
import { unspell, writeXml } from './write.js';
import { writeExtras, writeItem } from './write-item.js';

/** Fills in an item's `<data>` element. Returning false, or leaving it empty, declines: the data is saved as JSON. */
export type DataSaver<Item> = (item: Item, element: XmlElement) => boolean | null | void;

/** How a serializer reads and writes. */
export interface XmlSerializerOptions extends ReadOptions, WriteOptions {
  /**
   * Maps a shape's name in a file to its name in the library, or to a definition, which is then added to the diagram
   * that is being read. Null leaves the name as it is.
   */
  shapeNameResolver?(name: string): string | ShapeDefinition | Shape | null | undefined;
  /** The same for line types. */
  lineTypeNameResolver?(name: string): string | LineTypeDefinition | null | undefined;
  /** Writes a node's data as XML of your own, in place of JSON. */
  readonly saveNodeData?: DataSaver<NodeRecord>;
  /** Reads what `saveNodeData` wrote. */
  readonly loadNodeData?: DataLoader;
  /** Writes a connection's data as XML of your own, in place of JSON. */
  readonly saveConnectionData?: DataSaver<ConnectionRecord>;
  /** Reads what `saveConnectionData` wrote. */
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

/** A subclass's own fields win over the common ones, and its data is added to theirs. */
function merge(common: Fields, own: NodeInit | ConnectionChanges): Fields {
  const given = Object.entries(own).filter(([, value]) => value !== undefined);
  if (given.length === 0) return common;
  const data = own.data && { data: { ...(common.data as JsonObject), ...own.data } };
  return { ...common, ...Object.fromEntries(given), ...data };
}

/** Whether what was kept from a root element would be read back from one as it is. */
function keepsUnknownNatively({ extras }: Diagram, version: number): boolean {
  const trial = new XmlElement('trial', { version });
  const parts: Parts = new Map([['self', trial]]);
  const ours =
    version === 1 ? /^(node|connection|definitions|extras)$/i : /^(node|connection|definitions|extras|page)$/i;
  return survives(extras.xml, parts, () => {
    trial.take('version');
    for (const { tag } of trial.children) if (ours.test(tag)) trial.takeChildren(tag);
    if (wrappedItems(trial)) trial.content = [];
    return parts;
  });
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

  /** Writes the lowest version of the format that holds the diagram. `options` wins over the serializer's own. */
  serialize(diagram: Diagram, options?: WriteOptions): string {
    checkDiagram(diagram, 'serialize');
    const embedDefinitions = options?.embedDefinitions ?? this.#options.embedDefinitions;
    const pages = diagram.pages?.map((page) => ({
      ...page,
      root: this.#writePage(page.diagram, { embedDefinitions }),
    }));
    return writeXml(pages ? joinPageElements(pages) : this.#writePage(diagram, { embedDefinitions }));
  }

  /**
   * Returns a new diagram with nothing to undo, or throws a `DiagramError` with a code, a line and a column.
   * Of several pages it gives the first, which carries the others: see `splitPages`.
   */
  deserialize(input: FileInput, options?: ReadOptions): Diagram {
    const reading = new Reading();
    const pages = atOnce(this.readInSteps(input, reading));
    reading.tell(options);
    return carrying(pages);
  }

  /** As `deserialize`, but in short slices, so that the page stays responsive and the reading can be cancelled. */
  async deserializeAsync(input: FileInput, options?: ReadOptions & ProgressOptions): Promise<Diagram> {
    const reading = new Reading();
    const pages = await inSlices(this.readInSteps(input, reading), options);
    reading.tell(options);
    return carrying(pages);
  }

  /** @internal */
  *readInSteps(input: FileInput, reading: Reading): Steps<Page[]> {
    const file = yield* part(0, 0.6, parseXmlInSteps(input, { mapValue: unspell, dropRootPrefix: true }));
    const pages = located(
      () => file,
      () => splitPageElements(file, reading.on(0)),
    );
    const list = new PageList<Diagram>();
    for (const [index, { id, name, root }] of pages.entries()) {
      const [from, to] = [index, index + 1].map((count) => 0.6 + (0.4 * count) / pages.length);
      const diagram = yield* part(from, to, this.#readPage(root, reading.on(index), reading.expected));
      located(
        () => root,
        () => list.add(diagram, id, name),
      );
    }
    reading.tell(this.#options);
    return list.pages;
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
    // Reading takes things out of an element, so this asks about a copy.
    const copyOf = ({ tag, attributes, content }: XmlElement): XmlElement =>
      new XmlElement(
        tag,
        Object.fromEntries(attributes),
        content.map((part) => (typeof part === 'string' ? part : copyOf(part))),
      );
    const isItem = (child: XmlElement): boolean =>
      !!(this.createNode(copyOf(child)) ?? this.createConnection(copyOf(child)));
    const ours =
      element.name.toLowerCase() === 'diagram' &&
      (element.namespace === NAMESPACE ||
        looksLikeOurs(element) ||
        (!element.namespace && element.children.some(isItem)));
    return ours ? new Diagram() : null;
  }

  /** The fields that you read yourself, with `take` and `takeChildren`, or null if the element is no node. */
  protected createNode(element: XmlElement): NodeInit | null {
    return element.tag.toLowerCase() === 'node' ? {} : null;
  }

  /** The fields that you read yourself, or null if the element is no connection. */
  protected createConnection(element: XmlElement): ConnectionChanges | null {
    return element.tag.toLowerCase() === 'connection' ? {} : null;
  }

  #writePage(diagram: Diagram, options: WriteOptions): XmlElement {
    const { saveNodeData, saveConnectionData } = this.#options;
    const root = this.writeDiagram(diagram);
    const written = root.children;
    const definitions = definitionsOf(diagram, options);
    const version = versionOf(diagram, definitions);
    if (!root.attributes.has('xmlns')) root.set('xmlns', NAMESPACE);
    root.set('version', version);
    if (definitions) root.content.push(jsonElement('definitions', definitions, 1));
    for (const node of diagram.nodes) {
      root.content.push(writeItem(node, this.writeNode(node), version, customData(node, saveNodeData)));
    }
    for (const line of diagram.connections) {
      root.content.push(writeItem(line, this.writeConnection(line), version, customData(line, saveConnectionData)));
    }
    const native = keepsUnknownNatively(diagram, version);
    writeExtras(diagram.extras, new Map([['self', root]]), { native, written, depth: 1 });
    return root;
  }

  *#readPage(root: XmlElement, warn: Warn, expected: ReadonlySet<string>): Steps<Diagram> {
    const at = <Result>(element: XmlElement, read: () => Result): Result => located(() => element, read);
    const diagram = at(root, () => this.createDiagram(root));
    if (!diagram) {
      const [first] = root.children;
      const found =
        root.name === 'diagram' && first
          ? `<diagram> holds <${first.tag}> and no <node>`
          : `The root element is <${root.tag}>`;
      const kind = /^mx/.test(root.name) ? 'a draw.io file: open it with importDrawio' : 'not a diagram-surface file';
      throw errorAt(root, 'wrong-format', `${found}, so this is ${kind}.`);
    }
    const version = at(root, () => checkVersion(takeNumber(root, 'version') ?? FORMAT_VERSION));
    const definitions = takeOnlyChild(root, 'definitions');
    if (definitions) at(definitions, () => restoreDefinitions(diagram, takeJson(definitions)));
    const items = yield* part(0, 0.5, this.#takeItems(root, diagram, version, warn));
    yield* part(0.5, 1, loadContents(diagram, { ...items, expected }, warn));
    const wrapped = diagram.size === 0 && wrappedItems(root);
    if (wrapped) throw wrapped;
    at(root, () => loadExtras(diagram, withUnknown(readExtras(root), new Map([['self', root]]), warn, rootHint)));
    return diagram;
  }

  /** Takes the nodes and connections out of the root. */
  *#takeItems(root: XmlElement, diagram: Diagram, version: number, warn: Warn): Steps<Omit<Contents, 'expected'>> {
    const { loadNodeData, loadConnectionData, shapeNameResolver, lineTypeNameResolver } = this.#options;
    const { shapes, lineTypes } = diagram.library;
    const shapeOf = nameResolver(shapeNameResolver, shapes, (shape) => defineShape(shape as ShapeDefinition, diagram));
    const lineTypeOf = nameResolver(lineTypeNameResolver, lineTypes, (lineType) => defineLineType(lineType, diagram));
    const readers = {
      nodes: new ItemReader('node', version, loadNodeData),
      connections: new ItemReader('connection', version, loadConnectionData),
    };
    const found = { nodes: [] as FoundItem[], connections: [] as FoundItem[] };
    // Places and not elements, so that the tree is freed before the records are made.
    const places = { nodes: [] as Place[], connections: [] as Place[] };

    const take = (element: XmlElement): boolean => {
      const node = this.createNode(element);
      const own = node ?? this.createConnection(element);
      if (!own) return false;
      const list = node ? 'nodes' : 'connections';
      const parts: Parts = new Map([['self', element]]);
      const { fields, byHand } = readers[list].read(element, parts, own);
      const extras = withUnknown(fields.extras as JsonObject, parts, warn, readers[list].hint, fields.id as string);
      const resolved = node ? { shape: shapeOf(fields.shape) } : { lineType: lineTypeOf(fields.lineType) };
      found[list].push({ fields: merge({ ...fields, extras }, { ...resolved, ...own }), byHand });
      places[list].push({ line: element.line, column: element.column });
      return true;
    };
    const rest: (XmlElement | string)[] = [];
    const takeAll = each(root.content, (child) => {
      const mayBeItem = typeof child !== 'string' && (child.prefix || isOurs(child, root));
      if (
        !mayBeItem ||
        !located(
          () => child,
          () => take(child),
        )
      )
        rest.push(child);
    });
    yield* takeAll;
    root.content = rest;
    return { ...found, placeOf: (list, index) => places[list][index] };
  }
}
