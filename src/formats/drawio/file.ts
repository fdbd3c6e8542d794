import { DiagramError } from '../../records/error.js';
import { describe, isObject } from '../../records/json.js';
import { bytesOf, decodeText, type FileInput } from '../text/decode.js';
import { parseXml, type XmlElement } from '../xml/parse.js';
import { isPng, noDiagramIn, xmlInPng } from './png.js';
import { fromBase64, withoutUriEncoding, type Unpacker } from './unpack.js';

export interface PageSource {
  readonly id: string | undefined;
  readonly name: string;
  /** Unpacks the page and hands on its `mxGraphModel`, which is undefined for a page that was never opened. */
  read<Result>(use: (model: XmlElement | undefined) => Result): Promise<Result>;
}

export interface DrawioFile {
  readonly pages: readonly PageSource[];
  /** The file's own values for placeholders. */
  readonly variables: ReadonlyMap<string, string>;
}

const parse = (text: string): XmlElement => parseXml(text, { dropRootPrefix: true });

/** Reads XML that was packed inside the file. Its lines are not the file's, so an error says whose they are. */
function inside<Result>(what: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof DiagramError)) throw error;
    throw new DiagramError(error.code, `${what} cannot be read. ${error.message}`, { cause: error });
  }
}

const parseInner = (text: string, what: string): XmlElement => inside(what, () => parse(text));

async function rootOf(input: FileInput, unpacker: Unpacker): Promise<XmlElement> {
  const bytes = bytesOf(typeof input === 'string' ? new Uint8Array() : input);
  if (isPng(bytes)) return parseInner(await xmlInPng(bytes, unpacker), 'The diagram in the PNG file');
  if (typeof input === 'string' && input.startsWith('PNG\r', 1)) {
    throw new DiagramError('wrong-format', 'The file is a PNG that was read as text. Pass its bytes.');
  }
  const text = decodeText(input);
  // What draw.io puts on the clipboard is URI-encoded.
  const root = parse(/^\s*%3C/i.test(text) ? withoutUriEncoding(text, 'The text') : text);
  if (root.name !== 'svg') return root;
  const what = 'The diagram in the SVG file';
  const content = root.attributes.get('content')?.trim();
  if (!content) throw noDiagramIn('SVG');
  return parseInner(
    withoutUriEncoding(/^[<%]/.test(content) ? content : decodeText(fromBase64(content, what)), what),
    what,
  );
}

function expectModel(element: XmlElement, what: string): XmlElement {
  if (element.name === 'mxGraphModel') return element;
  const found = element.name === 'mxlibrary' ? 'a library of shapes' : `an element ${describe(element.tag)}`;
  throw new DiagramError('wrong-format', `${what} is not a draw.io diagram: it holds ${found}.`);
}

function pageOf(diagram: XmlElement, index: number, unpacker: Unpacker): PageSource {
  const name = diagram.attributes.get('name') ?? `Page-${index + 1}`;
  const what = `Page ${describe(name)}`;
  return {
    id: diagram.attributes.get('id'),
    name,
    async read(use) {
      const { children } = diagram;
      if (children.length > 0) {
        return use(expectModel(children.find(({ name }) => name === 'mxGraphModel') ?? children[0], what));
      }
      const text = withoutUriEncoding(diagram.text, what);
      if (!text) return use(undefined);
      const model = expectModel(
        parseInner(text.startsWith('<') ? text : await unpacker.unpack(text, what), what),
        what,
      );
      return inside(what, () => use(model));
    },
  };
}

function variablesOf(file: XmlElement): Map<string, string> {
  let given: unknown;
  try {
    given = JSON.parse(file.attributes.get('vars') ?? '{}');
  } catch {
    // The placeholders then stay as they are written, as they do in draw.io.
  }
  const entries = Object.entries(isObject(given) ? given : {}).filter(([, value]) => typeof value !== 'object');
  return new Map(entries.map(([name, value]) => [name, String(value)]));
}

/** Finds the pages in any of the wrappings that draw.io saves. */
export async function openFile(input: FileInput, unpacker: Unpacker): Promise<DrawioFile> {
  const root = await rootOf(input, unpacker);
  const variables = variablesOf(root);
  const diagrams = root.name === 'mxfile' ? root.children.filter(({ name }) => name === 'diagram') : [];
  if (diagrams.length > 0) return { variables, pages: diagrams.map((page, index) => pageOf(page, index, unpacker)) };
  if (root.name === 'mxfile' && root.children.length === 0) {
    throw new DiagramError('wrong-format', 'The draw.io file has no pages.');
  }
  const model = expectModel(root.name === 'mxfile' ? root.children[0] : root, 'The file');
  return { variables, pages: [{ id: undefined, name: 'Page-1', read: async (use) => use(model) }] };
}
