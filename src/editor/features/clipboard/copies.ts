import type { Library } from '../../../library/library.js';
import { Diagram } from '../../../model/diagram.js';
import { refusalOf } from '../../../model/rules.js';
import { withContents } from '../../../model/structure.js';
import { compareZ } from '../../../model/table.js';
import { isConnection, isNode, targetOf, type End, type ItemRecord } from '../../../records/records.js';
import type { Editor } from '../../editor.js';
import { idsOf } from '../../items.js';

/** Hands over the scoped definitions that items use and that the other library lacks. */
function shareDefinitions(items: readonly ItemRecord[], from: Library, to: Library): void {
  for (const item of items) {
    if (isNode(item)) {
      const shape = !to.shapes.get(item.shape) && from.shapes.get(item.shape);
      if (shape) to.shapes.set(shape);
    } else {
      const lineType = !to.lineTypes.get(item.lineType) && from.lineTypes.get(item.lineType);
      if (lineType) to.lineTypes.set(lineType);
    }
  }
}

/** A diagram of the items, their contents and the lines between them. An end on anything else becomes free. */
export function extract({ diagram, routes }: Editor, selected: readonly ItemRecord[]): Diagram {
  const ids = withContents(diagram, idsOf(selected));
  const items = [...ids].map((id) => diagram.get(id)!);
  const copy = new Diagram();
  shareDefinitions(items, diagram.library, copy.library);
  const add = (item: ItemRecord): unknown => {
    if (isNode(item)) return copy.addNode({ ...item, parent: ids.has(item.parent ?? '') ? item.parent : null });
    const kept = (end: End, index: number): End =>
      'x' in end || ids.has(targetOf(end)!) ? end : routes.routeOf(item.id)!.points.at(index)!;
    return copy.connect(kept(item.from, 0), kept(item.to, -1), item);
  };
  copy.transact(() => items.forEach(add), { rules: false });
  return copy;
}

/** Adds another diagram's items under the new ids given, within a transaction. */
export function addCopies(diagram: Diagram, source: Diagram, ids: ReadonlyMap<string, string>): void {
  const items = source.items().sort(compareZ);
  const renamed = (end: End): End => {
    if ('node' in end) return { ...end, node: ids.get(end.node)! };
    return 'connection' in end ? { ...end, connection: ids.get(end.connection)! } : end;
  };
  shareDefinitions(items, source.library, diagram.library);
  for (const item of items) {
    const fresh = { id: ids.get(item.id), z: undefined };
    if (isNode(item)) diagram.addNode({ ...item, ...fresh, parent: ids.get(item.parent ?? '') ?? null });
    else diagram.connect(renamed(item.from), renamed(item.to), { ...item, ...fresh });
  }
  // This diagram's rules may be stricter than those where the items were copied.
  for (const id of ids.values()) {
    const item = diagram.get(id);
    if (isConnection(item) && refusalOf(diagram, item)) diagram.remove(id);
  }
}
