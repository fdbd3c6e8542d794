// Where a page has found the elements that stand for points. This is only shown: it is not saved, shared or undone.
import type { Point, Side } from '../geometry/point.js';
import type { Library } from '../library/library.js';
import type { NodeType } from '../library/nodes/types.js';
import type { ConnectionPoint } from '../library/shapes/types.js';
import { sameJson } from '../records/json.js';
import type { NodeRecord } from '../records/records.js';

/** By the point's name, in fractions of the node's box. */
export type ElementPlaces = Readonly<Record<string, Point & { readonly side: Side }>>;

interface Found {
  readonly byNode: Map<string, ElementPlaces>;
  /** Stands in for the nodes of the type that have not been in view yet. */
  readonly first: ElementPlaces;
}

const found = /* @__PURE__ */ new WeakMap<Library, WeakMap<NodeType, Found>>();

/** Notes where a node's elements are, and says whose points that has moved. */
export function setElementPlaces(node: NodeRecord, library: Library, places: ElementPlaces): 'none' | 'node' | 'type' {
  const type = library.nodeTypes.get(node.type);
  if (!type) return 'none';
  if (!found.has(library)) found.set(library, new WeakMap());
  const known = found.get(library)!.get(type);
  if (!known) {
    if (Object.keys(places).length === 0) return 'none';
    found.get(library)!.set(type, { byNode: new Map(), first: places });
    return 'type';
  }
  if (sameJson(known.byNode.get(node.id) ?? known.first, places)) return 'none';
  known.byNode.set(node.id, places);
  return 'node';
}

export function elementPlacesOf(node: NodeRecord, library: Library): ElementPlaces | undefined {
  const known = found.get(library)?.get(library.nodeTypes.get(node.type)!);
  return known && (known.byNode.get(node.id) ?? known.first);
}

/** The points, with those that an element stands for moved to where it is. */
export function atElements(
  points: readonly ConnectionPoint[],
  node: NodeRecord,
  library: Library,
): readonly ConnectionPoint[] {
  const places = elementPlacesOf(node, library);
  if (!places) return points;
  return points.map((point) => {
    if (!Object.hasOwn(places, point.name)) return point;
    const { x, y, side } = places[point.name];
    return { ...point, side, x: x * node.width, y: y * node.height, element: true };
  });
}
