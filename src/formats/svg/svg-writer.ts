import { blockReachOf } from '../../drawing/block-arrow.js';
import { besideCaptions } from '../../drawing/caption-gaps.js';
import { CAPTION_PADDING, captionRoomOf, hasCaptions, placeCaptions } from '../../drawing/captions.js';
import { drawConnection, lineTypeOf } from '../../drawing/connection-drawing.js';
import { extentOf } from '../../drawing/details.js';
import type { Likeness } from '../../drawing/figures.js';
import { from } from '../../drawing/origin.js';
import { connectionLookOf, nodeLookOf } from '../../drawing/item-look.js';
import { shadowOf, type Look, type Looks } from '../../drawing/look.js';
import { colorOf, drawNode } from '../../drawing/node-drawing.js';
import { rotatePoint, tidy, type Point } from '../../geometry/point.js';
import { boundsOf, centreOf, cornersOf, enclose, fromLocal, inflate, type Rect } from '../../geometry/rect.js';
import type { Library } from '../../library/library.js';
import { layOutText, type TextRoom } from '../../library/text/layout.js';
import type { ConnectionRecord, Mark, NodeRecord } from '../../records/records.js';
import type { Route } from '../../routing/route.js';
import { detailsMarkup } from './details.js';
import { figuresMarkup } from './figures.js';
import { idOf, tag, type Attributes } from './markup.js';
import { linked, textMarkup } from './text.js';
import { withKnownColors } from './export-looks.js';
import { shadowFilter } from './shadow-filter.js';

/** As far as arrowheads grow. */
const MAX_ARROW_SIZE = 20;

function rotation(degrees: number, { x, y }: Point): string {
  return degrees ? `rotate(${tidy(degrees)} ${tidy(x)} ${tidy(y)})` : '';
}

function strokeOf(color: string, width: number, dash: string | undefined, join: string): Attributes {
  if (color === 'none') return {};
  return { stroke: color, 'stroke-width': width, 'stroke-dasharray': dash !== 'none' && dash, 'stroke-linejoin': join };
}

/** Writes items as SVG elements, and keeps track of the area that they cover. */
export class SvgWriter {
  bounds: Rect | undefined;
  /** Gradients and filters by id. An id is made of what it stands for, so two exports can share a page. */
  readonly definitions = new Map<string, string>();
  readonly #library: Library;
  readonly #looks: Looks;

  constructor(library: Library, looks: Looks) {
    this.#library = library;
    this.#looks = looks;
  }

