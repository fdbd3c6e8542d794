import { OUTWARD } from '../../../geometry/point.js';
import { connectionPointsOf } from '../../../model/node-geometry.js';
import { roleOf } from '../../../model/structure.js';
import { isNode, type NodeRecord } from '../../../records/records.js';
import type { BuiltIn, Editor } from '../../editor.js';
import type { Handle } from '../../extension.js';
import { framePadding, handledLines, screenSize, SMALL_NODE } from '../../handles.js';
import { currentRowOf } from '../rows/current-row.js';
import { startChoosingTarget } from './choosing-target.js';
import { canStartAt, connecting, newLine } from './connecting.js';

function pointHandles(editor: Editor, node: NodeRecord): Handle[] {
  const { diagram, coarse } = editor;
  if (editor.settings.readonly) return [];
  const size = screenSize(editor, node);
  const out = size < SMALL_NODE * (coarse ? 2 : 1) ? framePadding(editor) : 0;
  const points = connectionPointsOf(node, diagram).filter(({ name }) => canStartAt(diagram, { node: node.id, point: name }));
  return points.map(({ name, side, x, y, label }) => ({
    kind: 'point',
    id: node.id,
    name,
    label,
    cursor: 'crosshair',
    at: { x: x + OUTWARD[side].x * out, y: y + OUTWARD[side].y * out },
    also: size >= SMALL_NODE / 2 ? { x, y } : undefined,
    // A point's reach shrinks with its node, whose middle has to stay free for dragging.
    reach: Math.min(coarse ? 22 : 8, Math.max(size / 3, coarse ? 16 : 6)),
    drag: () => connecting(editor, newLine(editor, { node: node.id, point: name }), 'to'),
  }));
}

/** Draws a new line, from a connection point or with the keyboard. */
export const connect: BuiltIn = {
  name: 'connect',
  commands: {
    connect: {
      keys: ['C'],
      enabled: ({ sole, diagram }) => isNode(sole) && roleOf(diagram, sole) !== 'group',
      run: (editor) => startChoosingTarget(editor, editor.diagram.getNode(editor.sole!.id)!, currentRowOf(editor)?.row.id),
    },
  },
  handles(editor) {
    const { diagram, sole, hover, coarse } = editor;
    // A finger cannot hover, so the selected node shows its points.
    const node = diagram.getNode(hover ?? '') ?? (coarse && isNode(sole) ? sole : undefined);
    return node && roleOf(diagram, node) !== 'group' ? pointHandles(editor, node) : [];
  },
};

/** Drags an end of a line to another target. */
export const reconnect: BuiltIn = {
  name: 'reconnect',
  handles: (editor) =>
    handledLines(editor).flatMap(({ line, route }) =>
      (['from', 'to'] as const).map((which) => ({
        kind: 'end',
        id: line.id,
        which,
        at: route.points.at(which === 'from' ? 0 : -1)!,
        drag: () => connecting(editor, line, which),
      })),
    ),
};

/** Selects a line once it is drawn, so that typing or Enter gives it a caption. `connecting` asks whether this is on. */
export const selectNewLine: BuiltIn = { name: 'select-new-line', optional: true };
