import { isNode, targetOf, type End, type ItemRecord } from '../records/records.js';
import type { Editor } from './editor.js';

/** What a person would call the item. */
export function spokenName(editor: Editor, item: ItemRecord): string {
  return item.label || kindOf(editor, item);
}

function kindOf(editor: Editor, item: ItemRecord): string {
  if (!isNode(item)) return editor.string('item.connection');
  const { nodeTypes, shapes } = editor.diagram.library;
  const type = nodeTypes.get(item.type);
  if (type) return editor.text(`type.${type.name}`, type.displayName);
  return editor.text(`shape.${item.shape}`, shapes.get(item.shape)?.displayName ?? item.shape);
}

export function spokenEnd(editor: Editor, end: End): string {
  const target = editor.diagram.get(targetOf(end) ?? '');
  return target ? spokenName(editor, target) : editor.string('item.free-end');
}

export function describeItem(editor: Editor, item: ItemRecord): string {
  if (!isNode(item)) {
    const ends = { from: spokenEnd(editor, item.from), to: spokenEnd(editor, item.to) };
    return editor.string('say.connection', { label: item.label, ...ends }).replace(/ {2}/, ' ');
  }
  const lines = editor.diagram.connectionsOf(item.id);
  return editor
    .string('say.node', {
      name: item.label,
      shape: kindOf(editor, item),
      incoming: lines.filter(({ to }) => targetOf(to) === item.id).length,
      outgoing: lines.filter(({ from }) => targetOf(from) === item.id).length,
    })
    .replace(/^, /, '');
}

export function describeSelection(editor: Editor): string {
  const { sole, selection } = editor;
  if (sole) return describeItem(editor, sole) + (sole.locked ? ` ${editor.string('say.locked')}` : '');
  return editor.string(selection.size > 0 ? 'say.selected' : 'say.nothing-selected', { count: selection.size });
}
