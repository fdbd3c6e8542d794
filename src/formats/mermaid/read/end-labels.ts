import { CAPTION_FONT } from '../../../library/text/font.js';
import { measureText } from '../../../library/text/measure.js';
import type { Diagram } from '../../../model/diagram.js';
import { stationAt } from '../../../geometry/polyline.js';
import { RouteCache } from '../../../routing/route-cache.js';

/** From the node, and from the line with its arrowhead, to the edge of the text. */
const GAP = 8;

/** Moves the labels at the ends of lines, such as multiplicities, beside the line and clear of its node. */
export function placeEndLabels(diagram: Diagram): void {
  const labelled = diagram.connections.filter(({ labels }) => labels.length > 0);
  if (labelled.length === 0) return;
  const routes = new RouteCache(diagram);
  const placed = labelled.map(({ id, labels }) => {
    const { trace } = routes.routeOf(id)!;
    const moved = labels.map((label) => {
      const [end, near] = [label.at, Math.abs(label.at - 0.001)].map((at) => stationAt(trace, at).point);
      const [across, down] = [near.x - end.x, near.y - end.y];
      const dx = Math.round(measureText(label.text, CAPTION_FONT) / 2 + GAP);
      const dy = CAPTION_FONT.fontSize / 2 + GAP;
      return Math.abs(across) > Math.abs(down)
        ? { ...label, dx: Math.sign(across) * dx, dy: -dy }
        : { ...label, dx, dy: down < 0 ? -dy : dy };
    });
    return { id, labels: moved };
  });
  routes.dispose();
  for (const { id, labels } of placed) diagram.update(id, { labels });
}
