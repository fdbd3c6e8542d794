/** The segmenter slows down with the length of its input. */
const CHUNK = 2000;

let segmenter: Intl.Segmenter | undefined;

/** The characters of a text as a reader counts them: an accented letter or a joined emoji is one. */
export function graphemesOf(text: string): string[] {
  if (/^[ -~]*$/.test(text)) return text.split('');
  segmenter ??= new Intl.Segmenter();
  const all: string[] = [];
  for (let start = 0; start < text.length;) {
    const chunk = Array.from(segmenter.segment(text.slice(start, start + CHUNK)), ({ segment }) => segment);
    // The last one may go on in the next chunk.
    if (start + CHUNK < text.length && chunk.length > 2) chunk.length -= 2;
    for (const grapheme of chunk) {
      all.push(grapheme);
      start += grapheme.length;
    }
  }
  return all;
}
