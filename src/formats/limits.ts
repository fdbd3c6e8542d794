import { MAX_ITEMS, tooLarge } from '../model/file-error.js';
import { MAX_DEPTH } from '../records/json.js';

export { MAX_DEPTH, MAX_ITEMS, tooLarge };

/** The size of a file, after inflating. */
export const MAX_BYTES = 200 * 1024 * 1024;
/** An item takes several XML elements. */
export const MAX_ELEMENTS = 5_000_000;

export function checkSize(bytes: number): void {
  if (bytes > MAX_BYTES) throw tooLarge('200 MB');
}
