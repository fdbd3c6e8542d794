import { Diagram, joinPages, splitPages, type Page } from '../../core.js';
import type { Viewport } from '../../elements/index.js';
import type { Shell } from '../shell.js';

export interface PagesHost {
  /** Pages were added, removed, renamed or reordered. */
  edited(): void;
  /** The user turned to another page. `seen` tells whether its view has been put back. */
  turned(seen: boolean): void;
}

const newId = (): string => `page-${Math.random().toString(36).slice(2, 8)}`;

/** The pages of the open file. The surface shows one of them, and each has its own history and view. */
export class Pages {
  readonly #shell: Shell;
  readonly #host: PagesHost;
  readonly #views = new WeakMap<Diagram, Viewport>();
  #all: readonly Page[];
  #currentId: string;

  constructor(shell: Shell, host: PagesHost) {
    this.#shell = shell;
    this.#host = host;
    this.#all = [{ id: 'page-1', name: '', diagram: shell.surface.diagram }];
    this.#currentId = this.#all[0].id;
  }

  get all(): readonly Page[] {
    return this.#all;
  }

  get current(): Page {
    return this.get(this.#currentId)!;
  }

  get(id: string | undefined): Page | undefined {
    return this.#all.find((page) => page.id === id);
  }

  titleOf(page: Page): string {
    return page.name || this.#numbered(this.#all.indexOf(page) + 1);
  }

  /** Starts on other pages, at the one of this id or else the first. */
  reset(pages: readonly Page[], id?: string): void {
    this.#all = pages.map(({ id, name, diagram }) => ({ id, name, diagram }));
    this.#currentId = (this.get(id) ?? pages[0]).id;
    this.#shell.surface.diagram = this.current.diagram;
  }

  /** Returns whether there is such a page. */
  show(id: string | undefined): boolean {
    const { surface } = this.#shell;
    const page = this.get(id);
    if (!page || id === this.#currentId) return page !== undefined;
    this.#views.set(this.current.diagram, surface.viewport);
    this.#currentId = page.id;
    surface.diagram = page.diagram;
    const view = this.#views.get(page.diagram);
    if (view) surface.viewport = view;
    surface.announce(this.titleOf(page));
    this.#host.turned(view !== undefined);
    return true;
  }

  /** Turns forwards or back, round the ends. */
  step(by: number): void {
    this.show(this.#all.at((this.#all.indexOf(this.current) + by) % this.#all.length)!.id);
  }

  add(): void {
    const titles = new Set(this.#all.map((page) => this.titleOf(page)));
    let number = this.#all.length + 1;
    while (number <= 2 * this.#all.length && titles.has(this.#numbered(number))) number++;
    this.#insert(this.#all.length, this.#numbered(number), new Diagram());
  }

  duplicate(page: Page): void {
    const name = this.#shell.text('save.copy-name', '{name} (copy)', { name: this.titleOf(page) });
    // Joining copies the first page, with the definitions that JSON cannot hold.
    const [{ diagram: copy }] = splitPages(joinPages([page, { id: newId(), name, diagram: new Diagram() }]));
    this.#insert(this.#all.indexOf(page) + 1, name, copy);
  }

  rename(id: string, name: string): void {
    this.#edit((all) => all.map((page) => (page.id === id ? { ...page, name } : page)));
  }

  move(id: string, index: number): void {
    const isMoved = (page: Page): boolean => page.id === id;
    if (!this.#all[index] || isMoved(this.#all[index])) return;
    this.#edit((all) => all.filter((page) => !isMoved(page)).toSpliced(index, 0, ...all.filter(isMoved)));
  }

  /** The last page stays. */
  remove(id: string): void {
    const index = this.#all.findIndex((page) => page.id === id);
    if (index < 0 || this.#all.length === 1) return;
    if (id === this.#currentId) this.show((this.#all[index + 1] ?? this.#all[index - 1]).id);
    this.#edit((all) => all.toSpliced(index, 1));
  }

  #insert(index: number, name: string, diagram: Diagram): void {
    const page = { id: newId(), name, diagram };
    this.#edit((all) => all.toSpliced(index, 0, page));
    this.show(page.id);
  }

  /** A page that goes by its number first gets that as its name, or it would change with the order. */
  #edit(change: (all: Page[]) => Page[]): void {
    this.#all = change(this.#all.map((page) => ({ ...page, name: this.titleOf(page) })));
    this.#host.edited();
  }

  #numbered(number: number): string {
    return this.#shell.text('page.numbered', 'Page {number}', { number });
  }
}
