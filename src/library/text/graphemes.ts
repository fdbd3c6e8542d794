/** The segmenter slows down with the length of its input. */
const CHUNK = 2000;

/** Characters that never join a neighbour: Latin, Greek, Cyrillic, punctuation, kana, Han and whole Hangul syllables. */
const SEPARATE =
  /^[\t\n -\u02ff\u0370-\u0482\u2010-\u2027\u3000-\u3029\u3041-\u3096\u30a0-\u30ff\u4e00-\u9fff\uac00-\ud7a3\uff01-\uff60]*$/;

let segmenter: Intl.Segmenter | undefined;

/** The characters of a text as a reader counts them: an accented letter or a joined emoji is one. */
export function graphemesOf(text: string): string[] {
  if (SEPARATE.test(text)) return text.split('');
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
