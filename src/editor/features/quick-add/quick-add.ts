import { captionsOf } from '../../../drawing/captions.js';
import { distance, OUTWARD, SIDES, type Point } from '../../../geometry/point.js';
import { boundsOf, centreOf } from '../../../geometry/rect.js';
import type { Change } from '../../../model/change.js';
import { roleOf } from '../../../model/structure.js';
import { isConnection, isNode, targetOf, type NodeRecord } from '../../../records/records.js';
import { addNode } from '../../add-node.js';
import { forEachArrow } from '../../directions.js';
import type { BuiltIn, Editor } from '../../editor.js';
import type { Command, Handle } from '../../extension.js';
import { framePadding, handledFrame, isInView, placeOn } from '../../handles.js';
import { captionAt, isOnFloor, nodesNear } from '../../hit-test.js';
import { editableSole, isLocked } from '../../items.js';
import { connecting, newLine } from '../connect/connecting.js';
import { addConnected, FIRST_NODE, goToLabel, likelyAfter, putAfter, QUICK_SHAPES, sourceOf } from './add-next.js';
import { arrivalAt, FLOW_GAP, flowAt, freePlaceAfter, isFree, placeBeside, wayBetween } from './free-place.js';

/** The width of an arrow around the selected node, in screen pixels. */
const ARROW = 17;
/** The length of line that shows on each side of a caption. */
const BESIDE_CAPTION = 16;

const isDecision = ({ shape }: NodeRecord): boolean => shape === 'Decision' || shape === 'Diamond';

function addFirst(editor: Editor, point?: Point): void {
  const id = addNode(editor, FIRST_NODE, point, { quiet: true });
  if (id) goToLabel(editor, id);
}

/** Without a way given, it follows the flow. */
function addNext(editor: Editor, source: NodeRecord, way?: Point): void {
  addConnected(editor, { node: source.id }, likelyAfter(source), (size, id) =>
    freePlaceAfter(editor, source, size, way ?? flowAt(editor, source), !way && isDecision(source), id),
  );
}

/** The selected node with the line that leads to it. */
function arrival(editor: Editor): (ReturnType<typeof arrivalAt> & { node: NodeRecord }) | undefined {
  const node = editableSole(editor);
  const found = isNode(node) ? arrivalAt(editor, node.id) : undefined;
  return found && { ...found, node: node as NodeRecord };
}

/** The way from its source in which a node was put, if it is still there and has no other line. */
function untouchedWayOf(editor: Editor, node: NodeRecord, source: NodeRecord): Point | undefined {
  if (editor.diagram.connectionsOf(node.id).length !== 1) return undefined;
  return SIDES.map((side) => OUTWARD[side]).find((way) => distance(placeBeside(boundsOf(source), node, way), node) < 1);
}

/** A node that has just been added keeps its distance from its source as it grows, and finds a place where it fits. */
function keepDistance(changes: readonly Change[], editor: Editor): void {
  for (const { id, before, after } of changes) {
    if (!isNode(before) || !isNode(after) || (before.label === after.label && before.shape === after.shape)) continue;
    if (before.width === after.width && before.height === after.height) continue;
    const source = arrivalAt(editor, id)?.source;
    const way = source && untouchedWayOf(editor, before, source);
    if (way) putAfter(editor, id, source, freePlaceAfter(editor, source, after, way, false, id));
  }
}

/** A node that has just been added moves on, if there is room, as far as the caption of its line needs. */
function makeRoomForCaptions(changes: readonly Change[], editor: Editor): void {
  const { diagram, routes } = editor;
  for (const { id, before, after } of changes) {
    if (!isConnection(before) || !isConnection(after) || before.label === after.label) continue;
    const [source, node] = [after.from, after.to].map((end) => diagram.getNode(targetOf(end) ?? ''));
    const way = source && node && !isLocked(diagram, node) && untouchedWayOf(editor, node, source);
    const route = way && editor.has('move') && routes.routeOf(id);
    const box = route && captionsOf(after, route, diagram.library)[0]?.box;
    if (!box) continue;
    const by = Math.ceil(2 * BESIDE_CAPTION + (way.x ? box.width - FLOW_GAP.x : box.height - FLOW_GAP.y));
    const place = { ...boundsOf(node), x: node.x + way.x * by, y: node.y + way.y * by };
    if (by > 0 && isFree(editor, place, node.id)) putAfter(editor, node.id, source, place);
  }
}

/** Keys that change a new node leave its label open, as long as that is still to be typed. */
function resumeLabel(editor: Editor, id: string): void {
  if (editor.diagram.get(id)?.label === '') goToLabel(editor, id);
}

