import { isColor } from '../library/shapes/paint.js';
import type { Format } from '../library/text/spans.js';
import { inScheme, textColorOn } from './color.js';

/** How a run of text is painted, where that differs from its label. */
export interface RunLook {
  readonly color?: string;
  readonly background?: string;
  /** As CSS's `text-decoration-line` takes it. */
  readonly decoration: string;
}

/** What a run needs to know of its label's look. */
export interface TextPaint {
  readonly textColor: string;
  readonly textDecoration: string;
}

const LINK_AMONG_DARK_TEXT = '#1d4ed8';
const LINK_AMONG_LIGHT_TEXT = '#a8c9ff';

/** Text on a mark's background, and a link, take a colour that reads there unless the mark gives one. */
export function runLookOf(format: Format, label: TextPaint, scheme: { dark: boolean; forced?: boolean }): RunLook {
  const settled = (color: unknown): string | undefined =>
    isColor(color) && !scheme.forced ? inScheme(color as string, scheme.dark) : undefined;
  const background = settled(format.background);
  let color = background && textColorOn(background);
  if (format.link && !scheme.forced) {
    color = textColorOn(color ?? label.textColor) === '#ffffff' ? LINK_AMONG_DARK_TEXT : LINK_AMONG_LIGHT_TEXT;
  }
  const underline = format.underline ?? (format.link !== undefined || label.textDecoration.includes('under'));
  const strike = format.strike ?? label.textDecoration.includes('through');
  const decoration = `${underline ? 'underline' : ''} ${strike ? 'line-through' : ''}`.trim() || 'none';
  return { color: settled(format.color) ?? color, background, decoration };
}
