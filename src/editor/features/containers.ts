import { centreOf, containsPoint, toLocal } from '../../geometry/rect.js';
import type { NodeRecord } from '../../records/records.js';
import { ancestorsOf, inPaintOrder, isHidden, parentOf, roleOf } from '../../model/structure.js';
import type { BuiltIn, Editor } from '../editor.js';

/** The frontmost container under the node's centre that is larger than the node and not inside it. */
function containerFor({ diagram }: Editor, node: NodeRecord, moving: ReadonlySet<string>): NodeRecord | undefined {
  const centre = centreOf(node);
  const candidates = diagram
    .nodesIn({ ...centre, width: 0, height: 0 })
    .filter(
      (other) =>
        roleOf(diagram, other) === 'container' &&
        other.width * other.height > node.width * node.height &&
        containsPoint({ ...other, x: 0, y: 0 }, toLocal(other, centre)) &&
        !isHidden(diagram, other) &&
        ![other, ...ancestorsOf(diagram, other)].some(({ id }) => moving.has(id)),
    );
  return inPaintOrder(diagram, candidates).at(-1);
}

/** Puts each node in the container that it lies on, or in none. */
function settle(ids: readonly string[], editor: Editor): void {
  const { diagram } = editor;
  const moving = new Set(ids);
  for (const id of ids) {
    const node = diagram.getNode(id);
    // Only containers let go: a member of a group stays one wherever it is moved.
    if (!node || (node.parent !== null && roleOf(diagram, parentOf(diagram, node)) !== 'container')) continue;
    const parent = containerFor(editor, node, moving)?.id ?? null;
    if (parent !== node.parent) diagram.update(id, { parent });
  }
}

/** Has containers take the nodes that are put on them, and release those that are taken off. */
export const containers: BuiltIn = { name: 'containers', placed: settle };
