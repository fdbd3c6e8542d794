import { boundsOf, type Rect } from '../../geometry/rect.js';
import { isConnection, isNode, type ItemRecord } from '../../records/records.js';
import type { Change } from '../../model/change.js';
import type { Entry } from '../../model/table.js';
import { spanOf } from '../../routing/unindexed.js';
import { LineCache } from './line-cache.js';
import type { OverviewSource } from './overview-source.js';

/** An edit to more lines than this shows sketches until it pauses. */
const ROUTED_AT_ONCE = 100;
/** So does one whose lines take longer than this to route. */
const ROUTING_MS = 30;
/** Past this many changed items, it is quicker to paint everything than to work out what to paint. */
const TRACKED_CHANGES = 6000;

function addLinesOn(entry: Entry | undefined, lines: Set<Entry>): void {
  for (let link = entry?.links; link; link = link.next) {
    if (isConnection(link.dependant.record)) lines.add(link.dependant);
  }
}

/** Keeps track of the parts of a picture that edits, new routes and the selection have put out of date. */
export class Damage {
  readonly lines: LineCache;
  /** When an edit last left too many lines to route at once. */
  sketchedAt = -Infinity;
  selection: ReadonlySet<string> = new Set();
  readonly #source: OverviewSource;
  /** What each changed item was when it was last painted. */
  readonly #changed = new Map<string, ItemRecord | undefined>();
  readonly #doubted = new Set<string>();
  /** Undefined stands for everything. */
  #areas: Rect[] | undefined;

  constructor(source: OverviewSource) {
    this.#source = source;
    this.lines = new LineCache(source.routes, (area) => this.#areas?.push(area));
  }

  noteChanges(changes: readonly Change[]): void {
    if (this.#changed.size + changes.length > TRACKED_CHANGES) return this.startOver();
    for (const { id, before } of changes) if (!this.#changed.has(id)) this.#changed.set(id, before);
  }

  noteDoubts(ids: Iterable<string>): void {
    for (const id of ids) this.#doubted.add(id);
  }

  /** An item looks different, and lies where it did. */
  noteLook(id: string): void {
    this.#markNodeOf(this.#source.diagram.get(id));
    this.lines.damage(id);
  }

  markAll(): void {
    this.#areas = undefined;
  }

  /** Also forgets how the lines ran. */
  startOver(): void {
    this.#changed.clear();
    this.lines.clear();
    this.markAll();
  }

  /** Takes in the edits and the selection since the last call. Returns whether any item has changed. */
  update(selection: ReadonlySet<string>): boolean {
    const edited = this.#changed.size > 0 || this.#doubted.size > 0 || !this.#areas;
    this.#markLines(this.#markChanged());
    this.#changed.clear();
    this.#doubted.clear();
    if (selection !== this.selection) this.#select(selection);
    return edited;
  }

  /** The areas to paint again; undefined for everything. */
  take(): Rect[] | undefined {
    const areas = this.#areas;
    this.#areas = [];
    return areas;
  }

  /** Returns the lines that have moved, and marks where they were. */
  #markChanged(): Set<Entry> {
    const moved = new Set<Entry>();
    for (const [id, before] of this.#changed) {
      const entry = this.#source.diagram.entries.get(id);
      const after = entry?.record;
      if (before && after && before.hidden !== after.hidden) this.markAll();
      this.#markNodeOf(before);
      this.#markNodeOf(after);
      if (isConnection(before)) this.lines.forget(id);
      if (isConnection(after)) moved.add(entry!);
      else addLinesOn(entry, moved);
    }
    for (const entry of moved) {
      addLinesOn(entry, moved);
      this.lines.forget(entry.id);
    }
    return moved;
  }

  #markLines(moved: ReadonlySet<Entry>): void {
    const { routes, bridges } = this.#source;
    const { lines } = this;
    const few = moved.size + this.#doubted.size <= ROUTED_AT_ONCE;
    const start = performance.now();
    const settled = (id: string): boolean =>
      few && performance.now() < start + ROUTING_MS && lines.settle(id, start + ROUTING_MS);
    if (!few) this.sketchedAt = start;
    for (const id of this.#doubted) {
      if (!settled(id)) lines.doubt(id);
      if (bridges) lines.damage(id);
    }
    for (const entry of moved) {
      const { id } = entry;
      // A sketch stays between its nodes, so it need not be made before it is painted.
      const span = !few && !routes.peek(id) && spanOf(this.#source.diagram, entry);
      if (span) this.#areas?.push(span);
      else {
        if (!settled(id)) lines.lineOf(id);
        lines.damage(id);
      }
    }
  }

  /** A node itself, or the one that a connection starts at: a short link lies within the margin around that. */
  #markNodeOf(item: ItemRecord | undefined): void {
    const node = isConnection(item) && 'node' in item.from ? this.#source.diagram.get(item.from.node) : item;
    if (isNode(node)) this.#areas?.push(boundsOf(node));
  }

  #select(selection: ReadonlySet<string>): void {
    const before = this.selection;
    this.selection = selection;
    if (Math.abs(selection.size - before.size) > TRACKED_CHANGES) this.markAll();
    if (!this.#areas) return;
    for (const id of [...selection, ...before]) {
      if (selection.has(id) !== before.has(id)) this.noteLook(id);
    }
  }
}
