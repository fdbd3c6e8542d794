import type { Steps } from '../../model/steps.js';
import { DiagramError } from '../../records/error.js';
import { describe, isObject } from '../../records/json.js';
import { bytesOf, decodeInSteps, decodeText, type FileInput } from '../text/decode.js';
import { parseXmlInSteps, type XmlElement } from '../xml/parse.js';
import type { Pace } from './pace.js';
import { readPlainXml } from './plain-xml.js';
import { isPng, noDiagramIn, xmlInPng } from './png.js';
import { fromBase64, withoutUriEncoding, type Unpacker } from './unpack.js';

export interface PageSource {
  readonly id: string | undefined;
  readonly name: string;
  /**
   * Unpacks the page, up to the share `to` of the import, and hands on its `mxGraphModel`. That is undefined for a page
   * that was never opened.
   */
  read<Result>(to: number, use: (model: XmlElement | undefined) => Promise<Result>): Promise<Result>;
}

export interface DrawioFile {
  readonly pages: readonly PageSource[];
  /** The file's own values for placeholders. */
  readonly variables: ReadonlyMap<string, string>;
}

/** The share of an import that is done when the file has been opened. */
export const OPENED = 0.15;

function* parse(text: string): Steps<XmlElement> {
  return (yield* readPlainXml(text)) ?? (yield* parseXmlInSteps(text, { dropRootPrefix: true }));
}

/** Reads XML that was packed inside the file. Its lines are not the file's, so an error says whose they are. */
async function inside<Result>(what: string, reading: Promise<Result>): Promise<Result> {
  try {
    return await reading;
  } catch (error) {
    if (!(error instanceof DiagramError)) throw error;
    throw new DiagramError(error.code, `${what} cannot be read. ${error.message}`, { cause: error });
  }
}

function* parseInner(text: string): Steps<XmlElement> {
  return yield* parse(decodeText(text));
}

async function rootOf(input: FileInput, unpacker: Unpacker, pace: Pace): Promise<XmlElement> {
  const bytes = bytesOf(typeof input === 'string' ? new Uint8Array() : input);
  if (isPng(bytes)) {
    const what = 'The diagram in the PNG file';
    const xml = await unpacker.textOf(await xmlInPng(bytes, unpacker), what);
    return inside(what, pace.run(parseInner(xml), OPENED));
  }
  if (typeof input === 'string' && input.startsWith('PNG\r', 1)) {
    throw new DiagramError('wrong-format', 'The file is a PNG that was read as text. Pass its bytes.');
  }
  let text = await pace.run(decodeInSteps(input));
  // What draw.io puts on the clipboard is URI-encoded.
  if (/^\s*%3C/i.test(text)) text = decodeText(await pace.run(withoutUriEncoding(text, 'The text')));
  const root = await pace.run(parse(text), OPENED);
  if (root.name !== 'svg') return root;
  const what = 'The diagram in the SVG file';
  const content = root.attributes.get('content')?.trim();
  if (!content) throw noDiagramIn('SVG');
  const xml = await unpacker.textOf(/^[<%]/.test(content) ? content : fromBase64(content, what), what);
  return inside(what, pace.run(parseInner(xml)));
}

function expectModel(element: XmlElement, what: string): XmlElement {
  if (element.name === 'mxGraphModel') return element;
  const found = element.name === 'mxlibrary' ? 'a library of shapes' : `an element ${describe(element.tag)}`;
  throw new DiagramError('wrong-format', `${what} is not a draw.io diagram: it holds ${found}.`);
}

function pageOf(diagram: XmlElement, index: number, unpacker: Unpacker, pace: Pace): PageSource {
  const name = diagram.attributes.get('name') ?? `Page-${index + 1}`;
  const what = `Page ${describe(name)}`;
  return {
    id: diagram.attributes.get('id'),
    name,
    async read(to, use) {
      const { children } = diagram;
      if (children.length > 0) {
        return use(expectModel(children.find(({ name }) => name === 'mxGraphModel') ?? children[0], what));
      }
      const text = await unpacker.textOf(diagram.text, what);
      if (!text) return use(undefined);
      const xml = text.startsWith('<') ? text : await unpacker.unpack(text, what);
      return inside(what, use(expectModel(await inside(what, pace.run(parseInner(xml), to)), what)));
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
export async function openFile(input: FileInput, unpacker: Unpacker, pace: Pace): Promise<DrawioFile> {
  const root = await rootOf(input, unpacker, pace);
  const variables = variablesOf(root);
  const diagrams = root.name === 'mxfile' ? root.children.filter(({ name }) => name === 'diagram') : [];
  if (diagrams.length > 0)
    return { variables, pages: diagrams.map((page, index) => pageOf(page, index, unpacker, pace)) };
  if (root.name === 'mxfile' && root.children.length === 0) {
    throw new DiagramError('wrong-format', 'The draw.io file has no pages.');
  }
  const model = expectModel(root.name === 'mxfile' ? root.children[0] : root, 'The file');
  return { variables, pages: [{ id: undefined, name: 'Page-1', read: (_, use) => use(model) }] };
}
