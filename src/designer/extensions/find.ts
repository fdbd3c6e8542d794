// Finds text in labels, captions and data, on every page. It asks the model, so it also finds what has no element.
import { css, html, type TemplateResult } from 'lit';
import { isNode, type Diagram, type ItemRecord, type Json } from '../../core.js';
import type { Extension, OverlayShape } from '../../elements/index.js';
import { centreOf, centreOn, contains, folded, iconButton, overlaps, visibleArea } from '../controls.js';
import { ICONS } from '../icons.js';
import type { Pages } from '../pages/pages.js';
import type { Shell } from '../shell.js';

const MOST_MARKED = 200;
/** Screen pixels between a node and its mark. */
const MARK_GAP = 5;
/** Below this zoom, going to a match also zooms in on it. */
const READABLE_ZOOM = 0.5;

export const findStyles = css`
  .card.find {
    position: absolute;
    inset-block-start: 2px;
    inset-inline-end: 10px;
    gap: 0;
    width: 330px;
    max-width: calc(100% - 20px);
  }
  .find small {
    flex: none;
    padding: 0 8px;
    font-variant-numeric: tabular-nums;
  }
  .find ~ .status {
    top: 54px;
  }
  #surface::part(found) {
    fill: none;
    stroke: #f59e0b;
    stroke-width: 3px;
    stroke-linejoin: round;
    opacity: 0.55;
  }
  #surface::part(current) {
    stroke: #ea580c;
    opacity: 1;
  }
`;

interface Match {
  readonly page: string;
  readonly id: string;
}

/** Records never change, so each one's text is folded once. */
const texts = new WeakMap<ItemRecord, string>();

const plain = (text: string): string =>
  folded(text)
    .replace(/\u00ad/g, '')
    .replace(/\s+/g, ' ');

function valuesIn(data: Json): string[] {
  if (typeof data === 'object') return Object.values(data ?? {}).flatMap(valuesIn);
  return typeof data === 'boolean' ? [] : [String(data)];
}

function textOf(item: ItemRecord): string {
  if (!texts.has(item)) {
    const captions = isNode(item) ? [] : item.labels.map(({ text }) => text);
    texts.set(item, [item.label, ...captions, ...valuesIn(item.data)].map(plain).join('\n'));
  }
  return texts.get(item)!;
}

/** Nodes in reading order, and then lines. */
function matchesIn(diagram: Diagram, query: string): ItemRecord[] {
  const isHidden = (item: ItemRecord | undefined): boolean =>
    !!item && (item.hidden || (isNode(item) && isHidden(diagram.get(item.parent ?? ''))));
  const matches = (item: ItemRecord): boolean => textOf(item).includes(query) && !isHidden(item);
  return [
    ...diagram.nodes.filter(matches).sort((a, b) => a.y - b.y || a.x - b.x),
    ...diagram.connections.filter(matches),
  ];
}

