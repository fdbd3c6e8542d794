// Finds any command, menu item or shape by name.
import { css, html, nothing, type TemplateResult } from 'lit';
import { listNodeTypes, listShapes } from '../../core.js';
import { icon, shortcutText, type Extension, type ToolMatch } from '../../elements/index.js';
import { itemFor } from '../context-menu.js';
import { folded } from '../controls.js';
import { openDialog } from '../dialog.js';
import { ICONS } from '../icons.js';
import { pictureOf, type MenuItem } from '../menu.js';
import type { Shell } from '../shell.js';

const MOST_SHAPES = 30;
const FIRST_SHAPES = 5;

export const paletteStyles = css`
  dialog.palette {
    width: 520px;
    margin-top: min(14vh, 120px);
  }
  .palette .sheet {
    gap: 8px;
    max-height: min(480px, 70dvh);
    padding: 14px 10px 10px;
  }
  .palette h2 {
    padding-inline-start: 6px;
    font-size: inherit;
  }
  .palette .sheet > button {
    inset-block-start: 6px;
    inset-inline-end: 8px;
  }
  .palette input {
    flex: none;
    height: 38px;
    font-size: 16px;
  }
  [role='listbox'] {
    overflow-y: auto;
  }
  [role='option'] {
    display: flex;
    align-items: center;
    gap: 10px;
    min-height: var(--_button, 34px);
    padding: 0 8px;
    border-radius: 7px;
    cursor: pointer;
  }
  [role='option'] .shape-icon {
    margin: -1px;
  }
  [role='option'] span {
    flex: 1;
  }
  [role='option'][aria-selected='true'] {
    outline: 2px solid transparent;
    outline-offset: -2px;
    background: var(--_panel-hover);
  }
  [role='option'][aria-disabled='true'] {
    color: var(--_panel-muted);
    cursor: default;
  }
  .palette p:empty {
    margin-top: -8px;
  }
`;

/** The icons of the shapes that tools add. */
export function toolPictures({ surface: { diagram } }: Shell): (node: ToolMatch['node']) => TemplateResult | undefined {
  const shapes = new Map(listShapes(diagram).map((shape) => [shape.name, shape]));
  const types = new Map(listNodeTypes(diagram).map((type) => [type.name, type]));
  return (node) => icon(shapes.get(node.shape ?? types.get(node.type ?? '')?.shape ?? '') ?? shapes.get('Rectangle')!);
}

/** Lower is better: the whole name, its start, the starts of its words, or anywhere in it. */
function rankOf(label: string, query: string): number | undefined {
  const name = folded(label);
  const words = query.split(/\s+/);
  if (!words.every((word) => name.includes(word))) return undefined;
  if (name.startsWith(query)) return name === query ? 0 : 1;
  return words.every((word) => ` ${name}`.includes(` ${word}`)) ? 2 : 4;
}

/** Of the shapes that a keyword finds, the best comes before a command that has the word further on in its name. */
const BEST_KEYWORD_RANK = 1.5;
const KEYWORD_RANK = 3;
const LONGER_NAME_RANK = 1.25;

