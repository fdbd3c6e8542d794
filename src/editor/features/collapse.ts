import { fromLocal } from '../../geometry/rect.js';
import { countPlaceOf } from '../../drawing/fold-drawing.js';
import { foldKindOf } from '../../model/folds.js';
import { supportsOf } from '../../model/table.js';
import { isNode, targetOf, type ItemRecord, type NodeRecord } from '../../records/records.js';
import { spokenName } from '../describe.js';
import type { BuiltIn, Editor } from '../editor.js';
import type { Command, Handle } from '../extension.js';
import { isLocked, visibleNodesIn } from '../items.js';

/** With more nodes in view, or further out, only the hovered and the selected node show a toggle. */
const MOST_TOGGLED = 400;
const LEAST_ZOOM = 0.5;
const INSET = 14;

/** A read-only surface folds only if `enable` names this feature itself, as that changes the diagram. */
function mayFold({ settings }: Editor): boolean {
  return !settings.readonly || settings.enabled.has('collapse');
}

function canFold(editor: Editor, node: ItemRecord | undefined): node is NodeRecord {
  const { diagram } = editor;
  const kind = isNode(node) && node.type !== null ? foldKindOf(node, diagram.library) : undefined;
  if (!isNode(node) || !kind || isLocked(diagram, node)) return false;
  const { collapsible } = diagram.library.nodeTypes.get(node.type)!;
  if (node.collapsed) return true;
  if (!(collapsible ?? editor.enabled('collapse'))) return false;
  const isHeld = (item: ItemRecord): boolean =>
    kind === 'contents'
      ? isNode(item)
      : !isNode(item) && targetOf(item.from) === node.id && targetOf(item.to) !== node.id;
  return diagram.dependantsOf(node.id).some(isHeld);
}

function editFolds(editor: Editor, edit: () => void): boolean {
  if (!editor.settings.readonly) return editor.edit(edit);
  if (mayFold(editor)) editor.act(() => editor.diagram.transact(edit, { origin: 'user', undoable: false }));
  return mayFold(editor);
}

/** Expands the nodes that hide an item, from the outside in, as the user's edit. */
export function expandAround(editor: Editor, id: string): void {
  const { diagram } = editor;
  const item = diagram.get(id);
  editFolds(editor, () => {
    for (const node of !item || isNode(item) ? [id] : supportsOf(item)) {
      for (let holder; (holder = diagram.folds.holders.get(node));) diagram.update(holder, { collapsed: false });
    }
  });
}

function fold(editor: Editor, ids: readonly string[], collapsed: boolean): void {
  const { diagram } = editor;
  if (!editFolds(editor, () => ids.forEach((id) => diagram.update(id, { collapsed })))) return;
  const node = diagram.get(ids[0]);
  const count = ids.reduce((sum, id) => sum + diagram.folds.hiddenBy(id).length, 0);
  if (node) editor.say(collapsed ? 'say.collapsed' : 'say.expanded', { name: spokenName(editor, node), count });
}

function folding(collapsed: boolean): Command<Editor> {
  const applies = (editor: Editor, item: ItemRecord | undefined): boolean =>
    canFold(editor, item) && item.collapsed !== collapsed;
  return {
    keys: ['Mod+Shift+E'],
    viewing: true,
    enabled(editor) {
      if (mayFold(editor)) for (const id of editor.selection) if (applies(editor, editor.diagram.get(id))) return true;
      return false;
    },
    run: (editor) =>
      fold(
        editor,
        [...editor.selection].filter((id) => applies(editor, editor.diagram.get(id))),
        collapsed,
      ),
  };
}

function toggleOf(editor: Editor, node: NodeRecord): Handle {
  const { id, collapsed } = node;
  const isBranch = foldKindOf(node, editor.diagram.library) === 'branch';
  const count = isBranch && collapsed ? String(editor.diagram.folds.hiddenBy(id).length) : undefined;
  return {
    kind: 'fold',
    id,
    at: fromLocal(node, isBranch ? countPlaceOf(node) : { x: INSET, y: INSET }),
    label: collapsed ? editor.text('command.expand', 'Expand') : editor.text('command.collapse', 'Collapse'),
    ...(count
      ? { text: count, width: Math.max(22, 8 + 7 * count.length), height: 22 }
      : { icon: collapsed ? 'M-3.5 0h7M0-3.5v7' : 'M-3.5 0h7' }),
    reach: editor.coarse ? 16 : 10,
    click: () => fold(editor, [id], !collapsed),
  };
}

const known = new WeakMap<Editor, { inputs: unknown[]; nodes: NodeRecord[] }>();

/** Kept, as each move of the pointer asks several times. */
function foldableInView(editor: Editor): NodeRecord[] {
  const { diagram, viewport, visibleArea } = editor;
  const inputs = [diagram, editor.revision, viewport, editor.size, editor.settings];
  const last = known.get(editor);
  if (last?.inputs.every((input, index) => input === inputs[index])) return last.nodes;
  const few = viewport.zoom >= LEAST_ZOOM && !diagram.hasMoreNodesIn(visibleArea, MOST_TOGGLED);
  const nodes = few ? visibleNodesIn(diagram, visibleArea).filter((node) => canFold(editor, node)) : [];
  known.set(editor, { inputs, nodes });
  return nodes;
}

/** Collapses and expands containers and branches, by a toggle on the node or by a key. */
export const collapse: BuiltIn = {
  name: 'collapse',
  commands: { expand: folding(false), collapse: folding(true) },
  handles(editor) {
    if (!mayFold(editor)) return [];
    const pointed = [editor.sole, editor.diagram.get(editor.hover ?? '')].filter((item) => canFold(editor, item));
    return [...new Set([...pointed, ...foldableInView(editor)])].map((node) => toggleOf(editor, node));
  },
};
