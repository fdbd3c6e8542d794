import { rotatePoint, tidy, type Point } from '../geometry/point.js';
import { boundsOf, centreOf, enclose, fromLocal, toLocal, type Box } from '../geometry/rect.js';
import { isNode, type NodeRecord } from '../records/records.js';
import { sizeFor } from '../model/auto-size.js';
import type { Diagram } from '../model/diagram.js';
import { holdInContainers } from '../model/containing.js';
import { poolOf, stackAxesOf } from '../model/pools.js';
import { fitGroupsAround, mapPlaces } from '../model/move.js';
import { placeFor } from '../model/resizing.js';
import { itemsWithin, roleOf, withContents } from '../model/structure.js';
import type { Editor } from './editor.js';
import { idsOf } from './items.js';

export const MIN_SIZE = 8;

/** The box that handles sit on: one node's own, turned with it, or the upright one around several. */
export function frameOf(nodes: readonly NodeRecord[]): Box | undefined {
  if (nodes.length === 1) return nodes[0];
  const bounds = enclose(nodes.map(boundsOf));
  return bounds && { x: bounds.x, y: bounds.y, width: bounds.width, height: bounds.height, rotation: 0 };
}

function reshape(
  diagram: Diagram,
  ids: ReadonlySet<string>,
  map: (point: Point) => Point,
  change: (node: NodeRecord) => Partial<Box>,
): void {
  const place = (point: Point): Point => {
    const { x, y } = map(point);
    return { x: tidy(x), y: tidy(y) };
  };
  for (const id of ids) {
    const item = diagram.get(id)!;
    if (!isNode(item)) {
      diagram.update(id, mapPlaces(item, place));
      continue;
    }
    const { width, height, rotation } = { ...item, ...change(item) };
    const centre = map(centreOf(item));
    const corner = { x: tidy(centre.x - width / 2), y: tidy(centre.y - height / 2) };
    // A node that the user sizes by hand keeps that size.
    const resized = width !== item.width || height !== item.height;
    const autoSize = resized && item.autoSize === 'fit' ? 'grow' : item.autoSize;
    diagram.update(id, { ...corner, autoSize, width: tidy(width), height: tidy(height), rotation: tidy(rotation) });
  }
  fitGroupsAround(diagram, ids);
}

/** Whether the nodes can only be scaled evenly: stretching one that is at a slant to the frame would shear it. */
export function mustKeepRatio(diagram: Diagram, nodes: readonly NodeRecord[]): boolean {
  if (nodes.length === 1 && roleOf(diagram, nodes[0]) !== 'group') return false;
  const { rotation } = frameOf(nodes)!;
  return itemsWithin(diagram, idsOf(nodes)).some((item) => isNode(item) && tidy(item.rotation - rotation) % 90 !== 0);
}

/** The box, enlarged to what a node's content needs, on the sides that are being moved. */
function holdingContent(diagram: Diagram, node: NodeRecord, to: Box): Box {
  if (node.autoSize === 'none') return to;
  const wanted = { ...node, ...to };
  const size = sizeFor(wanted, diagram.library, 'keep-width');
  const start = toLocal(node, fromLocal(to, { x: 0, y: 0 }));
  const share = (moved: number, change: number): number => (Math.abs(change) < 0.01 ? 0 : moved / change);
  const place = placeFor(wanted, size, share(start.x, node.width - to.width), share(start.y, node.height - to.height));
  return { ...to, ...size, ...place };
}

/** Stretches nodes as their frame goes from one box to another. A container resized alone moves no child. */
export function resizeNodes(editor: Editor, nodes: readonly NodeRecord[], from: Box, to: Box): void {
  const { diagram } = editor;
  const ids = idsOf(nodes);
  if (nodes.length === 1 && roleOf(diagram, nodes[0]) !== 'group') {
    to = holdingContent(diagram, nodes[0], to);
    const size = { width: to.width, height: to.height };
    reshape(
      diagram,
      new Set(ids),
      () => centreOf(to),
      () => size,
    );
    if (!roleOf(diagram, nodes[0])) return editor.has('containers') ? holdInContainers(diagram, ids) : undefined;
    // A pool and its lanes keep what they hold.
    if (!poolOf(diagram, nodes[0]) && !stackAxesOf(diagram, nodes[0]))
      editor.placed(idsOf(diagram.childrenOf(ids[0])), false);
    editor.placed(ids);
    return;
  }
  const scaleX = from.width ? to.width / from.width : 1;
  const scaleY = from.height ? to.height / from.height : 1;
  const map = (point: Point): Point => {
    const { x, y } = toLocal(from, point);
    return fromLocal(to, { x: x * scaleX, y: y * scaleY });
  };
  reshape(diagram, withContents(diagram, ids), map, (node) => {
    if (diagram.library.nodeTypes.get(node.type)?.resizable === false) return {};
    // A turned node cannot shear, so each of its sides grows by as much as a line along it would.
    const { x: cos, y: sin } = rotatePoint({ x: 1, y: 0 }, { x: 0, y: 0 }, node.rotation - from.rotation);
    return {
      width: node.width * Math.hypot(cos * scaleX, sin * scaleY),
      height: node.height * Math.hypot(sin * scaleX, cos * scaleY),
    };
  });
  editor.placed(ids);
}

export function rotateNodes(editor: Editor, nodes: readonly NodeRecord[], pivot: Point, degrees: number): void {
  const { diagram } = editor;
  if (degrees % 360 === 0) return;
  reshape(
    diagram,
    withContents(diagram, idsOf(nodes)),
    (point) => rotatePoint(point, pivot, degrees),
    (node) =>
      diagram.library.nodeTypes.get(node.type)?.rotatable === false && roleOf(diagram, node) !== 'group'
        ? {}
        : { rotation: tidy((((node.rotation + degrees) % 360) + 360) % 360) % 360 },
  );
  if (nodes.length > 1) editor.placed(idsOf(nodes));
}

/** Gives one node a size and an angle by numbers. Where it has to keep its ratio, one length sets the other. */
export function reshapeNode(editor: Editor, node: NodeRecord, box: Partial<Box>): void {
  const { width = node.width, height = node.height, rotation = node.rotation } = box;
  if (width !== node.width || height !== node.height) {
    const scale = width === node.width ? height / node.height : width / node.width;
    const even = mustKeepRatio(editor.diagram, [node]) && { width: node.width * scale, height: node.height * scale };
    resizeNodes(editor, [node], node, { ...node, width, height, ...even });
  }
  const resized = editor.diagram.getNode(node.id)!;
  rotateNodes(editor, [resized], centreOf(resized), rotation - node.rotation);
}

/** Whether the type of any of the nodes permits the change. */
export function allowedFor(diagram: Diagram, nodes: readonly NodeRecord[], what: 'resizable' | 'rotatable'): boolean {
  return nodes.some((node) => diagram.library.nodeTypes.get(node.type)?.[what] !== false);
}
