import { blockReachOf } from '../../drawing/block-arrow.js';
import { besideCaptions } from '../../drawing/caption-gaps.js';
import { CAPTION_PADDING, captionRoomOf, hasCaptions, placeCaptions } from '../../drawing/captions.js';
import { drawConnection, lineTypeOf } from '../../drawing/connection-drawing.js';
import { extentOf } from '../../drawing/details.js';
import type { Likeness, LikenessOf } from '../../drawing/figures.js';
import { anchorOf, from, NO_ORIGIN, routeFrom } from '../../drawing/origin.js';
import { connectionLookOf, nodeLookOf } from '../../drawing/item-look.js';
import { shadowOf, type Look, type Looks } from '../../drawing/look.js';
import { colorOf, drawNode } from '../../drawing/node-drawing.js';
import type { Point } from '../../geometry/point.js';
import { centreOf, enclose, inflate, type Rect } from '../../geometry/rect.js';
import type { Library } from '../../library/library.js';
import { layOutText, type TextRoom } from '../../library/text/layout.js';
import type { ConnectionRecord, Mark, NodeRecord } from '../../records/records.js';
import type { Route } from '../../routing/route.js';
import { paintFigures, type ImageSource } from './figure-painter.js';
import { paintDetails } from './node-details.js';
import { paintText } from './text-painter.js';

const MAX_PATHS = 2000;
const MAX_REACH = 2000;

/** Paints items as their elements show them. The context's transform is that of the diagram, from the origin given. */
export class DetailPainter {
  /** The furthest that any item painted so far has reached beyond its box or its route. */
  reach = 12;
  readonly #library: Library;
  readonly #looks: Looks;
  readonly #imageOf: ImageSource;
  readonly #likenessOf: LikenessOf;
  readonly #paths = new Map<string, Path2D>();
  #context!: CanvasRenderingContext2D;
  #scale = 1;
  #origin = NO_ORIGIN;

  constructor(library: Library, looks: Looks, imageOf: ImageSource, likenessOf: LikenessOf) {
    this.#likenessOf = likenessOf;
    this.#library = library;
    this.#looks = looks;
    this.#imageOf = imageOf;
  }

  begin(context: CanvasRenderingContext2D, scale: number, origin: Point): void {
    this.#origin = origin;
    this.#context = context;
    this.#scale = scale;
    context.miterLimit = 4;
  }

