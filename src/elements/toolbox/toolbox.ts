import { ContextProvider } from '@lit/context';
import { html, LitElement, type TemplateResult } from 'lit';
import { fill, type Values } from '../../editor/strings.js';
import { libraryOf, type Library } from '../../library/library.js';
import type { ChangeSet } from '../../model/change.js';
import { DEFAULT_SHAPE, type NodeInit } from '../../model/create.js';
import { isNode } from '../../records/records.js';
import { surfaceContext } from '../shared/context.js';
import { tagBeside } from '../shared/registry.js';
import { SurfaceLink } from '../shared/surface-link.js';
import { themeStyles } from '../../render/theme/theme.js';
import { wordsOf } from './catalog.js';
import { LibraryList } from './library-list.js';
import { joinOverlay } from './overlay.js';
import { itemForKey } from './roving.js';
import { search, type Findable } from './search.js';
import { controlStyles, panelStyles, toolboxStyles } from './styles.js';
import type { DiagramToolGroupElement } from './tool-group.js';
import type { DiagramToolElement } from './tool.js';

type Item = DiagramToolElement | DiagramToolGroupElement;

/** A tool that a search has found. */
export interface ToolMatch {
  /** The tool's name, in the page's language. */
  readonly label: string;
  /** The node that it adds, without a place. */
  readonly node: NodeInit;
}

