/** Finds the size that a node needs for its content: its label, its template, or what its type says. */
import { intersects } from '../geometry/rect.js';
import type { Library } from '../library/library.js';
import { sizeForRows } from '../library/rows/columns.js';
import { breaksOf } from '../library/text/breaks.js';
import type { Font } from '../library/text/font.js';
import { layOutText } from '../library/text/layout.js';
import { measureText } from '../library/text/measure.js';
import { StyledText } from '../library/text/styled-text.js';
import type { NodeRecord } from '../records/records.js';
import { labelFontOf, pageMeasuresOf, type Content, type Size } from './page-measures.js';
import { sizeForPoints } from './point-labels.js';
import { rowLayoutOf } from './row-layout.js';
import { textBoxOf, textRoomOf } from './text-room.js';

/** How far a node may change: to just its content, only outwards, or outwards and as little in width as can be. */
export type Sizing = 'fit' | 'grow' | 'keep-width';

/** Text is given this much more width than it measures, since the next reader's font may be a little wider. */
const SLACK = 1.02;
/** Added around a label when a node is sized to it. A shape's own margin is the least that is readable. */
const PADDING: Size = { width: 12, height: 8 };
const NO_SIZE: Size = { width: 0, height: 0 };
const AMPLE: Size = { width: 1e12, height: 1e12 };
/** A pixel of height counts as this many of width, so a node with much text comes out about this much wider than high. */
const HEIGHT_COST = 2.5;
/** A shape that gives text less than this share of its width and height, like a diamond, must not get flat. */
const TAPERED = 0.8;
const FLATTEST_TAPERED = 2.2;
/** In ems. A longer word, such as an address, is broken. */
const LONGEST_WORD = 30;
/** Each width that is tried is at most this share of the one before. */
const NARROWING = 0.92;
/** The cost of text higher than this changes so evenly with its width that the first rise ends the search. */
const LONG_TEXT = 400;
const MAX_STEPS = 200;

function labelContent(node: NodeRecord, library: Library): Content {
  const { label, marks } = node;
  const font = labelFontOf(node, library);
  const room = { ...textRoomOf(node, library), overflow: undefined };
  const styled = new StyledText(label, marks, font, measureText);
  let [longest, from] = [0, 0];
  for (const to of breaksOf(label.replace(/\s/g, (space) => (/[\n\r]/.test(space) ? ' ' : space)))) {
    const word = label.slice(from, to).trimEnd();
    longest = Math.max(longest, styled.advance(0, from, from + word.length, word.endsWith('\xad') ? '-' : ''));
    from = to;
  }
  const children = pageMeasuresOf(library)?.childrenOf(node);
  return {
    narrowest: Math.max(Math.min(longest, LONGEST_WORD * font.fontSize) * SLACK, children?.width ?? 0),
    sizeWithin(width) {
      if (children && !label) return children;
      const block = layOutText(label, { ...room, width: width / SLACK }, font, { marks });
      return {
        width: Math.max(block.width * SLACK, children?.width ?? (label ? 0 : font.fontSize)),
        height: block.height + (children?.height ?? 0),
      };
    },
  };
}

/** Turns a node's size into the size of the room for its content. */
type RoomAt = (size: Size) => Size;

/** The least size from `least` on whose room holds `needed`. A side whose growth adds no room stays as it is. */
function around(needed: Size, least: Size, roomAt: RoomAt, flattest: number): Size {
  const ample = roomAt(AMPLE);
  const [widens, heightens] = [ample.width >= needed.width, ample.height >= needed.height];
  let { width, height } = least;
  for (let step = 0; step < MAX_STEPS; step++) {
    height = Math.max(height, width / flattest);
    if (flattest === 1) width = height;
    const room = roomAt({ width, height });
    const across = widens ? Math.max(0, needed.width - room.width) : 0;
    const down = heightens ? Math.max(0, needed.height - room.height) : 0;
    if (across + down < 1e-6) break;
    const [wider, higher] = [across && Math.max(across, 0.5), down && Math.max(down, 0.5)];
    // A margin in `vmin` follows the shorter side, so the other side may be the one that has to grow.
    const next = roomAt({ width: width + wider, height: height + higher });
    const stuck = room.width * room.height > 0 && next.width <= room.width && next.height <= room.height;
    width += stuck ? wider + higher : wider;
    height += stuck ? wider + higher : higher;
  }
  return { width, height };
}

/** Tries ever narrower wrappings, and takes the one that makes the most compact node. */
function bestSize(content: Content, padding: Size, sizeFor: (needed: Size) => Size, roomAt: RoomAt): Size {
  const { narrowest, comfortable = narrowest } = content;
  let best = { size: NO_SIZE, cost: Infinity };
  for (let [width, step] = [Infinity, 0]; step < MAX_STEPS; step++) {
    const wrapped = content.sizeWithin(width);
    const size = sizeFor({ width: wrapped.width + padding.width, height: wrapped.height + padding.height });
    const spills = roomAt(size).height < wrapped.height - 0.01;
    const cost = size.width + HEIGHT_COST * size.height;
    if (step > 0 && (spills || cost > best.cost * (wrapped.height > LONG_TEXT ? 1 : 1.5))) break;
    if (cost < best.cost) best = { size, cost };
    if (Math.min(width, wrapped.width) <= comfortable || wrapped.width > width + 0.5) break;
    // A very long paragraph starts near its best width.
    const wide = Math.max(400, Math.sqrt(wrapped.width * wrapped.height * HEIGHT_COST * 2));
    width = Math.max(comfortable, Math.min(wrapped.width * NARROWING, wide));
  }
  return best.size;
}

