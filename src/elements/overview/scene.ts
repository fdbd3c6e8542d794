import type { Point } from '../../geometry/point.js';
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
import type { Entry } from '../../model/table.js';
import { spanOf } from '../../routing/backlog.js';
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
/** In device pixels: how far a rough stroke reaches beyond its item. */
const ROUGH_MARGIN = 4;
/** An edit to more lines than this shows sketches until it pauses. */
const ROUTED_AT_ONCE = 100;
/** So does one whose lines take longer than this to route. */
const ROUTING_MS = 30;
/** Past this many changed items, it is quicker to paint everything than to work out what to paint. */
const TRACKED_CHANGES = 6000;

/** Whether the box between two points touches an area. */
function spans(a: Point, b: Point, { x, y, width, height }: Rect): boolean {
  return (
    Math.max(a.x, b.x) >= x &&
    Math.min(a.x, b.x) <= x + width &&
    Math.max(a.y, b.y) >= y &&
    Math.min(a.y, b.y) <= y + height
  );
}

function addLinesOn(entry: Entry | undefined, lines: Set<Entry>): void {
  for (let link = entry?.links; link; link = link.next)
    if (isConnection(link.dependant.record)) lines.add(link.dependant);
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
    const { nodeBounds, size } = this.#source.diagram;
    const shared = nodeBounds && overlapOf(area, nodeBounds);
    return shared ? (size * shared.width * shared.height) / (nodeBounds.width * nodeBounds.height) : 0;
  }

  /** Takes in the edits and the selection since the last call. Returns whether any item has changed. */
  update(selection: ReadonlySet<string>): boolean {
    const { diagram, routes, bridges } = this.#source;
    const edited = this.#changed.size > 0 || this.#doubted.size > 0 || !this.#damage;
    const moved = new Set<Entry>();
    for (const [id, before] of this.#changed) {
      const entry = diagram.entries.get(id);
      const after = entry?.record;
      if (before && after && before.hidden !== after.hidden) this.#damage = undefined;
      this.#damageNodeOf(before);
      this.#damageNodeOf(after);
      if (isConnection(before)) this.lines.forget(id);
      if (isConnection(after)) moved.add(entry!);
      else addLinesOn(entry, moved);
    }
    for (const entry of moved) {
      addLinesOn(entry, moved);
      this.lines.forget(entry.id);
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
    for (const entry of moved) {
      const { id } = entry;
      // A sketch stays between its nodes, so it need not be made before it is painted.
      const span = !few && !routes.peek(id) && spanOf(entry);
      if (span) this.#damage?.push(span);
      else {
        if (!settled(id)) this.lines.lineOf(id);
        this.lines.damage(id);
      }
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
    const { diagram, routes } = this.#source;
    const detailed = scale >= DETAIL_SCALE;
    const margin = detailed ? this.marginAt(scale) : ROUGH_MARGIN;
    const area = scaled(inflate(piece, margin), 1 / scale);
    // A piece no larger than its margin would find the same items after a split.
    const most = Math.max(piece.width, piece.height) < margin * 4 ? Infinity : detailed ? DETAILED_PIECE : ROUGH_PIECE;
    if (this.estimate(area) > most) return false;
    const found = diagram.nodesIn(area);
    const ids = detailed ? routes.connectionsIn(area) : routes.connectionsAround(area);
    if (found.length + ids.length > most * 2) return false;
    const nodes = found.filter((node) => !isHidden(diagram, node));
    if (!tile.context && nodes.length + ids.length === 0) return true;

    const context = layer.contextOf(tile);
    context.save();
    context.beginPath();
    context.rect(piece.x - tile.x, piece.y - tile.y, piece.width, piece.height);
    context.clip();
    context.clearRect(0, 0, tile.width, tile.height);
    if (detailed) {
      context.setTransform(scale, 0, 0, scale, -tile.x, -tile.y);
      this.#detail.begin(context, scale);
      this.#paintInDetail(nodes, ids);
    } else {
      this.#rough.begin(context, tile, scale, this.#selection);
      this.#paintRoughly(nodes, ids, area, SHORT_LINK / scale);
    }
    context.restore();
    return true;
  }

  #paintInDetail(nodes: readonly NodeRecord[], ids: readonly string[]): void {
    const { diagram, routes, remoteImages = false, bridges } = this.#source;
    const painter = this.#detail;
    const { reach } = painter;
    const connections = ids.map((id) => diagram.get(id)!).filter((line) => !isHidden(diagram, line));
    for (const item of inPaintOrder(diagram, [...nodes, ...connections])) {
      const selected = this.#selection.has(item.id);
      if (isNode(item)) painter.node(item, selected, remoteImages);
      else {
        const { route, settled } = this.lines.lineOf(item.id);
        painter.connection(item, route, bridges && settled ? routes.crossingsOf(item.id) : [], selected);
      }
    }
    // A label has turned out to reach into parts that were painted without it.
    if (painter.reach > reach) this.#damage = undefined;
  }

  /** A line between nodes less than `short` apart joins their centres, behind them. Others go their way, in front. */
  #paintRoughly(nodes: NodeRecord[], ids: readonly string[], area: Rect, short: number): void {
    const { diagram } = this.#source;
    const painter = this.#rough;
    const long: ConnectionRecord[] = [];
    for (const id of ids) {
      const entry = diagram.entries.get(id);
      const line = entry?.record;
      if (!isConnection(line) || line.hidden) continue;
      const source = entry!.from?.support.record;
      const target = entry!.to?.support.record;
      if (isNode(source) && isNode(target) && line.waypoints.length === 0) {
        const a = centreOf(source);
        const b = centreOf(target);
        if (Math.abs(a.x - b.x) < short && Math.abs(a.y - b.y) < short) {
          if (spans(a, b, area) && !isHidden(diagram, source) && !isHidden(diagram, target)) painter.link(line, a, b);
          continue;
        }
      }
      if (!isHidden(diagram, line)) long.push(line);
    }
    painter.strokeLines();
    painter.nodes(inPaintOrder(diagram, nodes));
    for (const line of long) painter.line(line, this.lines.lineOf(line.id).route.trace);
    painter.strokeLines();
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
