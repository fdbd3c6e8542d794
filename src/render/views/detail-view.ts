import { css } from 'lit';
import { detailLookOf, DOT_RADIUS, layOutDetail, type NodeDetails } from '../../drawing/details.js';
import type { Look } from '../../drawing/look.js';
import { tidy } from '../../geometry/point.js';
import { exportParts } from '../templates/export-parts.js';
import { appendSvg, write } from './dom.js';

export const detailViewStyles = css`
  .details {
    position: absolute;
    left: 0;
    top: 0;
    width: 1px;
    height: 1px;
    overflow: visible;
  }
  .details text {
    fill: currentColor;
    stroke: none;
    font-style: normal;
    font-variant: normal;
    white-space: pre;
    letter-spacing: normal;
    word-spacing: normal;
    text-transform: none;
    text-anchor: middle;
    text-rendering: geometricPrecision;
    unicode-bidi: plaintext;
  }
  .details circle {
    stroke-dasharray: none;
  }
  .details .solid {
    fill: var(--_stroke);
  }
`;

/** Shows a node's rows and its points that always show. Most nodes have neither, and then it makes no element. */
export class DetailView {
  readonly #parent: HTMLElement;
  #art: SVGElement | undefined;

  constructor(parent: HTMLElement) {
    this.#parent = parent;
  }

  /** `plain` is the node's look without its own style. */
  paint(details: NodeDetails | undefined, look: Look, plain: Look): void {
    this.#art?.remove();
    this.#art = undefined;
    if (!details) return;
    const art = (this.#art = appendSvg(this.#parent, 'svg', 'details'));
    // The node's description says all this in order.
    art.ariaHidden = 'true';
    for (const { x, y, solid, parts, radius = DOT_RADIUS } of details.dots) {
      const dot = appendSvg(art, 'circle', solid ? 'solid' : '');
      write(dot, { '@part': parts, '@cx': x, '@cy': y, '@r': radius });
    }
    for (const detail of details.texts) {
      const own = detailLookOf(detail, look, plain);
      const [line] = layOutDetail(detail, own).lines;
      const element = appendSvg(art, 'text');
      element.textContent = line.text;
      // Attributes lose to the page's `::part()` rules, where inline styles would win.
      write(element, {
        '@part': detail.parts,
        '@x': tidy(line.x + line.width / 2),
        '@y': tidy(line.baseline),
        '@font-size': own.fontSize,
        '@font-weight': own.fontWeight,
        '@color': detail.outside && own.textColor,
        '@opacity': detail.opacity < 1 && detail.opacity,
      });
    }
    exportParts(art, (art.getRootNode() as Partial<ShadowRoot>).host);
  }
}
