import type { Library } from '../library/library.js';
import { styledFont, type Font } from '../library/text/font.js';
import { isNode, type ItemRecord, type NodeRecord } from '../records/records.js';
import { rowLayoutOf } from './row-layout.js';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Something that can be wrapped to a width. */
export interface Content {
  /** Its size when it may be at most this wide. It is wider only where it cannot be wrapped. */
  sizeWithin(width: number): Size;
  /** The width below which it would have to break a word. */
  readonly narrowest: number;
  /** A node that is free to choose its width wraps it no narrower than this. */
  readonly comfortable?: number;
}

/** What only a page can tell of an item. A surface supplies it for as long as it shows the diagram. */
export interface PageMeasures {
  /** The font that the theme and the page's CSS give an item, before its own style. */
  fontOf(record: ItemRecord): Font;
  /** The room that the page's own elements take in a node, below its label. */
  childrenOf(node: NodeRecord): Size | undefined;
  /** Runs `use` on a node's template. Undefined where there is none, or it cannot be measured now. */
  withTemplate(node: NodeRecord, use: (content: Content) => Size): Size | undefined;
}

const pages = new WeakMap<Library, PageMeasures[]>();

/** Of several pages that show one diagram, the first counts. Returns the function that takes the page away. */
export function addPageMeasures(library: Library, page: PageMeasures): () => void {
  pages.set(library, [...(pages.get(library) ?? []), page]);
  return () =>
    void pages.set(
      library,
      pages.get(library)!.filter((other) => other !== page),
    );
}

export function pageMeasuresOf(library: Library): PageMeasures | undefined {
  return pages.get(library)?.[0];
}

const unmeasured = new WeakMap<Library, Set<string>>();

/** Notes a node that was sized without its template, as there was no page to measure it or its type was not defined. */
export function noteUnmeasured(library: Library, id: string): void {
  unmeasured.set(library, (unmeasured.get(library) ?? new Set<string>()).add(id));
}

/** The ids noted since the last call. */
export function takeUnmeasured(library: Library): string[] {
  const ids = [...(unmeasured.get(library) ?? [])];
  unmeasured.delete(library);
  return ids;
}

/** The font of an item's label, or with a caption's style, of that caption. */
export function labelFontOf(record: ItemRecord, library?: Library, style = record.style): Font {
  const rows = library && isNode(record) && rowLayoutOf(record, library);
  const base = library && pageMeasuresOf(library)?.fontOf(record);
  const font = styledFont(style, isNode(record) ? 'node' : 'connection', base);
  return rows ? { ...font, fontSize: rows.titleFont.fontSize, fontWeight: rows.titleFont.fontWeight } : font;
}
