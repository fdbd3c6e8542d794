import { html, type TemplateResult } from 'lit';
import { channelsOf } from '../../drawing/color.js';
import { mergeLook, ownLookOf, type Look } from '../../drawing/look.js';
import { themeLooks } from '../../drawing/palette.js';
import { isNode, type ItemRecord, type NodeRecord, type Style } from '../../records/records.js';
import { asWords, iconButton } from '../controls.js';
import type { Shell } from '../shell.js';
import { choices, field, number, section, swatches, toggle, type Option } from './fields.js';
import { restyle } from './targets.js';

/** For each hue: a fill and an ink, each on a light page and on a dark one. */
const HUES = {
  blue: ['#dbeafe,#1b3158', '#2563eb,#7aaaff'],
  green: ['#d9f5e3,#153c2b', '#15803d,#5fd08f'],
  yellow: ['#fef1c7,#45350f', '#b45309,#f2bd4b'],
  red: ['#fee2e2,#4c1f24', '#d02a3a,#ff8f8f'],
  violet: ['#ebe5fe,#33275c', '#7242dc,#b49bff'],
};
const DASHES = { solid: 'none', dashed: '6 4', dotted: '1.5 3.5' };

function hexOf(color: string): string {
  const channels = (channelsOf(color) ?? [128, 128, 128]).slice(0, 3);
  return `#${channels.map((channel) => Math.round(channel).toString(16).padStart(2, '0')).join('')}`;
}

/** The controls show the first item's values, and change all that are selected. */
export function styleSections(shell: Shell, item: ItemRecord, node: NodeRecord | undefined): TemplateResult {
  const { text } = shell;
  const { editor, styles = themeLooks() } = shell.surface;
  const lookOf = (record: ItemRecord): Look =>
    mergeLook(styles, styles.lookOf(record), ownLookOf(record.style, isNode(record) ? 'node' : 'connection'));
  const look = lookOf(item);
  const set = (changes: Style): void => restyle(editor, changes);

  const colors = (record: ItemRecord, key: 'fill' | 'stroke' | 'textColor', label: string): TemplateResult => {
    const isFill = key === 'fill';
    const options: Option[] = [
      ['', text('color.default', 'Default')],
      ...Object.entries(HUES).map(([hue, tones]): Option => [
        `light-dark(${tones[isFill ? 0 : 1]})`,
        text(`color.${hue}`, asWords(hue)),
      ]),
    ];
    if (key !== 'textColor' && isNode(record)) options.push(['none', text('color.none', 'None')]);
    const apply = (color: string): void =>
      restyle(editor, { [key]: color, ...(isFill && { fillTo: '' }) }, isFill || color === 'none' ? isNode : undefined);
    const custom = text('color.custom', 'Custom colour');
    return html`<div class=${key}>
      ${swatches(label, custom, options, record.style[key] ?? '', hexOf(lookOf(record)[key]), apply)}
    </div>`;
  };
  const mark = (name: string, on: boolean, changes: (on: boolean) => Style): TemplateResult =>
    iconButton(name, text(`style.${name}`, asWords(name)), () => set(changes(!on)), on);
  const dash = look.dash || 'none';

  return html`${section(text('inspector.style', 'Style'), [
    node && colors(node, 'fill', text('style.fill', 'Fill')),
    colors(item, 'stroke', text('style.stroke', 'Line')),
    html`<div class="pair">
      ${field(
        text('style.width', 'Width'),
        number(look.strokeWidth, (strokeWidth) => set({ strokeWidth }), 0, 200),
      )}
      <div class="choices" role="group" aria-label=${text('style.dashes', 'Dashes')}>
        ${Object.entries(DASHES).map(([name, value]) => mark(name, dash === value, () => ({ dash: value })))}
      </div>
    </div>`,
    field(
      text('style.opacity', 'Opacity'),
      html`<input
        type="range"
        min="0.1"
        max="1"
        step="0.05"
        .value=${String(look.opacity)}
        @change=${({ target }: Event) => set({ opacity: (target as HTMLInputElement).valueAsNumber })}
      />`,
    ),
    node &&
      toggle(text('style.shadow', 'Shadow'), lookOf(node).shadow !== 'none', (shadow) =>
        restyle(editor, { shadow }, isNode),
      ),
  ])}
  ${section(text('inspector.text', 'Text'), [
    colors(item, 'textColor', text('style.text-color', 'Colour')),
    html`<div class="pair">
      ${field(
        text('style.font-size', 'Size'),
        number(look.fontSize, (fontSize) => set({ fontSize }), 1, 1000),
      )}
      <div class="choices" role="group" aria-label=${text('style.emphasis', 'Emphasis')}>
        ${mark('bold', /bold|[6-9]00/.test(look.fontWeight), (on) => ({ fontWeight: on ? 'bold' : 'normal' }))}
        ${mark('italic', look.fontStyle === 'italic', (on) => ({ fontStyle: on ? 'italic' : 'normal' }))}
        ${mark('underline', look.textDecoration.includes('underline'), (on) => ({ textDecoration: on ? 'underline' : 'none' }))}
      </div>
    </div>`,
    node &&
      choices(
        text('style.align', 'Align'),
        (['left', 'center', 'right'] as const).map((textAlign) =>
          mark(`text-${textAlign}`, (node.style.textAlign ?? 'center') === textAlign, () => ({ textAlign })),
        ),
      ),
  ])}`;
}
