import type { Figure, TextFigure } from '../../drawing/figures.js';
import { enclose, intersects, type Rect } from '../../geometry/rect.js';
import { cssFontOf, type Font } from '../../library/text/font.js';
import { grouped, lengthOf, type Locate } from './css.js';

/** What the elements around a text do to it. */
export interface TextSetting {
  /** Decorations pass to the text inside an element without being inherited. */
  readonly decoration: string;
  /** The box that cuts the text off, if any. */
  readonly visible?: Rect;
  /** The box at whose edge text ends in an ellipsis, if any. */
  readonly ellipsis?: Rect;
}

interface Piece {
  text: string;
  box: Rect;
}

let ruler: CanvasRenderingContext2D | undefined;
let range: Range | undefined;
let segmenter: Intl.Segmenter | undefined;

const graphemesOf = (text: string): Intl.SegmentData[] => [...(segmenter ??= new Intl.Segmenter()).segment(text)];

function fontOf({ fontFamily, fontSize, fontWeight, fontStyle }: CSSStyleDeclaration): Font {
  return { fontFamily, fontSize: lengthOf(fontSize), fontWeight, fontStyle: fontStyle.split(' ')[0], lineHeight: 1 };
}

function metricsOf(text: string, font: Font): TextMetrics {
  ruler ??= document.createElement('canvas').getContext('2d')!;
  ruler.font = cssFontOf(font);
  return ruler.measureText(text);
}

export function widthOf(text: string, style: CSSStyleDeclaration): number {
  return metricsOf(text, fontOf(style)).width + lengthOf(style.letterSpacing) * text.length;
}

export function transformed(text: string, { textTransform }: CSSStyleDeclaration): string {
  if (textTransform === 'capitalize') return text.replace(/(?<![\p{L}\p{N}'’])\p{L}/gu, (first) => first.toUpperCase());
  return textTransform === 'uppercase' ? text.toUpperCase() : textTransform === 'lowercase' ? text.toLowerCase() : text;
}

/** A line of text that starts at the left of a box, and lies in the middle of its height. */
export function lineIn(box: Rect, text: string, style: CSSStyleDeclaration, decoration = ''): TextFigure {
  const font = fontOf(style);
  const { fontBoundingBoxAscent: ascent, fontBoundingBoxDescent: descent } = metricsOf('', font);
  return {
    kind: 'text',
    text,
    box,
    baseline: box.y + (box.height + ascent - descent) / 2,
    font,
    color: style.color,
    letterSpacing: lengthOf(style.letterSpacing),
    rtl: style.direction === 'rtl',
    decoration,
  };
}

/** The boxes that the browser has given to a part of a text node. */
export function boxesOfText(node: Text, start: number, end: number): DOMRect[] {
  // Each range that exists slows every change to the document, so there is one, and it holds on to no node.
  range ??= document.createRange();
  range.setStart(node, start);
  range.setEnd(node, end);
  const boxes = [...range.getClientRects()].filter(({ width, height }) => width > 0 && height > 0);
  range.setEnd(document, 0);
  return boxes;
}

/** The words of a text node, with the space before each. A word that the browser has broken comes letter by letter. */
function* wordsIn(node: Text, locate: Locate): Generator<Piece | string> {
  const boxesOf = (start: number, text: string): Rect[] => boxesOfText(node, start, start + text.length).map(locate);
  for (const { 0: text, 1: space, index } of node.data.matchAll(/([ \t\n\r]+)|[^ \t\n\r]+/g)) {
    const boxes = space ? [] : boxesOf(index, text);
    if (space) yield space;
    else if (boxes.every(({ y }) => y === boxes[0].y)) yield* boxes.length > 0 ? [{ text, box: enclose(boxes)! }] : [];
    else {
      for (const { segment, index: offset } of graphemesOf(text)) {
        const box = boxesOf(index + offset, segment).at(-1);
        if (box) yield { text: segment === '\u00ad' ? '-' : segment, box };
      }
    }
  }
}

function linesOf(nodes: readonly Text[], style: CSSStyleDeclaration, locate: Locate): Piece[] {
  const keepsSpaces = /^(pre|pre-wrap|break-spaces)$/.test(style.whiteSpace);
  const spread = style.textAlign === 'justify' || lengthOf(style.wordSpacing) !== 0;
  const lines: Piece[] = [];
  let space = '';
  for (const word of nodes.flatMap((node) => [...wordsIn(node, locate)])) {
    if (typeof word === 'string') {
      space += word;
      continue;
    }
    const line = lines.at(-1);
    const apart = (spread && space) || (keepsSpaces && space.includes('\t'));
    if (!line || apart || Math.abs(line.box.y - word.box.y) > word.box.height / 4) lines.push({ ...word });
    else {
      line.text += (keepsSpaces ? space : space && ' ') + word.text;
      line.box = enclose([line.box, word.box]);
    }
    space = '';
  }
  return lines;
}

/** Cuts a line to end in an ellipsis within a box. */
function shortened({ text, box }: Piece, within: Rect, style: CSSStyleDeclaration): Piece {
  const rtl = style.direction === 'rtl';
  const room = rtl ? box.x + box.width - within.x : within.x + within.width - box.x;
  const ends = graphemesOf(text).map(({ index, segment }) => index + segment.length);
  const [font, spacing] = [fontOf(style), lengthOf(style.letterSpacing)];
  const tooLong = ends.findIndex((end) => metricsOf(`${text.slice(0, end)}…`, font).width + spacing * (end + 1) > room);
  const kept = `${tooLong < 0 ? text : text.slice(0, ends[tooLong - 1] ?? 0)}…`;
  const width = widthOf(kept, style);
  return { text: kept, box: { ...box, x: rtl ? box.x + box.width - width : box.x, width } };
}

/** Neighbouring text nodes, in the lines that the browser has broken them into. */
export function textFigures(
  nodes: readonly Text[],
  style: CSSStyleDeclaration,
  setting: TextSetting,
  locate: Locate,
): Figure[] {
  if (!nodes.some(({ data }) => /[^ \t\n\r]/.test(data))) return [];
  if (style.visibility !== 'visible' || lengthOf(style.fontSize) === 0) return [];
  if (style.writingMode.startsWith('vertical')) {
    const upright: Locate = (client) => {
      const { x, y, width, height } = locate(client);
      return { x: y, y: -x - width, width: height, height: width };
    };
    const lines = linesOf(nodes, style, upright).map(({ text, box }) => lineIn(box, transformed(text, style), style));
    const turned = lines.map(({ box }) => ({ x: -box.y - box.height, y: box.x, width: box.height, height: box.width }));
    return grouped(lines, { matrix: [0, 1, -1, 0, 0, 0], box: enclose(turned) });
  }
  const { decoration, visible, ellipsis } = setting;
  const all = linesOf(nodes, style, locate).map(({ text, box }) => ({ text: transformed(text, style), box }));
  // What is cut off altogether stays out of the file. The lines of a text often overlap a little.
  const lines = all.filter(
    ({ box }) => !visible || intersects(visible, { ...box, y: box.y + box.height / 4, height: box.height / 2 }),
  );
  return lines.map((line) => {
    const overflows =
      ellipsis && (line.box.x + line.box.width > ellipsis.x + ellipsis.width + 0.5 || line.box.x < ellipsis.x - 0.5);
    const continues = line === lines.at(-1) && line !== all.at(-1);
    const { text, box } = ellipsis && (overflows || continues) ? shortened(line, ellipsis, style) : line;
    return lineIn(box, text, style, decoration);
  });
}
