import { mix } from '../../drawing/color.js';
import type { Likeness } from '../../drawing/figures.js';
import { connectionLookOf, nodeLookOf } from '../../drawing/item-look.js';
import type { Look, Looks } from '../../drawing/look.js';
import { colorOf, drawNode } from '../../drawing/node-drawing.js';
import type { Point } from '../../geometry/point.js';
import type { Library } from '../../library/library.js';
import type { ConnectionRecord, ItemRecord, NodeRecord, Style } from '../../records/records.js';
import { EMPTY_OBJECT } from '../../records/json.js';
import { paintFigures, type ImageSource } from './figure-painter.js';
import { mainColorOf, type LikenessCache } from './likeness-cache.js';

/** What all nodes of one shape and look share when they are too small for their size to alter the shape. */
interface Stencil {
  readonly look: Look;
  /** The one colour of a node that is only a few pixels wide. */
  readonly dot: string;
  readonly width: number;
  readonly height: number;
  /** `path` is about the centre, and undefined for the whole box, which is far quicker to paint. */
  readonly paths: readonly {
    readonly path?: Path2D;
    readonly rule: CanvasFillRule;
    readonly fill: string;
    readonly stroke: string;
  }[];
}

/** In device pixels: the length and the area below which a node's shape cannot be seen. */
const DOT = 7;
const DOT_AREA = 25;
/** In device pixels: a node narrower than this has the boxes of its type's template, and not its own content. */
const OWN_LIKENESS = 12;
/** A thinner line would fade away. */
const THINNEST = 0.4;
const MAX_STENCILS = 4000;

const styleKeys = new WeakMap<Style, string>();

/** Equal for styles that look the same from afar. */
function keyOf(style: Style): string {
  let key = styleKeys.get(style);
  if (!key) styleKeys.set(style, (key = JSON.stringify({ ...style, image: undefined })));
  return key;
}

function centred(d: string, width: number, height: number): Path2D {
  const path = new Path2D();
  path.addPath(new Path2D(d), { e: -width / 2, f: -height / 2 });
  return path;
}

/** What has been worked out, by the page's look, then the item's own style, then its shape. */
type Cache<Value> = Map<Look, Map<string, Map<string, Value>>>;

/** Paints items that are too small to read, in device pixels and with as few calls as it can. */
export class RoughPainter {
  readonly #library: Library;
  readonly #looks: Looks;
  readonly #imageOf: ImageSource;
  readonly #likenesses: Pick<LikenessCache, 'get'>;
  readonly #stencils: Cache<Stencil> = new Map();
  readonly #lineLooks: Cache<Look> = new Map();
  /** The lines that wait to be stroked, by look; undefined is that of the selection. */
  readonly #lines = new Map<Look | undefined, Path2D>();
  #context!: CanvasRenderingContext2D;
  #origin!: Point;
  #scale = 1;
  #selection: ReadonlySet<string> | undefined;

  constructor(library: Library, looks: Looks, imageOf: ImageSource, likenesses: Pick<LikenessCache, 'get'>) {
    this.#imageOf = imageOf;
    this.#likenesses = likenesses;
    this.#library = library;
    this.#looks = looks;
  }

  /** `origin` is the device pixel at the context's top left corner. */
  begin(context: CanvasRenderingContext2D, origin: Point, scale: number, selection: ReadonlySet<string>): void {
    this.#context = context;
    this.#origin = origin;
    this.#scale = scale;
    this.#selection = selection.size > 0 ? selection : undefined;
  }

  nodes(nodes: readonly NodeRecord[]): void {
    const context = this.#context;
    const scale = this.#scale;
    const highlight = this.#looks.selection;
    // Setting any of these costs a call, and a colour a parse too, even if it is the same.
    let [lastFill, lastStroke, lastAlpha, lastWidth, transformed] = ['', '', 1, 0, false];
    const fillWith = (color: string): boolean => {
      if (color !== lastFill && color !== 'none') context.fillStyle = lastFill = color;
      return color !== 'none';
    };
    for (const node of nodes) {
      const stencil = this.#cached(this.#stencils, node, node.shape, this.#stencilOf);
      const { look, paths } = stencil;
      const selected = this.#selection?.has(node.id);
      let x = node.x * scale - this.#origin.x;
      let y = node.y * scale - this.#origin.y;
      let width = node.width * scale;
      let height = node.height * scale;
      let lineWidth = selected ? 1 : Math.max(THINNEST, look.strokeWidth * scale);
      const isDot = width < DOT && height < DOT && width * height < DOT_AREA;
      if (look.opacity !== lastAlpha) context.globalAlpha = lastAlpha = look.opacity;
      const likeness = this.#likenesses.get(node, Math.max(width, height) >= OWN_LIKENESS);
      if (likeness?.whole && !isDot) {
        this.#likeness(node, likeness, selected);
        continue;
      }
      if (isDot || (node.rotation === 0 && paths.length === 1 && !paths[0].path)) {
        if (transformed) context.resetTransform();
        transformed = false;
      } else {
        const across = width / stencil.width || 1e-3;
        const down = height / stencil.height || 1e-3;
        const angle = (node.rotation * Math.PI) / 180;
        const a = node.style.flipX ? -across : across;
        const d = node.style.flipY ? -down : down;
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        context.setTransform(a * cos, a * sin, -d * sin, d * cos, x + width / 2, y + height / 2);
        transformed = true;
        lineWidth /= Math.max(across, down);
        ({ width, height } = stencil);
        x = -width / 2;
        y = -height / 2;
      }
      if (isDot) {
        if (fillWith(selected ? highlight : (likeness?.whole && mainColorOf(likeness)) || stencil.dot))
          context.fillRect(x, y, Math.max(width, 0.7), Math.max(height, 0.7));
        continue;
      }
      if (lineWidth !== lastWidth) context.lineWidth = lastWidth = lineWidth;
      for (const { path, rule, fill, stroke } of paths) {
        if (fillWith(fill)) {
          if (path) context.fill(path, rule);
          else context.fillRect(x, y, width, height);
        }
        const color = selected ? highlight : stroke;
        if (color === 'none') continue;
        if (color !== lastStroke) context.strokeStyle = lastStroke = color;
        if (path) context.stroke(path);
        else context.strokeRect(x, y, width, height);
      }
      if (likeness) this.#likeness(node, likeness, false);
    }
    context.resetTransform();
    context.globalAlpha = 1;
  }

