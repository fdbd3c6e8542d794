import { isColor } from '../../../library/shapes/paint.js';
import type { Mark } from '../../../records/records.js';
import { escapeXml } from '../../svg/markup.js';
import { addressOf } from '../links.js';
import { plainColor } from './look-keys.js';

const TAGS = { bold: 'b', italic: 'i', underline: 'u', strike: 's', code: 'code' } as const;

function formatted(html: string, format: Partial<Mark>): string {
  let result = html;
  for (const [key, tag] of Object.entries(TAGS)) if (format[key as keyof Mark]) result = `<${tag}>${result}</${tag}>`;
  const css = [
    format.bold === false && 'font-weight: normal',
    format.italic === false && 'font-style: normal',
    isColor(format.color) && `color: ${plainColor(format.color!)}`,
    isColor(format.background) && `background-color: ${plainColor(format.background!)}`,
    format.fontSize && `font-size: ${format.fontSize}px`,
  ].filter(Boolean);
  if (css.length > 0) result = `<span style="${escapeXml(css.join('; '))}">${result}</span>`;
  return format.link ? `<a href="${escapeXml(addressOf(format.link))}">${result}</a>` : result;
}

/** A label as draw.io's HTML, in which only the marks become markup. */
export function htmlOf(label: string, marks: readonly Mark[]): string {
  // A browser drops spaces at the ends of a line and runs the others together.
  const text = label.replace(/^ | $|(?<= ) /gm, '\u00a0');
  const cuts = [...new Set([0, text.length, ...marks.flatMap(({ from, to }) => [from, to])])].sort((a, b) => a - b);
  const places = new Map(cuts.map((cut, index) => [cut, index]));
  const formats = cuts.map((): Partial<Mark> => ({}));
  for (const mark of marks) {
    for (let run = places.get(mark.from)!; cuts[run] < mark.to; run++) Object.assign(formats[run], mark);
  }
  const runs = cuts.slice(1).map((to, run) => {
    const html = escapeXml(text.slice(cuts[run], to)).replaceAll('\u00a0', '&nbsp;').replaceAll('\n', '<br>');
    return formatted(html, formats[run]);
  });
  return runs.join('');
}
