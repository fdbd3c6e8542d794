import { isTyping } from './controls.js';
import type { Files } from './files/files.js';
import type { Shell } from './shell.js';

/** The commands whose keys work wherever the focus is in the designer, in a field too. */
const EVERYWHERE = ['find', 'command-palette', 'shortcuts', 'next-page', 'previous-page'];

/** A field, or the label editor, applies what was typed when it loses the focus. */
function commitTyping({ layer, surface }: Shell): void {
  const active = (layer.getRootNode() as ShadowRoot).activeElement;
  if (active?.closest('fieldset') || surface.activity) surface.focus();
}

/** The key as commands name it. On a layout that has no Latin letter there, the key's place stands in. */
function nameOf({ key = '', code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const byPlace = key.length === 1 && !/[a-z]/i.test(key) && code.startsWith('Key') && (key > '~' || shiftKey);
  const name = byPlace ? code.slice(-1) : key.length === 1 ? key.toUpperCase() : key;
  return [(ctrlKey || metaKey) && 'Mod', altKey && 'Alt', shiftKey && /^\w/.test(name) && 'Shift', name]
    .filter(Boolean)
    .join('+');
}

export function listenToKeys(host: HTMLElement, shell: Shell, files: Files, pickFile: () => void): void {
  const { surface, layer } = shell;
  host.addEventListener('keydown', (event) => {
    if (event.defaultPrevented || event.isComposing || layer.firstChild) return;
    const key = nameOf(event);
    const isOnSurface = event.composedPath().includes(surface);
    const commands = key.includes('+') ? surface.listCommands() : [];
    const command = commands.find(({ name, keys }) => EVERYWHERE.includes(name) && keys.includes(key));
    if (key === 'Mod+S' || key === 'Mod+Shift+S') {
      commitTyping(shell);
      void files.save(event.shiftKey);
    } else if (key === 'Mod+O' && !surface.readonly) pickFile();
    else if (command?.enabled && surface.allows('keyboard') && surface.activity !== 'gesture')
      surface.execute(command.name);
    else if (isTyping(event)) return;
    // On a selected item, it starts a label.
    else if (key === '?' && !(event.composedPath()[0] as Element).hasAttribute('data-surface-keys'))
      surface.execute('shortcuts');
    else if (/^Mod\+(Shift\+)?[YZ]$/.test(key) && !isOnSurface) surface.execute(key === 'Mod+Z' ? 'undo' : 'redo');
    else return;
    event.preventDefault();
  });
  // Before the press changes the selection, which takes the field away.
  surface.addEventListener('pointerdown', () => !surface.activity && commitTyping(shell), true);
}

/** `onHover` hears whether a file is held over the designer. */
export function listenForDrops(host: HTMLElement, shell: Shell, files: Files, onHover: (over: boolean) => void): void {
  const listener = (event: DragEvent): void => {
    const { type, dataTransfer, defaultPrevented } = event;
    if (!dataTransfer?.types.includes('Files') || defaultPrevented) return;
    // Left to itself, the browser would leave the page for the file.
    event.preventDefault();
    const welcome = !shell.surface.readonly && !shell.layer.firstChild;
    onHover(welcome && type === 'dragover');
    const [file] = dataTransfer.files;
    if (welcome && type === 'drop' && file) void files.open(file);
  };
  for (const type of ['dragover', 'dragleave', 'drop'] as const) host.addEventListener(type, listener);
}
