import type { Stage } from './stage.js';
import type { DiagramSurfaceElement } from './surface.js';

const MODIFIER_KEYS = new Set(['Shift', 'Alt', 'Control', 'Meta']);
const CLIPBOARD_KEYS = new Set(['Mod+X', 'Mod+C', 'Mod+V']);
const BRACKETS: Readonly<Record<string, string>> = { '{': '[', '}': ']', BracketLeft: '[', BracketRight: ']' };

/** The key as commands name it, such as `Mod+Shift+Z`. */
function nameOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  // The key's place stands in where it types another script, or, for a digit with Shift, a symbol.
  const byPlace = key > '~' || (shiftKey && /^Digit[1-9]/.test(code));
  const name = byPlace ? code.replace(/^(Key|Digit)/, '') : key;
  const own = BRACKETS[name] ?? name;
  const modifiers = [(ctrlKey || metaKey) && 'Mod+', altKey && 'Alt+', shiftKey && 'Shift+'].filter(Boolean).join('');
  return modifiers + (own.length === 1 ? own.toUpperCase() : own);
}

/** Runs commands for the keys typed on the view itself. Those typed anywhere else are at most looked at. */
export function listenToKeys(surface: DiagramSurfaceElement, stage: Stage, signal: AbortSignal): void {
  const { editor, commands, ownerDocument } = surface;
  const { view, pointers } = stage;

  const take = (event: KeyboardEvent): boolean => {
    const key = nameOf(event);
    const { gesture } = editor;
    if (event.key === ' ') return editor.has('pan');
    if (gesture?.key) return gesture.key(key);
    const command = editor.has('keyboard') && !CLIPBOARD_KEYS.has(key) ? commands.forKey(key) : undefined;
    if (command === undefined) return false;
    // In the middle of a drag only the zoom may change: anything else would pull the items from under it.
    if (gesture && commands.all.get(command)!.feature !== 'zoom') return true;
    commands.execute(command);
    pointers.repeat();
    return true;
  };

  view.addEventListener(
    'keydown',
    (event) => {
      if (event.composedPath()[0] !== view || event.isComposing || MODIFIER_KEYS.has(event.key)) return;
      if (editor.act(() => take(event))) event.preventDefault();
    },
    { signal },
  );
  view.addEventListener('blur', () => editor.gesture?.key && editor.cancelGesture(), { signal });

  // Space may go down before the press that brings the focus, and the page may move the focus during a drag.
  const follow = (event: KeyboardEvent): void => {
    if (event.key === ' ') pointers.space = event.type === 'keydown';
    else if (MODIFIER_KEYS.has(event.key)) editor.act(() => pointers.repeat(event));
    else if (event.key === 'Escape' && event.type === 'keydown' && editor.gesture) {
      event.preventDefault();
      event.stopPropagation();
      editor.act(() => editor.cancelGesture());
      editor.say('say.cancelled');
    }
  };
  ownerDocument.addEventListener('keydown', follow, { signal, capture: true });
  ownerDocument.addEventListener('keyup', follow, { signal, capture: true });
  ownerDocument.defaultView?.addEventListener('blur', () => (pointers.space = false), { signal });
}
