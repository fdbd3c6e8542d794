import { css } from 'lit';
import type { MenuEntry } from '../../editor/extension.js';
import { clamp, type Point } from '../../geometry/point.js';
import { append, write } from '../../render/views/dom.js';

const EDGE = 8;

export const popupMenuStyles = css`
  [part~='menu'] {
    inset: 0 auto auto 0;
    margin: 0;
    padding: 4px;
    max-height: calc(100vh - ${2 * EDGE}px);
    border: 1px solid var(--_panel-border);
    border-radius: 8px;
    background: var(--_panel);
    box-shadow: var(--_panel-shadow);
    outline: none;
  }
  [part~='menu']:popover-open {
    display: grid;
  }
  [part~='menu-item'] {
    padding: 7px 12px;
    border: 0;
    border-radius: 5px;
    outline: none;
    background: none;
    color: var(--_panel-text);
    font: var(--_ui-font);
    text-align: start;
  }
  [part~='menu-item']:has(svg) {
    display: grid;
    place-items: center;
    width: 44px;
    height: 44px;
    padding: 0;
  }
  [part~='menu-item'] svg {
    width: 28px;
    height: 28px;
    overflow: visible;
  }
  [part~='menu-item']:focus {
    background: var(--_panel-hover);
  }
  [part~='menu-item']:focus-visible {
    outline: 2px solid var(--_selection);
    outline-offset: -2px;
  }
  [part~='menu-item'][aria-disabled='true'] {
    color: var(--_panel-muted);
  }
  @media (pointer: coarse) {
    [part~='menu-item'] {
      min-height: 44px;
    }
  }
`;

export interface PopupMenu {
  readonly label: string;
  /** An entry with a picture shows that in place of its label. */
  readonly entries: readonly (MenuEntry & { readonly picture?: Node })[];
  /** In client coordinates. */
  readonly at: Point;
  readonly columns?: number;
  /** True lets a typed character choose the entry in focus, and go on to the field that the entry opens. */
  readonly takesTyping?: boolean;
  closed?(): void;
  /** Called before the chosen entry runs. */
  restoreFocus(): void;
}

/** Shows a menu in the top layer, and returns the function that closes it. */
export function openPopupMenu(
  root: ParentNode,
  { label, entries, at, columns = 1, takesTyping, closed, restoreFocus }: PopupMenu,
): () => void {
  const menu = append(root, 'div');
  const listening = new AbortController();
  const close = (): void => {
    const focused = menu.matches(':focus-within');
    listening.abort();
    menu.remove();
    if (focused) restoreFocus();
    closed?.();
  };
  const buttons = entries.map(({ label: text, picture, disabled = false, run }) => {
    const button = append(menu, 'button');
    Object.assign(button, { role: 'menuitem', tabIndex: -1, part: 'menu-item', ariaDisabled: disabled });
    if (picture) Object.assign(button, { title: text, ariaLabel: text });
    button.append(picture ?? text);
    button.addEventListener('pointermove', () => button.focus());
    button.addEventListener('click', () => disabled || (close(), run()));
    return button;
  });
  // The browser's own light dismissal would close the menu on the release of the button that opened it.
  Object.assign(menu, { popover: 'manual', role: 'menu', ariaLabel: label, part: 'menu' });
  menu.style.gridTemplateColumns = `repeat(${columns}, auto)`;
  menu.showPopover();
  const { width, height } = menu.getBoundingClientRect();
  const zoom = menu.currentCSSZoom ?? 1;
  write(menu, {
    left: `${clamp(at.x, EDGE, innerWidth - width - EDGE) / zoom}px`,
    top: `${clamp(at.y, EDGE, innerHeight - height - EDGE) / zoom}px`,
  });
  buttons[0].focus();

  menu.addEventListener('contextmenu', (event) => (event.preventDefault(), event.stopPropagation()));
  menu.addEventListener('keydown', (event) => {
    const index = buttons.indexOf(event.target as HTMLElement);
    if (takesTyping && /^\S$/u.test(event.key) && !event.ctrlKey && !event.metaKey) {
      event.stopPropagation();
      return buttons[index]?.click();
    }
    const steps = {
      ArrowDown: columns,
      ArrowUp: -columns,
      ArrowRight: 1,
      ArrowLeft: -1,
      Home: -index,
      End: -index - 1,
    };
    const step = steps[event.key as keyof typeof steps];
    if (event.key === 'Escape' || event.key === 'Tab') close();
    else if (step !== undefined) buttons.at((index + step) % buttons.length)!.focus();
    else return;
    event.preventDefault();
    event.stopPropagation();
  });
  for (const type of ['pointerdown', 'wheel']) {
    const closeIfOutside = (event: Event): unknown => event.composedPath().includes(menu) || close();
    addEventListener(type, closeIfOutside, { signal: listening.signal, capture: true });
  }
  return close;
}
