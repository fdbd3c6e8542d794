import type { Rect } from '../geometry/rect.js';
import type { Look } from './look.js';

export type Font = Pick<Look, 'fontSize' | 'fontWeight' | 'fontFamily' | 'lineHeight'>;

/** The width of one line of text, in pixels. */
export type Measure = (text: string) => number;

/** The room for a text. What the text leaves of it is shared by `alignX` and `alignY`; what overflows, likewise. */
export interface TextRoom extends Rect {
  readonly alignX: number;
  readonly alignY: number;
  readonly textAlign: 'left' | 'center' | 'right';
  readonly wrap: boolean;
  /** Degrees clockwise about the room's centre. */
  readonly rotation: number;
}

/** Text broken into lines, and the box that it fills. */
export interface TextBlock extends Rect {
  readonly lines: readonly string[];
  /** Where each line starts, is centred or ends, by `textAlign`. */
  readonly anchor: number;
  /** Of the first line. */
  readonly baseline: number;
  readonly step: number;
}

/** Advances of the default font from the space to the tilde, in 72nds of an em, each added to the code of `!`. */
const ADVANCES = '55;IIaQ/99=K5955IIIIIIIIII55KKKIjQQUUQMYU5EQI]UYQYUQMUQeQQM555CI9IIEII5II11E1]IIII9E5IEUEEE949K';

const WIDE =
  '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Hangul}\\p{Emoji_Presentation}\\u3000-\\u303f\\uff00-\\uff60';
const IS_WIDE = /* @__PURE__ */ new RegExp(`[${WIDE}]|\\ufe0f`, 'u');
const NEVER_FIRST = /^[ !),.:;?\]}、。，．：；！？）」』】》〉ー々]/;
const NEVER_LAST = /[([{（「『【《〈]$/;
/** These scripts put no spaces between words, so a dictionary has to find them. */
const UNSPACED = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff]/;

let graphemes: Intl.Segmenter | undefined;
let words: Intl.Segmenter | undefined;

function charactersOf(text: string): string[] {
  if (/^[ -~]*$/.test(text)) return [...text];
  // The segmenter slows down with the length of its input.
  const chunks = text.match(/[^]{1,2000}/gu)!;
  return chunks.flatMap((chunk) => Array.from((graphemes ??= new Intl.Segmenter()).segment(chunk), (s) => s.segment));
}

/** Measures without a browser: closely for Latin text in the default font, roughly for anything else. */
export function estimator(font: Font): Measure {
  const bold = font.fontWeight === 'bold' || Number(font.fontWeight) > 500 ? 1.07 : 1;
  const fixed = /mono|courier|consolas/i.test(font.fontFamily);
  return (text) => {
    let ems = 0;
    for (const character of charactersOf(text)) {
      const code = character.charCodeAt(0);
      if (code > 126 && IS_WIDE.test(character)) ems += /\p{Emoji}/u.test(character) ? 1.25 : 1;
      else if (fixed) ems += 0.6;
      else if (code > 31 && code < 127) ems += ((ADVANCES.charCodeAt(code - 32) - 33) / 72) * bold;
      else ems += (isRightToLeft(character) ? 0.48 : 0.58) * bold;
    }
    return ems * font.fontSize;
  };
}

/** By the first letter, as `dir="auto"` decides. */
export function isRightToLeft(text: string): boolean {
  return /^\P{L}*(?=\p{L})[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/u.test(text);
}

/** The runs of a paragraph between which a line may break. */
function piecesOf(paragraph: string): string[] {
  const pieces: string[] = [];
  const unspaced = UNSPACED.test(paragraph);
  const starts = unspaced && (words ??= new Intl.Segmenter(undefined, { granularity: 'word' })).segment(paragraph);
  let previous = '';
  let index = 0;
  for (const character of charactersOf(paragraph)) {
    const breaks =
      /[ \u200b?–—-]/.test(previous) ||
      IS_WIDE.test(previous + character) ||
      (starts && UNSPACED.test(character) && starts.containing(index)?.index === index);
    if (!previous || (breaks && !NEVER_FIRST.test(character) && !NEVER_LAST.test(previous))) pieces.push(character);
    else pieces[pieces.length - 1] += character;
    previous = character;
    index += character.length;
  }
  return pieces;
}

function wrapParagraph(paragraph: string, width: number, measure: Measure): string[] {
  const fits = (text: string): boolean => measure(text.trimEnd()) <= width + 0.01;
  if (fits(paragraph)) return [paragraph];
  const lines = [''];
  const add = (piece: string): void => {
    if (lines.at(-1) && piece !== ' ' && !fits(lines.at(-1) + piece)) lines.push(piece);
    else lines[lines.length - 1] += piece;
  };
  for (const piece of piecesOf(paragraph)) {
    if (fits(piece)) add(piece);
    else {
      if (lines.at(-1)) lines.push('');
      charactersOf(piece).forEach(add);
    }
  }
  return lines.map((line) => line.trimEnd());
}

/** Breaks and places text as the style sheet of the views does. */
export function layOutText(text: string, room: TextRoom, font: Font, measure: Measure): TextBlock {
  const paragraphs = text.replaceAll('\t', '    ').replace(/\n$/, '').split(/\r?\n/);
  const lines = room.wrap ? paragraphs.flatMap((p) => wrapParagraph(p, room.width, measure)) : paragraphs;
  const widest = lines.reduce((most, line) => Math.max(most, measure(line)), 0);
  const width = lines.length > paragraphs.length ? Math.max(room.width, widest) : widest;
  const step = font.fontSize * font.lineHeight;
  const height = lines.length * step;
  const x = room.x + (room.width - width) * room.alignX;
  const y = room.y + (room.height - height) * room.alignY;
  const anchor = x + width * { left: 0, center: 0.5, right: 1 }[room.textAlign];
  return { x, y, width, height, lines, anchor, step, baseline: y + step / 2 + font.fontSize * 0.347 };
}
