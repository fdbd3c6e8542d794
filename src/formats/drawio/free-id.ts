/** The wanted id, or where that is taken, a numbered form of it. The result is then taken too. */
export function freeId(wanted: string, taken: Set<string>): string {
  let id = wanted;
  for (let number = taken.size; taken.has(id); number++) id = `${wanted}-${number}`;
  taken.add(id);
  return id;
}
