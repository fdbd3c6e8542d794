import type { Style } from './records.js';

/** The way from the root to a branch spells a style: a key, its value, the next key, and so on. */
class Branch extends Map<unknown, Branch> {
  style: Style | undefined;
}

const MOST_BRANCHES = 5000;
/** A longer value is a picture, which is not to be kept in memory after its diagram. */
const LONGEST_VALUE = 200;

type Read = (value: unknown, field: string) => Style;

/** Has a reader give the same object for equal styles, so that each is checked, stored and prepared for painting once. */
export function sharingStyles(read: Read): Read {
  const root = new Branch();
  let count = 0;
  const follow = (branch: Branch, step: unknown): Branch => {
    if (!branch.has(step)) {
      branch.set(step, new Branch());
      count++;
    }
    return branch.get(step)!;
  };
  return (value, field) => {
    if (!value || Object.getPrototypeOf(value) !== Object.prototype) return read(value, field);
    if (count > MOST_BRANCHES) {
      root.clear();
      count = 0;
    }
    let branch = root;
    for (const key in value) {
      const item = (value as Record<string, unknown>)[key];
      const small = typeof item === 'string' ? item.length < LONGEST_VALUE : item !== Object(item);
      if (!small) return read(value, field);
      branch = follow(follow(branch, key), item);
    }
    return (branch.style ??= read(value, field));
  };
}
