import type { Diagram } from '../../model/diagram.js';
import type { Warning } from '../../model/document.js';
import { MAX_ITEMS, tooLarge } from '../limits.js';
import type { FileInput } from '../text/decode.js';
import { readCells, type Warn } from './cells.js';
import { Connector } from './connections.js';
import { openFile } from './file.js';
import { addNode } from './nodes.js';
import { Page } from './page.js';
import { ShapeChooser } from './shapes/chooser.js';
import { Unpacker } from './unpack.js';

export interface DrawioPage {
  readonly name: string;
  readonly diagram: Diagram;
}

/** Something that could not be imported as it is. A page gives each message once, and `id` is the first of `ids`. */
export interface DrawioWarning extends Warning {
  /** The index in `pages`. */
  readonly page: number;
  readonly ids: readonly string[];
}

export interface DrawioImport {
  readonly pages: DrawioPage[];
  readonly warnings: DrawioWarning[];
}

/** Each page costs memory even when it is empty. */
const MAX_PAGES = 10_000;

function build(page: Page, shapes: ShapeChooser): void {
  const connector = new Connector(page);
  const add = (): void => {
    for (const cell of page.cells.values()) if (cell.kind === 'vertex') addNode(cell, page, shapes);
    for (const cell of page.cells.values()) if (cell.kind === 'edge') connector.add(cell);
  };
  page.diagram.transact(add, { undoable: false, rules: false });
  page.diagram.fromFile = true;
}

/** Reads every page of a `.drawio`, `.xml`, `.drawio.svg` or `.drawio.png` file. Rejects with a `DiagramError`. */
export async function importDrawio(input: FileInput): Promise<DrawioImport> {
  const unpacker = new Unpacker();
  const file = await openFile(input, unpacker);
  if (file.pages.length > MAX_PAGES) throw tooLarge('10,000 pages');
  const result: DrawioImport = { pages: [], warnings: [] };
  let items = 0;
  for (const [index, { name, read }] of file.pages.entries()) {
    const concerned = new Map<string, string[]>();
    const warn: Warn = (code, message, id) => {
      const ids = concerned.get(message) ?? [];
      if (ids.length === 0) result.warnings.push({ code, message, id, ids, page: index });
      if (ids.at(-1) !== id) ids.push(id);
      concerned.set(message, ids);
    };
    const [cells, background] = await read(
      (model) => [readCells(model, warn), model?.attributes.get('background')] as const,
    );
    if ((items += cells.size) > MAX_ITEMS) throw tooLarge('a million items');
    const own = new Map(Object.entries({ page: name, pagenumber: `${index + 1}`, pagecount: `${file.pages.length}` }));
    const page = new Page({
      cells,
      background,
      warn,
      variable: (key) => own.get(key) ?? file.variables.get(key),
      spend: (characters) => unpacker.spend(characters),
    });
    const shapes = new ShapeChooser(page.diagram);
    await shapes.loadStencils(cells.values(), unpacker);
    build(page, shapes);
    result.pages.push({ name, diagram: page.diagram });
  }
  return result;
}
