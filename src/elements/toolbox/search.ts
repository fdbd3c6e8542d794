/** The words that find a tool, from those that count most to those that count least. */
export interface Findable {
  readonly name: string;
  readonly keywords: readonly string[];
  /** Its category, the name of its definition and the like. */
  readonly others: readonly (string | null | undefined)[];
}

const RANK = { name: 0, keyword: 1, nameStart: 2, keywordStart: 3, insideName: 4, other: 5 };

/** Without case, accents or spaces. */
function folded(text: string): string {
  return text
    .normalize('NFD')
    .replace(/[\p{M}\s-]/gu, '')
    .toLowerCase();
}

/** Lower is better; undefined if the word is nowhere. */
function rankOf(word: string, { name, keywords, others }: Findable): number | undefined {
  const own = folded(name);
  if (own === word) return RANK.name;
  const words = keywords.map(folded);
  // Among tools with the same keyword, the one that lists it earliest comes first.
  const place = (index: number): number => index / (index + 1);
  if (words.includes(word)) return RANK.keyword + place(words.indexOf(word));
  if (own.startsWith(word)) return RANK.nameStart;
  const started = words.findIndex((keyword) => keyword.startsWith(word));
  if (started >= 0) return RANK.keywordStart + place(started);
  if (own.includes(word)) return RANK.insideName;
  return folded([...keywords, ...others].join()).includes(word) ? RANK.other : undefined;
}

/** The items that every word of the query finds, best first. Equal matches keep their order. */
export function search<Item>(items: readonly Item[], query: string, wordsOf: (item: Item) => Findable): Item[] {
  const words = query.split(/\s+/).map(folded).filter(Boolean);
  const whole = words.join('');
  return items
    .map((item) => {
      const findable = wordsOf(item);
      const byWords = words.reduce((sum, word) => sum + (rankOf(word, findable) ?? Infinity), 0);
      return { item, rank: Math.min(byWords, (words.length > 1 ? rankOf(whole, findable) : undefined) ?? Infinity) };
    })
    .filter(({ rank }) => rank < Infinity)
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item);
}
