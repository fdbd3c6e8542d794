import { html, nothing, render, type TemplateResult } from 'lit';
import type { Point } from '../core.js';
import { shortcutText } from '../elements/index.js';
import { clamp } from './controls.js';
import { icon } from './icons.js';
import type { Action, Shell } from './shell.js';

const EDGE = 8;

export interface MenuItem extends Action {
  /** The name of an icon, path data, or a picture. */
  readonly icon?: string | TemplateResult;
  readonly key?: string;
  readonly disabled?: boolean;
  /** For one of several choices: whether it is the present one. */
  readonly checked?: boolean;
}

export interface Menu {
  readonly label: string;
  readonly groups: MenuItem[][];
  /** Shows the items as a grid of their icons. */
  readonly columns?: number;
}

export const pictureOf = ({ icon: picture = '' }: MenuItem): TemplateResult =>
  (typeof picture === 'string' ? icon(picture) : picture) ?? html`<i class="icon"></i>`;

/** A button that opens a menu. `content` is what it shows. */
export function menuButton(
  shell: Shell,
  className: string,
  content: unknown,
  label: string,
  groups: () => MenuItem[][],
  columns?: number,
): TemplateResult {
  const open = ({ currentTarget, detail }: MouseEvent): void =>
    openMenu(shell, { label, groups: groups(), columns }, currentTarget as HTMLElement, !detail);
  return html`<button
    class=${className}
    title=${label}
    aria-label=${label}
    aria-haspopup="menu"
    aria-expanded="false"
    @click=${open}
  >
    ${content}
  </button>`;
}

/** Shows a menu under a button or at a client point. A second click on the button closes it. */
export function openMenu(
  shell: Shell,
  { label, groups, columns }: Menu,
  place: HTMLElement | Point,
  byKeyboard: boolean,
): void {
  const { layer, surface } = shell;
  const button = place instanceof HTMLElement ? place : undefined;
  const wasOpen = button?.ariaExpanded === 'true';
  layer.querySelector('[role=menu]')?.dispatchEvent(new Event('close'));
  const shown = groups.filter((items) => items.length > 0);
  if (wasOpen || shown.length === 0) return;

  const menu = layer.appendChild(document.createElement('div'));
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  const close = (next: HTMLElement | null = button ?? surface): void => {
    listening.abort();
    menu.remove();
    if (button?.ariaHasPopup) button.ariaExpanded = 'false';
    next?.focus();
  };
  const row = (item: MenuItem): TemplateResult => {
    const { label, key, disabled = false, checked } = item;
    const name = columns ? label : nothing;
    return html`<button
      role=${checked === undefined ? 'menuitem' : 'menuitemradio'}
      tabindex="-1"
      title=${name}
      aria-label=${name}
      aria-checked=${checked ?? nothing}
      aria-disabled=${disabled}
      @pointermove=${({ currentTarget }: Event) => (currentTarget as HTMLElement).focus()}
      @click=${({ detail }: MouseEvent) => {
        if (disabled) return;
        close(detail > 0 ? surface : undefined);
        item.run();
      }}
    >
      ${pictureOf(item)}${columns ? '' : html`<span>${label}</span>${key && html`<kbd>${shortcutText(surface, key)}</kbd>`}`}
    </button>`;
  };
  // The browser's own light dismissal would close a menu on the release of the button that opened it.
  Object.assign(menu, { popover: 'manual', role: 'menu', ariaLabel: label, tabIndex: -1 });
  menu.classList.toggle('pictures', !!columns);
  if (columns) menu.style.gridTemplateColumns = `repeat(${columns}, auto)`;
  render(
    shown.map((items, index) => [index ? html`<hr />` : '', items.map(row)]),
    menu,
  );
  menu.showPopover();
  position(menu, place);
  if (button?.ariaHasPopup) button.ariaExpanded = 'true';

  const items = [...menu.querySelectorAll('button')];
  // A menu opened with the pointer marks no item until the pointer or a key does.
  (byKeyboard ? (items.find(({ ariaChecked }) => ariaChecked === 'true') ?? items[0]) : menu).focus();
  menu.addEventListener('close', () => close(null));
  menu.addEventListener('contextmenu', (event) => event.preventDefault());
  menu.addEventListener('keydown', (event) => {
    if (event.key === 'Escape') event.preventDefault();
    if (event.key === 'Escape' || event.key === 'Tab') close();
    else itemForKey(items, event, columns)?.focus();
  });
  const closeIfOutside = (event: Event): void => {
    if (!event.composedPath().some((node) => node === menu || node === button)) close(null);
  };
  for (const type of ['pointerdown', 'wheel']) addEventListener(type, closeIfOutside, options);
}

function itemForKey(items: HTMLElement[], event: KeyboardEvent, columns = 0): HTMLElement | undefined {
  const target = event.target as HTMLElement;
  const index = items.indexOf(target);
  const across = columns && (target.matches(':dir(rtl)') ? -1 : 1);
  const down = columns > 0 && columns < items.length ? columns : 1;
  const step = { ArrowDown: down, ArrowUp: -down, ArrowRight: across, ArrowLeft: -across }[event.key];
  const end = { Home: 0, End: -1 }[event.key];
  if (step === undefined && end === undefined) {
    return [...items.slice(index + 1), ...items].find(
      (item) => item.textContent!.trim()[0]?.toLowerCase() === event.key,
    );
  }
  event.preventDefault();
  return items.at(end ?? (index < 0 ? (step! < 0 ? -1 : 0) : (index + step!) % items.length));
}

function position(menu: HTMLElement, place: HTMLElement | Point): void {
  const { width, height } = menu.getBoundingClientRect();
  const { clientWidth } = document.documentElement;
  const anchor = place instanceof HTMLElement ? place.getBoundingClientRect() : new DOMRect(place.x, place.y);
  const gap = anchor.height && 4;
  const toLeft = menu.matches(':dir(rtl)') ? anchor.right > width : anchor.left + width > clientWidth - EDGE;
  const above = anchor.bottom + height > innerHeight - EDGE && anchor.top > height;
  const x = clamp(toLeft ? anchor.right - width : anchor.left, EDGE, clientWidth - width - EDGE);
  const y = clamp(above ? anchor.top - height - gap : anchor.bottom + gap, EDGE, innerHeight - height - EDGE);
  const zoom = menu.currentCSSZoom ?? 1;
  Object.assign(menu.style, { left: `${x / zoom}px`, top: `${y / zoom}px` });
}
