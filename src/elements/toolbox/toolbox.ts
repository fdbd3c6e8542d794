import { ContextProvider } from '@lit/context';
import { html, LitElement, type TemplateResult } from 'lit';
import { libraryOf } from '../../library/library.js';
import { surfaceContext } from '../shared/context.js';
import { tagBeside } from '../shared/registry.js';
import { SurfaceLink } from '../shared/surface-link.js';
import { themeStyles } from '../../render/theme/theme.js';
import { joinOverlay } from './overlay.js';
import { itemForKey } from './roving.js';
import { controlStyles, panelStyles, toolboxStyles } from './styles.js';
import type { DiagramToolGroupElement } from './tool-group.js';
import type { DiagramToolElement } from './tool.js';

type Item = DiagramToolElement | DiagramToolGroupElement;

/** Without case, accents or spaces. */
const folded = (text: string): string =>
  text
    .normalize('NFD')
    .replace(/[\p{M} -]/gu, '')
    .toLowerCase();

/**
 * Tools to add nodes with, and a search box. With no children it lists every shape and node type by category.
 *
 * @tag diagram-toolbox
 * @slot - Tools and groups of tools.
 * @csspart search - The search box.
 * @csspart list - The scrolling list.
 * @cssprop --diagram-toolbox-background - The background.
 * @cssprop --diagram-toolbox-text-color - The colour of text.
 * @cssprop --diagram-toolbox-icon-fill - The fill of shape icons.
 * @cssprop --diagram-toolbox-icon-stroke - The outline of shape icons.
 */
export class DiagramToolboxElement extends LitElement {
  static override properties = { for: {}, theme: { reflect: true } };
  static override styles = [themeStyles, controlStyles, panelStyles, toolboxStyles];

  /** The id of the surface. Not needed inside a surface or a provider. */
  declare for: string | undefined;
  /** The theme, as on the surface. */
  declare theme: 'default' | 'gradient' | 'high-contrast' | undefined;

  readonly #link = new SurfaceLink(this, ['diagram', 'library', 'settings']);
  readonly #provider = new ContextProvider(this, { context: surfaceContext });
  readonly #children = new MutationObserver(() => this.requestUpdate());
  /** The elements that list the library, kept so that focus and collapsed groups outlive a new definition. */
  readonly #made = new Map<string, Item>();
  #query = '';
  /** What arrow keys can reach. */
  #items: Item[] = [];
  #current: Item | undefined;

  override connectedCallback(): void {
    joinOverlay(this);
    super.connectedCallback();
    this.#watch(this);
  }

  protected override render(): TemplateResult {
    const search = this.#text('toolbox.search', 'Search shapes');
    const all = !this.querySelector(this.#selector);
    this.#provider.setValue(this.#link.surface);
    return html`<input part="search" type="search" placeholder=${search} aria-label=${search} @input=${this.#search} />
      <div
        part="list"
        class=${all ? 'all' : ''}
        role="toolbar"
        aria-label=${this.#text('toolbox.name', 'Shapes')}
        @focusin=${this.#focused}
        @keydown=${this.#keyDown}
      >
        <slot></slot>${all ? this.#listLibrary() : []}
        <p role="status"></p>
      </div>`;
  }

  protected override firstUpdated(): void {
    this.#watch(this.renderRoot);
  }

  protected override updated(): void {
    const items = [this, this.renderRoot].flatMap((root) => [...root.querySelectorAll<Item>(this.#selector)]);
    const words = this.#query.split(' ').map(folded).filter(Boolean);
    const groupOf = (item: Item): DiagramToolGroupElement | null => item.closest(tagBeside(this, 'diagram-tool-group'));
    const matches = new Set<Item | null>();
    for (const item of items) {
      const group = groupOf(item);
      if (item === group) group.searching = words.length > 0;
      else {
        const { displayName, shape, type, label, textContent } = item as DiagramToolElement;
        const text = folded([displayName, shape, type, label, textContent, group?.label].join());
        if (words.every((word) => text.includes(word))) matches.add(item).add(group);
      }
    }
    this.#items = items.filter((item) => {
      const group = groupOf(item);
      const unmatched = item.toggleAttribute('unmatched', words.length > 0 && !matches.has(item));
      if (unmatched || item.hidden || group?.hidden) return false;
      return item === group ? group.label : !group?.collapsed || group.searching;
    });
    const reachable = this.#items;
    const stop =
      reachable.find((item) => item === this.#current) ??
      reachable.find((item) => item !== groupOf(item)) ??
      reachable[0];
    for (const item of items) item.tabStop = item === stop;
    this.renderRoot.querySelector('p')!.textContent = matches.size
      ? ''
      : this.#text('toolbox.empty', 'No shapes match');
  }

  get #selector(): string {
    return `${tagBeside(this, 'diagram-tool')},${tagBeside(this, 'diagram-tool-group')}`;
  }

  #text(key: string, english: string): string {
    return this.#link.editor?.text(key, english) ?? english;
  }

  #watch(root: Node): void {
    const attributeFilter = ['collapsed', 'hidden', 'label', 'shape', 'type'];
    this.#children.observe(root, { subtree: true, childList: root === this, attributeFilter });
  }

  #listLibrary(): Item[] {
    const { shapes, nodeTypes } = libraryOf(this.#link.editor?.diagram);
    const groups = new Map<string, Item[]>();
    const make = (tag: string, attribute: string, value: string, key = value): Item => {
      const item = this.#made.get(attribute + key) ?? (document.createElement(tagBeside(this, tag)) as Item);
      if (item.getAttribute(attribute) !== value) item.setAttribute(attribute, value);
      this.#made.set(attribute + key, item);
      return item;
    };
    for (const [attribute, registry] of [['shape', shapes] as const, ['type', nodeTypes] as const]) {
      for (const { name, category, tool } of registry.all()) {
        if (tool !== false)
          groups.set(category, [...(groups.get(category) ?? []), make('diagram-tool', attribute, name)]);
      }
    }
    return [...groups].map(([category, tools]) => {
      const group = make('diagram-tool-group', 'label', this.#text(`category.${category}`, category), category);
      const same = group.children.length === tools.length && tools.every((tool, i) => tool === group.children[i]);
      if (!same) group.replaceChildren(...tools);
      return group;
    });
  }

  #search(event: Event): void {
    this.#query = (event.target as HTMLInputElement).value;
    this.#current = undefined;
    this.requestUpdate();
  }

  #focused(event: Event): void {
    this.#current = event.target as Item;
    this.requestUpdate();
  }

  #keyDown(event: KeyboardEvent): void {
    itemForKey(this.#items, event.target as Item, event)?.focus();
  }
}
