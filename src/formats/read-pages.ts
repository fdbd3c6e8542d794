import { Reading, type Warning } from '../model/load.js';
import { splitPages, type Page } from '../model/pages.js';
import { inSlices, type ProgressOptions } from '../model/steps.js';
import { codeOf, DiagramError, messageOf } from '../records/error.js';
import { readOwnFormat } from './read-diagram.js';
import { bytesOf, decodeText, type FileInput } from './text/decode.js';
import { isMermaid } from './text/is-mermaid.js';
import { refusalOf } from './unknown-file.js';
import { DiagramXmlSerializer } from './xml/serializer.js';

/** How `readPages` reads. */
export interface ReadPagesOptions extends ProgressOptions {
  /** Reads XML in place of a plain `DiagramXmlSerializer`. */
  readonly serializer?: DiagramXmlSerializer;
  /**
   * The names of shapes and types that the caller will define for the diagram.
   * @internal
   */
  readonly expected?: Iterable<string>;
  /** For draw.io files: gives the XML of a stencil that the file only names. */
  stencil?(name: string): Promise<string | null | undefined> | string | null | undefined;
  /** For draw.io files: gives a `data:` URL for a picture that the file only names. */
  image?(path: string): Promise<string | null | undefined> | string | null | undefined;
}

/** A warning about one page of a file. */
export interface PageWarning extends Warning {
  /** The index in `pages`. */
  readonly page: number;
}

/** All that a file holds. */
export interface PagesRead {
  /** At least one. A file without pages gives one, with the id `page-1` and no name. */
  readonly pages: Page[];
  /** Each page's distinct warnings, in the order of the pages. */
  readonly warnings: PageWarning[];
  /** What the content turned out to be. */
  readonly format: 'xml' | 'json' | 'drawio' | 'mermaid';
}

/** Rejects with `wrong-format` if the file is of another kind. */
type Reader = (input: FileInput, options: ReadPagesOptions) => Promise<PagesRead>;

function holdsMermaid(input: FileInput): boolean {
  try {
    return isMermaid(decodeText(input));
  } catch {
    return false;
  }
}

/**
 * Each loads its reader, which happens only once our own formats have been ruled out. It gives none for a file that is
 * plainly of another kind.
 */
const OTHER_FORMATS: readonly ((input: FileInput) => Promise<Reader | undefined>)[] = [
  async (file) => {
    if (startsLikeDrawio(file) || !holdsMermaid(file)) return undefined;
    const { importMermaid } = await import('./mermaid/index.js');
    return async (input, options) => {
      const { diagram, title, warnings } = await importMermaid(input, options);
      const pages = [{ id: 'page-1', name: title, diagram }];
      return { pages, warnings: warnings.map((warning) => ({ ...warning, page: 0 })), format: 'mermaid' };
    };
  },
  async () => {
    const { importDrawio } = await import('./drawio/index.js');
    return async (input, options) => ({ ...(await importDrawio(input, options)), format: 'drawio' });
  },
];

/** Spares a large draw.io file from being decoded and parsed twice. */
function startsLikeDrawio(input: FileInput): boolean {
  const head =
    typeof input === 'string' ? input.slice(0, 300) : String.fromCharCode(...bytesOf(input).subarray(0, 300));
  return /^[^<]{0,10}(<\?xml[^>]*>\s*)?<(mxfile|mxGraphModel)[\s>]/.test(head);
}

const readOurs: Reader = async (input, options) => {
  const { serializer } = options;
  if (serializer && serializer.deserialize !== DiagramXmlSerializer.prototype.deserialize) {
    // A subclass that overrides the whole method has to be asked, though that cannot be done in slices.
    try {
      const warnings: PageWarning[] = [];
      const diagram = serializer.deserialize(input, { onWarning: (warning) => warnings.push({ ...warning, page: 0 }) });
      options.onProgress?.(1);
      return { pages: splitPages(diagram), warnings, format: 'xml' };
    } catch (error) {
      if (codeOf(error) !== 'wrong-format') throw error;
      return readOurs(input, { ...options, serializer: undefined });
    }
  }
  if (!serializer && startsLikeDrawio(input)) throw new DiagramError('wrong-format', 'This looks like a draw.io file.');
  const reading = new Reading(options.expected);
  const read = await inSlices(readOwnFormat(input, reading, serializer), options);
  const byPage = reading.pages.map((found, page) => Array.from(found.values(), (warning) => ({ ...warning, page })));
  return { ...read, warnings: byPage.flat() };
};

/**
 * Reads any file that the library knows, telling the format by the content. It works in short slices, and loads the
 * reader of another program's format only when it is needed. Rejects with a `DiagramError`, whose code is
 * `wrong-format` only if no reader knows the file.
 */
export async function readPages(content: FileInput | Blob, options: ReadPagesOptions = {}): Promise<PagesRead> {
  const input = typeof (content as Blob)?.arrayBuffer === 'function' ? await (content as Blob).arrayBuffer() : content;
  const refusals: unknown[] = [];
  // A reader that gives up may have told of progress, and the next starts again from nothing.
  let done = 0;
  const onProgress = (share: number): void => options.onProgress?.((done = Math.max(done, share)));
  for (const load of [async () => readOurs, ...OTHER_FORMATS]) {
    const read = await load(input as FileInput).catch((cause: unknown) => {
      throw new DiagramError('load-failed', `${messageOf(refusals[0])} ${messageOf(cause)}`, { cause });
    });
    options.signal?.throwIfAborted();
    if (!read) continue;
    try {
      const result = await read(input as FileInput, { ...options, onProgress });
      await inSlices(result.pages[0].diagram.indexNodes(), { signal: options.signal });
      return result;
    } catch (error) {
      if (codeOf(error) !== 'wrong-format') throw error;
      refusals.push(error);
    }
  }
  throw refusalOf(input as FileInput, refusals[0], refusals.at(-1));
}
