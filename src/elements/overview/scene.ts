import { distance, type Point } from '../../geometry/point.js';
import { boundsOf, centreOf, inflate, type Rect } from '../../geometry/rect.js';
import {
  isConnection,
  isNode,
  type ConnectionRecord,
  type ItemRecord,
  type NodeRecord,
} from '../../library/records.js';
import type { Diagram } from '../../model/diagram.js';
import { inPaintOrder, isHidden } from '../../model/structure.js';
import type { RouteCache } from '../../routing/route-cache.js';
import type { StyleResolver } from '../theme/style-resolver.js';
import { DetailPainter } from './detail-painter.js';
import { LineCache } from './line-cache.js';
import { RoughPainter } from './rough-painter.js';
import { overlapOf, scaled, type Tile, type TileLayer } from './tile-layer.js';

export interface OverviewSource {
  readonly diagram: Diagram;
  readonly routes: RouteCache;
  readonly styles: StyleResolver;
  readonly remoteImages?: boolean;
  readonly bridges?: boolean;
  requestFrame(): void;
}

/** From this many device pixels for each of the diagram's, items are painted in full. */
const DETAIL_SCALE = 0.2;
/** How many items make a few milliseconds' work. */
const DETAILED_PIECE = 160;
const ROUGH_PIECE = 2000;
/** In device pixels: between nodes closer than this, a line's way cannot be seen. */
const SHORT_LINK = 16;
/** An edit to more lines than this shows sketches until it pauses. */
const ROUTED_AT_ONCE = 100;
/** So does one whose lines take longer than this to route. */
const ROUTING_MS = 30;
/** Past this many changed items, it is quicker to paint everything than to work out what to paint. */
const TRACKED_CHANGES = 6000;

/** A line between the centres of a connection's two nodes, if they are within `most` of each other and plainly visible. */
function shortLinkOf(
  diagram: Diagram,
  { from, to, waypoints, hidden, lineType }: ConnectionRecord,
  most: number,
): Point[] | undefined {
  if (hidden || waypoints.length > 0 || !('node' in from && 'node' in to)) return undefined;
  const start = diagram.get(from.node) as NodeRecord;
  const end = diagram.get(to.node) as NodeRecord;
  const a = centreOf(start);
  const b = centreOf(end);
  if (distance(a, b) >= most || isHidden(diagram, start) || isHidden(diagram, end)) return undefined;
  if (a.x === b.x || a.y === b.y || diagram.library.lineTypes.get(lineType)?.pathFinder !== 'elbow') return [a, b];
  const x = (a.x + b.x) / 2;
  return [a, { x, y: a.y }, { x, y: b.y }, b];
}

/** Paints any part of a diagram, and keeps track of the parts that have changed since. */
export class Scene {
  readonly lines: LineCache;
  /** When an edit last left too many lines to route at once. */
  sketchedAt = -Infinity;
  readonly #source: OverviewSource;
  readonly #stops: (() => void)[];
  readonly #images = new Map<string, HTMLImageElement>();
  #rough!: RoughPainter;
  #detail!: DetailPainter;
  #selection: ReadonlySet<string> = new Set();
  /** What each changed item was when it was last painted. */
  readonly #changed = new Map<string, ItemRecord | undefined>();
  readonly #doubted = new Set<string>();
  /** Undefined stands for everything. */
  #damage: Rect[] | undefined;

