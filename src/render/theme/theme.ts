import { css, unsafeCSS, type CSSResult } from 'lit';
import {
  CONTRAST_PALETTE,
  CONTRAST_STROKE_WIDTH,
  FONT_FAMILY,
  GRADIENT_PALETTE,
  PALETTE,
  SHADE,
  STROKE_WIDTH,
  type Palette,
} from '../../drawing/palette.js';

function paletteStyles(palette: Palette): CSSResult {
  return unsafeCSS(
    Object.entries(palette)
      .map(([name, [light, dark]]) => `--_theme-${name}:light-dark(${light},${dark});`)
      .join(''),
  );
}

/**
 * For the host of every top-level element. It sets no public property, so that a page's value on any ancestor wins:
 * each private one is the public one with the theme's as its fallback.
 */
export const themeStyles = css`
  :host {
    ${paletteStyles(PALETTE)}
    --_theme-width: ${STROKE_WIDTH}px;
    --_theme-sheen: initial;
    --_theme-muted: light-dark(#5b6472, #a3acba);
    --_theme-border: light-dark(#dde1e8, #363b46);
    --_background: var(--diagram-background, var(--_theme-background));
    --_text: var(--diagram-text-color, var(--_theme-text));
    --_font: var(--diagram-font-family, ${unsafeCSS(FONT_FAMILY)});
    --_grid: var(--diagram-grid-color, light-dark(#d3d8e0, #353a45));
    --_selection: var(--diagram-selection-color, var(--_theme-selection));
    --_handle-fill: var(--diagram-handle-fill, var(--_theme-background));
    --_handle-stroke: var(--diagram-handle-stroke, var(--_selection));
    --_guide: var(--diagram-guide-color, light-dark(#db2777, #f472b6));
    --_danger: var(--diagram-danger-color, light-dark(#c62828, #ff8a80));
    --_panel: var(--diagram-panel-background, light-dark(#fff, #1f2229));
    --_panel-text: var(--diagram-panel-text-color, var(--_theme-text));
    --_panel-muted: var(--diagram-panel-muted-color, var(--_theme-muted));
    --_panel-border: var(--diagram-panel-border-color, var(--_theme-border));
    --_panel-hover: var(--diagram-panel-hover-color, light-dark(#eef1f6, #2d323c));
    --_panel-shadow: var(--diagram-panel-shadow, 0 1px 2px #0000000f, 0 4px 16px light-dark(#1c23301a, #0006));
    --_ui-font: var(--diagram-panel-font, 13px / 1.4 system-ui, sans-serif);
  }
  :host([theme='gradient']) {
    ${paletteStyles(GRADIENT_PALETTE)}
    --_theme-sheen: ${SHADE * 100}%;
  }
  :host([theme='high-contrast']) {
    ${paletteStyles(CONTRAST_PALETTE)}
    --_theme-width: ${CONTRAST_STROKE_WIDTH}px;
    --_theme-muted: var(--_theme-text);
    --_theme-border: var(--_theme-text);
  }
  @media (forced-colors: active) {
    :host {
      --_background: Canvas;
      --_grid: GrayText;
      --_selection: Highlight;
      --_handle-fill: Canvas;
      --_handle-stroke: Highlight;
      --_guide: Highlight;
      --_panel: Canvas;
      --_panel-text: CanvasText;
      --_panel-muted: CanvasText;
      --_panel-border: CanvasText;
    }
  }
`;
