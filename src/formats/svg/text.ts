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

/** SVG has no tabs, and not every viewer orders runs by direction. In such lines each run gets a place of its own. */
function partsOf(line: TextLine): TextLine[] {
  if (!line.runs.some(({ text, rtl }) => text === '\t' || rtl)) return [line];
  return line.runs
    .filter(({ text }) => text !== '\t')
    .map((run) => ({ ...line, x: line.x + run.x, width: run.width, rtl: run.rtl, runs: [run] }));
}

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
  const sharedDecoration = decorated && look.textDecoration !== 'none' && look.textDecoration;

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
  // Runs follow each other, so that they stay together in a viewer with other fonts.
  const lineMarkup = ({ x, width, baseline, runs }: TextLine): string => {
    const place = { x: x + width * ALIGN_SHARES[room.textAlign], y: baseline };
    return tag('tspan', { ...place, 'text-decoration': sharedDecoration }, runs.map(runMarkup).join(''));
  };
  const text = (lines: readonly TextLine[]): string => {
    const rtl = lines[0]?.rtl ?? false;
    const attributes = {
      fill: look.textColor,
      ...fontAttributes(font, NO_FONT),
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
  const lines = block.lines.flatMap(partsOf);
  const apart = lines.some((line) => line.rtl || hasRightToLeft(line.text));
  return markup + (apart ? lines.map((line) => text([line])).join('') : text(lines));
}
