import type { Diagram, Point, Rect } from '../core.js';
import type { DiagramSurfaceElement } from '../elements/index.js';
import { centreOf, contains, visibleArea } from './controls.js';

const GAP = 80;

function sizeOf({ nodes }: Diagram): Pick<Rect, 'width' | 'height'> {
  const span = (start: 'x' | 'y', length: 'width' | 'height'): number =>
    nodes.reduce((end, node) => Math.max(end, node[start] + node[length]), -Infinity) -
    nodes.reduce((least, node) => Math.min(least, node[start]), Infinity);
  return nodes.length ? { width: span('x', 'width'), height: span('y', 'height') } : { width: 0, height: 0 };
}

/**
 * Adds a whole diagram as one edit, and brings it into view. It goes at the point, or in the middle of the view, unless
 * something is there; then it goes beside all that the page holds.
 */
export function insertDiagram(surface: DiagramSurfaceElement, diagram: Diagram, point?: Point): void {
  const { width, height } = sizeOf(diagram);
  const wanted = point ?? centreOf(visibleArea(surface));
  const place = { x: wanted.x - width / 2, y: wanted.y - height / 2, width, height };
  const whole = surface.boundsOf();
  const isFree = !whole || surface.itemsIn(place).length === 0;
  surface.edit(() => {
    surface.insert(diagram, isFree ? wanted : { x: whole.x + whole.width + GAP + width / 2, y: whole.y + height / 2 });
    // There is nothing to tell it from.
    if (!whole) surface.selection = [];
  });
  const ids = whole && surface.selection;
  const added = surface.boundsOf(ids);
  if (added && (!whole || !contains(visibleArea(surface), added))) surface.edit(() => void surface.fit({ ids }));
}
