import { originNear } from '../../drawing/origin.js';
import type { Point } from '../../geometry/point.js';
import { centreOf, enclose, inflate, type Rect } from '../../geometry/rect.js';
import {
  isConnection,
  isNode,
  type ConnectionRecord,
  type ItemRecord,
  type NodeRecord,
} from '../../records/records.js';
import { drawnConnection, inPaintOrder, isHidden } from '../../model/structure.js';
import { Damage } from './damage.js';
import { DetailPainter } from './detail-painter.js';
import { LikenessCache } from './likeness-cache.js';
import type { OverviewSource } from './overview-source.js';
import { RoughPainter } from './rough-painter.js';
import { thinned } from './thinning.js';
import { overlapOf, scaled, type Tile, type TileLayer } from './tile-layer.js';

/** From this many device pixels for each of the diagram's, items are painted in full. */
const DETAIL_SCALE = 0.2;
/** How many items make a few milliseconds' work. */
const DETAILED_PIECE = 160;
const ROUGH_PIECE = 2000;
/** This many items in a piece that should hold few lie on one another. */
const CROWD = 500;
/** In device pixels: between nodes closer than this, a line's way cannot be seen. */
const SHORT_LINK = 16;
/** In device pixels: how far a rough stroke reaches beyond its item. */
const ROUGH_MARGIN = 8;

/** Whether the box between two points touches an area. */
function spans(a: Point, b: Point, { x, y, width, height }: Rect): boolean {
  return (
    Math.max(a.x, b.x) >= x &&
    Math.min(a.x, b.x) <= x + width &&
    Math.max(a.y, b.y) >= y &&
    Math.min(a.y, b.y) <= y + height
  );
}

/** Paints any part of a diagram. */
export class Scene {
  readonly damage: Damage;
  readonly likenesses: LikenessCache;
  readonly #source: OverviewSource;
  readonly #stops: (() => void)[];
  readonly #images = new Map<string, HTMLImageElement>();
  /** The part of the diagram that is being painted now, and its lines once a crowd has had them thinned. */
  #round: { readonly area: Rect; lines?: readonly ItemRecord[] | 'many' } | undefined;
  #rough!: RoughPainter;
  #detail!: DetailPainter;

