import { boundsOf, enclose, type Rect } from '../../geometry/rect.js';
import { isNode, type ItemRecord } from '../../records/records.js';
import { moveItems } from '../../model/move.js';
import { withContents } from '../../model/structure.js';
import { compareZ } from '../../model/table.js';
import { settleInContainers } from '../containers.js';
import type { Editor } from '../editor.js';
import { boundsOfItems, editableItems, editableNodes, hasEditable, idsOf } from '../items.js';
import type { Command, Commands } from './command.js';

type Axis = 'x' | 'y';

function extent(rect: Rect, axis: Axis): number {
  return axis === 'x' ? rect.width : rect.height;
}

function shift(editor: Editor, id: string, axis: Axis, by: number): void {
  moveItems(editor.diagram, [id], axis === 'x' ? by : 0, axis === 'y' ? by : 0);
  if (by !== 0) settleInContainers(editor, [id]);
}

/** `share` is the place on each node that lines up: 0 is its start and 1 its end. */
function aligning(axis: Axis, share: number): Command {
  const mark = (rect: Rect): number => rect[axis] + extent(rect, axis) * share;
  return {
    feature: 'align',
    enabled: (editor) => hasEditable(editor, isNode, 2),
    run(editor) {
      const nodes = editableNodes(editor);
      const target = mark(enclose(nodes.map(boundsOf))!);
      editor.edit(() => nodes.forEach((node) => shift(editor, node.id, axis, target - mark(boundsOf(node)))));
    },
  };
}

/** Makes the gaps equal, between the two outermost nodes. */
function distributing(axis: Axis): Command {
  return {
    feature: 'align',
    enabled: (editor) => hasEditable(editor, isNode, 3),
    run(editor) {
      const entries = editableNodes(editor)
        .map((node) => ({ id: node.id, start: boundsOf(node)[axis], length: extent(boundsOf(node), axis) }))
        .sort((a, b) => a.start + a.length / 2 - b.start - b.length / 2);
      if (entries.length < 3) return;
      const last = entries.at(-1)!;
      const taken = entries.reduce((sum, { length }) => sum + length, 0);
      const gap = (last.start + last.length - entries[0].start - taken) / (entries.length - 1);
      let next = entries[0].start;
      editor.edit(() => {
        for (const { id, start, length } of entries) {
          shift(editor, id, axis, next - start);
          next += length + gap;
        }
      });
    },
  };
}

/**
 * Moves the selection past everything else, or past one neighbour: the nearest node that it overlaps, or failing that
 * the nearest item. Only the selected items get a new `z`.
 */
function ordering(direction: 1 | -1, allTheWay: boolean, key: string): Command {
  return {
    keys: [key],
    feature: 'order',
    enabled: (editor) => hasEditable(editor),
    run(editor) {
      const { diagram } = editor;
      const inOrder = (a: ItemRecord, b: ItemRecord): number => direction * compareZ(a, b);
      const ids = withContents(diagram, idsOf(editableItems(editor)));
      const items = [...ids].map((id) => diagram.get(id)!).sort(inOrder);
      const ahead = diagram
        .items()
        .filter((other) => !ids.has(other.id) && inOrder(other, items[0]) > 0)
        .sort(inOrder);
      if (ahead.length === 0) return;
      const area = boundsOfItems(editor, items);
      const overlapping = new Set<ItemRecord>(area && diagram.nodesIn(area));
      const passed = allTheWay ? ahead.at(-1)! : (ahead.find((other) => overlapping.has(other)) ?? ahead[0]);
      const limit = ahead.find((other) => direction * (other.z - passed.z) > 0)?.z;
      const moved = allTheWay ? items : items.filter((item) => inOrder(passed, item) > 0);
      const next = [limit, items[moved.length]?.z].filter((z) => z !== undefined && z !== passed.z) as number[];
      const room = Math.min(...next.map((z) => Math.abs(z - passed.z)));
      const step = direction * Math.min(1, room / (moved.length + 1));
      editor.edit(() => moved.forEach(({ id }, index) => diagram.update(id, { z: passed.z + step * (index + 1) })));
    },
  };
}

export const arrangingCommands = (): Commands => ({
  'bring-to-front': ordering(1, true, 'Mod+Shift+]'),
  'bring-forward': ordering(1, false, 'Mod+]'),
  'send-backward': ordering(-1, false, 'Mod+['),
  'send-to-back': ordering(-1, true, 'Mod+Shift+['),
  'align-left': aligning('x', 0),
  'align-center': aligning('x', 0.5),
  'align-right': aligning('x', 1),
  'align-top': aligning('y', 0),
  'align-middle': aligning('y', 0.5),
  'align-bottom': aligning('y', 1),
  'distribute-horizontally': distributing('x'),
  'distribute-vertically': distributing('y'),
});
