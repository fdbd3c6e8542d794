import { clamp, tidy } from '../../geometry/point.js';
import type { Mark } from '../../records/records.js';
import type { CellStyle } from './cell-style.js';
import { colorIn, cssOf, ink, NONE, readColor, type Backdrop } from './colors.js';
import type { Format, Label } from './html-label.js';
import { linkOf } from './links.js';
import { withoutGaps } from './kept.js';
import type { Memo } from './memo.js';

const FIXED_WIDTH = /mono|courier|consol|menlo|monaco/i;
/** Editors leave the page's own white behind text that was pasted. */
const WHITE = /^(#fff|#ffffff|white|rgb\(255, 255, 255\)|light-dark\((#ffffff|rgb\(255, 255, 255\)),.*)$/i;

function differences(run: Format, whole: Format, style: CellStyle, backdrop: Backdrop): Partial<Mark> | undefined {
  const stated =
    run.background === whole.background || WHITE.test(run.background ?? '') ? undefined : readColor(run.background);
  const background = stated === NONE ? undefined : stated;
  const under = background ?? readColor(whole.background) ?? colorIn(style, 'labelBackgroundColor') ?? NONE;
  const ground = under === NONE || WHITE.test(under[0]) ? backdrop : { shown: under, authored: under[0] };
  const color =
    (background || run.color !== whole.color) && ink(readColor(run.color) ?? colorIn(style, 'fontColor'), ground, 4);
  return withoutGaps({
    bold: run.bold && !whole.bold,
    italic: run.italic && !whole.italic,
    underline: run.underline && !whole.underline,
    strike: run.strike && !whole.strike,
    code: FIXED_WIDTH.test(run.family ?? '') && !FIXED_WIDTH.test(whole.family ?? style.get('fontFamily') ?? ''),
    color: color && (color === NONE ? 'transparent' : cssOf(color)),
    background: background && cssOf(background),
    fontSize: run.size !== whole.size && tidy(clamp(run.size ?? 12, 1, 999)),
    link: linkOf(run.link),
  });
}

/** The marks for what parts of a label have beyond the format of the whole. */
export function marksOf(style: CellStyle, { runs, format }: Label, backdrop: Backdrop, memo: Memo): Mark[] {
  const marks: Mark[] = [];
  let previous = '';
  for (const { from, to, format: own } of runs) {
    const { mark, key } = memo.get([marksOf, style, own, format, backdrop], () => {
      const found = differences(own, format, style, backdrop);
      return { mark: found, key: found ? JSON.stringify(found) : '' };
    });
    if (mark)
      marks.push({ from: key === previous && marks.at(-1)!.to === from ? marks.pop()!.from : from, to, ...mark });
    previous = key;
  }
  return marks;
}
