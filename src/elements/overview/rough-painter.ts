import { mix } from '../../drawing/color.js';
import { connectionLookOf, nodeLookOf } from '../../drawing/item-look.js';
import type { Look, Looks } from '../../drawing/look.js';
import { colorOf, drawNode } from '../../drawing/node-drawing.js';
import type { Point } from '../../geometry/point.js';
import type { Library } from '../../library/library.js';
import type { ConnectionRecord, ItemRecord, NodeRecord } from '../../library/records.js';
import { EMPTY_OBJECT } from '../../model/json.js';

/** What all nodes of one shape and look share when they are too small for their size to alter the shape. */
interface Stencil {
  readonly look: Look;
  /** The one colour of a node that is only a few pixels wide. */
  readonly dot: string;
  readonly width: number;
  readonly height: number;
  /** `path` is undefined for the whole box, which is far quicker to paint. */
  readonly paths: readonly {
    readonly path?: Path2D;
    readonly rule: CanvasFillRule;
    readonly fill: string;
    readonly stroke: string;
  }[];
}

/** In device pixels: the size below which a node is a dot, and the width below which a line would fade away. */
const DOT = 5;
const THINNEST = 0.4;
const MAX_STENCILS = 4000;

/** Paints items that are too small to read, in device pixels and with as few calls as it can. */
export class RoughPainter {
  readonly #library: Library;
  readonly #looks: Looks;
  readonly #stencils = new Map<Look, Map<string, Stencil>>();
  readonly #lineLooks = new Map<Look, Map<string, Look>>();

  constructor(library: Library, looks: Looks) {
    this.#library = library;
    this.#looks = looks;
  }

  /** `origin` is the device pixel at the context's top left corner. */
  nodes(
    context: CanvasRenderingContext2D,
    nodes: readonly NodeRecord[],
    origin: Point,
    scale: number,
    selection: ReadonlySet<string>,
  ): void {
    const highlight = this.#looks.selection;
    // Setting a colour costs a parse, even if it is the same.
    let [lastFill, lastStroke, lastAlpha] = ['', '', 1];
    const fillWith = (color: string): boolean => {
      if (color !== lastFill && color !== 'none') context.fillStyle = lastFill = color;
      return color !== 'none';
    };
    for (const node of nodes) {
      const stencil = this.#cached(this.#stencils, node, this.#stencilOf);
      const { look } = stencil;
      const selected = selection.has(node.id);
      let x = node.x * scale - origin.x;
      let y = node.y * scale - origin.y;
      const width = node.width * scale;
      const height = node.height * scale;
      if (look.opacity !== lastAlpha) context.globalAlpha = lastAlpha = look.opacity;
      if (width < DOT && height < DOT) {
        if (fillWith(selected ? highlight : stencil.dot))
          context.fillRect(x, y, Math.max(width, 0.7), Math.max(height, 0.7));
        continue;
      }
      const { flipX, flipY } = node.style;
      const plain = node.rotation === 0 && stencil.paths.length === 1 && !stencil.paths[0].path;
      const lineWidth = selected ? 1 : Math.max(THINNEST, look.strokeWidth * scale);
      const across = width / stencil.width || 1e-3;
      const down = height / stencil.height || 1e-3;
      if (!plain) {
        context.translate(x + width / 2, y + height / 2);
        context.rotate((node.rotation * Math.PI) / 180);
        context.scale(flipX ? -across : across, flipY ? -down : down);
        context.translate(-stencil.width / 2, -stencil.height / 2);
        x = y = 0;
      }
      context.lineWidth = plain ? lineWidth : lineWidth / Math.max(across, down);
      const box = plain ? { width, height } : stencil;
      for (const { path, rule, fill, stroke } of stencil.paths) {
        if (fillWith(fill)) {
          if (path) context.fill(path, rule);
          else context.fillRect(x, y, box.width, box.height);
        }
        const color = selected ? highlight : stroke;
        if (color === 'none') continue;
        if (color !== lastStroke) context.strokeStyle = lastStroke = color;
        if (path) context.stroke(path);
        else context.strokeRect(x, y, box.width, box.height);
      }
      if (!plain) context.resetTransform();
    }
    context.globalAlpha = 1;
  }

  /** Strokes all lines of one look as one path. */
  lines(
    context: CanvasRenderingContext2D,
    connections: readonly ConnectionRecord[],
    traceOf: (connection: ConnectionRecord) => readonly Point[] | undefined,
    origin: Point,
    scale: number,
    selection: ReadonlySet<string>,
  ): void {
    const batches = new Map<Look | undefined, (readonly Point[])[]>();
    for (const connection of connections) {
      const trace = traceOf(connection);
      if (!trace) continue;
      const look = selection.has(connection.id)
        ? undefined
        : this.#cached(this.#lineLooks, connection, this.#lineLookOf);
      let batch = batches.get(look);
      if (!batch) batches.set(look, (batch = []));
      batch.push(trace);
    }
    for (const [look, traces] of batches) {
      if (look?.stroke === 'none') continue;
      context.beginPath();
      for (const trace of traces) {
        for (let i = 0; i < trace.length; i++) {
          const x = trace[i].x * scale - origin.x;
          const y = trace[i].y * scale - origin.y;
          if (i === 0) context.moveTo(x, y);
          else context.lineTo(x, y);
        }
      }
      context.strokeStyle = look?.stroke ?? this.#looks.selection;
      context.lineWidth = look ? Math.max(THINNEST, look.strokeWidth * scale) : 1;
      context.globalAlpha = look?.opacity ?? 1;
      context.stroke();
    }
    context.globalAlpha = 1;
  }

  #cached<Item extends ItemRecord, Value>(
    cache: Map<Look, Map<string, Value>>,
    item: Item,
    make: (item: Item) => Value,
  ): Value {
    const base = this.#looks.lookOf(item);
    let values = cache.get(base);
    if (!values || values.size > MAX_STENCILS) cache.set(base, (values = new Map()));
    const shape = 'shape' in item ? item.shape : '';
    const key = item.style === EMPTY_OBJECT ? shape : shape + JSON.stringify({ ...item.style, image: undefined });
    let value = values.get(key);
    if (!value) values.set(key, (value = make(item)));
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
      path: d === box ? undefined : new Path2D(d),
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
