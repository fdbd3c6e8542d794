import { drawnConnectionBounds, drawnNodeBounds } from '../drawing/bounds.js';
import { hasCaptions } from '../drawing/captions.js';
import { enclose, type Rect } from '../geometry/rect.js';
import { isHidden } from '../model/structure.js';
import { isNode, type ItemRecord } from '../records/records.js';
import type { Editor } from './editor.js';
import { farCaptionsOf, LABEL_REACH } from './far-captions.js';
import { boundsOfItems, contentBounds, MOST_ROUTED_AT_ONCE } from './items.js';

/** In a large diagram, the items whose text could stick out of its bounds. */
function outerItems({ diagram }: Editor, { x, y, width, height }: Rect): ItemRecord[] {
  const edges = [
    { x, y, width, height: LABEL_REACH },
    { x, y, width: LABEL_REACH, height },
    { x, y: y + height - LABEL_REACH, width, height: LABEL_REACH },
    { x: x + width - LABEL_REACH, y, width: LABEL_REACH, height },
  ];
  const nodes = edges.flatMap((edge) => diagram.nodesIn(edge));
  const far = [...farCaptionsOf(diagram)].sort((a, b) => b[1] - a[1]).slice(0, MOST_ROUTED_AT_ONCE);
  return [
    ...nodes,
    ...nodes.flatMap(({ id }) => diagram.connectionsOf(id)),
    ...far.flatMap(([id]) => diagram.get(id) ?? []),
  ];
}

/** The rectangle around these items, or all, with their captions and the labels that lie outside their nodes. */
export function drawnBounds(editor: Editor, items?: readonly ItemRecord[]): Rect | undefined {
  const { diagram, routes } = editor;
  const bounds = items ? boundsOfItems(editor, items) : contentBounds(editor);
  if (!bounds) return undefined;
  const exact = (items?.length ?? diagram.size) <= MOST_ROUTED_AT_ONCE;
  const texts = (items ?? (exact ? diagram.items() : outerItems(editor, bounds))).flatMap((item) => {
    if (!(isNode(item) ? item.label : hasCaptions(item)) || isHidden(diagram, item)) return [];
    if (isNode(item)) return drawnNodeBounds(item, diagram.library);
    const route = exact ? routes.routeOf(item.id)! : routes.sketchedRouteOf(item.id);
    return drawnConnectionBounds(item, route, diagram.library) ?? [];
  });
  return enclose([bounds, ...texts]);
}
