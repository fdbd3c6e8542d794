import { SIDES, type Point, type Side } from '../geometry/point.js';
import { fromLocal } from '../geometry/rect.js';
import { libraryOf, type Library, type Scope } from '../library/library.js';
import type { NodeRecord } from '../records/records.js';
import type { ConnectionPoint, Shape, ShapeLayout } from '../library/shapes/types.js';
import { withCornerRadius } from '../library/shapes/rounded.js';
import { DEFAULT_SHAPE } from './create.js';
import { foldKindOf } from './folds.js';
import { atElements } from './element-places.js';
import { hasOwnPoints, ownPointsOf } from './node-points.js';

/** Lets `connectionPointsOf(node)` find definitions that are scoped to the node's diagram. */
const scopedNodes = new WeakMap<NodeRecord, Library>();

export function rememberScope(node: NodeRecord, library: Library): void {
  // A shape or type that is unknown now may yet be defined for this diagram.
  const shared = library.shapes.inherits(node.shape) && (node.type === null || library.nodeTypes.inherits(node.type));
  if (!shared) scopedNodes.set(node, library);
}

/** Whether the node is a container that is collapsed, and so drawn as a plain box with its title. */
export function isTitleOnly(node: NodeRecord, library: Library): boolean {
  return node.collapsed && foldKindOf(node, library) === 'contents';
}

/** The shape that a node is drawn as. */
export function shapeOf(node: NodeRecord, library: Library): Shape {
  if (isTitleOnly(node, library)) return library.shapes.get('CollapsedContainer')!;
  const shape = library.shapes.get(node.shape) ?? library.shapes.get(DEFAULT_SHAPE)!;
  return node.style.cornerRadius === undefined ? shape : withCornerRadius(shape, node.style.cornerRadius);
}

/** The node's shape at its size, before mirroring and rotation. An unknown shape is laid out as a rectangle. */
export function layoutOf(node: NodeRecord, library: Library): ShapeLayout {
  return shapeOf(node, library).layout(node.width, node.height);
}

/** Applies the node's mirroring to a point in its box. Doing so twice gives the point back. */
export function mirror({ style, width, height }: NodeRecord, { x, y }: Point): Point {
  return { x: style.flipX ? width - x : x, y: style.flipY ? height - y : y };
}

/** The way that a side of the unturned shape faces in the diagram. */
export function facing(node: NodeRecord, side: Side): Side {
  const index = SIDES.indexOf(side);
  const mirrored = index % 2 === 0 ? node.style.flipX : node.style.flipY;
  return SIDES[(((index + (mirrored ? 2 : 0) + Math.round(node.rotation / 90)) % 4) + 4) % 4];
}

/** A node's connection points in pixels from its corner, before mirroring and rotation. */
export function localPointsOf(node: NodeRecord, library: Library): readonly ConnectionPoint[] {
  const type = library.nodeTypes.get(node.type);
  const points = hasOwnPoints(node, type)
    ? ownPointsOf(node, library, layoutOf(node, library))
    : (type?.pointsAt?.(node.width, node.height) ?? layoutOf(node, library).points);
  return type?.template || type?.content ? atElements(points, node, library) : points;
}

/** A node's connection points in diagram coordinates. `side` is the way that each faces once the node is turned. */
export function connectionPointsOf(node: NodeRecord, diagram?: Scope): ConnectionPoint[] {
  // `nodes.map(connectionPointsOf)` passes an index as the diagram.
  const library = diagram?.library ?? scopedNodes.get(node) ?? libraryOf();
  return localPointsOf(node, library).map((point) => {
    const { x, y } = fromLocal(node, mirror(node, point));
    const side = facing(node, point.side);
    // Routing asks this of every node, and a literal is much quicker than a copy.
    return node.type === null && node.points === null ? { name: point.name, side, x, y } : { ...point, side, x, y };
  });
}

/** The node's outline as closed polygons in diagram coordinates. */
export function outlineOf(node: NodeRecord, library: Library): Point[][] {
  return layoutOf(node, library).outline.rings.map((ring) => ring.map((point) => fromLocal(node, mirror(node, point))));
}
