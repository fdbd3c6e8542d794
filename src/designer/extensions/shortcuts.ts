import { html, type TemplateResult } from 'lit';
import { shortcutText, type Extension } from '../../elements/index.js';
import { openDialog } from '../dialog.js';
import { ICONS } from '../icons.js';
import type { Shell } from '../shell.js';

/** Commands that come in fours, one for each arrow key, are listed once, by the one for the left arrow. */
const FAMILIES = new Map([
  ['nudge-left', 'Move'],
  ['nudge-far-left', 'Move further'],
  ['narrow', 'Resize'],
  ['select-left', 'Select a neighbour'],
  ['extend-left', 'Add a neighbour to the selection'],
  ['add-left', 'Add a connected node'],
]);
const OTHER_ARROWS = /^((nudge|nudge-far|select|extend|add|pan)-(left|right|up|down)|widen|shorten|heighten)$/;
const DRAWING = /^(add-|next-s(hape|ide)$|caption-line$|connect$|command-palette$|find$)/;
const ROWS_AND_LANES = /-(rows?|lane)\b/;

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
  const drawing: TemplateResult[] = [];
  const rows: TemplateResult[] = [];
  for (const { name, label, keys, viewing: isViewing } of surface.listCommands()) {
    const family = FAMILIES.get(name);
    if (keys.length === 0 || (!family && OTHER_ARROWS.test(name))) continue;
    const general = isViewing && !name.startsWith('copy') ? viewing : editing;
    (ROWS_AND_LANES.test(name) ? rows : DRAWING.test(name) ? drawing : general).push(
      family
        ? row(text(`shortcuts.${family.toLowerCase().replaceAll(' ', '-')}`, family), [
            keys[0].replace('ArrowLeft', 'Arrows'),
          ])
        : row(label, keys.slice(0, name.includes('zoom') ? 1 : 2)),
    );
  }
  const section = (title: string, rows: TemplateResult[]): TemplateResult =>
    html`<section ?hidden=${rows.length === 0}>
      <h3>${title}</h3>
      <dl>${rows}</dl>
    </section>`;
  void openDialog(
    shell,
    text('action.shortcuts', 'Keyboard shortcuts'),
    () =>
      html`<div class="shortcuts" tabindex="0">
        ${section(text('shortcuts.drawing', 'Drawing quickly'), drawing)}
        ${section(text('shortcuts.editing', 'Editing'), editing)}
        ${section(text('shortcuts.viewing', 'Selecting and viewing'), viewing)}
        ${section(text('shortcuts.rows', 'Rows and lanes'), rows)}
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
