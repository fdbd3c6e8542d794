// What a toolbox without children lists, and in which order.
import type { Values } from '../../editor/strings.js';
import type { Library } from '../../library/library.js';
import type { NodeRecord } from '../../records/records.js';
import type { Findable } from './search.js';

/** A shape or a node type, by name. */
export interface Entry {
  readonly kind: 'shape' | 'type';
  readonly name: string;
}

export type Translate = (key: string, english: string, values?: Values) => string;

const shape = (name: string): Entry => ({ kind: 'shape', name });
const type = (name: string): Entry => ({ kind: 'type', name });

const COMMON = [
  ...['Rectangle', 'RoundedRectangle', 'Ellipse', 'Decision', 'Terminator', 'Text'].map(shape),
  ...['container', 'swimlane', 'comment'].map(type),
  shape('Cylinder'),
];
/** These hold the places of the recent tools, so that the list below never shifts under the pointer. */
const FIRST_RECENT = ['Document', 'Data', 'Actor', 'Cloud', 'Image'].map(shape);
const FIRST_CATEGORIES = ['Basic', 'Flowchart', 'Structure'];
const LAST_CATEGORIES = ['Rectangles', 'Arrows'];

export const keyOf = ({ kind, name }: Entry): string => `${kind}.${name}`;

function definitionOf(library: Library, { kind, name }: Entry): ReturnType<Library['shapes' | 'nodeTypes']['get']> {
  return library[kind === 'type' ? 'nodeTypes' : 'shapes'].get(name);
}

function isListed(library: Library, entry: Entry): boolean {
  const definition = definitionOf(library, entry);
  return definition !== undefined && definition.tool !== false;
}

/** The entry's name and keywords, in the page's language. */
export function wordsOf(library: Library, entry: Entry, text: Translate): Findable {
  const found = definitionOf(library, entry);
  const { keywords = [] } = (found && 'definition' in found ? found.definition : found) ?? {};
  const category = found && text(`category.${found.category}`, found.category);
  return {
    name: text(keyOf(entry), found?.displayName ?? entry.name),
    keywords: [...text(`keywords.${entry.name}`, '').split(','), ...keywords].filter(Boolean),
    others: [entry.name, category],
  };
}

/** Every listed entry by category, with what people use most at the top. */
export function categoriesOf(library: Library): [category: string, entries: Entry[]][] {
  const categories = new Map(FIRST_CATEGORIES.map((name): [string, Entry[]] => [name, []]));
  for (const [kind, registry] of [['shape', library.shapes] as const, ['type', library.nodeTypes] as const]) {
    for (const { name, category, tool } of registry.all()) {
      if (tool === false) continue;
      if (!categories.has(category)) categories.set(category, []);
      categories.get(category)!.push({ kind, name });
    }
  }
  return [...categories]
    .filter(([, entries]) => entries.length > 0)
    .sort(([a], [b]) => LAST_CATEGORIES.indexOf(a) - LAST_CATEGORIES.indexOf(b));
}

/** The common tools, and after them those used lately. */
export class Frequent {
  readonly #places = [...FIRST_RECENT];
  /** The same entries, from the least recently used on. */
  #byAge = FIRST_RECENT.toReversed();

  entries(library: Library): Entry[] {
    return [...COMMON, ...this.#places].filter((entry) => isListed(library, entry));
  }

  /** A new entry takes the place of the oldest, and the others stay where they are. */
  use(library: Library, node: NodeRecord): void {
    const used = node.type ? type(node.type) : shape(node.shape);
    const isSame = (entry: Entry): boolean => keyOf(entry) === keyOf(used);
    if (COMMON.some(isSame) || !isListed(library, used)) return;
    const replaced = this.#byAge.find(isSame) ?? this.#byAge[0];
    this.#places[this.#places.indexOf(replaced)] = used;
    this.#byAge = [...this.#byAge.filter((entry) => entry !== replaced), used];
  }
}
