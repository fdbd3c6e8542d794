/** Entries in each of the two generations. */
const GENERATION = 500;

/** Remembers results by size. Sizes in use stay; those that a resize passed through fall out. */
export function cachedBySize<Result>(
  compute: (width: number, height: number) => Result,
): (width: number, height: number) => Result {
  let recent = new Map<string, Result>();
  let older = new Map<string, Result>();
  return (width, height) => {
    const key = `${width} ${height}`;
    let result = recent.get(key);
    if (!result) {
      result = older.get(key) ?? compute(width, height);
      if (recent.size >= GENERATION) [older, recent] = [recent, new Map<string, Result>()];
      recent.set(key, result);
    }
    return result;
  };
}
