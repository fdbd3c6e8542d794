import type { Steps } from '../../model/steps.js';
import { Connector } from './connections.js';
import { addNode } from './nodes.js';
import { defineOwnShapes } from './own-fields.js';
import type { Page } from './page.js';

/** Looks up the placeholders that a page and its file fill in. */
export function variablesOf(
  name: string,
  index: number,
  count: number,
  file: ReadonlyMap<string, string>,
): (name: string) => string | undefined {
  const own = new Map(Object.entries({ page: name, pagenumber: `${index + 1}`, pagecount: `${count}` }));
  return (key) => own.get(key) ?? file.get(key);
}

/** Fills the page's diagram from its cells. */
export function* buildPage(page: Page): Steps<void> {
  const connector = new Connector(page);
  const cells = [...page.cells.values()];
  if (cells[0]?.kind === 'layer') defineOwnShapes(cells[0], page.diagram);
  let done = 0;
  for (const kind of ['vertex', 'edge']) {
    for (const cell of cells) {
      if (cell.kind !== kind) continue;
      // One cell can be much work, as with a large stencil.
      if (++done % 10 === 0) yield done / cells.length;
      if (kind === 'vertex') addNode(cell, page);
      else connector.add(cell);
    }
  }
  page.diagram.fromFile = true;
}
