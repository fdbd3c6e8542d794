import { DiagramError, type ErrorDetails } from '../library/error.js';

export { MAX_DEPTH } from '../model/json.js';
export { MAX_ITEMS } from '../model/load.js';

/** The size of a file, after inflating. */
export const MAX_BYTES = 200 * 1024 * 1024;
/** An item takes several XML elements. */
export const MAX_ELEMENTS = 5_000_000;

/** The error for a file past a limit. `excess` completes "The file has more than". */
export function tooLarge(excess: string, place?: ErrorDetails): DiagramError {
  return new DiagramError('too-large', `The file has more than ${excess}, which is the limit.`, place);
}

export function checkSize(bytes: number): void {
  if (bytes > MAX_BYTES) throw tooLarge('200 MB');
}
