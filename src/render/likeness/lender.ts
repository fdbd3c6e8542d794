import type { ItemRecord } from '../../records/records.js';

/** Elements for some items, which stay on the surface until they are given back. */
export interface Loan {
  /** The element that pans and zooms them. */
  readonly world: HTMLElement;
  /** The elements, painted from the newest records, and as they look when not selected. */
  views(): Map<ItemRecord, HTMLElement>;
  /** By how much the page's CSS scales the surface. Zero while it is not displayed. */
  pageScale(): number;
  giveBack(): void;
}

/** Lends the elements of items, in view or not, so that their HTML can be read as the page's CSS lays it out. */
export interface Lender {
  /** Whether an item shows HTML: a template, or children of its element. */
  hasHtml(item: ItemRecord): boolean;
  lend(items: readonly ItemRecord[]): Loan;
}