/**
 * Tools to add nodes with, and a search box. With no children it lists the common and recent tools, and then every
 * shape and node type by category.
 *
 * @tag diagram-toolbox
 * @slot - Tools and groups of tools.
 * @csspart search - The search box.
 * @csspart list - The scrolling list.
 * @csspart frequent - The common and recent tools at its top.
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

  readonly #link = new SurfaceLink(this, ['diagram', 'library', 'settings'], (topic) => {
    if (topic === 'diagram') this.#followDiagram();
    this.requestUpdate();
  });
  readonly #provider = new ContextProvider(this, { context: surfaceContext });
  readonly #children = new MutationObserver(() => this.requestUpdate());
  readonly #text = (key: string, english: string, values?: Values): string =>
    this.#link.editor?.text(key, english, values) ?? fill(english, values);
  readonly #list = new LibraryList(this, this.#text);
  #stopFollowing: (() => void) | undefined;
  #query = '';
  /** What arrow keys can reach. */
  #items: Item[] = [];
  #current: Item | undefined;

  /** The tools that the search box would find for a query, best first. An empty query gives all of them. */
  find(query: string): ToolMatch[] {
    const library = this.#library;
    if (this.#listsLibrary) {
      return this.#list.find(library, query).map((entry) => ({
        label: wordsOf(library, entry, this.#text).name,
        node: { [entry.kind]: entry.name },
      }));
    }
    const tools = [...this.querySelectorAll<DiagramToolElement>(tagBeside(this, 'diagram-tool'))];
    const offered = tools.filter((tool) => !tool.hidden && !this.#groupOf(tool)?.hidden);
    return search(offered, query, this.#wordsOf).map((tool) => ({
      label: tool.textContent!.trim() || tool.label || tool.displayName,
      node: tool.init,
    }));
  }

  override connectedCallback(): void {
    joinOverlay(this);
    super.connectedCallback();
    this.#watch(this);
  }

  protected override render(): TemplateResult {
    const label = this.#text('toolbox.search', 'Search shapes');
    const all = this.#listsLibrary;
    this.#provider.setValue(this.#link.surface);
    return html`<input
        part="search"
        type="search"
        placeholder=${label}
        aria-label=${label}
        @input=${this.#search}
        @keydown=${this.#searchKeyDown}
      />
      <div
        part="list"
        class=${all ? 'all' : ''}
        role="toolbar"
        aria-label=${this.#text('toolbox.name', 'Shapes')}
        @focusin=${this.#focused}
        @keydown=${this.#keyDown}
      >
        <slot></slot>${all ? this.#list.render(this.#library, this.#query) : ''}
        <p role="status"></p>
      </div>`;
  }

  protected override firstUpdated(): void {
    this.#watch(this.renderRoot);
  }

  protected override updated(): void {
    const items = [this, this.renderRoot].flatMap((root) => [...root.querySelectorAll<Item>(this.#selector)]);
    const groupOf = this.#groupOf;
    const tools = items.filter((item): item is DiagramToolElement => item !== groupOf(item));
    const found = this.#listsLibrary ? tools : search(tools, this.#query, this.#wordsOf);
    const matches = new Set(found.flatMap((tool) => [tool, groupOf(tool)]));
    this.#items = items.filter((item) => {
      const group = groupOf(item);
      if (item === group) group.searching = this.#query !== '';
      const unmatched = item.toggleAttribute('unmatched', this.#query !== '' && !matches.has(item));
      if (unmatched || item.hidden || group?.hidden) return false;
      return item === group ? group.label : !group?.collapsed || group.searching;
    });
    const reachable = this.#items;
    const stop =
      reachable.find((item) => item === this.#current) ??
      reachable.find((item) => item !== groupOf(item)) ??
      reachable[0];
    for (const item of items) item.tabStop = item === stop;
    this.renderRoot.querySelector('[role=status]')!.textContent = matches.size
      ? ''
      : this.#text('toolbox.empty', 'No shapes match');
  }

  get #selector(): string {
    return `${tagBeside(this, 'diagram-tool')},${tagBeside(this, 'diagram-tool-group')}`;
  }

  get #library(): Library {
    return libraryOf(this.#link.editor?.diagram);
  }

  get #listsLibrary(): boolean {
    return !this.querySelector(this.#selector);
  }

  readonly #groupOf = (item: Item): DiagramToolGroupElement | null =>
    item.closest(tagBeside(this, 'diagram-tool-group'));

  readonly #wordsOf = (tool: DiagramToolElement): Findable => {
    const { shape, type, label, textContent } = tool;
    const entry = { kind: type ? 'type' : 'shape', name: type || shape || DEFAULT_SHAPE } as const;
    const { name, keywords } = wordsOf(this.#library, entry, this.#text);
    const own = [textContent!.trim(), label ?? ''].filter(Boolean);
    return { name, keywords: [...own, ...keywords], others: [shape, type, this.#groupOf(tool)?.label] };
  };

  #watch(root: Node): void {
    const attributeFilter = ['collapsed', 'hidden', 'label', 'shape', 'type'];
    this.#children.observe(root, { subtree: true, childList: root === this, attributeFilter });
  }

  #followDiagram(): void {
    this.#stopFollowing?.();
    this.#stopFollowing = this.#link.editor?.diagram.subscribe((changeSet) => this.#noteUse(changeSet));
  }

  /** A node counts as used however the user added it, but not the many of a paste. */
  #noteUse({ origin, changes }: ChangeSet): void {
    const added =
      origin === 'user' ? changes.map(({ before, after }) => (before ? undefined : after)).filter(isNode) : [];
    if (added.length !== 1) return;
    this.#list.frequent.use(this.#library, added[0]);
    this.requestUpdate();
  }

  #search(event: Event): void {
    this.#query = (event.target as HTMLInputElement).value.trim();
    this.#current = undefined;
    this.requestUpdate();
  }

  /** Enter adds the first match, and the down arrow goes to it. */
  #searchKeyDown(event: KeyboardEvent): void {
    if (event.isComposing || (event.key !== 'ArrowDown' && (event.key !== 'Enter' || !this.#query))) return;
    event.preventDefault();
    this.performUpdate();
    const first = this.#items.find((item) => item !== this.#groupOf(item));
    if (event.key === 'ArrowDown') return first?.focus();
    // The next search replaces this one.
    (event.target as HTMLInputElement).select();
    first?.click();
  }

  #focused(event: Event): void {
    this.#current = event.target as Item;
    this.requestUpdate();
  }

  #keyDown(event: KeyboardEvent): void {
    itemForKey(this.#items, event.target as Item, event)?.focus();
  }
}
