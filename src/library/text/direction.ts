const RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
const STRONG = /[\p{L}\u200e\u200f]/u;

export function hasRightToLeft(text: string): boolean {
  return RIGHT_TO_LEFT.test(text);
}

/** By the first letter, as `dir="auto"` decides. */
export function isRightToLeft(text: string): boolean {
  return hasRightToLeft(STRONG.exec(text)?.[0] ?? '');
}

/**
 * The level of each UTF-16 unit of a line, by the implicit rules of Unicode's bidirectional algorithm (UAX #9): odd
 * levels run from right to left. Browsers order the letters; this only has to order the runs between changes of format.
 */
export function levelsOf(line: string, rtl: boolean): number[] {
  const base = rtl ? 'R' : 'L';
  let strong = base;
  // L and R are letters, D is a digit that follows right-to-left text, and n is neutral.
  const kinds = line.replace(/\p{Nd}+(?:[.,:/]\p{Nd}+)*%?|[^]\p{M}*/gu, (token) => {
    let kind = 'n';
    if (/^\p{Nd}/u.test(token)) kind = strong === 'R' ? 'D' : 'L';
    else if (STRONG.test(token)) kind = strong = hasRightToLeft(token) ? 'R' : 'L';
    return kind.repeat(token.length);
  });
  const sideAt = (index: number): string => (kinds[index] ?? base).replace('D', 'R');
  const resolved = kinds.replace(/n+/g, (neutrals, at: number) =>
    (sideAt(at - 1) === sideAt(at + neutrals.length) ? sideAt(at - 1) : base).repeat(neutrals.length),
  );
  return Array.from(resolved, (kind) => (kind === 'R' ? 1 : kind === 'D' || rtl ? 2 : 0));
}

/** Runs in reading order, put in order from left to right. */
export function inVisualOrder<Run extends { readonly level: number }>(runs: readonly Run[]): Run[] {
  const ordered = [...runs];
  for (const level of [2, 1]) {
    for (let start = 0; start < ordered.length; start++) {
      let end = start;
      while (ordered[end]?.level >= level) end++;
      ordered.splice(start, end - start, ...ordered.slice(start, end).reverse());
      start = end;
    }
  }
  return ordered;
}