  constructor(source: OverviewSource) {
    const { diagram, routes, styles } = source;
    this.#source = source;
    const damage = (this.damage = new Damage(source));
    this.likenesses = new LikenessCache(source, (id) => (id === undefined ? damage.markAll() : damage.noteLook(id)));
    const restyle = (): void => {
      this.likenesses.invalidate();
      this.#makePainters();
      this.#damageAll();
    };
    this.#makePainters();
    document.fonts.addEventListener('loadingdone', restyle);
    this.#stops = [
      diagram.observe((changes) => {
        damage.noteChanges(changes);
        source.requestFrame();
      }),
      routes.subscribe((ids) => {
        damage.noteDoubts(ids);
        source.requestFrame();
      }),
      diagram.library.subscribe(() => {
        damage.startOver();
        restyle();
      }),
      styles.subscribe(restyle),
      styles.decorations.subscribe(({ id, partsChanged }) => {
        const item = diagram.get(id);
        if (!partsChanged && !(item && source.lender?.hasHtml(item))) return;
        damage.noteLook(id);
        source.requestFrame();
      }),
      () => document.fonts.removeEventListener('loadingdone', restyle),
    ];
  }

  dispose(): void {
    this.likenesses.dispose();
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

  /** To be called before pieces are painted, with the tiles that they lie in. No item may change in between. */
  begin({ scale }: TileLayer, tiles: readonly Tile[]): void {
    const all = enclose(tiles);
    this.#round = all && { area: scaled(inflate(all, this.marginAt(scale)), 1 / scale) };
  }

  /** Paints a part of a tile, or returns false if it holds too much to paint in one go. */
  paint(layer: TileLayer, tile: Tile, piece: Rect): boolean {
    const { scale } = layer;
    const { diagram, routes } = this.#source;
    const detailed = scale >= DETAIL_SCALE;
    const margin = this.marginAt(scale);
    const area = scaled(inflate(piece, detailed ? margin : ROUGH_MARGIN), 1 / scale);
    // A piece no larger than its margin would find the same items after a split.
    const most = Math.max(piece.width, piece.height) < margin * 4 ? Infinity : detailed ? DETAILED_PIECE : ROUGH_PIECE;
    if (this.estimate(area) > most) return false;
    const found = diagram.nodesIn(area);
    const ids = detailed ? this.#linesIn(area) : routes.connectionsAround(area);
    const isCrowd = detailed && found.length + ids.length > CROWD;
    if (!isCrowd && found.length + ids.length > most * 2) return false;
    const nodes = found.filter((node) => !isHidden(diagram, node));
    let items = detailed ? this.#withLines(nodes, ids) : [];
    if (isCrowd) items = thinned(items, area, this.#traceOf, this.damage.selection);
    if (items.length > most * 2) return false;
    if (!tile.context && nodes.length + ids.length === 0) return true;

    const context = layer.contextOf(tile);
    context.save();
    context.beginPath();
    context.rect(piece.x - tile.x, piece.y - tile.y, piece.width, piece.height);
    context.clip();
    context.clearRect(0, 0, tile.width, tile.height);
    if (detailed) {
      const origin = originNear(area);
      context.setTransform(scale, 0, 0, scale, origin.x * scale - tile.x, origin.y * scale - tile.y);
      this.#detail.begin(context, scale, origin);
      this.#paintInDetail(inPaintOrder(diagram, items));
    } else {
      this.#rough.begin(context, tile, scale, this.damage.selection);
      this.#paintRoughly(nodes, ids, area, SHORT_LINK / scale);
    }
    context.restore();
    return true;
  }

  readonly #traceOf = (id: string): readonly Point[] => this.damage.lines.lineOf(id).route.trace;

  /** The router offers all of a hub's lines for every piece, so they are thinned once for all pieces. */
  #linesIn(area: Rect): readonly string[] {
    const { routes } = this.#source;
    const round = this.#round!;
    if (typeof round.lines !== 'object') {
      const ids = routes.connectionsIn(area);
      if (round.lines || ids.length <= CROWD) return ids;
      const lines = this.#withLines([], routes.connectionsIn(round.area));
      const kept = thinned(lines, round.area, this.#traceOf, this.damage.selection);
      round.lines = kept.length > CROWD ? 'many' : kept;
      if (round.lines === 'many') return ids;
    }
    return thinned(round.lines, area, this.#traceOf, this.damage.selection).map(({ id }) => id);
  }

  #withLines(nodes: readonly NodeRecord[], ids: readonly string[]): ItemRecord[] {
    const { diagram } = this.#source;
    const connections = ids.map((id) => diagram.get(id)!).filter((line) => !isHidden(diagram, line));
    return [...nodes, ...connections];
  }

  #paintInDetail(items: readonly ItemRecord[]): void {
    const { routes, remoteImages = false, bridges } = this.#source;
    const painter = this.#detail;
    const { reach } = painter;
    for (const item of items) {
      const selected = this.damage.selection.has(item.id);
      if (isNode(item)) painter.node(item, selected, remoteImages);
      else {
        const { route, settled } = this.damage.lines.lineOf(item.id);
        painter.connection(item, route, bridges && settled ? routes.crossingsOf(item.id) : [], selected);
      }
    }
    // A label has turned out to reach into parts that were painted without it.
    if (painter.reach > reach) this.damage.markAll();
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
      if (isNode(source) && isNode(target) && line.waypoints.length === 0 && drawnConnection(diagram, line) === line) {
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
    for (const line of long) painter.line(line, this.damage.lines.lineOf(line.id).route.trace);
    painter.strokeLines();
  }

  #makePainters(): void {
    const { diagram, styles } = this.#source;
    const imageOf = (address: string): HTMLImageElement => this.#imageOf(address);
    this.#rough = new RoughPainter(diagram.library, styles, imageOf, this.likenesses);
    this.#detail = new DetailPainter(diagram.library, styles, imageOf, (item) => this.likenesses.get(item));
  }

  #imageOf(src: string): HTMLImageElement {
    let image = this.#images.get(src);
    if (!image) this.#images.set(src, (image = Object.assign(new Image(), { src, onload: () => this.#damageAll() })));
    return image;
  }

  #damageAll(): void {
    this.damage.markAll();
    this.#source.requestFrame();
  }
}
