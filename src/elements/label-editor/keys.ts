import { namesOf } from '../surface/key-names.js';
import type { Toggle } from './rich-field.js';

const SHORTCUTS: Readonly<Record<string, Toggle | 'undo' | 'redo' | 'bar'>> = {
  'Mod+B': 'bold',
  'Mod+I': 'italic',
  'Mod+U': 'underline',
  'Mod+Z': 'undo',
  'Mod+Shift+Z': 'redo',
  'Mod+Y': 'redo',
  'Alt+F10': 'bar',
};

export function shortcutOf(event: KeyboardEvent): (typeof SHORTCUTS)[string] | undefined {
  if (event.getModifierState('AltGraph')) return undefined;
  return namesOf(event)
    .map((name) => SHORTCUTS[name])
    .find(Boolean);
}

/** Whether a key types, moves the caret or edits text on some system, and so is never a command of the surface. */
export function isForField(event: KeyboardEvent): boolean {
  const { key, altKey, ctrlKey, metaKey } = event;
  if (!(altKey || ctrlKey || metaKey)) return true;
  if (/^(Arrow.*|Home|End|Page.*|Backspace|Delete|Insert|Dead)$/.test(key)) return true;
  // Option and AltGr type characters, and on a Mac Control with a letter moves the caret.
  if (key.length === 1 && (altKey || (ctrlKey && /Mac|iP/.test(navigator.platform)))) return true;
  return namesOf(event).some((name) => /^Mod\+(Shift\+)?[ACVX]$/.test(name));
}
