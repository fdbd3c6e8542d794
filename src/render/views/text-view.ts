import { css } from 'lit';
import type { Look, Looks } from '../../drawing/look.js';
import { runLookOf } from '../../drawing/run-look.js';
import {
  isShortLine,
  layOutText,
  type TextBlock,
  type TextLine,
  type TextRoom,
  type TextRun,
} from '../../library/text/layout.js';
import { NODE_FONT } from '../../library/text/font.js';
import { PLAIN } from '../../library/text/spans.js';
import { isLink, linkedPage } from '../../records/links.js';
import type { Mark } from '../../records/records.js';
import { append, write } from './dom.js';
import { expectWidth } from './font-watch.js';

/** The layout has broken the lines, and nothing that the page's text inherits may change their width or look. */
export const textViewStyles = css`
  .label {
    white-space: pre;
    tab-size: 4;
    letter-spacing: normal;
    word-spacing: normal;
    text-transform: none;
    text-indent: 0;
    text-shadow: none;
    text-align-last: auto;
    text-emphasis: none;
    font-variant: normal;
    font-stretch: normal;
    font-feature-settings: normal;
    font-size-adjust: none;
    writing-mode: horizontal-tb;
    -webkit-text-stroke: 0;
    -webkit-text-fill-color: currentColor;
  }
  /* Each run has its own decoration, which one on the label would override. */
  .label.formatted.formatted {
    text-decoration-line: none;
  }
  .label a {
    color: inherit;
    pointer-events: none;
  }
  .rest {
    font-size: 0;
    line-height: 0;
    white-space: normal;
  }
`;

function appendRun(
  parent: HTMLElement,
  { text, font, format }: TextRun,
  line: TextLine,
  look: Look,
  looks: Looks,
): void {
  const { color, background, decoration } = runLookOf(format, look, looks);
  const link = isLink(format.link) && linkedPage(format.link) === undefined && format.link;
  const element = append(parent, link ? 'a' : 'span');
  element.append(text);
  write(element, {
    // For screen readers. The surface opens links by its own hit test and keys, so that the canvas has them too.
    '@href': link,
    '@target': link && '_blank',
    '@rel': link && 'noopener noreferrer',
    '@tabindex': link && '-1',
    'font-family': font.fontFamily !== look.fontFamily && font.fontFamily,
    'font-size': font.fontSize !== line.fontSize && `${font.fontSize}px`,
    'font-weight': font.fontWeight !== look.fontWeight && font.fontWeight,
    'font-style': font.fontStyle !== look.fontStyle && font.fontStyle,
    'text-decoration-line': decoration,
    'background-color': background,
    color,
  });
}

/** Shows text that needs no layout. It keeps the text node, which is cheaper than replacing it. */
function writePlain(label: HTMLElement, text: string): void {
  const node = label.firstChild;
  if (!(node instanceof Text) || !text) label.textContent = text;
  else if (node.data !== text) node.data = text;
}

/** Lays out a label and shows it. */
export function writeLabel(
  label: HTMLElement,
  text: string,
  marks: readonly Mark[],
  room: TextRoom,
  look: Look,
  looks: Looks,
): void {
  const plain = !text || (marks.length === 0 && isShortLine(text, room, look));
  writeLines(label, plain ? text : layOutText(text, room, look, { marks }), look, looks);
}

/** Shows a laid-out text in an element of the class `label`, whose own font is that of `look`. */
function writeLines(label: HTMLElement, given: TextBlock | string | undefined, look: Look, looks: Looks): void {
  const block = typeof given === 'string' ? undefined : given;
  const lines = block?.lines ?? [];
  const formatted = lines.some(({ runs }) => runs.some(({ format }) => format !== PLAIN));
  const [first] = lines;
  const dir = first?.rtl ? 'rtl' : 'ltr';
  if (label.dir !== dir) label.dir = dir;
  label.classList.toggle('formatted', formatted);
  expectWidth(label, look.fontFamily === NODE_FONT.fontFamily ? undefined : block?.width);
  if (!block) return writePlain(label, (given as string | undefined) ?? '');
  if (lines.length === 1 && !formatted && block.scale === 1) return writePlain(label, first.text);
  label.replaceChildren();
  for (const line of lines) {
    const element = append(label, 'div');
    write(element, {
      '@dir': line.rtl ? 'rtl' : 'ltr',
      'font-size': line.fontSize !== look.fontSize && `${line.fontSize}px`,
      height: `${line.height}px`,
    });
    if (formatted) for (const run of line.runs) appendRun(element, run, line, look, looks);
    else element.append(line.text);
    // With it, the element's text is the label's, for a search of the page or a test.
    if (line.rest) append(element, 'span', 'rest').append(line.rest);
  }
}
