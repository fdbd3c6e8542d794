import { html, nothing, type TemplateResult } from 'lit';
import { isNode, type ItemRecord, type Style } from '../../core.js';
import type { Look } from '../../elements/index.js';
import { asWords, iconButton } from '../controls.js';
import type { Shell } from '../shell.js';
import { HUES, recolor } from '../style/colors.js';
import { common, editTargets, restyle, withKeys } from '../style/targets.js';
import {
  choices,
  field,
  mixedText,
  number,
  section,
  select,
  swatches,
  toggle,
  valueOf,
  type Option,
} from './fields.js';

const DASHES = { solid: 'none', dashed: '6 4', dotted: '1.5 3.5' };
const AUTO_SIZES = { none: 'Fixed size', grow: 'Grow with the text', fit: 'Fit the text' };
const OVERFLOWS = { '': 'Show all text', ellipsis: 'Clip the text', shrink: 'Shrink the text' };

let colorParser: CanvasRenderingContext2D | undefined;

/** Where the colour picker starts. A canvas writes an opaque colour back as hex. */
function hexOf(color: string): string {
  const context = (colorParser ??= document.createElement('canvas').getContext('2d')!);
  context.fillStyle = 'gray';
  context.fillStyle = color;
  return /^#/.test(context.fillStyle) ? context.fillStyle : '#808080';
}

function colors(
  shell: Shell,
  items: ItemRecord[],
  key: 'fill' | 'stroke' | 'textColor',
  label: string,
): TemplateResult {
  const { text, surface } = shell;
  const options: Option[] = [
    ['', text('color.default', 'Default')],
    ...HUES.map(({ name, fill, ink }): Option => [key === 'fill' ? fill : ink, text(`color.${name}`, asWords(name))]),
  ];
  if (key !== 'textColor' && items.some(isNode)) options.push(['none', text('color.none', 'None')]);
  const value = common(items, ({ style }) => style[key] ?? '');
  const shown = hexOf(surface.lookOf(items[0].id)![key]);
  return html`<div class=${key}>
    ${swatches(shell, label, options, value, shown, (color) => recolor(shell, { [key]: color }))}
  </div>`;
}

/** How a node and its text share the room. */
function fitFields(shell: Shell, items: ItemRecord[]): TemplateResult[] {
  const { text, surface } = shell;
  const nodes = items.filter(isNode);
  const optionsOf = (kind: string, names: Record<string, string>): Option[] =>
    Object.entries(names).map(([name, english]) => [name, text(`${kind}.${name || 'none'}`, english)]);
  const autoSize = common(nodes, (node) => node.autoSize);
  const size = select(
    shell,
    text('style.auto-size', 'Sizing'),
    autoSize,
    optionsOf('auto-size', AUTO_SIZES),
    (autoSize) => editTargets(surface, (item) => isNode(item) && { autoSize }),
  );
  // A node that sizes itself has no text left over, so clipping and shrinking fix its size.
  const setOverflow = (textOverflow: string): void =>
    editTargets(
      surface,
      (item) =>
        isNode(item) && {
          style: withKeys(item.style, { textOverflow } as Style),
          ...(textOverflow && { autoSize: 'none' }),
        },
    );
  const overflow = common(nodes, ({ style }) => String(style.textOverflow ?? ''));
  return [
    size,
    select(shell, text('style.overflow', 'Overflow'), overflow, optionsOf('overflow', OVERFLOWS), setOverflow),
  ];
}

/** `items` has one of each kind that is selected. The controls change all that are selected. */
export function styleSections(shell: Shell, items: ItemRecord[]): TemplateResult {
  const { text, surface } = shell;
  const nodes = items.filter(isNode);
  const looks = new Map(items.map((item) => [item, surface.lookOf(item.id)!]));
  const shared = <Value>(read: (look: Look) => Value, among = items): Value | undefined =>
    common(among, (item) => read(looks.get(item)!));
  const set = (changes: Style): void => restyle(surface, changes);
  const button = (name: string, on: boolean | undefined, changes: (on: boolean) => Style): TemplateResult =>
    iconButton(name, text(`style.${name}`, asWords(name)), () => set(changes(!on)), on ?? 'mixed');
  const dash = shared((look) => look.dash || 'none');
  const opacity = shared((look) => look.opacity);
  const align = common(nodes, ({ style }) => style.textAlign ?? 'center');

  return html`${section(text('inspector.style', 'Style'), [
    nodes.length ? colors(shell, nodes, 'fill', text('style.fill', 'Fill')) : '',
    colors(shell, items, 'stroke', text('style.stroke', 'Line')),
    html`<div class="pair">
      ${field(
        text('style.width', 'Width'),
        number(
          shell,
          shared((look) => look.strokeWidth),
          (strokeWidth) => set({ strokeWidth }),
          0,
          200,
        ),
      )}
      <div class="choices" role="group" aria-label=${text('style.dashes', 'Dashes')}>
        ${Object.entries(DASHES).map(([name, value]) => button(name, dash === value, () => ({ dash: value })))}
      </div>
    </div>`,
    field(
      text('style.opacity', 'Opacity'),
      html`${opacity === undefined ? html`<small aria-hidden="true">${mixedText(shell)}</small>` : ''}<input
          type="range"
          min="0.1"
          max="1"
          step="0.05"
          aria-valuetext=${opacity === undefined ? mixedText(shell) : nothing}
          .value=${String(opacity ?? 0.55)}
          @change=${(event: Event) => set({ opacity: Number(valueOf(event)) })}
        />`,
    ),
    nodes.length
      ? toggle(
          text('style.shadow', 'Shadow'),
          shared((look) => look.shadow !== 'none', nodes),
          (shadow) => restyle(surface, { shadow }, isNode),
        )
      : '',
  ])}
  ${section(text('inspector.text', 'Text'), [
    colors(shell, items, 'textColor', text('style.text-color', 'Colour')),
    html`<div class="pair">
      ${field(
        text('style.font-size', 'Size'),
        number(
          shell,
          shared((look) => look.fontSize),
          (fontSize) => set({ fontSize }),
          1,
          1000,
        ),
      )}
      <div class="choices" role="group" aria-label=${text('style.emphasis', 'Emphasis')}>
        ${button(
          'bold',
          shared((look) => /bold|[6-9]00/.test(look.fontWeight)),
          (on) => ({ fontWeight: on ? 'bold' : 'normal' }),
        )}
        ${button(
          'italic',
          shared((look) => look.fontStyle === 'italic'),
          (on) => ({ fontStyle: on ? 'italic' : 'normal' }),
        )}
        ${button(
          'underline',
          shared((look) => look.textDecoration.includes('underline')),
          (on) => ({ textDecoration: on ? 'underline' : 'none' }),
        )}
      </div>
    </div>`,
    nodes.length
      ? [
          choices(
            text('style.align', 'Align'),
            (['left', 'center', 'right'] as const).map((textAlign) =>
              button(`text-${textAlign}`, align === textAlign, () => ({ textAlign })),
            ),
          ),
          fitFields(shell, items),
        ]
      : '',
  ])}`;
}
