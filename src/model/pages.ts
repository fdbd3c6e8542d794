import { DiagramError } from '../records/error.js';
import { describe } from '../records/json.js';
import { checkDiagram } from './check-diagram.js';
import type { WriteOptions } from './definitions.js';
import { Diagram } from './diagram.js';
import { writeJson, type DiagramJson } from './json-writer.js';
import { carrying, PageList } from './page-list.js';

/** One of several diagrams in a file. Each has its own items, ids, definitions and history. */
export interface Page {
  /** What a link to the page names, as `#page=ID`. */
  readonly id: string;
  /** What people see on its tab. It may be empty, and need not be unique. */
  readonly name: string;
  /** The page's items. */
  readonly diagram: Diagram;
}

function copyOf(source: Diagram): Diagram {
  const copy = new Diagram();
  const { shapes, lineTypes, nodeTypes } = source.library;
  for (const shape of shapes.own()) copy.library.shapes.set(shape);
  for (const lineType of lineTypes.own()) copy.library.lineTypes.set(lineType);
  for (const nodeType of nodeTypes.own()) copy.library.nodeTypes.set(nodeType);
  for (const record of source.items()) copy.restore(record);
  copy.extras = source.extras;
  copy.fromFile = source.fromFile;
  return copy;
}

/**
 * One diagram that stands for all the pages: save it to any format or store, and they are all saved. Its own items are
 * a copy of the first page's. A single page gives its diagram as it is, so that page's id and name are not saved.
 */
export function joinPages(pages: readonly Page[]): Diagram {
  if (!Array.isArray(pages) || pages.length === 0) {
    const given = Array.isArray(pages) ? 'none' : describe(pages);
    throw new DiagramError('invalid-field', `joinPages needs an array of one page or more, not ${given}.`);
  }
  const list = new PageList<Diagram>();
  for (const page of pages as readonly Page[]) {
    checkDiagram(page?.diagram, 'A page');
    const { id, name, diagram } = page;
    const stays = list.pages.length > 0 || (pages.length === 1 && !diagram.pages);
    list.add(stays ? diagram : copyOf(diagram), id, name);
  }
  return carrying(list.pages);
}

/** The pages that a diagram from a file, a store or `joinPages` carries. Any other diagram is one page, `page-1`. */
export function splitPages(diagram: Diagram): Page[] {
  checkDiagram(diagram, 'splitPages');
  const { pages } = diagram;
  if (!pages) return [{ id: 'page-1', name: '', diagram }];
  return pages.map((page, index) => ({ ...page, diagram: index === 0 ? copyOf(diagram) : page.diagram }));
}

/** What `diagram.toJSON()` returns, with a choice of the definitions to embed. */
export function diagramToJson(diagram: Diagram, options?: WriteOptions): DiagramJson {
  checkDiagram(diagram, 'diagramToJson');
  return writeJson(diagram, options);
}
