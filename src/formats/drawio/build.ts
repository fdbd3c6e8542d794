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
export function buildPage(page: Page): void {
  const connector = new Connector(page);
  const [root] = page.cells.values();
  if (root?.kind === 'layer') defineOwnShapes(root, page.diagram);
  const add = (): void => {
    for (const cell of page.cells.values()) if (cell.kind === 'vertex') addNode(cell, page);
    for (const cell of page.cells.values()) if (cell.kind === 'edge') connector.add(cell);
  };
  page.diagram.transact(add, { undoable: false, rules: false });
  page.diagram.fromFile = true;
}
