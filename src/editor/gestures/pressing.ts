import { distance, type Point } from '../../geometry/point.js';
import { roleOf } from '../../model/structure.js';
import { isNode, type ItemRecord } from '../../records/records.js';
import type { Editor } from '../editor.js';
import type { Handle } from '../extension.js';
import { handleAt } from '../handles.js';
import { hitAt, isOnFloor, selectableChain } from '../hit-test.js';
import { isLocked } from '../items.js';
import { toScreen } from '../viewport.js';
import type { Gesture, PointerInput, Press } from './gesture.js';

/** How far a pointer moves, in screen pixels, before its press is a drag. */
export function dragThreshold({ coarse }: Editor): number {
  return coarse ? 8 : 3;
}

/** To a drag, a locked item and the floor of an unselected container are as good as empty space. */
function isBackground(editor: Editor, item: ItemRecord, point: Point): boolean {
  if (isLocked(editor.diagram, item)) return true;
  return isOnFloor(editor, item, point) && !editor.selection.has(item.id) && selectableChain(editor, item)[0] === item;
}

function pressAt(editor: Editor, input: PointerInput): Press {
  const { item, caption } = hitAt(editor, input.point) ?? {};
  return {
    ...input,
    item,
    caption,
    background: !item || isBackground(editor, item, input.point),
    touch: editor.coarse,
  };
}

/** What a drag from the press becomes. It looks again, as the diagram may have changed since. */
function dragFrom(editor: Editor, input: PointerInput, onHandle: boolean): Gesture | undefined {
  const handle = onHandle ? handleAt(editor, input.point) : undefined;
  if (onHandle && (!handle || handle.drag)) return handle?.drag!(input);
  const press = pressAt(editor, input);
  return editor.extensions.first('drag', ({ extension, host }) => extension.drag!(press, host));
}

/** Selects what is pressed, and returns what is left to do if the press turns out to be a click. */
function selectOnPress(editor: Editor, item: ItemRecord | undefined, toggling: boolean): (() => void) | undefined {
  if (!editor.has('select')) return undefined;
  if (!item) return toggling ? undefined : () => editor.select([]);
  const { selection } = editor;
  const [outer, inner] = selectableChain(editor, item);
  if (!selection.has(outer.id)) {
    editor.select(toggling ? [...selection, outer.id] : [outer.id]);
    return undefined;
  }
  if (toggling) return () => editor.select([...selection].filter((id) => id !== outer.id));
  return () => editor.select([selection.size === 1 && inner ? inner.id : outer.id]);
}

/** What a plain click means: a node that a handle happens to lie over, else the handle's own item. */
export function clickedItem(editor: Editor, point: Point, handle: Handle | undefined): ItemRecord | undefined {
  const hit = hitAt(editor, point)?.item;
  const own = editor.diagram.get(handle?.id ?? '');
  return isNode(own) && isNode(hit) && !roleOf(editor.diagram, hit) ? hit : (own ?? hit);
}

/** The first state of a pointer that is down: a click, until it has moved far enough to be a drag. */
export function pressing(editor: Editor, press: PointerInput): Gesture {
  const toggling = press.shift || press.command;
  const handle = handleAt(editor, press.point);
  const item = clickedItem(editor, press.point, handle);
  const before = editor.selection;
  let click: (() => void) | undefined = () => selectOnPress(editor, item, toggling)?.();
  if (handle?.click) click = () => handle.click!();
  else if (!handle && item && !isBackground(editor, item, press.point)) click = selectOnPress(editor, item, toggling);
  return {
    subjects: item && [item.id],
    move(input) {
      if (distance(input.screen, press.screen) < dragThreshold(editor)) return;
      editor.startDrag(dragFrom(editor, press, handle !== undefined));
      editor.gesture?.move?.(input);
    },
    finish: click,
    cancel: () => editor.select(before),
  };
}

/** A double click or double tap: selects the item, and offers the press to the extensions. */
export function activateAt(editor: Editor, point: Point): void {
  const screen = toScreen(editor.viewport, point);
  const press = pressAt(editor, { point, screen, shift: false, alt: false, command: false });
  const { item } = press;
  if (item && editor.may('select') && !isLocked(editor.diagram, item)) editor.select([item.id]);
  editor.extensions.first('doubleClick', ({ extension, host }) => extension.doubleClick!(press, host));
}

export function cursorAt(editor: Editor, point: Point): string {
  const handle = handleAt(editor, point);
  if (handle) return handle.cursor ?? (handle.click ? 'pointer' : 'grab');
  const item = hitAt(editor, point)?.item;
  if (!item || isBackground(editor, item, point)) return '';
  return isNode(item) && editor.may('move') ? 'move' : 'pointer';
}