const nextShape: Command<Editor> = {
  keys: ['Mod+.'],
  enabled: (editor) => isNode(editableSole(editor)) && editor.sole!.type === null,
  run(editor) {
    const node = editor.sole as NodeRecord;
    const shape = QUICK_SHAPES[(Math.max(0, QUICK_SHAPES.indexOf(node.shape)) + 1) % QUICK_SHAPES.length];
    const { width, height, displayName } = editor.diagram.library.shapes.get(shape)!;
    const { x, y } = centreOf(node);
    editor.edit(() => {
      editor.diagram.update(node.id, { shape, width, height });
      const grown = editor.diagram.getNode(node.id)!;
      editor.diagram.update(node.id, { x: x - grown.width / 2, y: y - grown.height / 2 });
    });
    editor.host.announce(editor.text(`shape.${shape}`, displayName));
    resumeLabel(editor, node.id);
  },
};

const turn: Command<Editor> = {
  label: 'Move to the next side',
  keys: ['Mod+Alt+Enter'],
  enabled: (editor) => editor.has('move') && arrival(editor) !== undefined,
  run(editor) {
    const { node, source } = arrival(editor)!;
    const now = wayBetween(source, node);
    // From down to right, which are the two that are used most.
    const way = { x: now.y, y: -now.x };
    editor.edit(() => putAfter(editor, node.id, source, freePlaceAfter(editor, source, node, way, false, node.id)));
    resumeLabel(editor, node.id);
  },
};

/** Builds a flow by typing: a double click starts one, and each Mod+Enter adds the next node. */
export const quickAdd: BuiltIn = {
  name: 'quick-add',
  optional: true,
  commands: {
    'add-next': {
      label: 'Add next node',
      keys: ['Mod+Enter'],
      enabled: (editor) => editor.has('add') && (editor.selection.size === 0 || sourceOf(editor) !== undefined),
      run: (editor) => (editor.sole ? addNext(editor, sourceOf(editor)!) : addFirst(editor)),
    },
    'add-branch': {
      label: 'Add another branch',
      keys: ['Mod+Shift+Enter'],
      enabled: (editor) => editor.has('add') && editor.has('connect') && arrival(editor) !== undefined,
      run: (editor) => addNext(editor, arrival(editor)!.source),
    },
    ...forEachArrow<Command<Editor>>((way, key, direction) => ({
      [`add-${way}`]: {
        label: `Add next node: ${way}`,
        keys: [`Mod+Shift+${key}`],
        enabled: (editor) => sourceOf(editor) !== undefined,
        run: (editor) => addNext(editor, sourceOf(editor)!, direction),
      },
    })),
    'next-shape': nextShape,
    'next-side': turn,
    'caption-line': {
      label: 'Caption the line that leads here',
      keys: ['Alt+Enter'],
      enabled: (editor) =>
        editor.has('labels') && !!arrival(editor) && !isLocked(editor.diagram, arrival(editor)!.line),
      run: (editor) => editor.host.editLabel(arrival(editor)!.line.id, -1),
    },
  },
  doubleClick({ item, point }, editor) {
    if (!editor.may('add') || (item && !isOnFloor(editor, item, point))) return false;
    addFirst(editor, point);
    return true;
  },
  filter(changes, editor) {
    keepDistance(changes, editor);
    makeRoomForCaptions(changes, editor);
  },
};

function arrowHandles(editor: Editor): Handle[] {
  const source = sourceOf(editor);
  if (!source || !handledFrame(editor)) return [];
  const { diagram, coarse, viewport } = editor;
  const out = framePadding(editor) + (coarse ? 36 : 20) / viewport.zoom;
  const upright = { ...boundsOf(source), rotation: 0 };
  return SIDES.flatMap((side, index): Handle[] => {
    const way = OUTWARD[side];
    const at = placeOn(upright, way.x, way.y, out);
    // Over a neighbour, a click means that neighbour.
    const covers = nodesNear(editor, at, (coarse ? 22 : 10) / viewport.zoom).some(
      (node) => node !== source && !roleOf(diagram, node),
    );
    const hidesCaption = [-ARROW / 2, 0, ARROW / 2].some((by) =>
      captionAt(editor, placeOn(upright, way.x, way.y, out + by / viewport.zoom)),
    );
    if (covers || hidesCaption || !isInView(editor, at)) return [];
    return [
      {
        kind: 'add',
        at,
        width: ARROW,
        rotation: 90 * index,
        icon: 'M4 0h-8M-1-3.5L-4.5 0l3.5 3.5',
        label: editor.string('handle.add'),
        click: () => addNext(editor, source, way),
        drag: () => connecting(editor, newLine(editor, { node: source.id }), 'to'),
      },
    ];
  });
}

/** Four arrows around the selected node. A click adds a connected node that way, and a drag draws a line. */
export const addArrows: BuiltIn = { name: 'add-arrows', optional: true, handles: arrowHandles };
