import { distance, type Point } from '../../geometry/point.js';
import { nearestStation } from '../../geometry/polyline.js';
import { isConnection, isNode, type ConnectionRecord } from '../../library/records.js';
import { deleteSelection } from '../commands/editing.js';
import type { Editor } from '../editor.js';
import { handleAt, isElbow, type Handle } from '../handles.js';
import { hitAt, selectableChain, type Hit } from '../hit-test.js';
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
  if ('x' in line.from && 'x' in line.to) return moving(editor, start, line.id);
  if (!editor.may('reroute') || !isElbow(editor, line)) return undefined;
  return draggingSegment(editor, line.id, nearestStation(editor.routes.routeOf(line.id)!.points, start).segment, start);
}

/** What a drag from the press becomes. It looks again, as the diagram may have changed since. */
function dragFrom(editor: Editor, press: PointerInput, adding: boolean): Gesture | undefined {
  const { point } = press;
  const hit = hitAt(editor, point);
  if (!hit) return banding(editor, point, adding) ?? panning(editor, press.screen);
  const { item, caption } = hit;
  // What cannot be moved is as good as empty space, so a locked backdrop does not stand in the way.
  if (isLocked(editor.diagram, item)) return banding(editor, point, adding);
  if (isConnection(item) && editor.selection.size === 1) return dragLine(editor, item, caption, point);
  return moving(editor, point, item.id);
}

/** Selects what is pressed, and returns what is left to do if the press turns out to be a click. */
function selectOnPress(editor: Editor, hit: Hit | undefined, toggling: boolean): (() => void) | undefined {
  if (!editor.has('select')) return undefined;
  if (!hit) return toggling ? undefined : () => editor.select([]);
  const { selection } = editor;
  const [outer, inner] = isNode(hit.item) ? selectableChain(editor, hit.item) : [hit.item];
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
  const hit = hitAt(editor, press.point);
  const owner = handle && 'id' in handle ? editor.diagram.get(handle.id) : undefined;
  const before = [...editor.selection];
  let click: (() => void) | undefined;
  if (!handle) click = selectOnPress(editor, hit, toggling);
  else if (handle.kind === 'delete') click = () => deleteSelection(editor);
  // A handle may lie over another item, which a plain click still selects.
  else click = () => selectOnPress(editor, owner ? { item: owner } : hit, toggling)?.();
  const subject = handle ? owner : hit?.item;
  return {
    subjects: subject && [subject.id],
    move(input) {
      if (distance(input.screen, press.screen) < (editor.coarse ? 8 : 3)) return;
      if (!handle && subject && isLocked(editor.diagram, subject)) editor.select(before);
      const held = handle && handleAt(editor, press.point);
      const drag = handle ? held && dragHandle(editor, held, press.point) : dragFrom(editor, press, toggling);
      editor.startGesture(drag);
      drag?.move?.(input);
    },
    finish: click,
  };
}

/** A double click or double tap: opens a node's dialog, or edits the label. */
export function activateAt(editor: Editor, point: Point): void {
  const hit = hitAt(editor, point);
  if (!hit || isLocked(editor.diagram, hit.item)) return;
  const { item, caption = -1 } = hit;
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
  if (!item) return '';
  return isNode(item) && editor.may('move') && !isLocked(editor.diagram, item) ? 'move' : 'pointer';
}
