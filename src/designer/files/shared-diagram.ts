// Others are bound to a shared diagram, so it stays the same object, and files are copied into it.
import { defineLineType, defineShape, listLineTypes, listShapes, type Diagram, type ItemRecord } from '../../core.js';
import type { DiagramSurfaceElement } from '../../elements/index.js';
import { reportChanges } from '../events.js';

/** What the model makes up for an item that its file gives no id. */
const MADE_UP_ID = /^[a-z\d]{10}$/;

/** The definitions that a diagram has of its own. */
function ownIn<Definition>(list: (diagram?: Diagram) => Definition[], diagram: Diagram): Definition[] {
  const global = new Set(list());
  return list(diagram).filter((definition) => !global.has(definition));
}

function copyDefinitions(target: Diagram, source: Diagram, overwrite: boolean): void {
  const lacking = <Definition extends { name: string }>(list: (diagram?: Diagram) => Definition[]): Definition[] => {
    const kept = new Set(overwrite ? [] : ownIn(list, target).map(({ name }) => name));
    return ownIn(list, source).filter(({ name }) => !kept.has(name));
  };
  for (const { definition } of lacking(listShapes)) defineShape(definition, target);
  for (const { definition } of lacking(listLineTypes)) defineLineType(definition, target);
}

function copyItems(target: Diagram, source: Diagram, idOf = (item: ItemRecord): string => item.id): void {
  for (const node of source.nodes) target.addNode({ ...node, id: idOf(node) });
  for (const line of source.connections) target.connect(line.from, line.to, { ...line, id: idOf(line) });
}

/** Makes the surface's diagram hold what another does, as one undo step of the user. */
export function replaceContents(surface: DiagramSurfaceElement, source: Diagram): void {
  const { diagram } = surface;
  copyDefinitions(diagram, source, true);
  const replace = (): void => {
    for (const { id } of [...diagram.nodes, ...diagram.connections]) if (diagram.get(id)) diagram.remove(id);
    copyItems(diagram, source);
  };
  // Not through `surface.edit`: a file has to open whatever the connection rules say.
  const stop = reportChanges(surface, diagram, 'user');
  try {
    diagram.transact(replace, { origin: 'user', rules: false });
  } finally {
    stop();
  }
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
  copyDefinitions(target, source, false);
  target.transact(() => copyItems(target, source, idOf), { origin: 'seed', undoable: false, rules: false });
}
