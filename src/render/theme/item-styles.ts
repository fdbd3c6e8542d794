import { css, unsafeCSS, type CSSResult } from 'lit';
import type { ItemKind } from '../../drawing/look.js';
import { CAPTION_FONT_SIZE, LINE_HEIGHT, NODE_FONT_SIZE } from '../../drawing/palette.js';

function cascade(kind: ItemKind, stroke: string, fontSize: number, labelBackground: string): CSSResult {
  const of = (name: string, fallback: string | number): string => `var(--diagram-${kind}-${name},${fallback})`;
  const same = (name: string, fallback: string | number): string => `${name}:${of(name, fallback)};`;
  return unsafeCSS(
    `.${kind}{--_fill:${of('fill', 'var(--_theme-fill)')};--_stroke:${of('stroke', stroke)};` +
      `fill:var(--_fill);stroke:var(--_stroke);color:${of('text-color', 'var(--_text)')};` +
      same('stroke-width', 'var(--_theme-width)') +
      same('stroke-dasharray', 'var(--_dash,none)') +
      same('stroke-linejoin', 'round') +
      same('opacity', 1) +
      same('font-family', 'var(--_font)') +
      same('font-size', `${fontSize}px`) +
      same('font-weight', 400) +
      same('font-style', 'normal') +
      same('line-height', LINE_HEIGHT) +
      `}.${kind}>.art{filter:drop-shadow(var(--diagram-${kind}-shadow))}` +
      `.${kind} .label,.${kind}.label{background-color:${of('label-background', labelBackground)};` +
      `text-decoration-line:${of('text-decoration', 'none')}}`,
  );
}

/**
 * Turns the public properties into paint, for the views and for the probes that tell the canvas and exports what the
 * views would show. A value that reads an unset property is void: so there is no shadow and no gradient by default.
 */
export const itemStyles = css`
  ${cascade('node', 'var(--_theme-stroke)', NODE_FONT_SIZE, 'transparent')}
  ${cascade('connection', 'var(--_theme-line)', CAPTION_FONT_SIZE, 'var(--_background)')}
  .from {
    stop-color: var(--_fill);
  }
  .to {
    stop-color: var(--diagram-node-fill-to, color-mix(in srgb, var(--_fill), var(--_stroke) var(--_theme-sheen)));
  }
  @media (forced-colors: active) {
    .node,
    .connection {
      --_fill: Canvas;
      --_stroke: CanvasText;
    }
  }
`;
