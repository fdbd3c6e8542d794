import type { Side } from '../geometry/point.js';
import type { Library } from '../library/library.js';
import type { ConnectionPoint } from '../library/shapes/types.js';
import { POINT_LABEL_GAP, pointFontOf, roomOfPointLabels } from '../model/point-labels.js';
import { measureText } from '../library/text/measure.js';
import { facing, localPointsOf, mirror } from '../model/node-geometry.js';
import { hasOwnPoints } from '../model/node-points.js';
import type { NodeRecord } from '../records/records.js';
import type { DetailText, NodeDetails } from './details.js';
import { exportable } from './parts.js';

/** The parts that say which point an element stands for, beside the one that says what the element is. */
export function partsOfPoint({ name, direction, kind }: ConnectionPoint, prefix: string): string {
  const parts = [prefix, direction && `${prefix}-${direction}`, kind && `${prefix}-kind-${exportable(kind)}`];
  return [...parts, `${prefix}-name-${exportable(name)}`].filter(Boolean).join(' ');
}

/** Points with a label or a direction show by default. The style `showPoints` shows all, or none. */
function shownPointsOf(node: NodeRecord, library: Library): readonly ConnectionPoint[] {
  const { showPoints } = node.style;
  if (showPoints === true) return localPointsOf(node, library);
  if (showPoints === false || !hasOwnPoints(node, library.nodeTypes.get(node.type))) return [];
  return localPointsOf(node, library).filter(({ label, direction, element }) => !element && (label || direction));
}

/** Outside, a label stands beside where the line runs, so that the line does not strike it through. */
function labelBox(point: ConnectionPoint, width: number, height: number, outside: boolean): DetailText['box'] {
  const gap = POINT_LABEL_GAP;
  const offsets: Record<Side, readonly [x: number, y: number]> = outside
    ? { left: [-gap - width, -height - 3], right: [gap, -height - 3], top: [gap, -height - 3], bottom: [gap, 3] }
    : {
        left: [gap, -height / 2],
        right: [-gap - width, -height / 2],
        top: [-width / 2, gap - 3],
        bottom: [-width / 2, 3 - gap - height],
      };
  const [dx, dy] = offsets[point.side];
  return { x: point.x + dx, y: point.y + dy, width, height };
}

/** The dots and labels of the points that always show. Labels stand inside the node where it has room for them. */
export function pointDetailsOf(node: NodeRecord, library: Library): NodeDetails | undefined {
  const shown = shownPointsOf(node, library);
  if (shown.length === 0) return undefined;
  const unturned = { ...node, rotation: 0 };
  const points = shown.map((point) => ({ ...point, ...mirror(node, point), side: facing(unturned, point.side) }));
  const font = pointFontOf(node, library);
  const outside = !roomOfPointLabels(node, library);
  const texts = points.flatMap((point): DetailText[] => {
    if (!point.label || point.element) return [];
    const text = point.label.replace(/\s+/g, ' ');
    const box = labelBox(point, measureText(text, font) + 1, font.fontSize * 1.2, outside);
    const { fontSize, fontWeight } = font;
    const parts = partsOfPoint(point, 'port-label');
    return [{ text, box, align: 'center', font: { fontSize, fontWeight }, opacity: 0.85, outside, parts }];
  });
  const dots = points.map(({ x, y, direction }, i) => ({
    x,
    y,
    solid: direction === 'out',
    parts: partsOfPoint(points[i], 'port'),
  }));
  return { texts, dots };
}
