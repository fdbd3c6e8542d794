import type { Point } from '../../../geometry/point.js';
import { boundsOf, centreOf, containsPoint, enclose, intersects } from '../../../geometry/rect.js';
import type { Library } from '../../../library/library.js';
import { isConnection, isNode, targetOf, type End, type ItemRecord } from '../../../records/records.js';
import { newId } from '../../../model/create.js';
import { Diagram } from '../../../model/diagram.js';
import { moveItems } from '../../../model/move.js';
import { refusalOf } from '../../../model/rules.js';
import { withContents } from '../../../model/structure.js';
import { compareZ } from '../../../model/table.js';
import { addNode } from '../../add-node.js';
import type { BuiltIn, Editor } from '../../editor.js';
import { editableItems, hasEditable, idsOf, outermost, topItems } from '../../items.js';
import { snapTo } from '../../snapping.js';
import { deleteSelection } from '../delete.js';

const PASTE_OFFSET = 20;
const TEXT_LINE_HEIGHT = 20;
const TEXT_CHARACTER_WIDTH = 8;
const TEXT_MAX_WIDTH = 320;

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
function extract({ diagram, routes }: Editor, selected: readonly ItemRecord[]): Diagram {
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

/** At the place given, else beside the original where that is in view, else mid-view; never right on top of a copy. */
function offsetFor(editor: Editor, source: Diagram, place: Point | 'beside' | undefined): Point {
  const { diagram, settings, visibleArea } = editor;
  const ends = source.connections.flatMap(({ from, to }) => [from, to]).filter((end) => 'x' in end);
  const bounds = enclose([...source.nodes.map(boundsOf), ...ends]);
  const offset = { x: 0, y: 0 };
  const middle = bounds && !intersects(bounds, visibleArea) ? centreOf(visibleArea) : undefined;
  const centre = place === 'beside' ? undefined : (place ?? middle);
  if (bounds && centre) {
    for (const axis of ['x', 'y'] as const) {
      offset[axis] = snapTo(centre[axis] - centreOf(bounds)[axis], settings.grid[axis] || 1);
    }
  }
  const [first] = source.nodes;
  const covers = ({ x, y }: Point): boolean =>
    diagram
      .nodesIn({ ...centreOf({ ...first, x, y }), width: 0, height: 0 })
      .some((node) => Math.abs(node.x - x) < 1 && Math.abs(node.y - y) < 1 && node.width === first.width);
  const step = (grid: number): number => (grid ? Math.ceil(PASTE_OFFSET / grid) * grid : PASTE_OFFSET);
  const advance = (): void => {
    offset.x += step(settings.grid.x);
    offset.y += step(settings.grid.y);
  };
  if (!first) advance();
  else while (covers({ x: first.x + offset.x, y: first.y + offset.y })) advance();
  return offset;
}

/** Adds copies of a diagram's items as the user's edit, and selects them. */
export function insert(editor: Editor, source: Diagram, place?: Point | 'beside'): void {
  const { diagram } = editor;
  const items = source.items().sort(compareZ);
  const ids = new Map(items.map(({ id }) => [id, newId()]));
  const renamed = (end: End): End => {
    if ('node' in end) return { ...end, node: ids.get(end.node)! };
    return 'connection' in end ? { ...end, connection: ids.get(end.connection)! } : end;
  };
  const offset = offsetFor(editor, source, place);
  const tops = outermost(source, items).map(({ id }) => ids.get(id)!);
  shareDefinitions(items, source.library, diagram.library);
  const done = editor.edit(() => {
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
    moveItems(diagram, tops, offset.x, offset.y);
    editor.placed(tops);
  });
  if (done)
    editor.select(
      idsOf(
        topItems(
          diagram,
          tops.flatMap((id) => diagram.get(id) ?? []),
        ),
      ),
    );
}

function pastePoint(editor: Editor): Point | undefined {
  const { pointer, visibleArea } = editor;
  return pointer && editor.enabled('paste-at-pointer') && containsPoint(visibleArea, pointer) ? pointer : undefined;
}

function pasteText(editor: Editor, text: string): void {
  const label = text.replace(/\r\n?/g, '\n').replace(/\n+$/, '');
  const lengths = label.split('\n').map((line) => line.length * TEXT_CHARACTER_WIDTH);
  const longest = lengths.reduce((most, length) => Math.max(most, length), 40);
  const rows = lengths.reduce((sum, length) => sum + (Math.ceil(length / TEXT_MAX_WIDTH) || 1), 0);
  const size = { width: Math.min(longest, TEXT_MAX_WIDTH) + 24, height: rows * TEXT_LINE_HEIGHT + 16 };
  if (label.trim()) addNode(editor, { shape: 'Text', label, ...size }, pastePoint(editor));
}

/** Adds what was copied from any surface, or plain text as a text node. */
function paste(editor: Editor, text: string): void {
  if (editor.extensions.first('paste', ({ extension, host }) => extension.paste!(text, host))) return;
  if (!/^\s*\{\s*"format"\s*:\s*"diagram-surface"/.test(text)) return pasteText(editor, text);
  try {
    const source = Diagram.fromJSON(JSON.parse(text));
    const point = pastePoint(editor);
    // A pointer that still rests on what was copied would put the copy on top of it.
    const onOriginal =
      point && source.nodesIn({ ...point, width: 0, height: 0 }).some(({ id }) => editor.diagram.get(id));
    insert(editor, source, onOriginal ? undefined : point);
  } catch (error) {
    editor.host.reportError(error);
  }
}

function copy(editor: Editor, items: readonly ItemRecord[]): void {
  editor.host.writeClipboard(JSON.stringify(extract(editor, items)));
}

const hasSelection = ({ selection }: Editor): boolean => selection.size > 0;

/** Cut, copy and paste list their keys for menus; the browser's clipboard events are what runs them. */
export const clipboard: BuiltIn = {
  name: 'clipboard',
  commands: {
    cut: {
      keys: ['Mod+X'],
      enabled: (editor) => editor.has('delete') && hasEditable(editor),
      run(editor) {
        copy(editor, editableItems(editor));
        deleteSelection(editor);
      },
    },
    copy: {
      keys: ['Mod+C'],
      viewing: true,
      enabled: hasSelection,
      run: (editor) => copy(editor, editor.selected),
    },
    paste: {
      keys: ['Mod+V'],
      enabled: (editor) => editor.has('add'),
      run: (editor) => editor.host.readClipboard((text) => editor.may('add') && editor.act(() => paste(editor, text))),
    },
    duplicate: {
      keys: ['Mod+D'],
      enabled: (editor) => editor.has('add') && hasSelection(editor),
      run: (editor) => insert(editor, extract(editor, editor.selected), 'beside'),
    },
  },
};
