import { errorAt, type Place } from '../../model/file-error.js';
import type { DiagramError } from '../../records/error.js';

/** Returns a function from offsets, which must not decrease, to places. One pass over the text serves all calls. */
export function placeFinder(text: string): (offset: number) => Place {
  const lineEnd = /\r\n?|\n/g;
  const nextLineStart = (): number => (lineEnd.test(text) ? lineEnd.lastIndex : Infinity);
  let line = 1;
  let start = 0;
  let next = nextLineStart();
  return (offset) => {
    for (; next <= offset; next = nextLineStart()) {
      line++;
      start = next;
    }
    return { line, column: offset - start + 1 };
  };
}

export function errorIn(text: string, offset: number, code: string, message: string): DiagramError {
  return errorAt(placeFinder(text)(offset), code, message);
}
