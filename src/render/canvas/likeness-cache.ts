import { mix } from '../../drawing/color.js';
import { leavesOf, type Figure, type Likeness } from '../../drawing/figures.js';
import { clamp } from '../../geometry/point.js';
import { intersects, type Rect } from '../../geometry/rect.js';
import { isNode, type ItemRecord, type NodeRecord } from '../../records/records.js';
import { capture, rendered } from '../likeness/capture.js';
import { same } from '../views/item-view.js';
import type { OverviewSource } from './overview-source.js';

interface Entry {
  /** What the template was given. */
  readonly inputs: readonly unknown[];
  readonly item: ItemRecord;
  readonly likeness: Likeness | undefined;
}

/** A batch is as large as can be read in this many milliseconds, within these limits. */
const BATCH_MS = 30;
const SMALLEST_BATCH = 8;
const LARGEST_BATCH = 120;
/** Milliseconds to wait for a batch to render. */
const PATIENCE = 500;
/** Beyond this many likenesses in view, nodes take the boxes of another of their type. */
const MAX_ENTRIES = 6000;
const DOT_SHADE = '#808080';

/** Without what is particular to one node. */
function boxesOf(figures: readonly Figure[]): Figure[] {
  return figures.flatMap((figure): Figure[] => {
    if (figure.kind === 'group') return [{ ...figure, figures: boxesOf(figure.figures) }];
    return figure.kind === 'path' ? [figure] : [];
  });
}

const mainColors = new WeakMap<readonly Figure[], string | undefined>();

/** The colour of a likeness's largest box, for a node that is only a dot. */
export function mainColorOf({ figures }: Likeness): string | undefined {
  if (!mainColors.has(figures)) {
    const areaOf = ({ box }: Figure): number => box.width * box.height;
    const boxes = leavesOf(figures)
      .filter((figure) => figure.kind === 'path')
      .filter(({ fill, blur }) => fill && blur === undefined);
    const paint = boxes.sort((a, b) => areaOf(a) - areaOf(b)).at(-1)?.fill;
    const fill = typeof paint === 'object' ? paint.stops[0].color : paint;
    // A white card on a white surface is seen by its border alone.
    mainColors.set(figures, fill && mix(fill, DOT_SHADE, 0.3));
  }
  return mainColors.get(figures);
}

/**
 * What the templates of items on the canvas look like. Each is mounted for a moment and read, a batch at a time while
 * the view is still. Until its turn, a node has the boxes of another of its type.
 */
export class LikenessCache {
  readonly #source: OverviewSource;
  readonly #changed: (id: string | undefined) => void;
  readonly #entries = new Map<string, Entry>();
  readonly #samples = new Map<string | null, Entry>();
  readonly #wanted = new Set<string>();
  /** The types whose sample has been asked for. */
  readonly #asked = new Set<string | null>();
  #revision = 0;
  #batch = SMALLEST_BATCH;
  #reading = false;
  #disposed = false;

  /** `changed` hears of an item that looks different now, or with no id, that any may. */
  constructor(source: OverviewSource, changed: (id: string | undefined) => void) {
    this.#source = source;
    this.#changed = changed;
  }

  /** The best likeness at hand. With `exact`, the item's own is fetched if it is missing or out of date. */
  get(item: ItemRecord, exact = true): Likeness | undefined {
    if (!this.#source.lender?.hasHtml(item)) return undefined;
    const entry = this.#entries.get(item.id);
    if (entry && same(entry.inputs, this.#inputsOf(item))) return entry.likeness;
    const hasRoom = entry !== undefined || this.#entries.size + this.#wanted.size < MAX_ENTRIES;
    if ((exact && hasRoom) || !this.#asked.has(item.type)) this.#wanted.add(item.id);
    this.#asked.add(item.type);
    if (!isNode(item)) return undefined;
    const standIn = entry ?? (item.type === null ? undefined : this.#samples.get(item.type));
    return standIn?.likeness && stretched(standIn.likeness, standIn.item as NodeRecord, item);
  }

  /** Reads the next batch, unless one is under way or the user is `busy`. Returns whether there is more to come. */
  work(area: Rect, busy: boolean): boolean {
    if (busy && this.#entries.size > MAX_ENTRIES / 2) {
      for (const [id, { item }] of this.#entries) if (isNode(item) && !intersects(area, item)) this.#entries.delete(id);
    }
    if (this.#reading || busy || this.#wanted.size === 0) return this.#wanted.size > 0;
    // The newest wishes are for what is in view now.
    void this.#read([...this.#wanted].slice(-this.#batch));
    return true;
  }

  /** The page's CSS, a font or a definition has changed. What is known stands in until it has been read again. */
  invalidate(): void {
    this.#revision++;
    this.#asked.clear();
  }

  dispose(): void {
    this.#disposed = true;
  }

  #inputsOf(item: ItemRecord): unknown[] {
    const { routes, styles } = this.#source;
    const form = isNode(item) ? [item.width, item.height, item.shape, item.collapsed] : [item, routes.peek(item.id)];
    const { type, label, marks, data, style, classes } = item;
    return [this.#revision, styles.decorations.get(item.id), type, label, marks, data, style, classes, ...form];
  }

  async #read(ids: readonly string[]): Promise<void> {
    const { diagram, lender } = this.#source;
    const loan = lender!.lend(ids.flatMap((id) => diagram.get(id) ?? []));
    this.#reading = true;
    let likenesses = new Map<string, Likeness>();
    try {
      await rendered(loan, PATIENCE);
      const start = performance.now();
      if (!this.#disposed) likenesses = capture(loan);
      this.#batch = clamp(
        Math.round((ids.length * BATCH_MS) / (performance.now() - start + 1)),
        SMALLEST_BATCH,
        LARGEST_BATCH,
      );
    } finally {
      // Also after a failure, or the same batch would be tried for ever.
      for (const id of ids) this.#keep(id, likenesses.get(id));
      this.#reading = false;
      loan.giveBack();
    }
  }

  #keep(id: string, likeness: Likeness | undefined): void {
    const item = this.#source.diagram.get(id);
    this.#wanted.delete(id);
    if (!item) return void this.#entries.delete(id);
    const inputs = this.#inputsOf(item);
    this.#entries.set(id, { inputs, item, likeness });
    const isSample = likeness && isNode(item) && this.#samples.get(item.type)?.inputs[0] !== this.#revision;
    if (isSample)
      this.#samples.set(item.type, { inputs, item, likeness: { ...likeness, figures: boxesOf(likeness.figures) } });
    this.#changed(isSample ? undefined : id);
  }
}

function stretched(likeness: Likeness, from: NodeRecord, { width, height }: NodeRecord): Likeness {
  if (from.width === width && from.height === height) return likeness;
  const matrix = [width / from.width || 1, 0, 0, height / from.height || 1, 0, 0] as const;
  return {
    ...likeness,
    figures: [{ kind: 'group', figures: likeness.figures, matrix, box: { x: 0, y: 0, width, height } }],
  };
}
