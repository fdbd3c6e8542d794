import { detailLookOf, DOT_RADIUS, layOutDetail, type NodeDetails } from '../../drawing/details.js';
import type { Look, Looks } from '../../drawing/look.js';
import { paintText } from './text-painter.js';

/** Paints a node's rows and points. `plain` is the node's look without its own style. */
export function paintDetails(
  context: CanvasRenderingContext2D,
  { texts, dots }: NodeDetails,
  [look, plain]: readonly [look: Look, plain: Look],
  looks: Looks,
  scale: number,
): void {
  context.globalAlpha = look.opacity;
  context.setLineDash([]);
  for (const { x, y, solid, radius = DOT_RADIUS } of dots) {
    const fill = solid ? look.stroke : look.fill;
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    context.fillStyle = fill;
    if (fill !== 'none') context.fill();
    context.strokeStyle = look.stroke;
    context.lineWidth = look.strokeWidth;
    if (look.stroke !== 'none' && look.strokeWidth > 0) context.stroke();
  }
  for (const detail of texts) {
    const own = detailLookOf(detail, look, plain);
    context.globalAlpha = look.opacity * detail.opacity;
    paintText(context, layOutDetail(detail, own), own, looks, scale);
  }
  context.globalAlpha = look.opacity;
}
