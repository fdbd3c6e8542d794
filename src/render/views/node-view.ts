import { css } from 'lit';
import { nodeLookOf } from '../../drawing/item-look.js';
import type { Looks } from '../../drawing/look.js';
import { drawNode, type NodeDrawing } from '../../drawing/node-drawing.js';
import { from, NO_ORIGIN } from '../../drawing/origin.js';
import { SHADE, themeLooks } from '../../drawing/palette.js';
import { fontRevision } from '../../library/text/measure.js';
import { foldedCountOf } from '../../model/folds.js';
import { elementPlacesOf } from '../../model/element-places.js';
import type { NodeRecord } from '../../records/records.js';
import type { ShapePath } from '../../library/shapes/types.js';
import { PointElements } from '../templates/point-elements.js';
import { DetailView, detailViewStyles } from './detail-view.js';
import { append, appendSvg, boxStyle, write, type Values } from './dom.js';
import { itemViewStyles, ownValues, same, StyleWatch, TemplateSlot, writePaths } from './item-view.js';
import { writeLabel } from './text-view.js';
import type { ViewContext } from './view-context.js';

export const nodeViewStyles = css`
  ${itemViewStyles}
  ${detailViewStyles}
  .hit {
    pointer-events: visible;
  }
  .content {
    position: absolute;
    display: flex;
    flex-direction: column;
    justify-content: var(--_edge, center);
    align-items: center;
    text-align: center;
    direction: ltr;
  }
  .content > :dir(rtl) {
    direction: rtl;
  }
  .content > .label,
  .content > .template {
    flex: none;
  }
  .content > .template {
    width: 100%;
    height: 100%;
    align-content: unsafe var(--_edge, center);
    pointer-events: none;
  }
  .content > .template > * {
    pointer-events: auto;
  }
  .shared::before,
  .shared::after {
    content: '';
    flex: var(--_above);
  }
  .shared::after {
    flex: calc(1 - var(--_above));
  }
  .shared > .template {
    height: auto;
  }
`;

const THEME_PAINT = new Map([
  ['fill', 'var(--_fill)'],
  ['stroke', 'var(--_stroke)'],
  ['shade', `color-mix(in srgb,var(--_fill),var(--_stroke) ${SHADE * 100}%)`],
]);

function pathValues({ d, fillRule, paint }: ShapePath, hit: boolean): Values {
  const { fill = 'fill', stroke = 'stroke', strokeWidth, dash, lineJoin, opacity } = paint.node;
  return {
    '@d': d,
    '@class': hit && 'hit',
    'fill-rule': fillRule !== 'nonzero' && fillRule,
    fill: fill !== 'fill' && (THEME_PAINT.get(fill) ?? fill),
    stroke: stroke !== 'stroke' && (THEME_PAINT.get(stroke) ?? stroke),
    'stroke-width': strokeWidth,
    'stroke-dasharray': dash,
    'stroke-linejoin': lineJoin,
    opacity,
  };
}

const edgeOf = (share: number): string | false => share !== 0.5 && (share === 1 ? 'flex-end' : 'flex-start');
const isShared = (share: number): boolean => share % 0.5 !== 0;

/** Draws a node into an element's shadow root. It can be painted with any node, again and again. */
export class NodeView {
  /** Undefined where a template stands in for the label. */
  label: HTMLElement | undefined;
  readonly #host: HTMLElement;
  readonly #item: HTMLElement;
  readonly #art: SVGElement;
  readonly #content: HTMLElement;
  readonly #label: HTMLElement;
  readonly #slot: HTMLSlotElement;
  readonly #paths: SVGElement[] = [];
  readonly #template = new TemplateSlot<NodeRecord>();
  readonly #styles = new StyleWatch();
  #details: DetailView | undefined;
  #pointElements: PointElements | undefined;
  #image: SVGElement | undefined;
  #gradient: SVGElement | undefined;
  /** Everything that the content was made from. */
  #inputs: readonly unknown[] = [];

  constructor(host: HTMLElement, root: ShadowRoot) {
    this.#host = host;
    this.#item = append(root, 'div', 'node');
    this.#art = appendSvg(this.#item, 'svg', 'art');
    this.#art.ariaHidden = 'true';
    this.#content = append(this.#item, 'div');
    this.#label = append(this.#content, 'div', 'label');
    this.#slot = append(this.#content, 'slot') as HTMLSlotElement;
  }

