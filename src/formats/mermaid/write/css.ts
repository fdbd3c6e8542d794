import { channelsOf, inScheme } from '../../../drawing/color.js';
import type { Style } from '../../../records/records.js';

/** Which style keys are written, as which CSS property and in which unit. */
const CSS = [
  ['fill', 'fill'],
  ['stroke', 'stroke'],
  ['strokeWidth', 'stroke-width', 'px'],
  ['dash', 'stroke-dasharray'],
  ['textColor', 'color'],
  ['opacity', 'opacity'],
  ['fontSize', 'font-size', 'px'],
  ['fontWeight', 'font-weight'],
  ['fontStyle', 'font-style'],
  ['textAlign', 'text-align'],
];
export const WRITTEN_STYLES = new Set([...CSS.map(([key]) => key), 'startArrow', 'endArrow', 'flipX']);

/** No colour, but words that would end the statement. */
const KEYWORD =
  /^\d*(end|class(Def)?|(sub)?graph|flowchart|(link)?style|default|interpolate|click|call|href|v)$|direction/i;

/** A CSS value without brackets or commas, which Mermaid does not take in a style. */
function plainValue(value: string): string | undefined {
  const light = inScheme(value, false);
  const channels = /^rgb/i.test(light) && channelsOf(light);
  if (!channels) return /^#?[a-z\d]+$|^[\d. ]+$/i.test(light) && !KEYWORD.test(light) ? light : undefined;
  const bytes = [...channels.slice(0, 3), ...(channels[3] < 1 ? [channels[3] * 255] : [])];
  return `#${bytes
    .map((byte) =>
      Math.min(Math.round(byte || 0), 255)
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`;
}

/** `except` names the keys that are written another way. `skipped` hears of a value that Mermaid cannot take. */
export function writeCss(style: Style, except: readonly string[], skipped: () => void): string {
  return CSS.flatMap(([key, property, unit = '']) => {
    if (style[key] === undefined || except.includes(key)) return [];
    const value = plainValue(String(style[key]).trim());
    if (!value) skipped();
    return value ? `${property}:${value}${/\d$/.test(value) ? unit : ''}` : [];
  }).join(',');
}
