import { PLAIN, spansOf, type Format } from '../../library/text/spans.js';
import { sameJson } from '../../records/json.js';
import type { Mark } from '../../records/records.js';

/** A text with the format of each of its UTF-16 units, which is easier to edit than marks are. */
export interface MarkedText {
  readonly text: string;
  readonly formats: readonly Format[];
}

const sameFormat = (a: Format, b: Format): boolean => a === b || sameJson(a, b);

export function inFormat(text: string, format: Format = PLAIN): MarkedText {
  return { text, formats: Array<Format>(text.length).fill(format) };
}

/** Line ends become `\n`. */
export function fromMarks(text: string, marks: readonly Mark[]): MarkedText {
  const formats = spansOf(text.length, marks).flatMap(({ from, to, format }) => Array<Format>(to - from).fill(format));
  return { text: text.replace(/\r\n?/g, '\n'), formats: formats.filter((_, i) => !text.startsWith('\r\n', i)) };
}

/** The fewest marks that do not overlap. */
export function marksOf({ formats }: MarkedText): Mark[] {
  const marks: Mark[] = [];
  for (let [from, to] = [0, 1]; from < formats.length; to++) {
    if (to < formats.length && sameFormat(formats[to], formats[from])) continue;
    if (Object.keys(formats[from]).length > 0) marks.push({ from, to, ...formats[from] });
    from = to;
  }
  return marks;
}

export function replaced(whole: MarkedText, from: number, to: number, part: MarkedText): MarkedText {
  return {
    text: whole.text.slice(0, from) + part.text + whole.text.slice(to),
    formats: whole.formats.slice(0, from).concat(part.formats, whole.formats.slice(to)),
  };
}

/** A property that is undefined in `changes` is taken away. */
export function withFormat(format: Format, changes: Format): Format {
  return Object.fromEntries(Object.entries({ ...format, ...changes }).filter(([, value]) => value !== undefined));
}

export function reformatted({ text, formats }: MarkedText, from: number, to: number, changes: Format): MarkedText {
  return { text, formats: formats.map((format, i) => (i >= from && i < to ? withFormat(format, changes) : format)) };
}

/** What all of a stretch has in common. */
export function sharedFormat({ formats }: MarkedText, from: number, to: number): Format {
  const stretch = formats.slice(from, to);
  const isShared = ([key, value]: [string, unknown]): boolean =>
    stretch.every((format) => format[key as keyof Format] === value);
  return Object.fromEntries(Object.entries(stretch[0] ?? PLAIN).filter(isShared));
}

/** The format of text that is typed in place of a stretch. A link does not run on past its end. */
export function typingFormat(marked: MarkedText, from: number, to: number): Format {
  if (from < to) return sharedFormat(marked, from, to);
  const [before, after] = [marked.formats[from - 1], marked.formats[from]];
  return withFormat(before ?? after ?? PLAIN, before?.link === after?.link ? {} : { link: undefined });
}

/** The stretch of `old` that was replaced to make `fresh`, given the selection before and the caret after. */
export function difference(
  old: string,
  fresh: string,
  start: number,
  caret: number,
): [from: number, to: number, text: string] {
  let [head, tail] = [0, 0];
  while (tail < Math.min(old.length, fresh.length - caret) && old.at(-1 - tail) === fresh.at(-1 - tail)) tail++;
  while (head < Math.min(start, old.length - tail, fresh.length - tail) && old[head] === fresh[head]) head++;
  return [head, old.length - tail, fresh.slice(head, fresh.length - tail)];
}
