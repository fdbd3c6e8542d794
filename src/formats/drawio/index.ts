import type { Diagram } from '../../model/diagram.js';
import type { Warning } from '../../model/load.js';
import type { ProgressOptions } from '../../model/steps.js';
import { MAX_ITEMS, tooLarge } from '../limits.js';
import type { FileInput } from '../text/decode.js';
import { Artwork, type ArtworkSources } from './artwork.js';
import { buildPage, variablesOf } from './build.js';
import { readCells, type Warn } from './cells.js';
import { OPENED, openFile } from './file.js';
import { freeId } from './free-id.js';
import { keepPage } from './kept.js';
import { dropRowCells } from './own-fields.js';
import { Pace } from './pace.js';
import { Page } from './page.js';
import { Unpacker } from './unpack.js';

export { embedDrawioInPng, embedDrawioInSvg } from './export/embed.js';
export { exportDrawio, type DrawioContent } from './export/file.js';
export { readStencils } from './stencil-library.js';

/** One page of a draw.io file. */
export interface DrawioPage {
  /** What links to the page name it by. A page that has none in the file, or that of an earlier page, gets a new one. */
  readonly id: string;
  /** As on its tab in draw.io. Two pages may have the same. */
  readonly name: string;
  /** A new diagram with nothing to undo, and with its own shapes defined on it. */
  readonly diagram: Diagram;
}

/** Something that could not be imported as it is. A page gives each message once, and `id` is the first of `ids`. */
export interface DrawioWarning extends Warning {
  /** The index in `pages`. */
  readonly page: number;
  /** The cells concerned. */
  readonly ids: readonly string[];
}

/** What a draw.io file held. */
export interface DrawioImport {
  /** At least one, in the file's order. */
  readonly pages: DrawioPage[];
  /** Those of all pages. */
  readonly warnings: DrawioWarning[];
}

/** What `importDrawio` takes besides the file. */
export interface DrawioOptions extends ArtworkSources, ProgressOptions {}

/** Each page costs memory even when it is empty. */
const MAX_PAGES = 10_000;

/**
 * Reads every page of a `.drawio`, `.xml`, `.drawio.svg` or `.drawio.png` file, in short tasks that leave the page
 * responsive. Rejects with a `DiagramError`, or with the reason of the `signal` that cancelled it.
 */
export async function importDrawio(input: FileInput, options: DrawioOptions = {}): Promise<DrawioImport> {
  const pace = new Pace(options);
  const unpacker = new Unpacker(pace);
  const artwork = new Artwork(options);
  const file = await openFile(input, unpacker, pace);
  if (file.pages.length > MAX_PAGES) throw tooLarge('10,000 pages');
  const result: DrawioImport = { pages: [], warnings: [] };
  const pageIds = new Set<string>();
  let items = 0;
  for (const [index, { id: given, name, read }] of file.pages.entries()) {
    const concerned = new Map<string, string[]>();
    const warn: Warn = (code, message, id) => {
      const ids = concerned.get(message) ?? [];
      if (ids.length === 0) result.warnings.push({ code, message, id, ids, page: index });
      if (ids.at(-1) !== id) ids.push(id);
      concerned.set(message, ids);
    };
    const shareAt = (ofPage: number): number => OPENED + ((1 - OPENED) * (index + ofPage)) / file.pages.length;
    const [cells, settings] = await read(shareAt(0.2), async (model) => {
      return [
        await pace.run(readCells(model, warn), shareAt(0.35)),
        model?.attributes ?? new Map<string, string>(),
      ] as const;
    });
    if ((items += cells.size) > MAX_ITEMS) throw tooLarge('a million items');
    dropRowCells(cells);
    const page = new Page({
      cells,
      settings,
      warn,
      artwork,
      variable: variablesOf(name, index, file.pages.length, file.variables),
      spend: (characters) => unpacker.spend(characters),
    });
    await artwork.gather(cells.values(), unpacker, warn, pace);
    await pace.run(buildPage(page), shareAt(1));
    page.diagram.extras = keepPage(cells, settings, file.variables);
    result.pages.push({ id: freeId(given || `page-${index + 1}`, pageIds), name, diagram: page.diagram });
  }
  options.onProgress?.(1);
  options.signal?.throwIfAborted();
  return result;
}