function flattestOf(node: NodeRecord, library: Library, sizing: Sizing): number {
  const large = textBoxOf({ ...node, width: 1000, height: 1000 }, library);
  const tapered = [large.width, large.height].every((side) => side > 200 && side < 1000 * TAPERED);
  if (!tapered || sizing === 'keep-width') return Infinity;
  const { width, height } = (sizing === 'fit' && library.shapes.get(node.shape)) || node;
  return width === height ? 1 : FLATTEST_TAPERED;
}

function sizeAround(content: Content, node: NodeRecord, library: Library, sizing: Sizing, padding: Size): Size {
  const whole = library.nodeTypes.get(node.type)?.template !== undefined;
  // The search works along and across the lines of text.
  const sideways = !whole && Math.abs(textRoomOf(node, library).rotation % 180) === 90;
  const turned = ({ width, height }: Size): Size => (sideways ? { width: height, height: width } : { width, height });
  const roomAt: RoomAt = (size) => (whole ? size : textRoomOf({ ...node, ...turned(size) }, library));
  const current = turned(node);
  if (sizing !== 'fit') {
    const room = roomAt(current);
    const wrapped = content.sizeWithin(Math.max(room.width, content.narrowest));
    if (wrapped.width <= room.width + 0.01 && wrapped.height <= room.height + 0.01) return node;
    if (sizing === 'keep-width') {
      const size = around(wrapped, current, roomAt, Infinity);
      if (roomAt(size).height >= wrapped.height - 0.01) return turned(size);
    }
  }
  // A title band says nothing of how large the rest of its shape should be.
  const ample = roomAt(AMPLE);
  const least = sizing === 'fit' && Math.min(ample.width, ample.height) > AMPLE.width / 100 ? NO_SIZE : current;
  const flattest = whole ? Infinity : flattestOf(node, library, sizing);
  return turned(bestSize(content, padding, (needed) => around(needed, least, roomAt, flattest), roomAt));
}

function hasLabelOutside(node: NodeRecord, library: Library): boolean {
  if (/above|below|left|right/.test(node.style.labelPlacement ?? '')) return true;
  const box = textBoxOf({ ...node, width: 1000, height: 1000 }, library);
  return !intersects(box, { x: 1, y: 1, width: 998, height: 998 });
}

function neededSize(node: NodeRecord, library: Library, sizing: Sizing): Size {
  const type = library.nodeTypes.get(node.type);
  // Rows close up in a node that is too low for them.
  const tall = type?.rows ? { ...node, height: Infinity } : node;
  const rows = rowLayoutOf(tall, library);
  if (type?.contentSize || rows) {
    const font = labelFontOf(tall, library);
    const measure = (text: string, changes?: Partial<Font>): number =>
      measureText(text, { ...font, ...changes }) * SLACK;
    const { width, height } = type?.contentSize?.(node, { font, measure }) ?? sizeForRows(node, rows!, font.fontFamily);
    if (sizing === 'fit') return { width, height };
    return { width: Math.max(width, node.width), height: Math.max(height, node.height) };
  }
  const shown = pageMeasuresOf(library)?.withTemplate(node, (content) =>
    sizeAround(content, node, library, sizing, NO_SIZE),
  );
  if (shown || type?.template || type?.content) return shown ?? node;
  if (hasLabelOutside(node, library)) return node;
  const padding = library.shapes.get(node.shape)?.transparent ? NO_SIZE : PADDING;
  const least = sizeForPoints(node, library);
  if (!least) return sizeAround(labelContent(node, library), node, library, sizing, padding);
  const start = sizing === 'fit' ? NO_SIZE : node;
  const width = Math.max(start.width, least.width + PADDING.width);
  const roomy = { ...node, width, height: Math.max(start.height, least.height + PADDING.height) };
  return sizeAround(labelContent(roomy, library), roomy, library, sizing === 'fit' ? 'grow' : sizing, NO_SIZE);
}

/**
 * The size that a node needs. By default its `autoSize` says how it may change, and `none` counts as `grow`.
 * A node whose template cannot be measured, as in Node, keeps its size.
 */
export function sizeFor(
  node: NodeRecord,
  library: Library,
  sizing: Sizing = node.autoSize === 'fit' ? 'fit' : 'grow',
): Size {
  const { width, height } = neededSize(node, library, sizing);
  const type = library.nodeTypes.get(node.type);
  const exact = type?.contentSize !== undefined || (type?.rows !== undefined && !type.template);
  // Even numbers keep the centre, where lines end, on a whole pixel.
  const rounded = (length: number, old: number): number =>
    length === old && sizing !== 'fit' ? old : exact ? Math.ceil(length) : Math.ceil(length / 2 - 1e-6) * 2;
  return { width: rounded(width, node.width), height: rounded(height, node.height) };
}
