// A record's look as the keys of a draw.io style.
import { channelsOf, inScheme } from '../../../drawing/color.js';
import type { Look } from '../../../drawing/look.js';
import { tidy } from '../../../geometry/point.js';
import type { Style } from '../../../records/records.js';
import type { StyleKeys } from '../cell-style.js';

/** draw.io's keys, after the keys of our style that they follow from. */
export type KeyGroup = readonly [ours: string, theirs: StyleKeys];

/** What draw.io takes for a key that a style leaves out. */
const USUAL: StyleKeys = {
  ...{ fillOpacity: 100, strokeOpacity: 100, textOpacity: 100, opacity: 100, gradientColor: 'none', strokeWidth: 1 },
  ...{ dashed: 0, shadow: 0, fontStyle: 0, flipH: 0, flipV: 0, rotation: 0, html: 0, locked: 0, curved: 0 },
  ...{ align: 'center', verticalAlign: 'middle', labelPosition: 'center', verticalLabelPosition: 'middle' },
  ...{ spacingLeft: 0, spacingTop: 0, spacingRight: 0, spacingBottom: 0, startArrow: 'none', startFill: 1, endFill: 1 },
};

/** The keys of the groups in which two styles differ. With nothing to compare, those that are not draw.io's default. */
export function changedKeys(groups: readonly KeyGroup[], style: Style, before: Style | undefined): StyleKeys {
  const differs = (ours: string): boolean => !before || ours.split(' ').some((key) => style[key] !== before[key]);
  const entries = groups.flatMap(([ours, theirs]) => (differs(ours) ? Object.entries(theirs) : []));
  return Object.fromEntries(before ? entries : entries.filter(([key, value]) => USUAL[key] !== value));
}

/** The colour for a light page, as opaque hex where it can be: every reader of draw.io files knows that form. */
export function plainColor(color: string): string {
  const light = inScheme(color, false);
  const channels = channelsOf(light);
  if (light === 'transparent' || channels?.[3] === 0) return 'none';
  const digits = channels?.slice(0, 3).map((value) => Math.round(value).toString(16).padStart(2, '0'));
  return digits ? `#${digits.join('')}` : light;
}

export const percentOf = (color: string): number => Math.round(100 * (channelsOf(color)?.[3] ?? 1)) || 100;

export function strokeGroups(look: Look, dash = look.dash): KeyGroup[] {
  const lengths = dash === 'none' ? '' : dash.replace(/[\s,]+/g, ' ').trim();
  return [
    ['stroke', { strokeColor: plainColor(look.stroke), strokeOpacity: percentOf(look.stroke) }],
    ['strokeWidth', { strokeWidth: look.strokeWidth }],
    ['dash', lengths ? { dashed: 1, dashPattern: lengths, fixDash: 1 } : { dashed: 0 }],
    ['opacity', { opacity: tidy(look.opacity * 100) }],
    ['shadow', { shadow: Number(look.shadow !== 'none') }],
  ];
}

export function fontGroups(look: Look): KeyGroup[] {
  const emphasis = [
    look.fontWeight === 'bold' || Number(look.fontWeight) >= 600,
    look.fontStyle === 'italic',
    look.textDecoration.includes('underline'),
    look.textDecoration.includes('line-through'),
  ];
  return [
    ['textColor', { fontColor: plainColor(look.textColor), textOpacity: percentOf(look.textColor) }],
    ['fontFamily', { fontFamily: look.fontFamily.split(',')[0].replaceAll('"', '') }],
    ['fontSize', { fontSize: look.fontSize }],
    [
      'fontWeight fontStyle textDecoration',
      { fontStyle: emphasis.reduce((sum, on, bit) => sum + Number(on) * 2 ** bit, 0) },
    ],
    ['labelBackground', { labelBackgroundColor: plainColor(look.labelBackground) }],
  ];
}
