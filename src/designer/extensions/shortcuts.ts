import { html, type TemplateResult } from 'lit';
import { shortcutText, type Extension } from '../../elements/index.js';
import { openDialog } from '../dialog.js';
import { ICONS } from '../icons.js';
import type { Shell } from '../shell.js';

/** Commands that come in fours, one for each arrow key, are listed once. */
const FAMILIES = new Map([
  ['', 'Move'],
  ['Shift+', 'Move further'],
  ['Mod+', 'Resize'],
  ['Alt+', 'Select a neighbour'],
  ['Alt+Shift+', 'Add a neighbour to the selection'],
]);

/** The keys come from the surface's commands, so the list includes a page's own and leaves out what is off. */
function show(shell: Shell): void {
  const { text, surface } = shell;
  const row = (label: string, keys: readonly string[]): TemplateResult =>
    html`<div>
      <dt>${label}</dt>
      <dd>${keys.map((key) => html`<kbd>${shortcutText(surface, key)}</kbd>`)}</dd>
    </div>`;
  const editing = [row(text('action.save', 'Save'), ['Mod+S']), row(text('action.open', 'Open a file'), ['Mod+O'])];
  const viewing = [
    row(text('shortcuts.pan', 'Pan'), [text('shortcuts.pan-keys', 'Space+Drag')]),
    row(text('shortcuts.zoom', 'Zoom'), [text('shortcuts.zoom-keys', 'Mod+Wheel')]),
  ];
  for (const command of surface.listCommands()) {
    const { name, label, keys } = command;
    const [key] = keys;
    if (!key) continue;
    const [modifiers, arrow] = key.split('Arrow');
    const rows = command.viewing && !name.startsWith('copy') ? viewing : editing;
    const family = FAMILIES.get(modifiers);
    if (!arrow || !family) rows.push(row(label, keys.slice(0, name.includes('zoom') ? 1 : 2)));
    else if (arrow === 'Left' && name !== 'pan-left') {
      rows.push(row(text(`shortcuts.${family.toLowerCase().replaceAll(' ', '-')}`, family), [`${modifiers}Arrows`]));
    }
  }
  const section = (title: string, rows: TemplateResult[]): TemplateResult =>
    html`<section>
      <h3>${title}</h3>
      <dl>${rows}</dl>
    </section>`;
  void openDialog(
    shell,
    text('action.shortcuts', 'Keyboard shortcuts'),
    () =>
      html`<div class="shortcuts" tabindex="0">
        ${section(text('shortcuts.editing', 'Editing'), editing)}
        ${section(text('shortcuts.viewing', 'Selecting and viewing'), viewing)}
      </div>`,
    'wide',
  );
}

export function shortcuts(shell: Shell): Extension {
  const command = {
    label: 'Keyboard shortcuts',
    icon: ICONS.help,
    keys: ['Mod+/'],
    viewing: true,
    run: () => show(shell),
  };
  return { name: 'shortcuts', commands: { shortcuts: command } };
}