  constructor(source: OverviewSource) {
    const { diagram, routes, styles } = source;
    this.#source = source;
    this.lines = new LineCache(routes, (area) => this.#damage?.push(area));
    const restyle = (): void => {
      this.#makePainters();
      this.#damageAll();
    };
    this.#makePainters();
    document.fonts.addEventListener('loadingdone', restyle);
    this.#stops = [
      diagram.observe((changes) => {
        for (const { id, before } of changes) if (!this.#changed.has(id)) this.#changed.set(id, before);
        if (this.#changed.size > TRACKED_CHANGES) this.#startOver();
        source.requestFrame();
      }),
      routes.subscribe((ids) => {
        for (const id of ids) this.#doubted.add(id);
        source.requestFrame();
      }),
      diagram.library.subscribe(() => {
        this.#startOver();
        restyle();
      }),
      styles.subscribe(restyle),
      () => document.fonts.removeEventListener('loadingdone', restyle),
    ];
  }

  dispose(): void {
    for (const stop of this.#stops) stop();
  }

  /** How far from its box, in device pixels, an item may leave a mark. */
  marginAt(scale: number): number {
    return scale < DETAIL_SCALE ? SHORT_LINK : this.#detail.reach * scale + 2;
  }

  /** About how many items an area holds, at no cost. */
  estimate(area: Rect): number {
    const { nodeBounds, records } = this.#source.diagram;
    const shared = nodeBounds && overlapOf(area, nodeBounds);
    return shared ? (records.size * shared.width * shared.height) / (nodeBounds.width * nodeBounds.height) : 0;
  }

  /** Takes in the edits and the selection since the last call. Returns whether any item has changed. */
  update(selection: ReadonlySet<string>): boolean {
    const { diagram, bridges } = this.#source;
    const edited = this.#changed.size > 0 || this.#doubted.size > 0 || !this.#damage;
    const moved = new Set<string>();
    for (const [id, before] of this.#changed) {
      const after = diagram.get(id);
      if (before && after && before.hidden !== after.hidden) this.#damage = undefined;
      this.#damageNodeOf(before);
      this.#damageNodeOf(after);
      if (isConnection(before) || isConnection(after)) moved.add(id);
      for (const item of diagram.dependantsOf(id)) if (isConnection(item)) moved.add(item.id);
    }
    for (const id of moved) {
      for (const item of diagram.dependantsOf(id)) moved.add(item.id);
      this.lines.forget(id);
    }
    const few = moved.size + this.#doubted.size <= ROUTED_AT_ONCE;
    const start = performance.now();
    const settled = (id: string): boolean =>
      few && performance.now() < start + ROUTING_MS && this.lines.settle(id, start + ROUTING_MS);
    if (!few) this.sketchedAt = start;
    for (const id of this.#doubted) {
      if (!settled(id)) this.lines.doubt(id);
      if (bridges) this.lines.damage(id);
    }
    for (const id of moved) {
      if (!settled(id) && diagram.getConnection(id)) this.lines.lineOf(id);
      this.lines.damage(id);
    }
    this.#changed.clear();
    this.#doubted.clear();
    if (selection !== this.#selection) this.#select(selection);
    return edited;
  }

  /** The areas to paint again; undefined for everything. */
  takeDamage(): Rect[] | undefined {
    const damage = this.#damage;
    this.#damage = [];
    return damage;
  }

  /** Paints a part of a tile, or returns false if it holds too much to paint in one go. */
  paint(layer: TileLayer, tile: Tile, piece: Rect): boolean {
    const { scale } = layer;
    const { diagram, routes, remoteImages = false, bridges } = this.#source;
    const detailed = scale >= DETAIL_SCALE;
    const margin = this.marginAt(scale);
    const area = scaled(inflate(piece, margin), 1 / scale);
    // A piece no larger than its margin would find the same items after a split.
    const most = Math.max(piece.width, piece.height) < margin * 4 ? Infinity : detailed ? DETAILED_PIECE : ROUGH_PIECE;
    if (this.estimate(area) > most) return false;
    const found = diagram.nodesIn(area);
    const ids = routes.connectionsIn(area);
    if (found.length + ids.length > most * 2) return false;
    const nodes = found.filter((node) => !isHidden(diagram, node));
    const connections = ids.map((id) => diagram.get(id) as ConnectionRecord);
    if (!tile.context && nodes.length + connections.length === 0) return true;

    const context = layer.contextOf(tile);
    const selection = this.#selection;
    context.save();
    context.beginPath();
    context.rect(piece.x - tile.x, piece.y - tile.y, piece.width, piece.height);
    context.clip();
    context.clearRect(0, 0, tile.width, tile.height);
    if (detailed) {
      const painter = this.#detail;
      const { reach } = painter;
      context.setTransform(scale, 0, 0, scale, -tile.x, -tile.y);
      painter.begin(context, scale);
      for (const item of inPaintOrder<ItemRecord>(diagram, [
        ...nodes,
        ...connections.filter((line) => !isHidden(diagram, line)),
      ])) {
        if (isNode(item)) painter.node(item, selection.has(item.id), remoteImages);
        else {
          const { route, settled } = this.lines.lineOf(item.id);
          painter.connection(
            item,
            route,
            bridges && settled ? routes.crossingsOf(item.id) : [],
            selection.has(item.id),
          );
        }
      }
      // A label has turned out to reach into parts that were painted without it.
      if (painter.reach > reach) this.#damage = undefined;
    } else {
      const long: ConnectionRecord[] = [];
      const linkOf = (line: ConnectionRecord): Point[] | undefined => {
        const link = shortLinkOf(diagram, line, SHORT_LINK / scale);
        if (!link && !isHidden(diagram, line)) long.push(line);
        return link;
      };
      this.#rough.lines(context, connections, linkOf, tile, scale, selection);
      this.#rough.nodes(context, inPaintOrder(diagram, nodes), tile, scale, selection);
      this.#rough.lines(context, long, ({ id }) => this.lines.lineOf(id).route.trace, tile, scale, selection);
    }
    context.restore();
    return true;
  }

  #makePainters(): void {
    const { diagram, styles } = this.#source;
    this.#rough = new RoughPainter(diagram.library, styles);
    this.#detail = new DetailPainter(diagram.library, styles, (address) => this.#imageOf(address));
  }

  #imageOf(src: string): HTMLImageElement {
    let image = this.#images.get(src);
    if (!image) this.#images.set(src, (image = Object.assign(new Image(), { src, onload: () => this.#damageAll() })));
    return image;
  }

  #damageAll(): void {
    this.#damage = undefined;
    this.#source.requestFrame();
  }

  /** A node itself, or the one that a connection starts at: a short link lies within the margin around that. */
  #damageNodeOf(item: ItemRecord | undefined): void {
    const node = isConnection(item) && 'node' in item.from ? this.#source.diagram.get(item.from.node) : item;
    if (isNode(node)) this.#damage?.push(boundsOf(node));
  }

  #startOver(): void {
    this.#changed.clear();
    this.lines.clear();
    this.#damage = undefined;
  }

  #select(selection: ReadonlySet<string>): void {
    const before = this.#selection;
    this.#selection = selection;
    if (Math.abs(selection.size - before.size) > TRACKED_CHANGES) this.#damage = undefined;
    for (const [ids, others] of this.#damage
      ? [
          [selection, before],
          [before, selection],
        ]
      : []) {
      for (const id of ids) {
        if (others.has(id)) continue;
        this.#damageNodeOf(this.#source.diagram.get(id));
        this.lines.damage(id);
      }
    }
  }
}