  node(node: NodeRecord, remoteImages: boolean, origin: Point, likeness?: Likeness): string {
    const placed = from(origin, node);
    const { x, y, width, height, style } = placed;
    const drawing = drawNode(node, this.#library, remoteImages);
    const look = withKnownColors(nodeLookOf(node, drawing, this.#looks), this.#looks.lookOf(node));
    this.#cover(inflate(boundsOf(placed), look.strokeWidth / 2));
    let content = this.#library.nodeTypes.get(node.type)?.toSvg?.(node);
    if (content !== undefined) content = tag('g', { color: look.textColor }, content);
    else if (likeness?.whole) content = this.#likeness(likeness, (point) => fromLocal(placed, point));
    else {
      const paths = drawing.paths.map(({ d, fillRule, paint }) => {
        const {
          fill = 'fill',
          stroke = 'stroke',
          strokeWidth = look.strokeWidth,
          dash = look.dash,
          lineJoin = look.lineJoin,
          opacity,
        } = paint.node;
        return tag('path', {
          d,
          fill: fill === 'fill' && look.fillTo ? this.#gradient(node, look) : colorOf(fill, look, this.#looks),
          'fill-rule': fillRule !== 'nonzero' && fillRule,
          ...strokeOf(colorOf(stroke, look, this.#looks), strokeWidth, dash, lineJoin),
          opacity,
        });
      });
      if (drawing.image) {
        const preserveAspectRatio = style.imageFit === 'fill' && 'none';
        paths.push(tag('image', { href: drawing.image, width, height, preserveAspectRatio }));
      }
      const { flipX, flipY } = style;
      const mirror = `matrix(${flipX ? -1 : 1} 0 0 ${flipY ? -1 : 1} ${flipX ? width : 0} ${flipY ? height : 0})`;
      const painted = inflate({ x: 0, y: 0, width, height }, look.strokeWidth * 2);
      content = this.#shadowed(paths.join(''), look, painted, (point) =>
        fromLocal(placed, { x: flipX ? width - point.x : point.x, y: flipY ? height - point.y : point.y }),
      );
      if (flipX || flipY) content = tag('g', { transform: mirror }, content);
      content += likeness
        ? this.#likeness(likeness, (point) => fromLocal(placed, point))
        : this.#text(drawing.text, node.marks, drawing.room, look, 0, (point) => fromLocal(placed, point));
    }
    if (drawing.details) {
      content += detailsMarkup(drawing.details, look, this.#looks.lookOf(node), this.#looks);
      this.#cover(...extentOf(drawing.details).map((point) => fromLocal(placed, point)));
    }
    const turn = rotation(node.rotation, { x: width / 2, y: height / 2 });
    const transform = `translate(${tidy(x)} ${tidy(y)}) ${turn}`.trim();
    return tag(
      'g',
      { 'data-id': node.id, transform, opacity: look.opacity < 1 && look.opacity },
      linked(node.link, content),
    );
  }

  connection(connection: ConnectionRecord, route: Route, crossings: readonly Point[], likeness?: Likeness): string {
    const lineType = lineTypeOf(connection, this.#library);
    const look = withKnownColors(connectionLookOf(connection, this.#looks), this.#looks.lookOf(connection));
    const { stroke, strokeWidth } = look;
    const arrowSize = Math.min(Math.max(Number(connection.style.arrowSize) || 1, 1), MAX_ARROW_SIZE);
    const painted = inflate(
      enclose(route.trace)!,
      (4 + strokeWidth * 1.5) * arrowSize + blockReachOf(connection.style),
    );
    this.#cover(painted);
    let content = lineType.toSvg?.(connection, route.trace);
    if (content !== undefined) content = tag('g', { color: stroke }, content);
    else if (likeness?.whole) content = '';
    else {
      const { line, heads, filled: isBand } = drawConnection(route, lineType, connection.style, strokeWidth, crossings);
      const dash = look.dash || lineType.dash;
      content = tag('path', {
        d: line,
        fill: isBand ? look.fill : 'none',
        ...strokeOf(stroke, strokeWidth, dash, look.lineJoin),
      });
      for (const { d, filled } of heads) {
        const paint = strokeOf(stroke, strokeWidth, '', 'round');
        content += tag('path', { d, fill: filled ? stroke : 'none', ...paint, 'stroke-linecap': 'round' });
      }
      content = this.#shadowed(content, look, inflate(painted, 4), (point) => point);
      content = this.#clipped(content, likeness ? '' : besideCaptions(connection, route, this.#looks));
      for (const caption of !likeness && hasCaptions(connection) ? placeCaptions(connection, route) : []) {
        const captionLook = connectionLookOf(connection, this.#looks, caption.style);
        content += this.#text(
          caption.text,
          caption.marks,
          captionRoomOf(caption),
          captionLook,
          CAPTION_PADDING,
          (point) => point,
        );
      }
    }
    if (likeness) {
      const { x, y } = enclose(route.trace)!;
      const figures = this.#likeness(likeness, (point) => ({ x: x + point.x, y: y + point.y }));
      content += tag('g', { transform: `translate(${tidy(x)} ${tidy(y)})` }, figures);
    }
    return tag(
      'g',
      { 'data-id': connection.id, opacity: look.opacity < 1 && look.opacity },
      linked(connection.link, content),
    );
  }

  #cover(...parts: (Point | Rect)[]): void {
    this.bounds = enclose(this.bounds ? [this.bounds, ...parts] : parts);
  }

  /** `area` holds all that `content` paints. As on the screen, a shadow turns and mirrors with its item. */
  #shadowed(content: string, look: Look, area: Rect, toDiagram: (point: Point) => Point): string {
    const shadow = shadowOf(look);
    if (!shadow) return content;
    const { id, markup, region } = shadowFilter(shadow, area);
    this.definitions.set(id, markup);
    this.#cover(...cornersOf({ ...region, rotation: 0 }).map(toDiagram));
    return tag('g', { filter: `url(#${id})` }, content);
  }

  #likeness({ figures }: Likeness, toDiagram: (point: Point) => Point): string {
    for (const { box } of figures) this.#cover(...cornersOf({ ...box, rotation: 0 }).map(toDiagram));
    return figuresMarkup(figures, this.definitions);
  }

  #clipped(content: string, d: string): string {
    if (!d) return content;
    const id = idOf('clip', d);
    this.definitions.set(id, tag('clipPath', { id }, tag('path', { d, 'clip-rule': 'evenodd' })));
    return tag('g', { 'clip-path': `url(#${id})` }, content);
  }

  #gradient(node: NodeRecord, { fill, fillTo }: Look): string {
    const [x2, y2] = node.style.fillDirection === 'right' ? [node.width, 0] : [0, node.height];
    const id = `fill ${fill} ${fillTo} ${x2} ${y2}`.replace(/[^\w.]+/g, '-');
    const stops = [fill, fillTo].map((color, offset) => tag('stop', { offset, 'stop-color': color })).join('');
    this.definitions.set(id, tag('linearGradient', { id, gradientUnits: 'userSpaceOnUse', x2, y2 }, stops));
    return `url(#${id})`;
  }

  #text(
    text: string,
    marks: readonly Mark[],
    room: TextRoom,
    look: Look,
    padding: number,
    toDiagram: (point: Point) => Point,
  ): string {
    if (!text) return '';
    const block = layOutText(text, room, look, { marks });
    const { x, y, width, height } = inflate(block, padding);
    const pivot = centreOf(room);
    const corners = cornersOf({ x, y, width, height, rotation: 0 });
    this.#cover(...corners.map((corner) => toDiagram(rotatePoint(corner, pivot, room.rotation))));
    const content = textMarkup(block, room, look, this.#looks, padding);
    return room.rotation ? tag('g', { transform: rotation(room.rotation, pivot) }, content) : content;
  }
}
