import type { CommandRegistry } from '../../editor/commands.js';
import type { Editor } from '../../editor/editor.js';
import { typingTarget } from '../../editor/features/type-to-edit.js';
import { menuTarget, type ItemEvents } from './item-events.js';
import { namesOf } from './key-names.js';
import type { Pointers } from './pointer-input.js';

const MODIFIER_KEYS = new Set(['Shift', 'Alt', 'Control', 'Meta']);
const CLIPBOARD_KEYS = new Set(['Mod+X', 'Mod+C', 'Mod+V']);

interface KeyedView {
  readonly view: HTMLElement;
  readonly pointers: Pointers;
  readonly events: ItemEvents;
  readonly labels: { open(id: string, caption: number, typed: string): void };
  /** Whether keys that go to this element are meant for the surface itself. */
  takesKeys(target: EventTarget | null): boolean;
}

/** The enabled command that a key press stands for. The browser's own events run cut, copy and paste. */
export function commandFor(editor: Editor, commands: CommandRegistry, event: KeyboardEvent): string | undefined {
  if (!editor.has('keyboard')) return undefined;
  for (const name of namesOf(event)) {
    if (CLIPBOARD_KEYS.has(name)) return undefined;
    const command = commands.forKey(name);
    if (command !== undefined) return command;
  }
  return undefined;
}

/** Whether a key press types a character, where that comes before the command that it would otherwise run. */
function isText(event: KeyboardEvent, command: string | undefined): boolean {
  const { key, ctrlKey, metaKey, altKey } = event;
  if ([...key].length !== 1 || metaKey) return false;
  if (event.getModifierState('AltGraph')) return !command || !altKey;
  // Option types letters and signs on a Mac.
  if (ctrlKey || altKey) return !ctrlKey && !command && !/^[a-z\d]$/i.test(key);
  // Shift+1 and Shift+2 keep their meaning, except on a keyboard that needs Shift for the digits.
  return !command?.startsWith('zoom-to-') || /\d/.test(key);
}

/** Runs commands for the keys typed on the view itself. Those typed anywhere else are at most looked at. */
export function listenToKeys(editor: Editor, commands: CommandRegistry, stage: KeyedView, signal: AbortSignal): void {
  const { view, pointers } = stage;
  const { ownerDocument } = view;

  const take = (event: KeyboardEvent): boolean => {
    const { gesture } = editor;
    if (event.key === ' ') return editor.has('pan');
    if (gesture?.key) return namesOf(event).some((name) => gesture.key!(name));
    const command = commandFor(editor, commands, event);
    const typedOn = gesture ? undefined : typingTarget(editor);
    if (typedOn !== undefined && isText(event, command)) return (stage.labels.open(typedOn, -1, event.key), true);
    if (command === undefined) return false;
    // In the middle of a drag only the zoom may change: anything else would pull the items from under it.
    if (gesture && editor.extensions.commands.get(command)!.owner.extension.name !== 'zoom') return true;
    commands.execute(command);
    pointers.repeat();
    return true;
  };

  view.addEventListener(
    'keydown',
    (event) => {
      if (!stage.takesKeys(event.composedPath()[0]) || event.isComposing || MODIFIER_KEYS.has(event.key)) return;
      if (editor.act(() => take(event))) event.preventDefault();
    },
    { signal },
  );
  // Space clicks the selected item, on its release as on a button, unless it was held to pan.
  let spaceAlone = false;
  const followSpace = (event: Event): void => {
    const { key, type, repeat } = event as KeyboardEvent;
    const isSpace = key === ' ' && stage.takesKeys(event.composedPath()[0]);
    if (isSpace && type === 'keyup' && spaceAlone && editor.sole && !editor.gesture) {
      stage.events.tell('click', editor.sole.id, menuTarget(editor).point, event);
    }
    if (!repeat) spaceAlone = isSpace && type === 'keydown';
  };
  for (const type of ['keydown', 'keyup', 'pointerdown']) view.addEventListener(type, followSpace, { signal });
  view.addEventListener(
    'focusout',
    ({ relatedTarget }) => editor.gesture?.key && !stage.takesKeys(relatedTarget) && editor.cancelGesture(),
    { signal },
  );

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
