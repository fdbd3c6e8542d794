import { OUTWARD } from '../../../geometry/point.js';
import { connectionPointsOf } from '../../../model/node-geometry.js';
import { poolOf, stackAxesOf } from '../../../model/pools.js';
import { roleOf } from '../../../model/structure.js';
import { isNode, type End, type NodeEnd, type NodeRecord } from '../../../records/records.js';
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
  // The line between two lanes resizes them, along all its length.
  const stacked =
    editor.extensions.isOn('lanes') && editor.has('resize') && stackAxesOf(diagram, poolOf(diagram, node))?.along;
  const points = connectionPointsOf(node, diagram).filter(
    ({ name, side }) => !(stacked && OUTWARD[side][stacked]) && canStartAt(diagram, { node: node.id, point: name }),
  );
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
      run: (editor) =>
        startChoosingTarget(editor, editor.diagram.getNode(editor.sole!.id)!, currentRowOf(editor)?.row.id),
    },
  },
  handles(editor) {
    const { diagram, sole, hover, coarse } = editor;
    // A finger cannot hover, so the selected node shows its points.
    const node = diagram.getNode(hover ?? '') ?? (coarse && isNode(sole) ? sole : undefined);
    return node && roleOf(diagram, node) !== 'group' ? pointHandles(editor, node) : [];
  },
};

/** Whether an end is on an output or a row, from where people draw one line after another. */
function isOnSource({ diagram }: Editor, end: End): boolean {
  const node = 'node' in end && end.point ? diagram.getNode(end.node) : undefined;
  const point = node && connectionPointsOf(node, diagram).find(({ name }) => name === (end as NodeEnd).point);
  return point?.direction === 'out' ? point.max !== 1 : point?.row !== undefined && !point.direction;
}

/** Drags an end of a line to another target. On an output or a row the line has to be selected first. */
export const reconnect: BuiltIn = {
  name: 'reconnect',
  handles: (editor) =>
    handledLines(editor).flatMap(({ line, route }) =>
      (['from', 'to'] as const)
        .filter((which) => line === editor.sole || !isOnSource(editor, line[which]))
        .map((which) => ({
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
