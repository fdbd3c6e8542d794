import { css, html, nothing, svg, type TemplateResult } from 'lit';
import { SHADE } from '../../drawing/palette.js';
import type { Shape } from '../../library/shapes/types.js';

export const shapeIconStyles = css`
  .shape-icon {
    --_fill: var(--diagram-node-fill, var(--_theme-fill));
    --_stroke: var(--diagram-node-stroke, var(--_theme-stroke));
    display: block;
    overflow: visible;
    fill: var(--_fill);
    stroke: var(--_stroke);
    stroke-width: var(--diagram-node-stroke-width, var(--_theme-width));
    stroke-linejoin: round;
  }
  .shape-icon.toolbox {
    --_fill: var(--diagram-toolbox-icon-fill, var(--diagram-node-fill, var(--_theme-fill)));
    --_stroke: var(--diagram-toolbox-icon-stroke, var(--diagram-node-stroke, var(--_theme-stroke)));
    stroke-width: 1.25px;
  }
  .shape-icon path {
    vector-effect: non-scaling-stroke;
  }
  .shape-icon [fill='fill'] {
    fill: var(--_fill);
  }
  .shape-icon [fill='stroke'] {
    fill: var(--_stroke);
  }
  .shape-icon [fill='shade'] {
    fill: color-mix(in srgb, var(--_fill), var(--_stroke) ${SHADE * 100}%);
  }
  .shape-icon [stroke='fill'] {
    stroke: var(--_fill);
  }
  @media (forced-colors: active) {
    svg.shape-icon.shape-icon {
      --_fill: Canvas;
      --_stroke: CanvasText;
    }
  }
`;

/** A shape as a picture. A toolbox icon keeps the shape's proportions within the size; a drag preview fills it. */
export function shapeIcon(shape: Shape, use: 'toolbox' | 'cursor', width: number, height: number): TemplateResult {
  const { icon, image } = shape.definition;
  const size = use === 'toolbox' && !icon ? shape : { width, height };
  const paths = shape.layout(size.width, size.height).paths.map(({ d, fillRule, paint }) => {
    const { fill, stroke, strokeWidth, dash, lineJoin, opacity } = paint[use];
    return svg`<path d=${d} fill-rule=${fillRule} fill=${fill ?? nothing} stroke=${stroke ?? nothing} stroke-width=${strokeWidth ?? nothing} stroke-dasharray=${dash ?? nothing} stroke-linejoin=${lineJoin ?? nothing} opacity=${opacity ?? nothing}></path>`;
  });
  const viewBox = `0 0 ${size.width || 1} ${size.height || 1}`;
  return html`<svg class="shape-icon ${use}" width=${width} height=${height} viewBox=${viewBox} aria-hidden="true">
    ${paths}${image ? svg`<image href=${image} width="100%" height="100%"></image>` : nothing}
  </svg>`;
}
