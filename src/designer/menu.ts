import { html, render } from 'lit';
import { clamp, type Point } from '../geometry/point.js';
import { icon } from '../elements/icons/icons.js';
import { keyText } from '../elements/toolbar/keys.js';
import { write } from '../render/views/dom.js';
import type { Action, Shell } from './shell.js';

const EDGE = 8;

export interface MenuItem extends Action {
  readonly icon: string;
  readonly key?: string;
  readonly disabled?: boolean;
}

/** Shows groups of items under a button or at a client point. A second click on the button closes them. */
export function openMenu(
  shell: Shell,
  label: string,
  groups: MenuItem[][],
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
    if (button) button.ariaExpanded = 'false';
    next?.focus();
  };
  const row = ({ label, icon: name, key, disabled = false, run }: MenuItem): unknown =>
    html`<button
      role="menuitem"
      tabindex="-1"
      aria-disabled=${disabled}
      @pointermove=${({ currentTarget }: Event) => (currentTarget as HTMLElement).focus()}
      @click=${({ detail }: MouseEvent) => {
        if (disabled) return;
        close(detail > 0 ? surface : undefined);
        run();
      }}
    >
      ${icon(name)}<span>${label}</span>${key && html`<kbd>${keyText(surface.editor, key)}</kbd>`}
    </button>`;
  // The browser's own light dismissal would close a menu on the release of the button that opened it.
  Object.assign(menu, { popover: 'manual', role: 'menu', ariaLabel: label, tabIndex: -1 });
  render(
    shown.map((items, index) => [index ? html`<hr />` : '', items.map(row)]),
    menu,
  );
  menu.showPopover();
  position(menu, place);
  if (button) button.ariaExpanded = 'true';

  const items = [...menu.querySelectorAll('button')];
  // A menu opened with the pointer marks no item until the pointer or a key does.
  (byKeyboard ? items[0] : menu).focus();
  menu.addEventListener('close', () => close(null));
  menu.addEventListener('contextmenu', (event) => event.preventDefault());
  menu.addEventListener('keydown', (event) => {
    const index = items.indexOf(event.target as HTMLButtonElement);
    if (event.key === 'Escape') event.preventDefault();
    if (event.key === 'Escape' || event.key === 'Tab') return close();
    const byLetter = [...items.slice(index + 1), ...items].find(
      (item) => item.textContent!.trim()[0]?.toLowerCase() === event.key,
    );
    const step = { ArrowDown: (index + 1) % items.length, ArrowUp: Math.max(index, 0) - 1, Home: 0, End: -1 }[
      event.key
    ];
    if (step !== undefined) event.preventDefault();
    (step === undefined ? byLetter : items.at(step))?.focus();
  });
  const closeIfOutside = (event: Event): void => {
    if (!event.composedPath().some((node) => node === menu || node === button)) close(null);
  };
  for (const type of ['pointerdown', 'wheel']) addEventListener(type, closeIfOutside, options);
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
  write(menu, { left: `${x / zoom}px`, top: `${y / zoom}px` });
}
