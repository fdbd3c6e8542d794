// Others are bound to a shared diagram, so it stays the same object, and files are copied into it.
import { defineLineType, defineShape, type Diagram, type ItemRecord } from '../core.js';

/** What the model makes up for an item that its file gives no id. */
const MADE_UP_ID = /^[a-z\d]{10}$/;

function copyInto(target: Diagram, source: Diagram, idOf = (item: ItemRecord): string => item.id): void {
  for (const { definition } of source.library.shapes.own()) defineShape(definition, target);
  for (const { definition } of source.library.lineTypes.own()) defineLineType(definition, target);
  for (const node of source.nodes) target.addNode({ ...node, id: idOf(node) });
  for (const line of source.connections) target.connect(line.from, line.to, { ...line, id: idOf(line) });
}

/** Makes one diagram hold what another does, as one undo step. */
export function replaceContents(target: Diagram, source: Diagram): void {
  target.transact(
    () => {
      for (const { id } of [...target.nodes, ...target.connections]) if (target.get(id)) target.remove(id);
      copyInto(target, source);
    },
    { origin: 'user', rules: false },
  );
}

/**
 * Gives an empty diagram its starting items, which are no undo step. Every page that starts from the file has to come
 * to the same ids, or the room would hold an item once for each. `fileText` tells the file's ids from made-up ones.
 */
export function seed(target: Diagram, source: Diagram, fileText: string): void {
  let count = 0;
  const idOf = ({ id }: ItemRecord): string => {
    const isReferredTo = source.childrenOf(id).length + source.connectionsOf(id).length > 0;
    return MADE_UP_ID.test(id) && !isReferredTo && !fileText.includes(id) ? `seed-${++count}` : id;
  };
  target.transact(() => copyInto(target, source, idOf), { origin: 'seed', undoable: false, rules: false });
}
