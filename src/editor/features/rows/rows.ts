import { distance, type Point } from '../../../geometry/point.js';
import { centreOf, fromLocal, toLocal } from '../../../geometry/rect.js';
import { mainColumnOf, placeColumns, ROW_PADDING } from '../../../library/rows/columns.js';
import type { PlacedList, PlacedRow } from '../../../library/rows/layout.js';
import { measureText } from '../../../library/text/measure.js';
import { rowLayoutOf } from '../../../model/row-layout.js';
import { isNode } from '../../../records/records.js';
import { describeSelection } from '../../describe.js';
import type { BuiltIn, Editor } from '../../editor.js';
import type { Command, Handle, MenuEntry } from '../../extension.js';
import { framePadding, isInView } from '../../handles.js';
import { deleteRow, goToRow, mayEditRows, moveRow, reordering } from './actions.js';
import { addressOf, currentRowOf, rowAt, setCurrentRow, type FoundList, type FoundRow } from './current-row.js';
import { rowString } from './strings.js';

/** The fields in which a row is typed, which only a page has. */
export interface RowTyping {
  edit(found: FoundRow, column?: number): void;
  /** Opens on a new row at this index of the list. */
  add(found: FoundList, index: number): void;
}

/** Further out, rows are too close together for handles. */
const LEAST_ZOOM = 0.5;
const GRIP = 'M-2-3h4M-2 0h4M-2 3h4';
const PLUS = 'M-3.5 0h7M0-3.5v7';

/** The column whose text is at a point. Anywhere else on a row means its main column. */
function columnAt({ node, layout, list }: FoundList, row: PlacedRow, point: Point): number {
  const { x } = toLocal(node, point);
  const index = placeColumns(list, layout.font, node.width).findIndex((column, i) => {
    const width = Math.min(column.width, measureText(row.cells[i], column.font));
    const left = column.align === 'right' ? column.x + column.width - width : column.x;
    return width > 0 && x >= left - 2 && x <= left + width + 2;
  });
  return index < 0 ? mainColumnOf(list.list) : index;
}

function commandsOf(typing: RowTyping): Record<string, Command<Editor>> {
  const editing = (keys: string[], run: (editor: Editor, found: FoundRow) => void): Command<Editor> => ({
    keys,
    enabled: (editor) => mayEditRows(editor, currentRowOf(editor)?.node),
    run: (editor) => run(editor, currentRowOf(editor)!),
  });
  const stepping = (key: string, by: number): Command<Editor> => ({
    keys: [key],
    viewing: true,
    enabled: (editor) => currentRowOf(editor) !== undefined,
    run(editor) {
      const { node, layout, row } = currentRowOf(editor)!;
      const next = layout.rows[layout.rows.indexOf(row) + by];
      if (next) goToRow(editor, node, next);
      else editor.say('say.dead-end');
    },
  });
  return {
    'select-rows': {
      keys: ['Shift+F2'],
      viewing: true,
      enabled: ({ sole, diagram }) => isNode(sole) && !!rowLayoutOf(sole, diagram.library)?.lists.length,
      run(editor) {
        const node = editor.diagram.getNode(editor.sole!.id)!;
        const layout = rowLayoutOf(node, editor.diagram.library)!;
        if (layout.rows.length > 0) goToRow(editor, node, layout.rows[0], rowString(editor, 'say.row-help'));
        else if (mayEditRows(editor, node)) typing.add({ node, layout, list: layout.lists[0] }, 0);
      },
    },
    'leave-rows': {
      keys: ['Escape'],
      viewing: true,
      enabled: (editor) => currentRowOf(editor) !== undefined,
      run(editor) {
        setCurrentRow(editor, undefined);
        editor.host.announce(describeSelection(editor));
      },
    },
    'previous-row': stepping('ArrowUp', -1),
    'next-row': stepping('ArrowDown', 1),
    'edit-row': editing(['Enter', 'F2'], (_, found) => typing.edit(found)),
    'add-row': editing(['Shift+Enter', 'Insert'], (_, found) => typing.add(found, found.row.index + 1)),
    'delete-row': editing(['Delete', 'Backspace'], deleteRow),
    'move-row-up': editing(['Alt+ArrowUp'], (editor, found) => moveRow(editor, found, -1)),
    'move-row-down': editing(['Alt+ArrowDown'], (editor, found) => moveRow(editor, found, 1)),
  };
}