  node(node: NodeRecord, selected: boolean, remoteImages: boolean): void {
    const context = this.#context;
    const { width, height, style } = node;
    const drawing = drawNode(node, this.#library, remoteImages);
    const look = nodeLookOf(node, drawing, this.#looks);
    const box = { x: 0, y: 0, width, height };
    const likeness = this.#likenessOf(node);
    const diagramTransform = context.getTransform();
    context.translate(node.x - this.#origin.x, node.y - this.#origin.y);
    this.#turn(node.rotation, box);
    context.save();
    context.transform(
      style.flipX ? -1 : 1,
      0,
      0,
      style.flipY ? -1 : 1,
      style.flipX ? width : 0,
      style.flipY ? height : 0,
    );
    this.#castShadow(look);
    for (const { d, fillRule, paint } of likeness?.whole ? [] : drawing.paths) {
      const {
        fill = 'fill',
        stroke = 'stroke',
        strokeWidth = look.strokeWidth,
        dash = look.dash,
        lineJoin = look.lineJoin,
        opacity = 1,
      } = paint.node;
      const path = this.#pathOf(d);
      const color = colorOf(fill, look, this.#looks);
      context.globalAlpha = look.opacity * opacity;
      if (color !== 'none') {
        context.fillStyle = (fill === 'fill' && this.#gradientOf(node, look)) || color;
        context.fill(path, fillRule);
        if (look.shadow !== 'none') context.shadowColor = 'transparent';
      }
      this.#stroke(path, colorOf(stroke, look, this.#looks), strokeWidth, dash, lineJoin);
    }
    context.globalAlpha = look.opacity;
    if (drawing.image && !likeness?.whole) this.#picture(drawing.image, box, style.imageFit === 'fill');
    context.restore();
    if (likeness) this.#likeness(likeness, box);
    if (selected) {
      context.globalAlpha = 1;
      context.setLineDash([]);
      context.strokeStyle = this.#looks.selection;
      context.lineWidth = (1.5 * devicePixelRatio) / this.#scale;
      context.strokeRect(0, 0, width, height);
    }
    context.globalAlpha = look.opacity;
    if (drawing.details) {
      paintDetails(context, drawing.details, [look, this.#looks.lookOf(node)], this.#looks, this.#scale);
      for (const { x, y } of extentOf(drawing.details)) this.#reachOut(Math.max(-x, -y, x - width, y - height));
    }
    if (!likeness) this.#text(drawing.text, node.marks, drawing.room, look, 0, box);
    context.setTransform(diagramTransform);
  }

  connection(connection: ConnectionRecord, given: Route, crossed: readonly Point[], selected: boolean): void {
    if (given.trace.length === 0) return;
    const route = routeFrom(this.#origin, given);
    const crossings = crossed.map((point) => from(this.#origin, point));
    const likeness = this.#likenessOf(connection);
    const context = this.#context;
    const look = connectionLookOf(connection, this.#looks);
    const { stroke, strokeWidth } = look;
    const lineType = lineTypeOf(connection, this.#library);
    const box = enclose(route.trace)!;
    // Measured from the box, lines of the same form share their paths.
    const anchor = anchorOf(box, NO_ORIGIN);
    const {
      line,
      heads,
      filled: isBand,
    } = drawConnection(route, lineType, connection.style, strokeWidth, crossings, anchor);
    const clip = likeness ? '' : besideCaptions(connection, route, this.#looks);
    context.save();
    if (clip) context.clip(new Path2D(clip), 'evenodd');
    context.translate(anchor.x, anchor.y);
    context.globalAlpha = look.opacity * 0.3;
    if (selected) this.#stroke(this.#pathOf(line), this.#looks.selection, Math.max(10, strokeWidth + 6), '', 'round');
    context.globalAlpha = look.opacity;
    context.save();
    this.#castShadow(look);
    if (!likeness?.whole)
      if (isBand) {
        context.fillStyle = look.fill;
        context.fill(this.#pathOf(line));
      }
    this.#stroke(this.#pathOf(line), stroke, strokeWidth, look.dash || lineType.dash, look.lineJoin);
    context.lineCap = 'round';
    for (const { d, filled } of stroke === 'none' || likeness?.whole ? [] : heads) {
      context.fillStyle = stroke;
      if (filled) context.fill(this.#pathOf(d));
      this.#stroke(this.#pathOf(d), stroke, strokeWidth, '', 'round');
    }
    context.restore();
    if (likeness) this.#likeness(likeness, box);
    context.restore();
    this.#reachOut((6 + strokeWidth * 2) * (Number(connection.style.arrowSize) || 1) + blockReachOf(connection.style));
    context.globalAlpha = look.opacity;
    for (const caption of !likeness && hasCaptions(connection) ? placeCaptions(connection, route) : []) {
      const captionLook = connectionLookOf(connection, this.#looks, caption.style);
      this.#text(caption.text, caption.marks, captionRoomOf(caption), captionLook, CAPTION_PADDING, box);
    }
  }

  #likeness({ figures }: Likeness, owner: Rect): void {
    paintFigures(this.#context, figures, this.#scale, this.#imageOf);
    for (const { box } of figures) {
      this.#reachOut(Math.max(-box.x, -box.y, box.x + box.width - owner.width, box.y + box.height - owner.height));
    }
  }

  #reachOut(distance: number): void {
    // Each growth repaints the picture, so it takes long strides.
    if (distance > this.reach) this.reach = Math.min(MAX_REACH, distance * 1.5);
  }

  #pathOf(d: string): Path2D {
    if (this.#paths.size > MAX_PATHS) this.#paths.clear();
    let path = this.#paths.get(d);
    if (!path) this.#paths.set(d, (path = new Path2D(d)));
    return path;
  }

  #turn(degrees: number, box: Rect): void {
    if (degrees === 0) return;
    const { x, y } = centreOf(box);
    this.#context.translate(x, y);
    this.#context.rotate((degrees * Math.PI) / 180);
    this.#context.translate(-x, -y);
  }

  #stroke(path: Path2D, color: string, width: number, dash: string | undefined, join: string): void {
    if (color === 'none' || width === 0) return;
    const context = this.#context;
    context.strokeStyle = color;
    context.lineWidth = width;
    context.lineJoin = join as CanvasLineJoin;
    context.setLineDash(dash?.match(/[\d.]+/g)?.map(Number) ?? []);
    context.stroke(path);
    this.#reachOut(width / 2);
  }

  #castShadow(look: Look): void {
    const shadow = shadowOf(look);
    if (!shadow) return;
    // A canvas does not transform a shadow, where the elements turn and mirror it with its item.
    const { a, b, c, d } = this.#context.getTransform();
    Object.assign(this.#context, {
      shadowColor: shadow.color,
      shadowOffsetX: a * shadow.x + c * shadow.y,
      shadowOffsetY: b * shadow.x + d * shadow.y,
      shadowBlur: shadow.blur * 2 * this.#scale,
    });
    this.#reachOut(Math.hypot(shadow.x, shadow.y) + shadow.blur * 2);
  }

  #gradientOf({ width, height, style }: NodeRecord, { fill, fillTo }: Look): CanvasGradient | undefined {
    if (!fillTo) return undefined;
    const across = style.fillDirection === 'right';
    const gradient = this.#context.createLinearGradient(0, 0, across ? width : 0, across ? 0 : height);
    try {
      gradient.addColorStop(0, fill);
      gradient.addColorStop(1, fillTo);
      return gradient;
    } catch {
      // A word that is not a colour leaves the fill flat.
      return undefined;
    }
  }

  #picture(address: string, { width, height }: Rect, stretch: boolean): void {
    const image = this.#imageOf(address);
    if (!image?.complete || image.naturalWidth === 0) return;
    const fit = Math.min(width / image.naturalWidth, height / image.naturalHeight);
    const [across, down] = stretch ? [width, height] : [image.naturalWidth * fit, image.naturalHeight * fit];
    this.#context.drawImage(image, (width - across) / 2, (height - down) / 2, across, down);
  }

  /** `owner` is the box that the item is found by. */
  #text(text: string, marks: readonly Mark[], room: TextRoom, look: Look, padding: number, owner: Rect): void {
    if (!text) return;
    const block = layOutText(text, room, look, { marks });
    const { x, y, width, height } = inflate(block, padding);
    const [overX, overY] = [width - room.width, height - room.height];
    const { x: left, y: top } = owner;
    this.#reachOut(
      room.rotation
        ? Math.max(overX, overY)
        : Math.max(left - x, top - y, x + width - left - owner.width, y + height - top - owner.height),
    );
    this.#turn(room.rotation, room);
    paintText(this.#context, block, look, this.#looks, this.#scale, padding);
  }
}
