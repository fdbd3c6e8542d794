import { listFrom } from '../../editor/check-extension.js';
import type { Editor } from '../../editor/editor.js';
import type { MenuEntry, MenuTarget } from '../../editor/extension.js';
import { hitAt } from '../../editor/hit-test.js';
import { boundsOfItems } from '../../editor/items.js';
import type { Point } from '../../geometry/point.js';
import { centreOf } from '../../geometry/rect.js';
import type { ItemRecord } from '../../records/records.js';
import { emit } from './events.js';

type Kind = 'click' | 'dblclick' | 'contextmenu' | 'enter' | 'leave';

/** Tells the page what the pointer does on items. It asks the model, so it works the same on the canvas. */
export class ItemEvents {
  readonly #target: EventTarget;
  readonly #editor: Editor;
  #entered: string | undefined;

  constructor(target: EventTarget, editor: Editor) {
    this.#target = target;
    this.#editor = editor;
  }

  /** Returns false if a listener cancelled the event. There is none on empty space. */
  tell(kind: Kind, id: string | undefined, point: Point, originalEvent: Event): boolean {
    const cancelable = kind === 'dblclick' || kind === 'contextmenu';
    return id === undefined || emit(this.#target, `diagram-item-${kind}`, { id, point, originalEvent }, cancelable);
  }

  /** Follows the pointer to a point of the view, or out of it. */
  follow(point: Point, originalEvent: Event, inside = true): void {
    const id = inside ? hitAt(this.#editor, point)?.item.id : undefined;
    const left = this.#entered;
    if (id === left) return;
    this.#entered = id;
    this.tell('leave', left, point, originalEvent);
    this.tell('enter', id, point, originalEvent);
  }
}

/** What a context menu is about: what is at the point, or without one, as from the keyboard, the selection. */
export function menuTarget(editor: Editor, point?: Point): MenuTarget {
  if (point) return { item: hitAt(editor, point)?.item, point };
  const { selected, visibleArea } = editor;
  return {
    item: selected.at(-1) as ItemRecord | undefined,
    point: centreOf(boundsOfItems(editor, selected) ?? visibleArea),
  };
}

export function asUserEdit(editor: Editor, entry: MenuEntry): MenuEntry {
  return { ...entry, run: () => void editor.edit(() => entry.run()) };
}

/** The extensions' entries, in the order that the extensions were added. Each runs as the user's edit. */
export function menuEntries(editor: Editor, target: MenuTarget): MenuEntry[] {
  return editor.extensions
    .collect('menu', ({ extension, host }) => listFrom('menu', extension.menu!(target, host)).toReversed())
    .reverse()
    .filter(({ viewing }) => viewing || !editor.settings.readonly)
    .map((entry) => asUserEdit(editor, entry));
}
