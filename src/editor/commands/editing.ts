import { isConnection, isNode, type ItemRecord } from '../../records/records.js';
import { isHidden, roleOf, withContents } from '../../model/structure.js';
import { describeSelection } from '../describe.js';
import type { Editor } from '../editor.js';
import { startChoosingTarget } from '../gestures/choosing-target.js';
import { editableItems, groupsAround, hasEditable, idsOf, isLocked } from '../items.js';
import type { Command, Commands } from './command.js';
import { tidyGroups } from './grouping.js';

/** Returns whether the page allowed it. */
export function deleteSelection(editor: Editor): boolean {
  const { diagram } = editor;
  const items = editableItems(editor);
  const ids = [...withContents(diagram, idsOf(items))].filter((id) => diagram.getNode(id) ?? editor.selection.has(id));
  // The page's listener may have put another diagram in place.
  if (items.length === 0 || !editor.host.mayDelete(ids) || editor.diagram !== diagram) return false;
  const groups = items.flatMap((item) => groupsAround(diagram, item));
  const done = editor.edit(() => {
    for (const { id } of items) if (diagram.get(id)) diagram.remove(id);
    tidyGroups(diagram, groups);
  });
  if (done) editor.say('say.deleted');
  return done;
}

function selectAll(editor: Editor): void {
  const { diagram } = editor;
  const selectable = (item: ItemRecord): boolean =>
    groupsAround(diagram, item).length === 0 && !isHidden(diagram, item);
  editor.select(idsOf(diagram.items().filter(selectable)));
  editor.host.announce(describeSelection(editor));
}

function editableSole(editor: Editor): ItemRecord | undefined {
  const { sole, diagram } = editor;
  return sole && !isLocked(diagram, sole) && roleOf(diagram, sole) !== 'group' ? sole : undefined;
}

function locking(locked: boolean): Command {
  return {
    keys: ['Mod+Shift+L'],
    feature: 'locking',
    enabled({ selection, diagram }) {
      for (const id of selection) if (diagram.get(id)?.locked === !locked) return true;
      return false;
    },
    run: (editor) => editor.edit(() => editor.selection.forEach((id) => editor.diagram.update(id, { locked }))),
  };
}

function isRerouted(item: ItemRecord): boolean {
  return isConnection(item) && (item.waypoints.length > 0 || item.labelPosition !== null);
}

export const editingCommands = (): Commands => ({
  undo: {
    keys: ['Mod+Z'],
    feature: 'history',
    enabled: ({ diagram }) => diagram.canUndo,
    run: ({ diagram }) => diagram.undo(),
  },
  redo: {
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    feature: 'history',
    enabled: ({ diagram }) => diagram.canRedo,
    run: ({ diagram }) => diagram.redo(),
  },
  delete: {
    keys: ['Delete', 'Backspace'],
    enabled: (editor) => hasEditable(editor),
    run: (editor) => deleteSelection(editor) || editor.say('say.cancelled'),
  },
  'select-all': {
    keys: ['Mod+A'],
    feature: 'select',
    viewing: true,
    enabled: ({ diagram }) => diagram.size > 0,
    run: selectAll,
  },
  deselect: {
    keys: ['Escape'],
    viewing: true,
    enabled: ({ selection }) => selection.size > 0,
    run(editor) {
      editor.select([]);
      editor.say('say.nothing-selected');
    },
  },
  'edit-label': {
    keys: ['Enter', 'F2'],
    feature: 'labels',
    enabled: (editor) => editableSole(editor) !== undefined,
    run: (editor) => editor.host.editLabel(editor.sole!.id, -1),
  },
  'edit-data': {
    keys: ['Shift+Enter'],
    feature: 'dialogs',
    enabled(editor) {
      const node = editableSole(editor);
      if (!isNode(node)) return false;
      const dialog = editor.diagram.library.nodeTypes.get(node.type)?.dialog;
      return dialog === undefined ? Object.keys(node.data).length > 0 : dialog !== false;
    },
    run: (editor) => editor.host.openDialog(editor.sole!.id),
  },
  connect: {
    keys: ['C'],
    enabled: ({ sole, diagram }) => isNode(sole) && roleOf(diagram, sole) !== 'group',
    run: (editor) => startChoosingTarget(editor, editor.diagram.getNode(editor.sole!.id)!),
  },
  'reset-route': {
    feature: 'reroute',
    enabled: (editor) => hasEditable(editor, isRerouted),
    run: (editor) =>
      editor.edit(() => {
        for (const { id } of editableItems(editor).filter(isRerouted)) {
          editor.diagram.update(id, { waypoints: [], labelPosition: null });
        }
      }),
  },
  unlock: locking(false),
  lock: locking(true),
});
