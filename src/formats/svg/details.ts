import { detailLookOf, DOT_RADIUS, layOutDetail, type NodeDetails } from '../../drawing/details.js';
import type { Look, Looks } from '../../drawing/look.js';
import { tag } from './markup.js';
import { textMarkup } from './text.js';

/** A node's rows and points as SVG. `plain` is the node's look without its own style. */
export function detailsMarkup({ texts, dots }: NodeDetails, look: Look, plain: Look, looks: Looks): string {
  const { fill, stroke, strokeWidth } = look;
  const lines = texts.map((detail) => {
    const own = detailLookOf(detail, look, plain);
    const markup = textMarkup(layOutDetail(detail, own), { textAlign: detail.align }, own, looks);
    return detail.opacity < 1 ? tag('g', { opacity: detail.opacity }, markup) : markup;
  });
  const circles = dots.map(({ x, y, solid, radius = DOT_RADIUS }) =>
    tag('circle', { cx: x, cy: y, r: radius, fill: solid ? stroke : fill, stroke, 'stroke-width': strokeWidth }),
  );
  return circles.join('') + lines.join('');
}