function handlesOf(editor: Editor, typing: RowTyping): Handle[] {
  const { sole: node, diagram, viewport } = editor;
  if (!mayEditRows(editor, node) || viewport.zoom < LEAST_ZOOM) return [];
  const layout = rowLayoutOf(node, diagram.library)!;
  const grips = layout.rows
    .filter(({ y, height }) => y + height <= node.height)
    .map((row): Handle => ({
      kind: 'row',
      id: node.id,
      at: fromLocal(node, { x: 10, y: row.y + row.height / 2 }),
      icon: GRIP,
      reach: Math.min(editor.coarse ? 22 : 10, (row.height * viewport.zoom) / 1.5),
      cursor: 'grab',
      label: rowString(editor, 'rows.move'),
      drag: () => reordering(editor, addressOf(node, row)),
    }));
  // The last one stands on the frame, clear of the text and of the handles in its middle and at its corner.
  const placeOf = (list: PlacedList): Point =>
    list === layout.lists.at(-1)
      ? { x: node.width * 0.78, y: node.height + framePadding(editor) }
      : { x: node.width - ROW_PADDING, y: Math.min(node.height, list.y + list.height) };
  const adders = layout.lists.map((list): Handle => ({
    kind: 'add-row',
    id: node.id,
    at: fromLocal(node, placeOf(list)),
    icon: PLUS,
    reach: editor.coarse ? 14 : 8,
    label: rowString(editor, 'rows.add'),
    click: () => typing.add({ node, layout, list }, list.rows.length),
  }));
  return [...grips, ...adders].filter(({ at }) => isInView(editor, at));
}

/** Edits the rows of an entity, a class or a row type of your own in place. */
export function rowsFeature(typing: RowTyping): BuiltIn {
  return {
    name: 'rows',
    optional: true,
    commands: commandsOf(typing),
    handles: (editor) => handlesOf(editor, typing),
    overlay(editor) {
      const found = currentRowOf(editor);
      if (!found) return [];
      const { node, row } = found;
      const [right, top, bottom] = [node.width - 2, row.y, row.y + row.height];
      const corners = [
        { x: 2, y: top },
        { x: right, y: top },
        { x: right, y: bottom },
        { x: 2, y: bottom },
      ];
      return [{ path: corners.map((corner) => fromLocal(node, corner)), closed: true, part: 'current-row' }];
    },
    drag({ item, point }, editor) {
      const found = currentRowOf(editor);
      if (!found || item?.id !== found.node.id || !mayEditRows(editor, item)) return undefined;
      if (rowAt(editor.diagram, item, point)?.row === found.row) return reordering(editor, addressOf(item, found.row));
      // The drag moves the node, and Delete should then mean the node again.
      return void setCurrentRow(editor, undefined);
    },
    doubleClick({ item, point }, editor) {
      const found = mayEditRows(editor, item) && rowAt(editor.diagram, item, point);
      if (!found) return false;
      const { row } = found;
      if (row) typing.edit({ ...found, row }, columnAt(found, row, point));
      else typing.add(found, 0);
      return true;
    },
    menu({ item, point }, editor) {
      if (!mayEditRows(editor, item)) return [];
      const layout = rowLayoutOf(item, editor.diagram.library)!;
      // A menu that a key has opened is on the middle of the node.
      const byKey = distance(point, centreOf(item)) === 0;
      const at = (byKey ? currentRowOf(editor) : rowAt(editor.diagram, item, point)) ?? {
        node: item,
        layout,
        list: layout.lists[0],
        row: undefined,
      };
      const { row, list } = at;
      const entry = (
        name: 'add' | 'edit' | 'delete' | 'up' | 'down',
        run: () => void,
        disabled = false,
      ): MenuEntry => ({
        label: rowString(editor, `rows.${name}`),
        disabled,
        // The fields open once the menu has given the focus back, and outside its edit.
        run: name === 'add' || name === 'edit' ? () => queueMicrotask(run) : run,
      });
      if (!row) return list ? [entry('add', () => typing.add(at, list.rows.length))] : [];
      const found = { ...at, row };
      return [
        entry('edit', () => typing.edit(found)),
        entry('add', () => typing.add(at, row.index + 1)),
        entry('up', () => moveRow(editor, found, -1), row.index === 0),
        entry('down', () => moveRow(editor, found, 1), row.index === list.rows.length - 1),
        entry('delete', () => deleteRow(editor, found)),
      ];
    },
  };
}
