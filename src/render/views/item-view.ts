import { css } from 'lit';
import { LOOK_PROPERTIES, readableTextOf, type ItemKind, type Look } from '../../drawing/look.js';
import type { Point } from '../../geometry/point.js';
import type { ItemRecord } from '../../records/records.js';
import type { Template } from '../../library/template.js';
import { TemplateHost } from '../templates/template-host.js';
import { itemStyles } from '../theme/item-styles.js';
import type { StyleResolver } from '../theme/style-resolver.js';
import { append, appendSvg, write, type Values } from './dom.js';
import { onFontChange } from './font-watch.js';
import { textViewStyles } from './text-view.js';
import { templateContextOf, type ViewContext } from './view-context.js';

export const itemViewStyles = css`
  ${itemStyles}
  ${textViewStyles}
  :host {
    display: block;
    position: absolute;
    left: 0;
    top: 0;
    contain: layout size style;
    pointer-events: none;
    /* Neither exports nor the canvas could follow the page's. */
    text-shadow: none;
    /* What a value that is not a colour falls back on. */
    fill: var(--_theme-fill);
    stroke: var(--_theme-line);
  }
  /* No box, but still styled, so that the canvas hears of changes to its CSS. */
  :host([hidden]) {
    display: contents;
  }
  :host([hidden]) > div {
    display: none;
  }
  :host > div,
  .whole,
  .art {
    position: absolute;
    inset: 0;
  }
  .art {
    left: 0;
    right: auto;
    width: 100%;
    height: 100%;
    min-width: 1px;
    min-height: 1px;
    overflow: visible;
  }
  .template,
  ::slotted(*) {
    pointer-events: auto;
    stroke: none;
    fill: currentColor;
  }
  .whole {
    display: grid;
    grid-template: 100% / 100%;
  }
`;

/** A record's own look as inline properties. `fill` is its own colour under the text. */
export function ownValues(own: Partial<Look>, kind: ItemKind, fill?: string): Values {
  const values: Record<string, string> = {};
  for (const [key, name, , unit = ''] of LOOK_PROPERTIES) {
    if (own[key] !== undefined) values[`--diagram-${kind}-${name}`] = own[key] + unit;
  }
  const [light, dark] = [false, true].map((scheme) => readableTextOf(own, fill, scheme));
  const theme = 'var(--_theme-text)';
  if (light ?? dark) values['--_text'] = light === dark ? light! : `light-dark(${light ?? theme},${dark ?? theme})`;
  return values;
}

/** Gives a drawing exactly these paths, and reuses the ones that it has. */
export function writePaths(art: SVGElement, elements: SVGElement[], paths: readonly Values[]): void {
  while (elements.length > paths.length) elements.pop()!.remove();
  for (const [i, values] of paths.entries()) write((elements[i] ??= appendSvg(art, 'path')), values);
}

/** Whether two lists hold the very same values. */
export function same(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((value, i) => value === b[i]);
}

/** The place of one template in a view. Its container exists only while there is a template to show. */
export class TemplateSlot<Item extends ItemRecord> {
  container: HTMLElement | undefined;
  #host: TemplateHost<Item> | undefined;
  #key: readonly unknown[] = [];

  render(
    template: Template<Item> | undefined,
    parent: HTMLElement,
    className: string,
    item: Item,
    context: ViewContext,
    points?: readonly Point[],
  ): void {
    // What a template holds, such as a half-typed value, must not pass to the next record that the view shows.
    const key = [template, item.id, context.diagram, className];
    if (!same(key, this.#key)) this.clear();
    if (!template) return;
    this.#key = key;
    this.container ??= append(parent, 'div', `template ${className}`);
    this.#host ??= new TemplateHost(this.container, (error) => context.reportError(error));
    this.#host.render(template, templateContextOf(item, context, points));
  }

  clear(): void {
    this.#host?.dispose();
    this.container?.remove();
    this.#host = this.container = undefined;
  }
}

/** Paints a view again when the page's CSS or fonts change. */
export class StyleWatch {
  #styles: StyleResolver | undefined;
  #stop: (() => void) | undefined;
  #repaint: (() => void) | undefined;

  watch(styles?: StyleResolver, repaint?: () => void): void {
    this.#repaint = repaint;
    if (styles === this.#styles) return;
    this.#stop?.();
    this.#styles = styles;
    const changed = (): void => this.#repaint?.();
    const stops = styles ? [styles.subscribe(changed), onFontChange(changed)] : [];
    this.#stop = () => stops.forEach((stop) => stop());
  }
}
