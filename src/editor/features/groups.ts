import { boundsOf, enclose } from '../../geometry/rect.js';
import { isConnection, isNode, type NodeRecord } from '../../records/records.js';
import { newId } from '../../model/create.js';
import type { Diagram } from '../../model/diagram.js';
import { fitGroupsAround } from '../../model/move.js';
import { ancestorsOf, roleOf } from '../../model/structure.js';
import type { BuiltIn, Editor } from '../editor.js';
import { editableNodes, groupsAround, hasEditable, idsOf } from '../items.js';

/** Removes the groups that have lost their last member, and fits the others. Inner ones come first. */
export function tidyGroups(diagram: Diagram, groups: readonly NodeRecord[]): void {
  for (const { id } of groups) if (diagram.get(id) && diagram.dependantsOf(id).every(isConnection)) diagram.remove(id);
  fitGroupsAround(diagram, idsOf(groups));
}

function group(editor: Editor): void {
  const { diagram } = editor;
  const nodes = editableNodes(editor);
  if (nodes.length < 2) return;
  const id = newId();
  const shared = ancestorsOf(diagram, nodes[0]).find((ancestor) =>
    nodes.every((node) => ancestorsOf(diagram, node).includes(ancestor)),
  );
  const z = nodes.reduce((lowest, node) => Math.min(lowest, node.z), Infinity);
  const former = nodes.flatMap((node) => groupsAround(diagram, node));
  editor.edit(() => {
    diagram.addNode({ id, type: 'group', ...enclose(nodes.map(boundsOf)), z, parent: shared?.id ?? null });
    for (const node of nodes) diagram.update(node.id, { parent: id });
    tidyGroups(diagram, former);
  });
  editor.select([id]);
}

function ungroup(editor: Editor): void {
  const { diagram } = editor;
  const groups = editableNodes(editor).filter((node) => roleOf(diagram, node) === 'group');
  const members = groups.map(({ id }) => idsOf(diagram.childrenOf(id)));
  const lines = groups.map(({ id }) =>
    diagram.connectionsOf(id).map((line) => ({ line, points: editor.routes.routeOf(line.id)?.points })),
  );
  editor.edit(() =>
    groups.forEach(({ id, parent }, index) => {
      for (const member of members[index]) diagram.update(member, { parent });
      // A line on the group itself outlives it, with that end free.
      for (const { line, points = [] } of lines[index]) {
        if ('node' in line.from && line.from.node === id) diagram.update(line.id, { from: points[0] });
        if ('node' in line.to && line.to.node === id) diagram.update(line.id, { to: points.at(-1) });
      }
      diagram.remove(id);
    }),
  );
  editor.select([...editor.selection, ...members.flat()]);
}

/** Makes and dissolves groups. */
export const groups: BuiltIn = {
  name: 'groups',
  commands: {
    group: { keys: ['Mod+G'], enabled: (editor) => hasEditable(editor, isNode, 2), run: group },
    ungroup: {
      keys: ['Mod+Shift+G'],
      enabled: (editor) => hasEditable(editor, (item) => roleOf(editor.diagram, item) === 'group'),
      run: ungroup,
    },
  },
};
