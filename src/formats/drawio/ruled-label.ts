// Labels that fill their box with tables, or with paragraphs between rules, as draw.io's UML and table shapes have.
// A label here is plain lines, so spaces put the text in its columns, and the node's shape draws the rules and fills.
import { clamp, tidy } from '../../geometry/point.js';
import { estimateText } from '../../library/text/estimate.js';
import { ALIGN_SHARES } from '../../library/text/layout.js';
import type { Style } from '../../records/records.js';
import type { CellStyle } from './cell-style.js';
import { cssOf, GREY, NONE, readColor } from './colors.js';
import { LINE_HEIGHT, type Format, type Label, type Run, type TableCell } from './html-label.js';
import { box, ink, line, wash, type Figure, type Part, type Sheet } from './shapes/pen.js';
import { fontOf, oneOf } from './styles.js';

export interface RuledLabel {
  readonly label: Label;
  /** What lies over the usual style of a label. */
  readonly style: Style;
  /** The rules, borders and fills, where there are any. */
  readonly figure?: Figure;
}

interface Word {
  readonly text: string;
  readonly format: Format;
}

/** A table cell, or text outside any table. Its edges are shares of the node's width. */
interface Column {
  readonly left: number;
  readonly right: number;
  readonly lines: readonly (readonly Word[])[];
  readonly cell?: TableCell;
}

/** Columns side by side. A rule is a band with none. */
type Band = readonly Column[];
type Measure = (words: readonly Word[]) => number;

/** Longer labels, those with more cells, and those that spaces would make this many times as long stay flowing text. */
const [MAX_LENGTH, MAX_CELLS, MAX_GROWTH] = [20_000, 2000, 10];
/** The most spaces before one cell's text. */
const MAX_PADDING = 400;
const MAX_LINE_HEIGHT = 10;
const WORD = /\n| +|[^\n ]+/g;

/** Whether a label is laid out as a page of its own, from the top of its box. */
export const fillsBox = (style: CellStyle): boolean => style.flag('html') && style.get('overflow') === 'fill';

const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);
const heightOf = (band: Band): number => Math.max(1, ...band.map(({ lines }) => lines.length));
const isSpace = ({ text }: Word): boolean => text[0] === ' ';
const trimmed = (words: readonly Word[]): Word[] =>
  words.slice(
    Math.max(
      0,
      words.findIndex((word) => !isSpace(word)),
    ),
    words.findLastIndex((word) => !isSpace(word)) + 1,
  );

