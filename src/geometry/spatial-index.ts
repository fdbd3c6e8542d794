import RBush, { type BBox } from 'rbush';
import type { Rect } from './rect.js';

interface Entry<Key> extends BBox {
  readonly key: Key;
}

interface Branch extends BBox {
  readonly children?: readonly Branch[];
}

/** Past this share of changed entries, packing a new tree is quicker than editing the old one. */
const REBUILD_SHARE = 0.25;

function toBBox({ x, y, width, height }: Rect): BBox {
  return { minX: x, minY: y, maxX: x + width, maxY: y + height };
}

/** Finds keys by area. Writes are collected and reach the tree at the next search, so a burst of them is cheap. */
export class SpatialIndex<Key> {
  readonly #tree = new RBush<Entry<Key>>(16);
  readonly #entries = new Map<Key, Entry<Key>>();
  readonly #pending = new Map<Key, Rect | undefined>();

  set(key: Key, rect: Rect): void {
    this.#pending.set(key, rect);
  }

  delete(key: Key): void {
    this.#pending.set(key, undefined);
  }

  /** The keys whose rectangles touch the area, in no particular order. */
  search(area: Rect): Key[] {
    this.#flush();
    return this.#tree.search(toBBox(area)).map((entry) => entry.key);
  }

  /** Whether more than `limit` rectangles touch the area, at a cost that stops growing at the limit. */
  exceeds(area: Rect, limit: number): boolean {
    this.#flush();
    const { minX, minY, maxX, maxY } = toBBox(area);
    const open = [this.#tree.toJSON() as Branch];
    let count = 0;
    for (let next = open.pop(); next && count <= limit; next = open.pop()) {
      if (next.minX > maxX || next.maxX < minX || next.minY > maxY || next.maxY < minY) continue;
      if (next.children) open.push(...next.children);
      else count++;
    }
    return count > limit;
  }

  /** The rectangle around every entry. */
  get bounds(): Rect | undefined {
    this.#flush();
    if (this.#entries.size === 0) return undefined;
    const { minX, minY, maxX, maxY } = this.#tree.toJSON() as BBox;
    return { x: minX, y: minY, width: maxX - minX, height: maxY - minY };
  }

  #flush(): void {
    if (this.#pending.size === 0) return;
    const rebuild = this.#pending.size > this.#entries.size * REBUILD_SHARE;
    for (const [key, rect] of this.#pending) {
      const old = this.#entries.get(key);
      if (old && !rebuild) this.#tree.remove(old);
      if (rect) {
        const entry = { minX: rect.x, minY: rect.y, maxX: rect.x + rect.width, maxY: rect.y + rect.height, key };
        this.#entries.set(key, entry);
        if (!rebuild) this.#tree.insert(entry);
      } else this.#entries.delete(key);
    }
    this.#pending.clear();
    if (rebuild) this.#tree.clear().load([...this.#entries.values()]);
  }
}
