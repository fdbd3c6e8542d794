import { newId } from '../../model/create.js';
import { isNode } from '../../records/records.js';
import { dropTargets } from '../dropping.js';
import type { BuiltIn } from '../editor.js';
import { idsOf, topItems } from '../items.js';
import { addCopies, extract } from './clipboard/copies.js';
import { draggedWith, dropOf, moveWithPointer } from './move.js';

/** A drag that starts with Alt held moves a copy. */
export const altCopy: BuiltIn = {
  name: 'alt-copy',
  optional: true,
  drag(press, editor) {
    const { item, alt, background } = press;
    if (!alt || !isNode(item) || background || !editor.may('add') || !editor.has('move')) return undefined;
    const source = extract(editor, draggedWith(editor, item));
    // Chosen once, as the copies are made again for each move.
    const copyIds = new Map(source.items().map(({ id }) => [id, newId()]));
    const ids = idsOf(topItems(source, source.items())).map((id) => copyIds.get(id)!);
    return {
      cursor: 'copy',
      edit(input) {
        addCopies(editor.diagram, source, copyIds);
        moveWithPointer(editor, ids, press, { ...input, alt: false });
      },
      ...dropOf(editor, ids, dropTargets(editor, ids)),
      finish: () => editor.diagram.get(ids[0]) && editor.select(ids),
    };
  },
};