function find(shell: Shell, commands: MenuItem[], query: string): MenuItem[] {
  const { surface, text } = shell;
  const pictureFor = toolPictures(shell);
  const tools = !surface.readonly && surface.allows('add') ? shell.findTools(query) : [];
  let worst = 0;
  const shapes = tools.slice(0, query ? MOST_SHAPES : FIRST_SHAPES).map(({ label, node }, index) => ({
    // The toolbox's own order holds among the shapes.
    rank: (worst = Math.max(
      worst,
      Math.min(rankOf(label, query) ?? KEYWORD_RANK, index ? KEYWORD_RANK : BEST_KEYWORD_RANK),
    )),
    item: {
      label: text('palette.add', 'Add: {name}', { name: label }),
      icon: pictureFor(node),
      run: () => surface.addNodeAt(node),
    },
  }));
  // What is typed may be the start of a command and of a longer one, as with Duplicate and Duplicate page.
  const continues = (label: string): boolean =>
    commands.some(
      (other) => !other.disabled && label.startsWith(`${other.label} `) && rankOf(other.label, query) === 1,
    );
  const others = commands.flatMap((item) => {
    const own = rankOf(item.label, query);
    const rank = own === 1 && continues(item.label) ? LONGER_NAME_RANK : own;
    return rank === undefined || (item.disabled && !query) ? [] : { item, rank: item.disabled ? Infinity : rank };
  });
  const ranked = query
    ? [...others, ...shapes].sort((a, b) => Number(a.rank > b.rank) - Number(a.rank < b.rank))
    : [...shapes, ...others];
  return ranked.map(({ item }) => item);
}

async function show(shell: Shell, menuItems: MenuItem[]): Promise<void> {
  const { surface, text } = shell;
  const all = [
    ...menuItems,
    ...surface.menuEntries(),
    ...surface.listCommands().map((command) => ({ ...itemFor(surface, command), disabled: !command.enabled })),
  ];
  const title = text('command.command-palette', 'Find a command or shape');
  const commands = [...new Map(all.map((item): [string, MenuItem] => [item.label, item])).values()].filter(
    ({ label }) => label !== title,
  );
  let found = find(shell, commands, '');
  let active = 0;

  const chosen = await openDialog<MenuItem>(
    shell,
    title,
    ({ close, refresh }) => {
      const choose = (item: MenuItem | undefined): unknown => item && !item.disabled && close(item);
      const activate = (index: number, scroll = true): void => {
        active = index;
        refresh();
        if (scroll)
          shell.layer.querySelector('[role=option][aria-selected=true]')?.scrollIntoView({ block: 'nearest' });
      };
      const input = ({ target }: Event): void => {
        found = find(shell, commands, folded((target as HTMLInputElement).value.trim()));
        activate(0);
      };
      const keyDown = (event: KeyboardEvent): void => {
        const step = { ArrowDown: 1, ArrowUp: found.length - 1, Enter: 0 }[event.key];
        if (step === undefined || event.isComposing) return;
        event.preventDefault();
        if (event.key === 'Enter') choose(found[active]);
        else activate((active + step) % found.length || 0);
      };
      const option = (item: MenuItem, index: number): TemplateResult =>
        html`<div
          id="option-${index}"
          role="option"
          aria-selected=${index === active}
          aria-disabled=${!!item.disabled}
          @pointermove=${({ movementX, movementY }: PointerEvent) => (movementX || movementY) && index !== active && activate(index, false)}
          @click=${() => choose(item)}
        >
          ${pictureOf(item)}<span>${item.label}</span>${item.key && html`<kbd>${shortcutText(surface, item.key)}</kbd>`}
        </div>`;
      return html`<input
          role="combobox"
          aria-label=${title}
          aria-expanded=${found.length > 0}
          aria-controls="options"
          aria-activedescendant=${found.length ? `option-${active}` : nothing}
          autocomplete="off"
          @input=${input}
          @keydown=${keyDown}
        />
        <div id="options" role="listbox" aria-label=${title} ?hidden=${!found.length}>${found.map(option)}</div>
        <p role="status">${found.length ? '' : text('palette.empty', 'Nothing matches')}</p>`;
    },
    'palette',
  );
  if (!chosen) return;
  surface.focus();
  chosen.run();
}

/** `menuItems` gives what the designer's menus offer. */
export function palette(shell: Shell, menuItems: () => MenuItem[]): Extension {
  return {
    name: 'command-palette',
    optional: true,
    commands: {
      'command-palette': {
        label: 'Find a command or shape',
        icon: ICONS.command,
        keys: ['Mod+K'],
        viewing: true,
        run: () => void show(shell, menuItems()),
      },
    },
  };
}
