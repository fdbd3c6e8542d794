import type { Command } from '../extension.js';
import { boundsOf, enclose, type Rect } from '../../geometry/rect.js';
import { isNode } from '../../records/records.js';
import { moveItems } from '../../model/move.js';
import type { BuiltIn, Editor } from '../editor.js';
import { editableNodes, hasEditable } from '../items.js';

type Axis = 'x' | 'y';

function extent(rect: Rect, axis: Axis): number {
  return axis === 'x' ? rect.width : rect.height;
}

function shift(editor: Editor, id: string, axis: Axis, by: number): void {
  moveItems(editor.diagram, [id], axis === 'x' ? by : 0, axis === 'y' ? by : 0);
  if (by !== 0) editor.placed([id]);
}

/** `share` is the place on each node that lines up: 0 is its start and 1 its end. */
function aligning(axis: Axis, share: number): Command<Editor> {
  const mark = (rect: Rect): number => rect[axis] + extent(rect, axis) * share;
  return {
    enabled: (editor) => hasEditable(editor, isNode, 2),
    run(editor) {
      const nodes = editableNodes(editor);
      const target = mark(enclose(nodes.map(boundsOf))!);
      editor.edit(() => nodes.forEach((node) => shift(editor, node.id, axis, target - mark(boundsOf(node)))));
    },
  };
}

/** Makes the gaps equal, between the two outermost nodes. */
function distributing(axis: Axis): Command<Editor> {
  return {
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

/** Lines nodes up, and spaces them evenly. */
export const align: BuiltIn = {
  name: 'align',
  commands: {
    'align-left': aligning('x', 0),
    'align-center': aligning('x', 0.5),
    'align-right': aligning('x', 1),
    'align-top': aligning('y', 0),
    'align-middle': aligning('y', 0.5),
    'align-bottom': aligning('y', 1),
    'distribute-horizontally': distributing('x'),
    'distribute-vertically': distributing('y'),
  },
};
