// Finds the name that someone meant.

/** A name without what people vary: case, hyphens, underscores and spaces. */
function bare(name: string): string {
  return name.toLowerCase().replace(/[-_\s]/g, '');
}

export function hyphenated(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** The one name that differs only in case or separators, if there is exactly one. */
export function respelled(given: string, names: Iterable<string>): string | undefined {
  const wanted = bare(given);
  const matches = [...names].filter((name) => bare(name) === wanted);
  return matches.includes(given) ? given : matches.length === 1 ? matches[0] : undefined;
}

/** The number of letters to add, drop, replace or swap to turn one word into another. */
function distance(a: string, b: string): number {
  let [older, last] = [[0], Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? older[j - 2] + 1 : Infinity;
      row[j] = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + Number(a[i - 1] !== b[j - 1]), swapped);
    }
    [older, last] = [last, row];
  }
  return last[b.length];
}

const LONGEST_NAME = 60;

/** The name that a slip of the hand would explain, if any. Of two as near, one that was cut short wins. */
export function nearest(given: string, names: Iterable<string>): string | undefined {
  if (given.length > LONGEST_NAME) return undefined;
  const wanted = bare(given);
  let best: string | undefined;
  let limit = Math.min(3, Math.floor(wanted.length / 3)) + 1;
  for (const name of names) {
    const other = bare(name);
    const apart = Math.abs(other.length - wanted.length) <= limit ? distance(wanted, other) : Infinity;
    if (apart < limit) [best, limit] = [name, apart];
    else if (apart === limit && best && other.startsWith(wanted) && !bare(best).startsWith(wanted)) best = name;
  }
  return best;
}

/** A sentence to add to a message, or nothing. */
export function suggesting(name: string | undefined): string {
  return name === undefined ? '' : ` Did you mean "${name}"?`;
}