  paint(node: NodeRecord, context: ViewContext, editing: boolean): void {
    const { x, y } = from(context.origin?.() ?? NO_ORIGIN, node);
    const { id, width, height, rotation, shape, type, label, style, data, classes, locked } = node;
    const { diagram, readonly, remoteImages, styles } = context;
    write(this.#host, {
      transform: `translate(${x}px,${y}px)${rotation ? ` rotate(${rotation}deg)` : ''}`,
      width: `${width}px`,
      height: `${height}px`,
    });
    this.#styles.watch(styles, () => this.paint(node, context, editing));
    if (node.autoSize !== 'none') context.watchChildren?.(id, this.#slot);
    const shaded = Boolean(styles?.lookOf(node).fillTo);
    const inputs = [id, width, height, shape, type, label, style, data, classes, locked, editing, shaded] as unknown[];
    inputs.push(this.#template.container && elementPlacesOf(node, diagram.library));
    inputs.push(diagram, diagram.library.revision, readonly, remoteImages);
    inputs.push(node.collapsed, foldedCountOf(node, diagram.library), context.decorations?.get(id));
    inputs.push(node.points, node.marks, styles?.lookOf(node), styles?.dark, fontRevision());
    if (same(inputs, this.#inputs)) return;
    this.#inputs = inputs;

    const drawing = drawNode(node, diagram.library, remoteImages);
    const { template, content } = diagram.library.nodeTypes.get(type) ?? {};
    write(this.#item, ownValues(drawing.own, 'node', template ? undefined : drawing.fillUnderText));
    this.#paintArt(node, template ? { ...drawing, paths: [], image: undefined } : drawing, shaded);
    this.label = (template ?? content) ? undefined : this.#label;
    this.#paintLabel(node, drawing, styles ?? themeLooks(), editing);
    if (template) this.#template.render(template, this.#item, 'whole', node, context);
    else this.#template.render(content, this.#content, '', node, context);
    this.#paintDetails(node, drawing, styles ?? themeLooks());
    const { container } = this.#template;
    if (container) (this.#pointElements ??= new PointElements(this.#host)).watch(container, node, context);
    else this.#pointElements?.stop();
  }

  /** Lets go of the record and its template. The view can be painted again. */
  dispose(): void {
    this.#template.clear();
    this.#pointElements?.stop();
    this.#styles.watch();
    this.#inputs = [];
  }

  #paintDetails(node: NodeRecord, drawing: NodeDrawing, looks: Looks): void {
    if (drawing.details) this.#details ??= new DetailView(this.#item);
    this.#details?.paint(drawing.details, nodeLookOf(node, drawing, looks), looks.lookOf(node));
  }

  #paintArt({ style }: NodeRecord, { paths, outline, image, own }: NodeDrawing, shaded: boolean): void {
    const values = paths.map((path) => pathValues(path, path.d === outline));
    if (!paths.some(({ d }) => d === outline))
      values.push({ '@d': outline, '@class': 'hit', fill: 'none', stroke: 'none' });
    writePaths(this.#art, this.#paths, values);

    const gradient = own.fillTo === undefined ? shaded : own.fillTo !== '';
    if (gradient) {
      if (!this.#gradient) {
        this.#gradient = appendSvg(this.#art, 'linearGradient');
        appendSvg(this.#gradient, 'stop', 'from');
        appendSvg(this.#gradient, 'stop', 'to').setAttribute('offset', '1');
      }
      const [x2, y2] = style.fillDirection === 'right' ? ['100%', 0] : [0, '100%'];
      write(this.#gradient, { '@id': 'fill', '@gradientUnits': 'userSpaceOnUse', '@x2': x2, '@y2': y2 });
    }
    const { flipX, flipY } = style;
    write(this.#art, {
      fill: gradient && 'url(#fill)',
      scale: Boolean(flipX || flipY) && `${flipX ? -1 : 1} ${flipY ? -1 : 1}`,
    });

    if (image) {
      this.#image ??= appendSvg(this.#art, 'image');
      if (this.#image.nextSibling) this.#art.append(this.#image);
      const stretch = style.imageFit === 'fill' && 'none';
      write(this.#image, { '@href': image, '@width': '100%', '@height': '100%', '@preserveAspectRatio': stretch });
    } else {
      this.#image?.remove();
      this.#image = undefined;
    }
  }

  #paintLabel(node: NodeRecord, drawing: NodeDrawing, looks: Looks, editing: boolean): void {
    const { text, room } = drawing;
    const { alignX, alignY, textAlign, rotation } = room;
    write(this.#content, {
      ...boxStyle(room),
      '@class': isShared(alignY) ? 'content shared' : 'content',
      '--_above': isShared(alignY) && alignY,
      '--_edge': edgeOf(alignY),
      'align-items': edgeOf(alignX),
      'text-align': textAlign !== 'center' && textAlign,
      rotate: rotation !== 0 && `${rotation}deg`,
    });
    write(this.#label, {
      display: !this.label && 'none',
      visibility: editing && 'hidden',
      ...(isShared(alignX) && { position: 'relative', left: `${alignX * 100}%`, translate: `${-alignX * 100}%` }),
    });
    const look = nodeLookOf(node, drawing, looks);
    writeLabel(this.#label, this.label ? text : '', node.marks, room, look, looks);
  }
}
