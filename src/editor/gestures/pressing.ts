import { distance, type Point } from '../../geometry/point.js';
import { nearestStation } from '../../geometry/polyline.js';
import { isConnection, isNode, type ConnectionRecord, type ItemRecord } from '../../records/records.js';
import { deleteSelection } from '../commands/editing.js';
import type { Editor } from '../editor.js';
import { handleAt, isElbow, type Handle } from '../handles.js';
import { hitAt, isOnFloor, selectableChain } from '../hit-test.js';
import { isLocked } from '../items.js';
import { banding } from './banding.js';
import { connecting, newLine } from './connecting.js';
import type { Gesture, PointerInput } from './gesture.js';
import { moving } from './moving.js';
import { panning } from './panning.js';
import { draggingCaption, draggingSegment, draggingWaypoint } from './rerouting.js';
import { resizeCursor, resizing } from './resizing.js';
import { rotating } from './rotating.js';

function dragHandle(editor: Editor, handle: Handle, start: Point): Gesture | undefined {
  switch (handle.kind) {
    case 'point':
      return connecting(editor, newLine(editor, { node: handle.id, point: handle.name }), 'to');
    case 'end':
      return connecting(editor, editor.diagram.getConnection(handle.id)!, handle.which);
    case 'resize':
      return resizing(editor, start, handle.dx, handle.dy);
    case 'rotate':
      return rotating(editor, start);
    case 'segment':
      return draggingSegment(editor, handle.id, handle.index, start);
    case 'waypoint':
    case 'bend':
      return draggingWaypoint(editor, handle.id, handle.index, handle.kind === 'bend');
    case 'delete':
      return undefined;
  }
}

function dragLine(
  editor: Editor,
  line: ConnectionRecord,
  caption: number | undefined,
  start: Point,
): Gesture | undefined {
  if (caption !== undefined) return editor.may('captions') ? draggingCaption(editor, line, caption, start) : undefined;
  if ('x' in line.from && 'x' in line.to) return moving(editor, start, line);
  if (!editor.may('reroute') || !isElbow(editor, line)) return undefined;
  return draggingSegment(editor, line.id, nearestStation(editor.routes.routeOf(line.id)!.points, start).segment, start);
}

/** To a drag, a locked item and the floor of an unselected container are as good as empty space. */
function isBackdrop(editor: Editor, item: ItemRecord, point: Point): boolean {
  if (isLocked(editor.diagram, item)) return true;
  return isOnFloor(editor, item, point) && !editor.selection.has(item.id) && selectableChain(editor, item)[0] === item;
}

/** What a drag from the press becomes. It looks again, as the diagram may have changed since. */
function dragFrom(editor: Editor, { point, screen }: PointerInput, adding: boolean): Gesture | undefined {
  const { item, caption } = hitAt(editor, point) ?? {};
  if (!item || isBackdrop(editor, item, point)) return banding(editor, point, adding) ?? panning(editor, screen);
  const alone = editor.selection.size === 1 || !editor.selection.has(item.id);
  return isConnection(item) && alone ? dragLine(editor, item, caption, point) : moving(editor, point, item);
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

/** The first state of a pointer that is down: a click, until it has moved far enough to be a drag. */
export function pressing(editor: Editor, press: PointerInput): Gesture {
  const toggling = press.shift || press.command;
  const handle = handleAt(editor, press.point);
  // A handle may lie over another item, which a plain click still selects.
  const item = handle && 'id' in handle ? editor.diagram.get(handle.id) : hitAt(editor, press.point)?.item;
  const before = editor.selection;
  let click: (() => void) | undefined = () => selectOnPress(editor, item, toggling)?.();
  if (handle?.kind === 'delete') click = () => deleteSelection(editor);
  else if (!handle && item && !isBackdrop(editor, item, press.point)) click = selectOnPress(editor, item, toggling);
  return {
    subjects: item && [item.id],
    move(input) {
      if (distance(input.screen, press.screen) < (editor.coarse ? 8 : 3)) return;
      const held = handle && handleAt(editor, press.point);
      const drag = handle ? held && dragHandle(editor, held, press.point) : dragFrom(editor, press, toggling);
      editor.startGesture(drag);
      drag?.move?.(input);
    },
    finish: click,
    cancel: () => editor.select(before),
  };
}

/** A double click or double tap: opens a node's dialog, or edits the label. */
export function activateAt(editor: Editor, point: Point): void {
  const hit = hitAt(editor, point);
  if (!hit || editor.settings.readonly || isLocked(editor.diagram, hit.item)) return;
  const { item, caption = -1 } = hit;
  if (editor.has('select')) editor.select([item.id]);
  const hasDialog = isNode(item) && editor.diagram.library.nodeTypes.get(item.type)?.dialog;
  if (hasDialog && editor.may('dialogs')) editor.host.openDialog(item.id);
  else if (editor.may('labels')) editor.host.editLabel(item.id, caption);
}

export function cursorAt(editor: Editor, point: Point): string {
  const handle = handleAt(editor, point);
  if (handle?.kind === 'resize') return resizeCursor(handle.dx, handle.dy, handle.rotation);
  if (handle?.kind === 'segment') return handle.vertical ? 'ew-resize' : 'ns-resize';
  if (handle) return handle.kind === 'point' ? 'crosshair' : 'grab';
  const item = hitAt(editor, point)?.item;
  if (!item || isBackdrop(editor, item, point)) return '';
  return isNode(item) && editor.may('move') ? 'move' : 'pointer';
}
