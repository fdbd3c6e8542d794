/** Turns Mermaid's `List~Set~T~~` into `List<Set<T>>`. A tilde that has no partner stays. */
export function withGenerics(text: string): string {
  const characters = text.split('');
  const open: number[] = [];
  for (const { index } of text.matchAll(/~/g)) {
    const isName = (at: number): boolean => /[\p{L}\d_?]/u.test(text[at] ?? '');
    if (isName(index - 1) && isName(index + 1)) open.push(index);
    else if (open.length > 0) {
      characters[open.pop()!] = '<';
      characters[index] = '>';
    }
  }
  return characters.join('');
}
