import type { Point } from '../../../geometry/point.js';
import { boundsOf, centreOf, containsPoint, enclose, intersects } from '../../../geometry/rect.js';
import type { ItemRecord } from '../../../records/records.js';
import { newId } from '../../../model/create.js';
import { Diagram } from '../../../model/diagram.js';
import { moveItems } from '../../../model/move.js';
import { compareZ } from '../../../model/table.js';
import { addNode } from '../../add-node.js';
import type { BuiltIn, Editor } from '../../editor.js';
import { editableItems, hasEditable, idsOf, topItems } from '../../items.js';
import { snapTo } from '../../snapping.js';
import { addCopies, extract } from './copies.js';
import { deleteSelection } from '../delete.js';

const PASTE_OFFSET = 20;
/** Around pasted text, so that there is something to grab. */
const TEXT_MARGIN = 12;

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
  const ids = new Map(source.items().map(({ id }) => [id, newId()]));
  const offset = offsetFor(editor, source, place);
  const tops = idsOf(topItems(source, source.items().sort(compareZ))).map((id) => ids.get(id)!);
  const done = editor.edit(() => {
    addCopies(diagram, source, ids);
    moveItems(diagram, tops, offset.x, offset.y);
    editor.placed(tops);
  });
  if (done) editor.select(tops);
}

function pastePoint(editor: Editor): Point | undefined {
  const { pointer, visibleArea } = editor;
  return pointer && editor.enabled('paste-at-pointer') && containsPoint(visibleArea, pointer) ? pointer : undefined;
}

function pasteText(editor: Editor, text: string): void {
  const label = text.replace(/\r\n?/g, '\n').replace(/\n+$/, '');
  const { width, height } = new Diagram().addNode({ shape: 'Text', label, autoSize: 'fit' });
  const size = { width: width + TEXT_MARGIN, height: height + TEXT_MARGIN };
  if (label.trim()) addNode(editor, { shape: 'Text', label, ...size }, pastePoint(editor), { quiet: true });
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
