import type { Point } from '../../geometry/point.js';
import { stationAt } from '../../geometry/polyline.js';
import { withContents } from '../../model/structure.js';
import type { BuiltIn, Editor } from '../editor.js';
import type { Handle } from '../extension.js';
import { framePadding, handledFrame, handledLines, isInView, placeOn } from '../handles.js';
import { isClearAround } from '../hit-test.js';
import { editableItems, groupsAround, hasEditable, idsOf } from '../items.js';
import { tidyGroups } from './groups.js';

/** In screen pixels: the handle takes only a tap that lands on it, and keeps this clear of all else. */
const HANDLE_REACH = 15;
const CORNERS = [-1, 1].flatMap((dy) => [1, -1].map((dx) => ({ dx, dy })));

export function deleteSelection(editor: Editor): void {
  const { diagram } = editor;
  const items = editableItems(editor);
  const ids = [...withContents(diagram, idsOf(items))].filter((id) => diagram.getNode(id) ?? editor.selection.has(id));
  // The page's listener may have put another diagram in place.
  if (items.length === 0 || !editor.host.mayDelete(ids) || editor.diagram !== diagram)
    return editor.say('say.cancelled');
  const groups = items.flatMap((item) => groupsAround(diagram, item));
  const done = editor.edit(() => {
    for (const { id } of items) if (diagram.get(id)) diagram.remove(id);
    tidyGroups(diagram, groups);
  });
  if (done) editor.say('say.deleted');
}

/** Places around the selection, the nearest first. */
function placesFor(editor: Editor): Point[] {
  const padding = framePadding(editor);
  const frame = handledFrame(editor)?.frame;
  const route = frame ? undefined : handledLines(editor).find(({ line }) => line === editor.sole)?.route;
  const around = frame ?? (route && { ...stationAt(route.trace, 0.5).point, width: 0, height: 0, rotation: 0 });
  if (!around) return [];
  return [2.25, 3.25, 4.25].flatMap((far) => CORNERS.map(({ dx, dy }) => placeOn(around, dx, dy, far * padding)));
}

/** A finger has no Delete key. Where every place is on another item there is no handle, as a tap there means that item. */
function deleteHandles(editor: Editor): Handle[] {
  if (!editor.coarse) return [];
  const at = placesFor(editor).find((place) => isInView(editor, place) && isClearAround(editor, place, HANDLE_REACH));
  if (!at) return [];
  const click = (): void => deleteSelection(editor);
  return [{ kind: 'delete', at, width: 14, reach: HANDLE_REACH, icon: 'M-2.5-2.5l5 5m0-5l-5 5', click }];
}

/** Deletes the selection, by a key or by a handle for fingers. */
export const deletion: BuiltIn = {
  name: 'delete',
  commands: {
    delete: {
      keys: ['Delete', 'Backspace'],
      enabled: (editor) => hasEditable(editor),
      run: deleteSelection,
    },
  },
  handles: deleteHandles,
};
