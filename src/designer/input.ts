import { centreOf } from '../geometry/rect.js';
import { boundsOfItems } from '../editor/items.js';
import { isTyping } from './controls.js';
import type { Files } from './files.js';
import type { Header } from './header.js';
import { openMenu } from './menu.js';
import { contextItems } from './menus.js';
import type { Shell } from './shell.js';
import { showShortcuts } from './shortcuts.js';

/** A field applies what was typed when it loses the focus. */
function commitField({ layer, surface }: Shell): void {
  const active = (layer.getRootNode() as ShadowRoot).activeElement;
  if (active?.closest('fieldset')) surface.focus();
}

export function listenToKeys(host: HTMLElement, shell: Shell, files: Files, header: Header): void {
  const { surface, layer } = shell;
  host.addEventListener('keydown', (event) => {
    const { key, code, ctrlKey, metaKey, altKey, shiftKey } = event;
    if (event.defaultPrevented || event.isComposing || altKey || layer.firstChild) return;
    // A key's place stands in where it types another script.
    const letter = (ctrlKey || metaKey) && key?.length === 1 && (key > '~' ? code.slice(-1) : key).toLowerCase();
    if (letter === 's') {
      commitField(shell);
      surface.stage?.labels.commit();
      void files.save(shiftKey);
    } else if (letter === 'o' && !surface.readonly) header.pickFile();
    else if (isTyping(event)) return;
    else if (key === '?') showShortcuts(shell);
    else if ((letter === 'z' || letter === 'y') && !event.composedPath().includes(surface)) {
      surface.execute(letter === 'y' || shiftKey ? 'redo' : 'undo');
    } else return;
    event.preventDefault();
  });
  // Before the press changes the selection, which takes the field away.
  surface.addEventListener('pointerdown', () => commitField(shell), true);
}

export function listenForContextMenu(shell: Shell): void {
  const { surface } = shell;
  const { editor } = surface;
  surface.addEventListener('contextmenu', (event) => {
    const path = event.composedPath() as Element[];
    if (isTyping(event) || !path.includes(surface.stage!.view) || path.some((node) => node.localName === 'a')) return;
    event.preventDefault();
    editor.cancelGesture();
    let place = { x: event.clientX, y: event.clientY };
    const byPointer = event.button === 2 || event.ctrlKey || /touch|pen/.test((event as PointerEvent).pointerType);
    if (byPointer) surface.selectAt(place);
    else place = surface.toClient(centreOf(boundsOfItems(editor, editor.selected) ?? editor.visibleArea));
    openMenu(shell, shell.text('menu.context', 'Commands'), contextItems(shell), place, !byPointer);
  });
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