function firstRunAfter(runs: readonly Run[], offset: number): number {
  let [low, high] = [0, runs.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (runs[middle].to > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The lines of a part of the label. */
function linesIn({ text, runs }: Label, from: number, to: number): Word[][] {
  const lines: Word[][] = [[]];
  let run = firstRunAfter(runs, from);
  for (const { 0: word, index } of text.slice(from, to).replace(/\n$/, '').matchAll(WORD)) {
    if (word === '\n') lines.push([]);
    for (let at = from + index, end = at + word.length; word !== '\n' && at < end; at = runs[run].to) {
      while (runs[run].to <= at) run++;
      lines.at(-1)!.push({ text: text.slice(at, Math.min(end, runs[run].to)), format: runs[run].format });
    }
  }
  return lines;
}

function wrapped(words: readonly Word[], room: number, measure: Measure): Word[][] {
  const lines: Word[][] = [[]];
  let width = 0;
  words.forEach((word, index) => {
    if (index > 0 && isSpace(words[index - 1]) && !isSpace(word) && width + measure([word]) > room) {
      while (isSpace(lines.at(-1)!.at(-1) ?? word)) lines.at(-1)!.pop();
      lines.push([]);
      width = 0;
    }
    lines.at(-1)!.push(word);
    width += measure([word]);
  });
  return lines;
}

/** Where a table's columns start and end. Stated widths hold, and the rest is shared by the length of the texts. */
function edgesOf(rows: readonly (readonly Column[])[], width: number, measure: Measure): number[] {
  const [stated, needed]: number[][] = [[], []];
  for (const row of rows) {
    let index = 0;
    for (const { cell, lines } of row) {
      const { span, width: given, padding } = cell!;
      for (let i = index; i < index + span; i++) needed[i] ??= 1;
      if (span === 1) {
        needed[index] = Math.max(needed[index], ...lines.map((words) => measure(words) + 2 * padding));
        stated[index] ||= parseFloat(given) / (given.endsWith('%') ? 100 : width);
      }
      index += span;
    }
  }
  const rest = Math.max(0.1, 1 - sum(stated.filter((share) => share > 0)));
  const free = sum(needed.filter((_, i) => !(stated[i] > 0)));
  const shares = needed.map((need, i) => (stated[i] > 0 ? Math.min(1, stated[i]) : (rest * need) / free));
  const total = sum(shares);
  let edge = 0;
  return [0, ...shares.map((share) => (edge += share / total))];
}

function bandsOf(label: Label, width: number, measure: Measure): Band[] {
  const { cells = [], rules = [], text } = label;
  const rows = new Map<object, Column[]>();
  const tables = new Map<object, Column[][]>();
  const bands: Column[][] = [];
  let done = 0;
  const addTextUpTo = (end: number): void => {
    const lines = linesIn(label, done + Number(text[done] === '\n' && done > 0 && text[done - 1] !== '\n'), end);
    if (text.slice(done, end).trim()) bands.push([{ left: 0, right: 1, lines }]);
    done = Math.max(done, end);
  };
  const starts = [...rules.map((from) => ({ from, cell: undefined })), ...cells.map((cell) => ({ ...cell, cell }))];
  for (const { from, cell } of starts.sort((a, b) => a.from - b.from)) {
    addTextUpTo(Math.min(from, text.length));
    if (!cell) {
      bands.push([]);
      continue;
    }
    if (!rows.has(cell.row)) {
      const row: Column[] = [];
      bands.push(row);
      rows.set(cell.row, row);
      (tables.get(cell.table) ?? tables.set(cell.table, []).get(cell.table)!).push(row);
    }
    rows.get(cell.row)!.push({ left: 0, right: 1, lines: linesIn(label, cell.from, cell.to).map(trimmed), cell });
    done = Math.max(done, cell.to);
  }
  addTextUpTo(text.length);
  for (const table of tables.values()) {
    const edges = edgesOf(table, width, measure);
    for (const row of table) {
      let index = 0;
      row.forEach(
        (column, i) => (row[i] = { ...column, left: edges[index], right: edges[(index += column.cell!.span)] }),
      );
    }
  }
  return bands;
}

/** `tops` has the top of each band and the bottom of the last, in pixels. */
function figureOf(bands: readonly Band[], tops: readonly number[], style: CellStyle): Figure | undefined {
  const stroke = style.get('strokeColor') === 'none' ? cssOf(GREY) : 'stroke';
  const partsAt = ({ w, h, size }: Sheet): Part[] => {
    const [fills, lines]: Part[][] = [[], []];
    bands.forEach((band, index) => {
      const [top, bottom] = [tops[index], tops[index + 1]].map((y) => Math.min(y, size.height));
      // The last border is the node's own, at any height.
      const [y, end] = [top, bottom].map((at) => (at > size.height - 1 ? h : at));
      const middle = (top + bottom) / 2;
      if (top >= size.height) return;
      if (band.length === 0) lines.push({ ...ink(line(0, middle, w, middle)), stroke: cssOf(GREY), strokeWidth: 1 });
      for (const { left, right, cell, lines: words } of band) {
        const area = box(left * w, y, (right - left) * w, end - y);
        const fill = readColor(cell ? cell.format.background : words[0][0]?.format.band);
        if (fill && fill !== NONE) fills.push(wash(area, cssOf(fill)));
        if (cell?.table.isBordered) lines.push({ ...ink(area), stroke, strokeWidth: 1 });
      }
    });
    return [...fills, ...lines];
  };
  return partsAt({ w: 1, h: 1, style, size: { width: 1, height: Infinity } }).length > 0 ? partsAt : undefined;
}

/** Undefined for a label that flowing text shows well enough. */
export function ruledLabelOf(style: CellStyle, label: Label, { width, height }: Sheet['size']): RuledLabel | undefined {
  const { cells = [], rules = [], runs } = label;
  if (!fillsBox(style) || !(width > 0 && height > 0) || label.text.length > MAX_LENGTH) return undefined;
  const count = sum(cells.map(({ span }) => span)) + rules.length;
  if (count === 0 || count > MAX_CELLS) return undefined;
  const font = fontOf(style, label);
  const sizeOf = ({ format }: Word): number => clamp(format.size ?? 12, 1, 999);
  const measure: Measure = (words) =>
    sum(
      words.map((word) =>
        estimateText(word.text, { ...font, fontSize: sizeOf(word), fontWeight: word.format.bold ? 'bold' : 'normal' }),
      ),
    );
  const alignOf = ({ align }: Format): 'left' | 'center' | 'right' =>
    oneOf(align?.replace('start', 'left') ?? style.get('align'), 'center', 'left', 'right');
  const wraps = style.get('whiteSpace') === 'wrap';
  const bands = bandsOf(label, width, measure).map((band) =>
    band.map((column) => {
      const room = (column.right - column.left) * width - 2 * (column.cell?.padding ?? 0);
      const lines = column.lines.flatMap((words) =>
        wraps ? wrapped(words, room - (words[0]?.format.indent ?? 0), measure) : [words],
      );
      return { ...column, lines };
    }),
  );

  if (sum(bands.map((band) => band.length * heightOf(band))) > MAX_LENGTH) return undefined;

  // Spaces are needed only where lines start in different places.
  const starts = new Set(runs.map(({ format }) => alignOf(format)));
  const isAligned = starts.size === 1 && bands.every((band) => band.length < 2);
  const textAlign = isAligned ? [...starts][0] : 'left';
  const indents = runs.flatMap(({ format }) => (alignOf(format) === 'left' ? (format.indent ?? 0) : []));
  const margin = textAlign === 'left' && indents.length > 0 ? Math.min(...indents) + (cells[0]?.padding ?? 0) : 0;
  const format: Format = { ...label.format, underline: false, strike: false, background: undefined, align: textAlign };
  const space = measure([{ text: ' ', format }]);

  const lineOf = (band: Band, index: number, count: number): Word[] => {
    const words: Word[] = [];
    for (const { left, right, lines, cell } of band) {
      const own = lines[index - (cell ? Math.floor((count - lines.length) / 2) : 0)] ?? [];
      if (own.length === 0) continue;
      const padding = cell?.padding ?? 0;
      const start = left * width + padding + (own[0].format.indent ?? 0);
      const x = start + (right * width - padding - start - measure(own)) * ALIGN_SHARES[alignOf(own[0].format)];
      const spaces = clamp(Math.round((x - margin - measure(words)) / space), Math.sign(words.length), MAX_PADDING);
      if (spaces > 0 && textAlign === 'left') words.push({ text: ' '.repeat(spaces), format });
      words.push(...own);
    }
    return words;
  };
  const rows = bands.map((band) => {
    const length = heightOf(band);
    return Array.from({ length }, (_, index) => lineOf(band, index, length));
  });
  const sizes = rows.map((lines) => sum(lines.map((words) => Math.max(0, ...words.map(sizeOf)) || font.fontSize)));
  const padded = LINE_HEIGHT + sum(bands.map((band) => 2 * (band[0]?.cell?.padding ?? 0))) / sum(sizes);
  const isStretched = cells.some(({ table }) => table.isStretched);
  const lineHeight = tidy(clamp(isStretched ? height / sum(sizes) : padded, 1, MAX_LINE_HEIGHT));
  const tops = [label.lead ?? 0];
  for (const size of sizes) tops.push(tops.at(-1)! + size * lineHeight);

  let text = '';
  const placed: Run[] = [];
  for (const words of rows.flat()) {
    for (const word of words) placed.push({ from: text.length, to: (text += word.text).length, format: word.format });
    text += '\n';
    if (text.length > MAX_GROWTH * (label.text.length + MAX_PADDING)) return undefined;
  }
  return {
    label: { text: text.slice(0, placed.at(-1)?.to ?? 0), format, runs: placed },
    style: { lineHeight, wrap: false, contentMargin: `${tidy(margin)},${tidy(tops[0])},0,0` },
    figure: figureOf(bands, tops, style),
  };
}
