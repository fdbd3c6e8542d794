import { mainColumnOf } from '../library/rows/columns.js';
import type { PlacedRow } from '../library/rows/layout.js';
import { localPointsOf } from '../model/node-geometry.js';
import { isPort } from '../model/node-points.js';
import { rowLayoutOf } from '../model/row-layout.js';
import { portAt } from '../model/rules.js';
import { isNode, targetOf, type End, type ItemRecord, type NodeRecord } from '../records/records.js';
import { drawnConnectionsOf, drawnEnd } from '../model/structure.js';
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
  if (!target) return editor.string('item.free-end');
  const name = spokenName(editor, target);
  const point = portAt(editor.diagram, end);
  if (!isNode(target) || !point || (point.row === undefined && !isPort(point))) return name;
  const row = rowLayoutOf(target, editor.diagram.library)?.rows.find(({ id }) => id && id === point.row);
  const own = row?.cells[mainColumnOf(row.list)] || point.label || point.name;
  return editor.text('item.point', '{point} of {name}', { point: own, name });
}

/** A row's cells, the main one first. */
export function spokenRow({ list, cells }: PlacedRow): string {
  const main = mainColumnOf(list);
  return [cells[main], ...cells.toSpliced(main, 1)].filter(Boolean).join(' ');
}

/** A node's rows and the points that have a meaning, as further sentences. */
function describeDetails(editor: Editor, node: NodeRecord): string {
  const { library } = editor.diagram;
  const rows = rowLayoutOf(node, library)?.rows.map(spokenRow) ?? [];
  const ports = localPointsOf(node, library).filter((point) => point.row === undefined && isPort(point));
  const namesOf = (direction?: string): string[] =>
    ports.filter((point) => point.direction === direction).map(({ label, name }) => label || name);
  const sentence = (key: string, english: string, list: string[]): string =>
    list.length > 0 ? ` ${editor.text(key, english, { list: list.join(', ') })}` : '';
  return (
    sentence('say.rows', 'Rows: {list}.', rows) +
    sentence('say.inputs', 'Inputs: {list}.', namesOf('in')) +
    sentence('say.outputs', 'Outputs: {list}.', namesOf('out')) +
    sentence('say.points', 'Points: {list}.', namesOf())
  );
}

export function describeItem(editor: Editor, item: ItemRecord): string {
  if (!isNode(item)) {
    const ends = {
      from: spokenEnd(editor, drawnEnd(editor.diagram, item.from)),
      to: spokenEnd(editor, drawnEnd(editor.diagram, item.to)),
    };
    return editor.string('say.connection', { label: item.label, ...ends }).replace(/ {2}/, ' ');
  }
  const lines = drawnConnectionsOf(editor.diagram, item.id);
  return editor
    .string('say.node', {
      name: item.label,
      shape: kindOf(editor, item),
      incoming: lines.filter(({ to }) => targetOf(to) === item.id).length,
      outgoing: lines.filter(({ from }) => targetOf(from) === item.id).length,
    })
    .replace(/^, /, '') + describeDetails(editor, item);
}

function foldOf(editor: Editor, item: ItemRecord): string {
  const count = editor.diagram.folds.hiddenBy(item.id).length;
  return count > 0 ? ` ${editor.string('say.is-collapsed', { count })}` : '';
}

export function describeSelection(editor: Editor): string {
  const { sole, selection } = editor;
  if (sole)
    return describeItem(editor, sole) + foldOf(editor, sole) + (sole.locked ? ` ${editor.string('say.locked')}` : '');
  return editor.string(selection.size > 0 ? 'say.selected' : 'say.nothing-selected', { count: selection.size });
}
