import type { BuiltIn, Editor } from '../../editor/editor.js';
import type { Change } from '../../model/change.js';
import type { NodeRecord } from '../../records/records.js';

interface TypedSurface {
  readonly stage: { readonly labels: { readonly editing: { readonly id: string } | undefined } } | undefined;
}

/** Whether nothing at all would be drawn for a node. */
function isInvisible({ diagram }: Editor, node: NodeRecord): boolean {
  const { id, label, shape, type, style } = node;
  const { content, template, role } = diagram.library.nodeTypes.get(type) ?? {};
  if (label.trim() || style.fill || style.stroke || style.image || content || template || role) return false;
  return diagram.library.shapes.get(shape)?.transparent === true && diagram.dependantsOf(id).length === 0;
}

/** Opens the label of a node that the user adds, and removes a text node that is left with no text. */
export function labelOnAdd(surface: TypedSurface): BuiltIn {
  return {
    name: 'label-on-add',
    optional: true,
    setup(editor) {
      let edited: string | undefined;
      /** The user's last edit. */
      let last: readonly Change[] = [];
      const look = (): void => {
        const [was, now] = [edited, surface.stage?.labels.editing?.id];
        edited = now;
        const node = was !== now && editor.may('delete') ? editor.diagram.getNode(was ?? '') : undefined;
        if (!node || !isInvisible(editor, node)) return;
        // In one step with the edit that added or emptied it, so that undo does not bring back an invisible node.
        const joins = last.some(({ after }) => after === node);
        editor.edit(() => editor.diagram.remove(node.id), joins ? 'join' : true);
      };
      return editor.subscribe((topic) => {
        const { committed } = editor;
        if (topic === 'commit' && committed) last = committed.origin === 'user' ? committed.changes : [];
        // Later, as the label is stored only after its editor has closed.
        if (topic === 'feedback') queueMicrotask(look);
      });
    },
  };
}
