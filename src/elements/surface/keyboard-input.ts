import type { Stage } from './stage.js';
import type { DiagramSurfaceElement } from './surface.js';

const MODIFIER_KEYS = new Set(['Shift', 'Alt', 'Control', 'Meta']);
const CLIPBOARD_KEYS = new Set(['Mod+X', 'Mod+C', 'Mod+V']);
const BRACKETS: Readonly<Record<string, string>> = { '{': '[', '}': ']' };

/** The key as commands name it, such as `Mod+Shift+Z`. */
function nameOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  // The key's place stands in where it types another script, or, for a digit with Shift, a symbol.
  const byPlace = key.length === 1 && (key > '~' || (shiftKey && /^Digit[1-9]/.test(code)));
  const own = byPlace ? code.replace(/^(Key|Digit)/, '') : (BRACKETS[key] ?? key);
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
    if (gesture && key.endsWith('Escape')) {
      editor.cancelGesture();
      editor.say('say.cancelled');
      return true;
    }
    if (event.key === ' ') return editor.has('pan');
    if (gesture?.key) return gesture.key(key);
    const command = editor.has('keyboard') && !CLIPBOARD_KEYS.has(key) ? commands.forKey(key) : undefined;
    return command !== undefined && commands.execute(command);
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

  // Space may go down before the press that brings the focus.
  const follow = (event: KeyboardEvent): void => {
    if (event.key === ' ') pointers.space = event.type === 'keydown';
    else if (MODIFIER_KEYS.has(event.key)) editor.act(() => pointers.repeat(event));
  };
  ownerDocument.addEventListener('keydown', follow, { signal, capture: true });
  ownerDocument.addEventListener('keyup', follow, { signal, capture: true });
  ownerDocument.defaultView?.addEventListener('blur', () => (pointers.space = false), { signal });
}
