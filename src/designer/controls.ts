import { html, nothing, type TemplateResult } from 'lit';
import type { Point, Rect } from '../core.js';
import type { DiagramSurfaceElement } from '../elements/index.js';
import { icon } from './icons.js';

export function iconButton(
  name: string,
  label: string,
  click: (event: MouseEvent) => unknown,
  pressed?: boolean | 'mixed',
): TemplateResult {
  return html`<button
    type="button"
    title=${label}
    aria-label=${label}
    aria-pressed=${pressed ?? nothing}
    @click=${click}
  >
    ${icon(name)}
  </button>`;
}

/** `fill-to` becomes "Fill to". */
export function asWords(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1).replaceAll('-', ' ');
}

/** Without case or accents, for searching. */
export const folded = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** Whether an event comes from something that has keys and a context menu of its own. */
export function isTyping(event: Event): boolean {
  const target = event.composedPath()[0] as HTMLElement;
  // The surface takes its keys through a hidden field, so that typing can start a label in any script.
  if (target.hasAttribute('data-surface-keys')) return false;
  return target.isContentEditable || target.matches('textarea,input:not([type=checkbox],[type=range],[type=color])');
}

export const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

export const centreOf = ({ x, y, width, height }: Rect): Point => ({ x: x + width / 2, y: y + height / 2 });

export const overlaps = (a: Rect, b: Rect): boolean =>
  a.x <= b.x + b.width && b.x <= a.x + a.width && a.y <= b.y + b.height && b.y <= a.y + a.height;

export const contains = (outer: Rect, { x, y, width, height }: Rect): boolean =>
  x >= outer.x && y >= outer.y && x + width <= outer.x + outer.width && y + height <= outer.y + outer.height;

/** The part of the diagram that is in view. */
export function visibleArea({ viewport: { x, y, zoom }, clientWidth, clientHeight }: DiagramSurfaceElement): Rect {
  return { x, y, width: clientWidth / zoom, height: clientHeight / zoom };
}

/** Pans so that a point of the diagram is in the middle of the view. */
export function centreOn(surface: DiagramSurfaceElement, { x, y }: Point): void {
  const { width, height } = visibleArea(surface);
  surface.viewport = { x: x - width / 2, y: y - height / 2 };
}
