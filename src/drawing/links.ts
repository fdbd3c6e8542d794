import { rotatePoint, type Point } from '../geometry/point.js';
import { centreOf, containsPoint, toLocal } from '../geometry/rect.js';
import type { Library } from '../library/library.js';
import type { TextBlock } from '../library/text/layout.js';
import { isNode, type ItemRecord } from '../records/records.js';
import type { Route } from '../routing/route.js';
import { labelOf } from './bounds.js';
import { captionsOf } from './captions.js';

/** An item's own link, then those in its label, each once. */
export function linksOf({ link, marks }: ItemRecord): string[] {
  if (link === null && marks.length === 0) return [];
  return [...new Set([link, ...marks.map((mark) => mark.link)].filter((each) => typeof each === 'string'))];
}

function linkIn({ lines }: TextBlock, point: Point): string | undefined {
  const line = lines.find((each) => containsPoint(each, point));
  return line?.runs.find(({ x, width }) => point.x >= line.x + x && point.x <= line.x + x + width)?.format.link;
}

/** The link of the words at a point of an item, or else the item's own. A connection needs its route. */
export function linkAt(item: ItemRecord, point: Point, library: Library, route?: Route): string | undefined {
  let marked: string | undefined;
  if (item.marks.length > 0 && isNode(item)) {
    const label = labelOf(item, library);
    marked =
      label && linkIn(label.block, rotatePoint(toLocal(item, point), centreOf(label.room), -label.room.rotation));
  } else if (item.marks.length > 0 && !isNode(item) && route) {
    marked = linkIn(captionsOf(item, route, library)[0].block, point);
  }
  return marked ?? item.link ?? undefined;
}
