import { html, type TemplateResult } from 'lit';
import { keyText } from '../elements/toolbar/keys.js';
import { openDialog } from './dialog.js';
import type { Shell } from './shell.js';

/** Commands that come in fours, one for each arrow key, are listed once. */
const FAMILIES = new Map([
  ['', 'Move'],
  ['Shift+', 'Move further'],
  ['Mod+', 'Resize'],
  ['Alt+', 'Select a neighbour'],
  ['Alt+Shift+', 'Add a neighbour to the selection'],
]);

/** The keys come from the surface's commands, so the list includes a page's own and leaves out what is off. */
export function showShortcuts(shell: Shell): void {
  const { text } = shell;
  const { commands, editor } = shell.surface;
  const row = (label: string, keys: readonly string[]): TemplateResult =>
    html`<div>
      <dt>${label}</dt>
      <dd>${keys.map((key) => html`<kbd>${keyText(editor, key)}</kbd>`)}</dd>
    </div>`;
  const editing = [row(text('action.save', 'Save'), ['Mod+S']), row(text('action.open', 'Open a file'), ['Mod+O'])];
  const viewing = [
    row(text('shortcuts.pan', 'Pan'), [text('shortcuts.pan-keys', 'Space+Drag')]),
    row(text('shortcuts.zoom', 'Zoom'), [text('shortcuts.zoom-keys', 'Mod+Wheel')]),
    row(text('action.shortcuts', 'Keyboard shortcuts'), ['?']),
  ];
  for (const [name, command] of commands.all) {
    const [key] = command.keys ?? [];
    if (!key || !commands.isAvailable(name)) continue;
    const [modifiers, arrow] = key.split('Arrow');
    const rows = command.viewing && name !== 'copy' ? viewing : editing;
    const family = FAMILIES.get(modifiers);
    if (!arrow || !family)
      rows.push(row(commands.labelOf(name), command.keys!.slice(0, name.includes('zoom') ? 1 : 2)));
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
