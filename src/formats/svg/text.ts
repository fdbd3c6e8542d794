import type { Look, Looks } from '../../drawing/look.js';
import { runLookOf } from '../../drawing/run-look.js';
import { inflate } from '../../geometry/rect.js';
import { hasRightToLeft } from '../../library/text/direction.js';
import type { Font } from '../../library/text/font.js';
import { ALIGN_SHARES, type TextBlock, type TextLine, type TextRoom, type TextRun } from '../../library/text/layout.js';
import { isLink, linkedPage } from '../../records/links.js';
import { escapeXml, tag, type Attributes } from './markup.js';

/** Makes markup a link. A link to a page of the diagram leads nowhere in a picture, and is left out. */
export function linked(link: string | null | undefined, markup: string): string {
  if (!isLink(link) || linkedPage(link) !== undefined) return markup;
  return tag('a', { href: link, target: '_blank', rel: 'noopener noreferrer' }, markup);
}

const weightOf = ({ fontWeight }: Font): string => fontWeight.replace('normal', '400');

/** What a font says that the one around it does not. */
function fontAttributes(font: Font, around: Font): Attributes {
  return {
    'font-family': font.fontFamily !== around.fontFamily && font.fontFamily.replaceAll('"', "'"),
    'font-size': font.fontSize !== around.fontSize && font.fontSize,
    'font-weight': weightOf(font) !== weightOf(around) && font.fontWeight,
    'font-style': font.fontStyle !== around.fontStyle && font.fontStyle,
  };
}

const NO_FONT: Font = { fontFamily: '', fontSize: NaN, fontWeight: '400', fontStyle: 'normal', lineHeight: 0 };

/** A laid-out text as SVG, before any rotation. `padding` widens the label's background. */
export function textMarkup(
  block: TextBlock,
  room: Pick<TextRoom, 'textAlign'>,
  look: Look,
  looks: Looks,
  padding = 0,
): string {
  const font = { ...look, fontSize: look.fontSize * block.scale };
  const looksOfRuns = new Map(
    block.lines.flatMap(({ runs }) => runs.map((run) => [run, runLookOf(run.format, look, looks)])),
  );
  // A decoration cannot be switched off further in, so where runs differ, each has its own.
  const decorated = [...looksOfRuns.values()].every(({ decoration }) => decoration === look.textDecoration);

  const runMarkup = (run: TextRun): string => {
    const { color, decoration } = looksOfRuns.get(run)!;
    const attributes = {
      ...fontAttributes(run.font, font),
      fill: color,
      'text-decoration': !decorated && decoration !== 'none' && decoration,
    };
    const text = escapeXml(run.text);
    return linked(run.format.link, Object.values(attributes).some(Boolean) ? tag('tspan', attributes, text) : text);
  };
  // Runs follow each other, so that they stay together in a viewer with other fonts. Only a tab needs a place of its own.
  const lineMarkup = (line: TextLine): string => {
    const share = ALIGN_SHARES[room.textAlign];
    const chunk = (runs: readonly TextRun[], x: number, width: number): string =>
      tag('tspan', { x: line.x + x + width * share, y: line.baseline }, runs.map(runMarkup).join(''));
    if (!line.text.includes('\t')) return chunk(line.runs, 0, line.width);
    return line.runs.map((run) => (run.text === '\t' ? '' : chunk([run], run.x, run.width))).join('');
  };
  const text = (lines: readonly TextLine[]): string => {
    const [{ rtl }] = lines;
    const attributes = {
      fill: look.textColor,
      ...fontAttributes(font, NO_FONT),
      'text-decoration': decorated && look.textDecoration !== 'none' && look.textDecoration,
      'text-anchor': room.textAlign === 'center' ? 'middle' : (room.textAlign === 'right') !== rtl ? 'end' : 'start',
      direction: rtl && 'rtl',
      'xml:space': 'preserve',
    };
    return tag('text', attributes, lines.map(lineMarkup).join(''));
  };

  let markup = '';
  if (look.labelBackground !== 'transparent') {
    const { x, y, width, height } = inflate(block, padding);
    markup += tag('rect', { x, y, width, height, rx: padding, fill: look.labelBackground });
  }
  for (const { x, y, height, runs } of block.lines) {
    for (const run of runs) {
      const fill = looksOfRuns.get(run)!.background;
      if (fill) markup += tag('rect', { x: x + run.x, y, width: run.width, height, fill });
    }
  }
  // Viewers order a whole <text> as one paragraph, so lines that mix directions get one each.
  const apart = block.lines.some((line) => line.rtl || hasRightToLeft(line.text));
  return markup + (apart ? block.lines.map((line) => text([line])).join('') : text(block.lines));
}
