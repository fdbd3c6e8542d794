import type { Point } from '../../geometry/point.js';
import { containsPoint, type Rect } from '../../geometry/rect.js';
import { SpatialIndex } from '../../geometry/spatial-index.js';
import type { BaseRecord, Style } from '../../records/records.js';
import { Diagram } from '../../model/diagram.js';
import type { Artwork } from './artwork.js';
import { isSet, type Cell, type Warn } from './cells.js';
import { NONE, readColor, SURFACE, type Backdrop, type Color } from './colors.js';
import { withoutGaps, type Kept } from './kept.js';
import { linkOf } from './links.js';
import { Memo } from './memo.js';
import { propertiesOf } from './properties.js';
import { ShapeChooser } from './shapes/chooser.js';

/** Searches in a heap of overlapping nodes grow with its square, so past this many finds for each cell they stop. */
const FINDS_PER_CELL = 200;

export interface PageOptions {
  readonly cells: ReadonlyMap<string, Cell>;
  /** The attributes of the page's `mxGraphModel`. */
  readonly settings: ReadonlyMap<string, string>;
  readonly warn: Warn;
  readonly artwork: Artwork;
  /** The value of a placeholder that no cell has. */
  variable(name: string): string | undefined;
  /** Counts text that placeholders and shapes add against the file's size limit. */
  spend(characters: number): void;
}

/** One page while it is being imported: the diagram so far, and what lies where. */
export class Page {
  readonly diagram = new Diagram();
  readonly cells: ReadonlyMap<string, Cell>;
  readonly warn: Warn;
  /** Whether the page gives every cell a shadow. */
  readonly shadows: boolean;
  readonly artwork: Artwork;
  readonly shapes: ShapeChooser;
  readonly memo = new Memo();
  readonly #options: PageOptions;
  readonly #surface: Backdrop;
  readonly #fills = new SpatialIndex<{ area: Rect; z: number; backdrop: Backdrop }>();
  readonly #hasLayers: boolean;
  #finds: number;

  constructor(options: PageOptions) {
    ({ cells: this.cells, warn: this.warn, artwork: this.artwork } = this.#options = options);
    this.shapes = new ShapeChooser(this.diagram, {
      stencil: (name) => this.artwork.stencil(name),
      spend: options.spend,
    });
    this.shadows = options.settings.get('shadow') === '1';
    const background = readColor(options.settings.get('background')) ?? NONE;
    this.#surface = { shown: SURFACE, authored: background === NONE ? SURFACE[0] : background[0] };
    this.#hasLayers = [...this.cells.values()].filter(({ kind, parent }) => kind === 'layer' && parent).length > 1;
    this.#finds = FINDS_PER_CELL * this.cells.size;
  }

  /** The same object for the same colour. */
  backdropOf(shown: Color): Backdrop {
    return this.memo.get([this.#surface, ...shown], () => ({ shown, authored: shown[0] }));
  }

  /** Notes an area that later cells are drawn on. */
  cover(area: Rect, z: number, backdrop: Backdrop): void {
    this.#fills.add({ area, z, backdrop }, area);
  }

  backdropAt(point: Point, z: number): Backdrop {
    let top: { z: number; backdrop: Backdrop } | undefined;
    for (const fill of this.search(() => this.#fills.search({ x: point.x, y: point.y, width: 0, height: 0 }))) {
      if (fill.z <= z && fill.z > (top?.z ?? -1) && containsPoint(fill.area, point)) top = fill;
    }
    return top?.backdrop ?? this.#surface;
  }

  /** The parts as one style, in which the later wins. The same object for the same parts. */
  styleOf(...parts: Style[]): Style {
    return this.memo.get(parts, () => {
      const entries = Object.entries(Object.assign({}, ...parts) as Style);
      return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
    });
  }

  /** Runs a search that only refines the result, while the allowance for those lasts. */
  search<Item>(find: () => Item[]): Item[] {
    const found = this.#finds > 0 ? find() : [];
    this.#finds -= found.length;
    return found;
  }

  /** A cell's value with its `%name%` placeholders filled in from itself, its ancestors or the file. */
  valueOf(cell: Cell): string {
    if (cell.properties.get('placeholders') !== '1') return cell.value;
    const lookUp = (name: string): string | undefined => {
      let holder: Cell | undefined = cell;
      while (holder && !holder.properties.has(name)) holder = holder.parent;
      const value = holder?.properties.get(name) ?? this.#options.variable(name);
      this.#options.spend(value?.length ?? 0);
      return value;
    };
    const whole = cell.properties.get('placeholder');
    if (whole !== undefined) return lookUp(whole) ?? '';
    return cell.value.replace(/%([^%{}"'=;]+)%/g, (written, name: string) => lookUp(name) ?? written);
  }

  /** The fields that nodes and connections take from a cell alike. `kept` is what has no field of its own. */
  commonOf(cell: Cell, kept: Kept): Partial<BaseRecord> {
    let hidden = !isSet(cell, 'visible', true);
    let locked = cell.style.flag('locked') || !(cell.style.flag('movable', true) || cell.style.flag('deletable', true));
    let layer: string | undefined;
    for (let above = cell.parent; above; above = above.parent) {
      // A node inside a hidden node needs no mark, and so shows again with it.
      const follows = cell.kind === 'vertex' && cell.parent?.kind === 'vertex';
      hidden ||= !follows && hides(above, cell);
      locked ||= above.style.flag('locked');
      if (this.#hasLayers && above.kind === 'layer') layer ??= above.value || 'Background';
    }
    const drawio = withoutGaps(layer ? { ...kept, layer } : kept);
    return {
      hidden,
      locked,
      data: cell.properties.size > 0 ? propertiesOf(cell) : undefined,
      link: cell.properties.has('link') ? linkOf(cell.properties.get('link')) : null,
      extras: drawio ? { drawio } : {},
    };
  }
}

/** A line between the contents of a folded container needs no mark, as it goes out of sight with its ends. */
function hides(above: Cell, { terminals }: Cell): boolean {
  return !isSet(above, 'visible', true) || (isSet(above, 'collapsed') && !terminals?.source && !terminals?.target);
}
