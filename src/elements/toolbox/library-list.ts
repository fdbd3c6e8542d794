import { html, type TemplateResult } from 'lit';
import type { Library } from '../../library/library.js';
import { tagBeside } from '../shared/registry.js';
import { categoriesOf, Frequent, keyOf, wordsOf, type Entry, type Translate } from './catalog.js';
import { search } from './search.js';
import type { DiagramToolGroupElement } from './tool-group.js';
import type { DiagramToolElement } from './tool.js';

/** An icon set can have thousands of shapes, each of which would cost an element. */
const MOST_SHOWN = 120;

/** The tools of a toolbox that has no children: the frequent ones and then each category, or else what a search finds. */
export class LibraryList {
  readonly frequent = new Frequent();
  readonly #toolbox: Element;
  readonly #text: Translate;
  /** Elements are kept, so that the focus and collapsed groups outlive a new definition. */
  readonly #tools = new Map<string, DiagramToolElement>();
  readonly #groups = new Map<string, DiagramToolGroupElement>();

  constructor(toolbox: Element, text: Translate) {
    this.#toolbox = toolbox;
    this.#text = text;
  }

  /** Best first. The common tools win among equal matches. */
  find(library: Library, query: string): Entry[] {
    const all = [...this.frequent.entries(library), ...categoriesOf(library).flatMap(([, entries]) => entries)];
    const distinct = [...new Map(all.map((entry) => [keyOf(entry), entry])).values()];
    return search(distinct, query, (entry) => wordsOf(library, entry, this.#text));
  }

  render(library: Library, query: string): TemplateResult {
    if (query) {
      const found = this.find(library, query);
      return html`<div class="grid">${this.#toolsFor('found', found)}</div>
        ${this.#more(found)}`;
    }
    const name = this.#text('toolbox.frequent', 'Common and recent');
    return html`<div part="frequent" role="group" aria-label=${name}>
        <span aria-hidden="true">${name}</span>
        <div class="grid">${this.#toolsFor('frequent', this.frequent.entries(library))}</div>
      </div>
      ${categoriesOf(library).map(([category, entries]) => this.#group(category, entries))}`;
  }

  #group(category: string, entries: Entry[]): unknown {
    const isLarge = entries.length > MOST_SHOWN;
    const group =
      this.#groups.get(category) ??
      Object.assign(this.#create<DiagramToolGroupElement>('-group'), { collapsed: isLarge });
    this.#groups.set(category, group);
    group.label = this.#text(`category.${category}`, category);
    const tools = isLarge && group.collapsed ? [] : this.#toolsFor('', entries);
    const same = group.children.length === tools.length && tools.every((tool, i) => tool === group.children[i]);
    if (!same) group.replaceChildren(...tools);
    return [group, group.collapsed ? '' : this.#more(entries)];
  }

  #toolsFor(place: string, entries: readonly Entry[]): DiagramToolElement[] {
    return entries.slice(0, MOST_SHOWN).map((entry) => {
      const key = `${place} ${keyOf(entry)}`;
      if (!this.#tools.has(key)) {
        const tool = this.#create<DiagramToolElement>('');
        tool.setAttribute(entry.kind, entry.name);
        this.#tools.set(key, tool);
      }
      return this.#tools.get(key)!;
    });
  }

  #more({ length }: readonly Entry[]): TemplateResult | undefined {
    if (length <= MOST_SHOWN) return undefined;
    return html`<p>${this.#text('toolbox.more', 'Search to find {count} more', { count: length - MOST_SHOWN })}</p>`;
  }

  #create<Made>(suffix: string): Made {
    return document.createElement(tagBeside(this.#toolbox, `diagram-tool${suffix}`)) as Made;
  }
}