  /** The simplest line of a connection's kind between two points. */
  link(connection: ConnectionRecord, a: Point, b: Point): void {
    const x = (a.x + b.x) / 2;
    const bends =
      a.x !== b.x && a.y !== b.y && this.#library.lineTypes.get(connection.lineType)?.pathFinder === 'elbow';
    this.line(connection, bends ? [a, { x, y: a.y }, { x, y: b.y }, b] : [a, b]);
  }

  /** Adds a line to those that `strokeLines` paints. */
  line(connection: ConnectionRecord, trace: readonly Point[]): void {
    const selected = this.#selection?.has(connection.id);
    const look = selected ? undefined : this.#cached(this.#lineLooks, connection, '', this.#lineLookOf);
    let path = this.#lines.get(look);
    if (!path) this.#lines.set(look, (path = new Path2D()));
    for (let i = 0; i < trace.length; i++) {
      const x = trace[i].x * this.#scale - this.#origin.x;
      const y = trace[i].y * this.#scale - this.#origin.y;
      if (i === 0) path.moveTo(x, y);
      else path.lineTo(x, y);
    }
  }

  strokeLines(): void {
    const context = this.#context;
    for (const [look, path] of this.#lines) {
      if (look?.stroke === 'none') continue;
      context.strokeStyle = look?.stroke ?? this.#looks.selection;
      context.lineWidth = look ? Math.max(THINNEST, look.strokeWidth * this.#scale) : 1;
      context.globalAlpha = look?.opacity ?? 1;
      context.stroke(path);
    }
    this.#lines.clear();
    context.globalAlpha = 1;
  }

  #likeness({ x, y, width, height, rotation }: NodeRecord, { figures }: Likeness, framed: boolean | undefined): void {
    const context = this.#context;
    const scale = this.#scale;
    context.save();
    context.setTransform(
      scale,
      0,
      0,
      scale,
      (x + width / 2) * scale - this.#origin.x,
      (y + height / 2) * scale - this.#origin.y,
    );
    context.rotate((rotation * Math.PI) / 180);
    context.translate(-width / 2, -height / 2);
    paintFigures(context, figures, scale, this.#imageOf);
    Object.assign(context, { strokeStyle: this.#looks.selection, lineWidth: 1 / scale });
    if (framed) context.strokeRect(0, 0, width, height);
    context.restore();
  }

  #cached<Item extends ItemRecord, Value>(
    cache: Cache<Value>,
    item: Item,
    shape: string,
    make: (item: Item) => Value,
  ): Value {
    const base = this.#looks.lookOf(item);
    let styles = cache.get(base);
    if (!styles || styles.size > MAX_STENCILS) cache.set(base, (styles = new Map()));
    const key = item.style === EMPTY_OBJECT ? '' : keyOf(item.style);
    let values = styles.get(key);
    if (!values) styles.set(key, (values = new Map()));
    let value = values.get(shape);
    if (!value) values.set(shape, (value = make(item)));
    return value;
  }

  readonly #lineLookOf = (connection: ConnectionRecord): Look => connectionLookOf(connection, this.#looks);

  readonly #stencilOf = (node: NodeRecord): Stencil => {
    const { width = 100, height = 50 } = this.#library.shapes.get(node.shape) ?? {};
    const drawing = drawNode({ ...node, width, height }, this.#library, false);
    const look = nodeLookOf(node, drawing, this.#looks);
    const box = `M0 0L${width} 0L${width} ${height}L0 ${height}Z`;
    const flat = look.fillTo ? { ...look, fill: mix(look.fill, look.fillTo, 0.5) } : look;
    const paths = drawing.paths.map(({ d, fillRule, paint: { node: paint } }) => ({
      path: d === box ? undefined : centred(d, width, height),
      rule: fillRule,
      fill: colorOf(paint.fill ?? 'fill', flat, this.#looks),
      stroke: colorOf(paint.stroke ?? 'stroke', flat, this.#looks),
    }));
    // A picture or a bare text has no paint of its own, and would vanish.
    const faint = mix(this.#looks.background, look.textColor, 0.15);
    if (paths.length === 0 && node.shape !== 'Group')
      paths.push({ path: undefined, rule: 'nonzero', fill: faint, stroke: 'none' });
    const { fill = 'none', stroke = 'none' } = paths[0] ?? {};
    const dot = fill === 'none' ? stroke : stroke === 'none' ? fill : mix(fill, stroke, drawing.own.fill ? 0.2 : 0.4);
    return { look, dot, width, height, paths };
  };
}
