import type { Point } from '../../../geometry/point.js';
import { inflate, type Rect } from '../../../geometry/rect.js';
import { holdInContainers } from '../../../model/containing.js';
import { newId, type NodeInit } from '../../../model/create.js';
import { parentOf, roleOf } from '../../../model/structure.js';
import { isNode, type NodeEnd, type NodeRecord } from '../../../records/records.js';
import { spokenName } from '../../describe.js';
import { Refusal, type Editor } from '../../editor.js';
import { revealing, type Size } from '../../viewport.js';
import { reasonAgainst } from '../connect/attempts.js';
import { newLine } from '../connect/connecting.js';
import { onPorts } from '../connect/targets.js';

/** What quick adding offers, the commonest first. */
export const QUICK_SHAPES = [
  'Process',
  'Decision',
  'Terminator',
  'Data',
  'Document',
  'MagneticDisk',
  'RoundedRectangle',
  'Ellipse',
];
export const FIRST_NODE: NodeInit = { shape: QUICK_SHAPES[0], autoSize: 'grow' };

/** What follows a start or a decision is a plain step. */
const FOLLOWED_BY_STEP = /^(Decision|Diamond|Terminator|Text|Note|Image)$/;
const FLOW_TYPES = /^(start|decision|end)$/;

/** The selected node, if a new one can follow it. */
export function sourceOf(editor: Editor): NodeRecord | undefined {
  const { sole, diagram } = editor;
  if (!isNode(sole) || roleOf(diagram, sole) || !editor.may('add') || !editor.has('connect')) return undefined;
  return diagram.library.nodeTypes.get(sole.type)?.rules?.canStart === false ? undefined : sole;
}

/** The kind of node that is likely to follow one. */
export function likelyAfter({ type, shape, width, height, autoSize }: NodeRecord): NodeInit {
  if (type !== null) return { type: FLOW_TYPES.test(type) ? 'step' : type };
  if (FOLLOWED_BY_STEP.test(shape)) return FIRST_NODE;
  return { shape, autoSize: 'grow', ...(autoSize === 'none' && { width, height }) };
}

/** Puts a node that follows another in its place. Beyond the end of the other's container, it still belongs in that. */
export function putAfter(editor: Editor, id: string, source: NodeRecord, { x, y }: Point): void {
  const { diagram } = editor;
  diagram.update(id, { x, y });
  editor.placed([id]);
  const container = parentOf(diagram, source);
  if (diagram.getNode(id)!.parent !== null || roleOf(diagram, container) !== 'container' || !editor.has('containers'))
    return;
  diagram.update(id, { parent: container!.id });
  holdInContainers(diagram, [id]);
}

/** Selects a node, brings it into view, and opens its label. */
export function goToLabel(editor: Editor, id: string): void {
  const node = editor.diagram.getNode(id);
  if (!node) return;
  editor.select([id]);
  editor.viewport = revealing(editor.viewport, editor.size, inflate(node, 24));
  if (editor.may('labels')) editor.host.editLabel(id, -1);
}

/** Adds a node and a line to it as one undo step, and opens its label. Nothing is added if the line is refused. */
export function addConnected(
  editor: Editor,
  from: NodeEnd,
  given: NodeInit,
  placeOf: (size: Size, id: string) => Rect,
): void {
  const { diagram } = editor;
  const id = newId();
  const drawn = { ...newLine(editor, from), to: { node: id } };
  const init = editor.newNode(given);
  const added = editor.edit(() => {
    const source = diagram.getNode(from.node)!;
    const node = diagram.addNode({ ...init, id, x: source.x, y: source.y });
    putAfter(editor, id, source, placeOf(node, id));
    const line = onPorts(editor, drawn);
    const reason = reasonAgainst(editor, line);
    if (reason || !editor.host.mayConnect(line.from, line.to, null)) {
      throw new Refusal('edit-refused', reason ?? editor.string('reason.filtered'));
    }
    diagram.connect(line.from, line.to, { ...line, z: undefined });
  });
  if (!added || editor.diagram !== diagram) return;
  editor.say('say.added', { name: spokenName(editor, diagram.get(id)!) });
  goToLabel(editor, id);
}
