// Titles and comments have no lines to place them by. A title goes above the rest, and a comment beside its subject.
import { centreOf, enclose, type Rect } from '../geometry/rect.js';
import { extentOf, type Cell } from './cells.js';
import type { Direction } from './options.js';

export function isTitle({ node }: Cell): boolean {
  return node.type === 'title';
}

export function isComment({ node }: Cell): boolean {
  return node.type === 'comment' || (node.type === null && node.shape === 'Note');
}

function gapBetween(a: Rect, b: Rect): number {
  const across = Math.max(0, a.x - b.x - b.width, b.x - a.x - a.width);
  return Math.hypot(across, Math.max(0, a.y - b.y - b.height, b.y - a.y - a.height));
}

/** The node that a comment was nearest to. Among equals, as before a first layout, it is the last one added before it. */
export function subjectOf(comment: Cell, candidates: readonly Cell[]): Cell {
  let [best, least] = [candidates[0], Infinity];
  for (const cell of candidates) {
    const gap = gapBetween(comment.node, cell.node);
    if (gap < least || (gap === least && cell.node.z < comment.node.z)) [best, least] = [cell, gap];
  }
  return best;
}

/**
 * The corners of a subject's comments, in a row across the flow on the side where the first one was. With `isPointed`
 * they leave the way out of its side corner free.
 */
export function cornersBeside(
  room: Rect,
  subject: Cell,
  comments: readonly Cell[],
  direction: Direction,
  gap: number,
  isPointed = false,
): Rect[] {
  const [across, width, along, length] =
    direction === 'down' || direction === 'up'
      ? (['x', 'width', 'y', 'height'] as const)
      : (['y', 'height', 'x', 'width'] as const);
  const isBefore = comments[0].node[across] + comments[0].node[width] <= subject.node[across];
  let taken = room;
  return comments.map((comment) => {
    const own = { ...extentOf(comment) };
    own[across] = isBefore ? taken[across] - gap - own[width] : taken[across] + taken[width] + gap;
    own[along] = isPointed
      ? centreOf(subject.box)[along] - gap / 2 - own[length]
      : centreOf(room)[along] - own[length] / 2;
    taken = enclose([taken, own]);
    return own;
  });
}

/** The places of titles, one below the other, in the middle above an area. */
export function placesAbove(area: Rect, titles: readonly Cell[], gap: number): Rect[] {
  let { y } = area;
  const places = titles.toReversed().map((title) => {
    const { width, height } = extentOf(title);
    return { x: area.x + (area.width - width) / 2, y: (y -= height + gap), width, height };
  });
  return places.reverse();
}