/** The search bar over the surface, and the marks on what it finds. */
export class Find {
  readonly extension: Extension = {
    name: 'find',
    optional: true,
    commands: {
      find: { label: 'Find text', icon: ICONS.search, keys: ['Mod+F'], viewing: true, run: () => this.#open() },
    },
    setup: (surface) => {
      const stop = surface.subscribe((topic) => {
        if (this.#isOpen && (topic === 'commit' || topic === 'diagram')) this.#search();
      });
      return () => {
        stop();
        this.#isOpen = false;
      };
    },
    overlay: () => (this.#isOpen ? this.#marks() : []),
  };
  readonly #shell: Shell;
  readonly #pages: Pages;
  #isOpen = false;
  #query = '';
  #matches: Match[] = [];
  #index = 0;
  /** Whether the user has gone to the current match. Typing only shows it. */
  #visited = false;

  constructor(shell: Shell, pages: Pages) {
    this.#shell = shell;
    this.#pages = pages;
  }

  render(): TemplateResult | undefined {
    if (!this.#isOpen) return undefined;
    const { text } = this.#shell;
    const name = text('command.find', 'Find text');
    const count = this.#matches.length;
    const place = count
      ? text('find.place', '{index} of {count}', { index: this.#index + 1, count })
      : text('find.none', 'No matches');
    return html`<div class="card find" role="search" aria-label=${name} @keydown=${this.#keyDown}>
      <input
        dir="auto"
        enterkeyhint="search"
        aria-label=${name}
        placeholder=${name}
        .value=${this.#query}
        @input=${this.#input}
      />
      <small role="status">${this.#query.trim() && place}</small>
      ${iconButton('up', text('find.previous', 'Previous match'), () => this.#step(-1))}
      ${iconButton('down', text('find.next', 'Next match'), () => this.#step(1))}
      ${iconButton('close', text('action.close', 'Close'), () => this.#close())}
    </div>`;
  }

  #open(): void {
    this.#isOpen = true;
    this.#search();
    void this.#shell.rendered().then(() => {
      const input = (this.#shell.layer.getRootNode() as ParentNode).querySelector<HTMLInputElement>('.find input');
      input?.focus();
      input?.select();
    });
  }

  #close(): void {
    this.#isOpen = false;
    this.#shell.surface.focus();
    this.#update();
  }

  readonly #input = ({ target }: Event): void => {
    this.#query = (target as HTMLInputElement).value;
    this.#matches = [];
    this.#search();
    const match = this.#matches[this.#index] as Match | undefined;
    if (match && match.page === this.#pages.current.id) this.#shell.surface.edit(() => this.#bringIntoView(match.id));
  };

  readonly #keyDown = (event: KeyboardEvent): void => {
    if (event.isComposing) return;
    if (event.key === 'Escape') this.#close();
    else if (event.key === 'Enter' && event.target instanceof HTMLInputElement) this.#step(event.shiftKey ? -1 : 1);
    else return;
    event.preventDefault();
  };

  /** Stays on the current match if that still is one, and else starts on this page. */
  #search(): void {
    const query = plain(this.#query).trim();
    const old = this.#matches[this.#index] as Match | undefined;
    this.#matches = (query ? this.#pages.all : []).flatMap(({ id: page, diagram }) =>
      matchesIn(diagram, query).map(({ id }) => ({ page, id })),
    );
    const same = this.#matches.findIndex(({ page, id }) => page === old?.page && id === old.id);
    this.#index =
      same < 0
        ? Math.max(
            0,
            this.#matches.findIndex(({ page }) => page === this.#pages.current.id),
          )
        : same;
    this.#visited &&= same >= 0;
    this.#update();
  }

  #step(by: number): void {
    const { surface } = this.#shell;
    const count = this.#matches.length;
    if (count === 0) return;
    if (this.#visited || by < 0) this.#index = (this.#index + by + count) % count;
    this.#visited = true;
    const { page, id } = this.#matches[this.#index];
    this.#pages.show(page);
    surface.reveal(id);
    surface.edit(() => {
      if (surface.allows('select')) surface.selection = [id];
      this.#bringIntoView(id);
    });
    this.#update();
  }

  #bringIntoView(id: string): void {
    const { surface } = this.#shell;
    const area = surface.boundsOf([id]);
    if (!area) return;
    if (surface.viewport.zoom < READABLE_ZOOM && this.#visited) void surface.fit({ ids: [id] });
    else if (!contains(visibleArea(surface), area)) centreOn(surface, centreOf(area));
  }

  #marks(): OverlayShape[] {
    const { surface } = this.#shell;
    const { diagram } = surface;
    const view = visibleArea(surface);
    const gap = MARK_GAP / surface.viewport.zoom;
    const current = this.#matches[this.#index];
    const marks: OverlayShape[] = [];
    for (const match of current ? [current, ...this.#matches.toSpliced(this.#index, 1)] : []) {
      const item = match.page === this.#pages.current.id && diagram.get(match.id);
      if (!item || (isNode(item) && !overlaps(item, view) && match !== current)) continue;
      const part = match === current ? 'found current' : 'found';
      const box = isNode(item) && surface.boundsOf([item.id]);
      const path = box
        ? `M${box.x - gap} ${box.y - gap}h${box.width + 2 * gap}v${box.height + 2 * gap}H${box.x - gap}z`
        : (surface.routeOf(item.id) ?? '');
      if (marks.push({ path, part }) === MOST_MARKED) break;
    }
    return marks;
  }

  #update(): void {
    this.#shell.requestUpdate();
    this.#shell.surface.requestUpdate();
  }
}
