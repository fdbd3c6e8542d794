import { boundsOf, centreOf, containsPoint, inflate, type Rect } from '../../geometry/rect.js';
import { titleInsetOf } from '../../model/containing.js';
import { newId } from '../../model/create.js';
import { moveItems } from '../../model/move.js';
import { lanesOf, poolOf, stackAxesOf } from '../../model/pools.js';
import { ancestorsOf, inPaintOrder, roleOf } from '../../model/structure.js';
import { isNode, type NodeRecord } from '../../records/records.js';
import { ARROWS } from '../directions.js';
import type { BuiltIn, Editor } from '../editor.js';
import type { Command, Handle } from '../extension.js';
import { framePadding, selectionFrame } from '../handles.js';
import { hitAt, nodesNear } from '../hit-test.js';
import { editableSole, isLocked, visibleNodesIn } from '../items.js';
import { allowedFor } from '../transform.js';
import { resizing } from './resize.js';

type Way = 'vertical' | 'horizontal';

/** A lane joins a stack from this far beyond its end. */
const JOINING_GAP = 30;
/** In screen pixels, to either side of the line between two lanes. */
const EDGE_REACH = 5;
const BUILT_IN = {
  vertical: { pool: 'pool', lane: 'swimlane' },
  horizontal: { pool: 'vertical-pool', lane: 'vertical-swimlane' },
};

function wayOf({ diagram }: Editor, node: NodeRecord, field: 'stack' | 'stacksIn'): Way | undefined {
  return diagram.library.nodeTypes.get(node.type)?.[field];
}

/** Whether a lane lies on a box, or just beyond either end of it. */
function isAt(lane: NodeRecord, box: Rect, way: Way): boolean {
  const [along, length] = way === 'vertical' ? (['y', 'height'] as const) : (['x', 'width'] as const);
  const beyond = lane[length] / 2 + JOINING_GAP;
  return containsPoint({ ...box, [along]: box[along] - beyond, [length]: box[length] + 2 * beyond }, centreOf(lane));
}

function openNear({ diagram }: Editor, lane: NodeRecord, moving: ReadonlySet<string>): NodeRecord[] {
  const near = visibleNodesIn(diagram, inflate(lane, JOINING_GAP)).filter(
    (other) => !other.collapsed && ![other, ...ancestorsOf(diagram, other)].some(({ id }) => moving.has(id)),
  );
  return inPaintOrder(diagram, near).reverse();
}

/** The pool that a node joins as a lane, or stays in. */
export function poolTaking(editor: Editor, node: NodeRecord, moving: ReadonlySet<string>): NodeRecord | undefined {
  const own = poolOf(editor.diagram, node);
  const way = own ? wayOf(editor, own, 'stack') : wayOf(editor, node, 'stacksIn');
  if (!way) return undefined;
  const before = editor.diagram.journal?.find(({ id }) => id === node.id)?.before;
  // A lane that is resized stays, however far its middle goes.
  if (own && isNode(before) && (before.width !== node.width || before.height !== node.height)) return own;
  return openNear(editor, node, moving).find((pool) => wayOf(editor, pool, 'stack') === way && isAt(node, pool, way));
}

/** The selected pool, or the pool of the selected lane. */
function selectedPool(editor: Editor): NodeRecord | undefined {
  const sole = editableSole(editor);
  const pool = isNode(sole) && stackAxesOf(editor.diagram, sole) ? sole : poolOf(editor.diagram, sole);
  return pool && !pool.collapsed && !pool.locked ? pool : undefined;
}

/** Adds a lane after the selected one, or at the end of the selected pool. */
function addLane(editor: Editor): void {
  const { diagram, sole } = editor;
  const pool = selectedPool(editor)!;
  const { along, length } = stackAxesOf(diagram, pool)!;
  const last = sole === pool ? lanesOf(diagram, pool).at(-1) : (sole as NodeRecord);
  const id = newId();
  const init = last
    ? { type: last.type, shape: last.shape, style: last.style }
    : { type: BUILT_IN[wayOf(editor, pool, 'stack')!].lane };
  const added = editor.edit(() => {
    const lane = diagram.addNode({ ...init, id, parent: pool.id, z: pool.z });
    // With its middle on the end of the lane before it, it ranks between that one and the next.
    if (last) diagram.update(id, { x: last.x, y: last.y, [along]: last[along] + last[length] - lane[length] / 2 });
  });
  if (!added) return;
  editor.select([id]);
  if (editor.may('labels') && editor.enabled('label-on-add')) editor.host.editLabel(id, -1);
}

