import { render } from 'lit';
import type { BuiltIn, ConnectEnd, Editor } from '../../editor/editor.js';
import { addConnected, likelyAfter, QUICK_SHAPES } from '../../editor/features/quick-add/add-next.js';
import { wayBetween } from '../../editor/features/quick-add/free-place.js';
import { snapRect } from '../../editor/snapping.js';
import type { Size } from '../../editor/viewport.js';
import type { Point } from '../../geometry/point.js';
import { boundsOf, centreOf, containsPoint, inflate, type Rect } from '../../geometry/rect.js';
import { createNode, type NodeInit } from '../../model/create.js';
import type { ConnectionRecord, NodeEnd, NodeRecord } from '../../records/records.js';
import { shapeIcon } from '../../render/views/shape-icon.js';
import type { PopupMenu } from '../surface/popup-menu.js';

/** In screen pixels: a line let go this near its own node was not meant, and one this far out of line is straight. */
const SLIP = 24;

interface PickingSurface extends EventTarget {
  readonly stage: { showMenu(menu: Omit<PopupMenu, 'restoreFocus'>): void } | undefined;
  toClient(point: Point): Point;
}

/** The place for a node that the line arrives at where it was let go. */
function placeAt(editor: Editor, source: NodeRecord, point: Point, { width, height }: Size, id: string): Rect {
  const way = wayBetween(boundsOf(source), { ...point, width: 0, height: 0 });
  const box = { x: point.x + ((way.x - 1) * width) / 2, y: point.y + ((way.y - 1) * height) / 2, width, height };
  const { x, y } = snapRect(editor, box, new Set([id]));
  const [across, length] = way.x ? (['y', height] as const) : (['x', width] as const);
  const middle = centreOf(source)[across];
  const inLine = Math.abs(point[across] - middle) * editor.viewport.zoom < SLIP;
  return { x, y, width, height, ...(inLine && { [across]: middle - length / 2 }) };
}

function offerShapes(
  surface: PickingSurface,
  editor: Editor,
  from: NodeEnd,
  point: Point,
  line: ConnectionRecord | undefined,
): void {
  const { library } = editor.diagram;
  const source = editor.diagram.getNode(from.node);
  if (!source || containsPoint(inflate(boundsOf(source), SLIP / editor.viewport.zoom), point)) return;
  const likely = likelyAfter(source);
  const others = QUICK_SHAPES.filter(
    (shape) => shape !== (likely.shape === 'Rectangle' ? 'Process' : likely.shape),
  ).map((shape): NodeInit => ({
    shape,
    autoSize: 'grow',
  }));
  const entries = [likely, ...others].slice(0, QUICK_SHAPES.length).flatMap((init) => {
    const node = createNode(init, 0, library);
    const [type, shape] = [library.nodeTypes.get(node.type), library.shapes.get(node.shape)];
    if (!shape) return [];
    const picture = document.createDocumentFragment();
    render(shapeIcon(shape, 'toolbox', 28, 28), picture);
    const label = type
      ? editor.text(`type.${type.name}`, type.displayName)
      : editor.text(`shape.${shape.name}`, shape.displayName);
    const add = (): void => addConnected(editor, from, init, (size, id) => placeAt(editor, source, point, size, id));
    return [{ label, picture, run: () => editor.act(add) }];
  });
  const closed = (): void => {
    if (line && editor.feedback.line === line) editor.feedback = {};
  };
  const label = editor.string('menu.shapes');
  surface.stage?.showMenu({ label, entries, columns: 4, takesTyping: true, closed, at: surface.toClient(point) });
  // The line stays in view, to show what the shape is for.
  if (!editor.gesture) editor.feedback = { line };
}

/** Offers a few shapes where a new line is let go on empty space. */
export function shapePicker(surface: PickingSurface): BuiltIn {
  return {
    name: 'shape-picker',
    optional: true,
    setup(editor) {
      const listener = (event: Event): void => {
        const { from, point, target } = (event as CustomEvent<ConnectEnd>).detail;
        if (event.target !== surface || target || !('node' in from) || !editor.may('add')) return;
        const { diagram } = editor;
        const { size } = diagram;
        const { line } = editor.feedback;
        // Afterwards, as a listener of the page may add a node of its own there.
        setTimeout(
          () => editor.diagram === diagram && diagram.size === size && offerShapes(surface, editor, from, point, line),
        );
      };
      surface.addEventListener('diagram-connect-end', listener, true);
      return () => surface.removeEventListener('diagram-connect-end', listener, true);
    },
  };
}
