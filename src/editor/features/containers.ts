import { boundsOf, centreOf, containsPoint, containsRect, toLocal } from '../../geometry/rect.js';
import { holdInContainers } from '../../model/containing.js';
import { lanesOf, poolOf, stackAxesOf } from '../../model/pools.js';
import { ancestorsOf, inPaintOrder, isHidden, parentOf, roleOf } from '../../model/structure.js';
import type { NodeRecord } from '../../records/records.js';
import type { BuiltIn, Editor } from '../editor.js';
import { isLocked, visibleNodesIn } from '../items.js';
import { poolTaking } from './pools.js';

/** The frontmost open container under the node's centre that is larger than the node and not inside it. */
function containerFor(editor: Editor, node: NodeRecord, moving: ReadonlySet<string>): NodeRecord | undefined {
  const { diagram } = editor;
  const centre = centreOf(node);
  const candidates = diagram
    .nodesIn({ ...centre, width: 0, height: 0 })
    .filter(
      (other) =>
        roleOf(diagram, other) === 'container' &&
        !other.collapsed &&
        other.width * other.height > node.width * node.height &&
        containsPoint({ ...other, x: 0, y: 0 }, toLocal(other, centre)) &&
        !isHidden(diagram, other) &&
        ![other, ...ancestorsOf(diagram, other)].some(({ id }) => moving.has(id)),
    );
  const found = inPaintOrder(diagram, candidates).at(-1);
  const axes = stackAxesOf(diagram, found);
  if (!axes) return found;
  // On a pool's title, it is the lane beside that which is meant.
  const lanes = lanesOf(diagram, found!).filter(({ id, collapsed }) => !collapsed && !moving.has(id));
  const isOwnPool = node.parent === found!.id;
  const lane = lanes.findLast((each) => each[axes.along] <= centre[axes.along]) ?? lanes[0];
  return lane ?? (roleOf(diagram, node) === 'container' && !isOwnPool ? undefined : found);
}

/** Has containers take the nodes that are put on them and grow to hold those, and release those that are taken off. */
export const containers: BuiltIn = {
  name: 'containers',
  placed({ ids, dropped }, editor) {
    const { diagram } = editor;
    const moving = new Set(ids);
    const nodes = ids.flatMap((id) => diagram.getNode(id) ?? []).filter((node) => !isHidden(diagram, node));
    for (const node of nodes) {
      // Only containers let go: a member of a group stays one wherever it is moved.
      if (node.parent !== null && roleOf(diagram, parentOf(diagram, node)) !== 'container') continue;
      const parent = (poolTaking(editor, node, moving) ?? containerFor(editor, node, moving))?.id ?? null;
      if (parent !== node.parent) diagram.update(node.id, { parent });
    }
    if (dropped)
      holdInContainers(
        diagram,
        nodes.map(({ id }) => id),
      );
  },
};

/** Has a container that is dropped or resized around nodes take them in. */
export const adopt: BuiltIn = {
  name: 'adopt',
  optional: true,
  placed({ ids }, editor) {
    const { diagram } = editor;
    if (!editor.has('containers')) return;
    const moving = new Set(ids);
    for (const container of ids.flatMap((id) => diagram.getNode(id) ?? [])) {
      if (roleOf(diagram, container) !== 'container' || container.collapsed || container.rotation !== 0) continue;
      if (stackAxesOf(diagram, container)) continue;
      const around = ancestorsOf(diagram, container);
      const level = (poolOf(diagram, container) ?? container).parent;
      for (const node of visibleNodesIn(diagram, container)) {
        if (node.parent !== level || moving.has(node.id) || around.includes(node) || isLocked(diagram, node)) continue;
        if (containsRect(container, boundsOf(node))) diagram.update(node.id, { parent: container.id });
      }
    }
  },
};
