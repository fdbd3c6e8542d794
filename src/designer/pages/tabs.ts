import { css, html, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { Page } from '../../core.js';
import { iconButton } from '../controls.js';
import { ask, askName } from '../dialog.js';
import { icon } from '../icons.js';
import { menuButton, openMenu, type MenuItem } from '../menu.js';
import type { Shell } from '../shell.js';
import type { Pages } from './pages.js';

export const tabStyles = css`
  .pages {
    grid-area: pages;
    display: flex;
    align-items: center;
    gap: 2px;
    min-width: 0;
    margin-top: -6px;
    padding: 0 4px 4px 0;
  }
  [role='tablist'] {
    display: flex;
    gap: 2px;
    overflow-x: auto;
    scrollbar-width: thin;
  }
  button[role='tab'] {
    max-width: 200px;
    padding: 0 12px;
    color: var(--_panel-muted);
    user-select: none;
  }
  [role='tab'] b {
    font-weight: 500;
  }
  button[role='tab'][aria-selected='true'] {
    background: var(--_chosen);
    color: color-mix(in srgb, var(--_selection), var(--_panel-text) 20%);
  }
  @media (forced-colors: active) {
    [aria-selected='true'] {
      text-decoration: underline;
    }
  }
`;

/** Most mice have only an upright wheel. Where the strip cannot move, the page around it scrolls as usual. */
function scrollSideways(event: WheelEvent): void {
  const list = event.currentTarget as HTMLElement;
  const before = list.scrollLeft;
  if (!event.ctrlKey && !event.deltaX) list.scrollLeft += list.matches(':dir(rtl)') ? -event.deltaY : event.deltaY;
  if (list.scrollLeft !== before) event.preventDefault();
}

/** The strip of page tabs, and what can be done with a page. */
export class Tabs {
  readonly #shell: Shell;
  readonly #pages: Pages;
  readonly #managed: () => boolean;
  #scrolledTo = '';

  /** Without `managed`, pages can only be turned. */
  constructor(shell: Shell, pages: Pages, managed: () => boolean) {
    this.#managed = managed;
    this.#shell = shell;
    this.#pages = pages;
  }

  render(): TemplateResult {
    const shell = this.#shell;
    const { text } = shell;
    const pages = this.#pages;
    const add = ({ detail }: MouseEvent): void => {
      pages.add();
      if (detail > 0) shell.surface.focus();
    };
    const actions = [
      menuButton(shell, '', icon('more'), text('page.menu', 'Page'), () => this.items()),
      iconButton('add', text('page.add', 'Add a page'), add),
    ];
    return html`<div part="pages" class="pages ${pages.all.length > 1 ? '' : 'single'}">
      <div role="tablist" aria-label=${text('page.all', 'Pages')} @keydown=${this.#keyDown} @wheel=${scrollSideways}>
        ${repeat(
          pages.all,
          ({ id }) => id,
          (page) => this.#tab(page),
        )}
      </div>
      ${this.#isEditable ? actions : ''}
    </div>`;
  }

  /** Keeps the current page's tab in view, without scrolling the page around the designer. */
  updated(): void {
    const tab = this.#currentTab;
    const place = `${this.#pages.current.id} ${this.#pages.all.indexOf(this.#pages.current)}`;
    if (!tab || place === this.#scrolledTo) return;
    this.#scrolledTo = place;
    const list = tab.parentElement!;
    const [own, room] = [tab.getBoundingClientRect(), list.getBoundingClientRect()];
    list.scrollLeft += Math.min(own.left - room.left, Math.max(0, own.right - room.right));
  }

  /** What can be done with the current page. */
  items(): MenuItem[][] {
    const { text, surface } = this.#shell;
    const pages = this.#pages;
    const { current, all } = pages;
    const index = all.indexOf(current);
    const item = (key: string, english: string, icon: string, run: () => unknown, disabled = false): MenuItem => ({
      label: text(`page.${key}`, english),
      icon,
      run,
      disabled: disabled || !this.#isEditable,
    });
    const [back, forward] = surface.matches(':dir(rtl)') ? ['right', 'left'] : ['left', 'right'];
    return [
      [
        item('rename', 'Rename the page', 'edit-label', () => this.#rename()),
        item('duplicate', 'Duplicate the page', 'duplicate', () => pages.duplicate(current)),
      ],
      [
        item('earlier', 'Move the page earlier', back, () => pages.move(current.id, index - 1), index === 0),
        item('later', 'Move the page later', forward, () => pages.move(current.id, index + 1), current === all.at(-1)),
      ],
      [item('delete', 'Delete the page', 'delete', () => this.#remove(), all.length === 1)],
    ];
  }

  get #isEditable(): boolean {
    return this.#managed() && !this.#shell.surface.readonly;
  }

  get #currentTab(): HTMLElement | null {
    return (this.#shell.layer.getRootNode() as ParentNode).querySelector('[role=tab][aria-selected=true]');
  }

  #tab(page: Page): TemplateResult {
    const shell = this.#shell;
    const isCurrent = page === this.#pages.current;
    const click = ({ detail }: MouseEvent): void => {
      if (detail > 0) shell.surface.focus();
      this.#pages.show(page.id);
    };
    const showMenu = (event: MouseEvent): void => {
      event.preventDefault();
      this.#pages.show(page.id);
      const menu = { label: shell.text('page.menu', 'Page'), groups: this.items() };
      openMenu(shell, menu, event.currentTarget as HTMLElement, event.button !== 2);
    };
    return html`<button
      role="tab"
      aria-selected=${isCurrent}
      aria-controls="surface"
      tabindex=${isCurrent ? 0 : -1}
      @click=${click}
      @dblclick=${() => this.#rename()}
      @contextmenu=${showMenu}
      @pointerdown=${(event: PointerEvent) => this.#drag(page.id, event)}
    >
      <b dir="auto">${this.#pages.titleOf(page)}</b>
    </button>`;
  }

  /** A finger scrolls the strip instead, and reorders through the menu. */
  #drag(id: string, down: PointerEvent): void {
    if (down.button !== 0 || down.pointerType === 'touch' || !this.#isEditable) return;
    const dragged = down.currentTarget as HTMLElement;
    const listening = new AbortController();
    const options = { signal: listening.signal };
    const move = ({ clientX }: PointerEvent): void => {
      const sign = dragged.matches(':dir(rtl)') ? -1 : 1;
      const passed = [...dragged.parentElement!.children].filter((tab) => {
        const { x, width } = tab.getBoundingClientRect();
        return tab !== dragged && sign * (clientX - x - width / 2) > 0;
      });
      this.#pages.move(id, passed.length);
    };
    addEventListener('pointermove', move, options);
    for (const type of ['pointerup', 'pointercancel']) addEventListener(type, () => listening.abort(), options);
  }

  readonly #keyDown = async (event: KeyboardEvent): Promise<void> => {
    const pages = this.#pages;
    const { all, current } = pages;
    const index = all.indexOf(current);
    const forward = (event.target as Element).matches(':dir(rtl)') ? -1 : 1;
    const step = { ArrowRight: forward, ArrowLeft: -forward, Home: -index, End: all.length - 1 - index }[event.key];
    if (event.altKey || (step === undefined && event.key !== 'F2' && event.key !== 'Delete')) return;
    event.preventDefault();
    if (step === undefined) await (event.key === 'F2' ? this.#rename() : this.#remove());
    else if (!event.shiftKey) pages.step(step);
    else if (this.#isEditable) pages.move(current.id, index + step);

    await this.#shell.rendered();
    this.#currentTab?.focus();
  };

  async #rename(): Promise<void> {
    const shell = this.#shell;
    const { current } = this.#pages;
    if (!this.#isEditable) return;
    const title = shell.text('page.rename', 'Rename the page');
    const name = await askName(shell, title, this.#pages.titleOf(current), shell.text('action.rename', 'Rename'));
    if (name) this.#pages.rename(current.id, name);
  }

  async #remove(): Promise<void> {
    const shell = this.#shell;
    const { text } = shell;
    const { current, all } = this.#pages;
    if (!this.#isEditable || all.length === 1) return;
    const message = text('delete.text', '"{name}" will be deleted for good.', { name: this.#pages.titleOf(current) });
    const choices = { delete: text('action.delete', 'Delete') };
    if (current.diagram.size === 0 || (await ask(shell, text('page.delete', 'Delete the page'), message, choices))) {
      this.#pages.remove(current.id);
    }
  }
}