function reordering(step: 1 | -1): Command<Editor> {
  const neighbourOf = (editor: Editor): NodeRecord | undefined => {
    const pool = selectedPool(editor);
    const lanes = pool ? lanesOf(editor.diagram, pool) : [];
    const index = lanes.indexOf(editor.sole as NodeRecord);
    return index < 0 ? undefined : lanes[index + step];
  };
  return {
    keys: [...ARROWS].filter(([, { x, y }]) => x + y === step).map(([key]) => key),
    enabled: (editor) => editor.has('move') && neighbourOf(editor) !== undefined,
    run(editor) {
      const [lane, other] = [editor.sole as NodeRecord, neighbourOf(editor)!];
      const { along } = stackAxesOf(editor.diagram, selectedPool(editor))!;
      const by = centreOf(other)[along] - centreOf(lane)[along] + step;
      editor.edit(() => moveItems(editor.diagram, [lane.id], along === 'x' ? by : 0, along === 'y' ? by : 0));
    },
  };
}

/** A handle under the pointer while that is on the line at a lane's end. Dragging it resizes the lane. */
function edgeHandles(editor: Editor): Handle[] {
  const { diagram, pointer, viewport } = editor;
  if (!pointer || editor.coarse || !editor.may('resize') || !roleOf(diagram, diagram.getNode(editor.hover ?? '')))
    return [];
  const { nodes, frame } = selectionFrame(editor);
  // The handles around a selected node come first.
  if (frame && !roleOf(diagram, nodes[0]) && containsPoint(inflate(boundsOf(frame), 4 * framePadding(editor)), pointer))
    return [];
  const reach = EDGE_REACH / viewport.zoom;
  for (const lane of nodesNear(editor, pointer, reach)) {
    const axes = stackAxesOf(diagram, poolOf(diagram, lane));
    if (!axes || lane.collapsed || isLocked(diagram, lane) || !allowedFor(diagram, [lane], 'resizable')) continue;
    const { along, length } = axes;
    const edge = lane[along] + lane[length];
    if (Math.abs(pointer[along] - edge) > reach) continue;
    const hit = hitAt(editor, pointer)?.item;
    if (hit && !(isNode(hit) && roleOf(diagram, hit))) return [];
    const [dx, dy] = along === 'x' ? [1, 0] : [0, 1];
    return [
      {
        kind: 'lane-edge',
        id: lane.id,
        at: { ...pointer, [along]: edge },
        width: 24,
        height: 5,
        rotation: dx * 90,
        reach: EDGE_REACH + 1,
        cursor: dx ? 'ew-resize' : 'ns-resize',
        drag: ({ point }) => resizing(editor, point, dx, dy, [lane]),
      },
    ];
  }
  return [];
}

function addHandles(editor: Editor): Handle[] {
  const pool = editor.may('add') ? selectedPool(editor) : undefined;
  if (!pool) return [];
  const { x, y, width, height } = editor.sole as NodeRecord;
  const out = 1.2 * framePadding(editor) + 16 / editor.viewport.zoom;
  const at =
    wayOf(editor, pool, 'stack') === 'vertical'
      ? { x: x - out, y: y + height - out }
      : { x: x + width - out, y: y - out };
  const label = editor.text('command.add-lane', 'Add lane');
  return [{ kind: 'add-lane', at, label, width: 17, icon: 'M-4 0h8M0-4v8', click: () => addLane(editor) }];
}

/** Adds, reorders and resizes the lanes of a pool. The model keeps them stacked. */
export const lanes: BuiltIn = {
  name: 'lanes',
  commands: {
    'add-lane': { keys: ['Mod+Enter'], enabled: (editor) => editor.has('add') && !!selectedPool(editor), run: addLane },
    'move-lane-back': reordering(-1),
    'move-lane-on': reordering(1),
  },
  handles: (editor) => [...edgeHandles(editor), ...addHandles(editor)],
};

/** Makes a pool of a lane that is dropped on or against another. */
export const makePools: BuiltIn = {
  name: 'make-pools',
  optional: true,
  dropped({ ids }, editor) {
    const { diagram } = editor;
    const lane = ids.length === 1 ? diagram.getNode(ids[0]) : undefined;
    const way = lane && !poolOf(diagram, lane) ? wayOf(editor, lane, 'stacksIn') : undefined;
    if (!lane || !way || !editor.has('containers')) return;
    const isLooseLane = (other: NodeRecord): boolean =>
      wayOf(editor, other, 'stacksIn') === way && !other.locked && !poolOf(diagram, other);
    const first = openNear(editor, lane, new Set(ids)).find((other) => isLooseLane(other) && isAt(lane, other, way));
    if (!first) return;
    const pool = diagram.addNode({ type: BUILT_IN[way].pool, parent: first.parent, z: Math.min(first.z, lane.z) - 1 });
    const { left, top } = titleInsetOf(pool, diagram.library);
    const [along, length] = way === 'vertical' ? (['y', 'height'] as const) : (['x', 'width'] as const);
    const box = { x: first.x - left, y: first.y - top, width: first.width + left, height: first.height + top };
    // The lane that was there stays in place.
    if (centreOf(lane)[along] < centreOf(first)[along]) box[along] -= lane[length];
    diagram.update(pool.id, box);
    for (const { id } of [first, lane]) diagram.update(id, { parent: pool.id });
  },
};
