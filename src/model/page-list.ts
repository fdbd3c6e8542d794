// What all formats have in common about pages.
import { DiagramError } from '../records/error.js';
import { describe } from '../records/json.js';
import { MAX_ITEMS, tooLarge } from './file-error.js';
import type { PageOf, StoredGraph } from './graph.js';

/** The first format version with pages. */
export const PAGES_VERSION = 2;
/** Each page costs memory even when it is empty. */
export const MAX_PAGES = 10_000;

/** Collects pages, and refuses one that cannot go with the others. */
export class PageList<Content extends StoredGraph> {
  readonly pages: PageOf<Content>[] = [];
  readonly #ids = new Set<string>();
  #items = 0;

  add(diagram: Content, id: unknown = `page-${this.pages.length + 1}`, name: unknown = ''): void {
    if (typeof id !== 'string' || !id) {
      throw new DiagramError('invalid-field', `A page's id must be a non-empty string, not ${describe(id)}.`);
    }
    if (typeof name !== 'string') {
      throw new DiagramError('invalid-field', `Page "${id}": name must be a string, not ${describe(name)}.`);
    }
    if (this.#ids.has(id)) throw new DiagramError('duplicate-id', `Page "${id}": the id is already in use.`);
    if (this.pages.length === MAX_PAGES) throw tooLarge('10,000 pages');
    if ((this.#items += diagram.entries.size) > MAX_ITEMS) throw tooLarge('a million items');
    this.#ids.add(id);
    this.pages.push({ id, name, diagram });
  }
}

/** The first page's diagram, made to carry all pages so that saving it loses none. */
export function carrying<Content extends StoredGraph>(pages: readonly PageOf<Content>[]): Content {
  const [{ diagram }] = pages;
  diagram.pages = pages.length > 1 ? pages : undefined;
  return diagram;
}
