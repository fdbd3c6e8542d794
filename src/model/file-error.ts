import { DiagramError } from '../records/error.js';

export const MAX_ITEMS = 1_000_000;

/** A place in a file, counted from 1. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

export function errorAt(place: Place | undefined, code: string, message: string, cause?: unknown): DiagramError {
  const where = place ? `Line ${place.line}, column ${place.column}: ` : '';
  return new DiagramError(code, where + message, { line: place?.line, column: place?.column, cause });
}

/** Runs one step of reading, and gives a place to an error of ours that has none. */
export function located<Result>(placeOf: () => Place | undefined, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof DiagramError && !error.line ? errorAt(placeOf(), error.code, error.message) : error;
  }
}

/** The error for a file past a limit. `excess` completes "The file has more than". */
export function tooLarge(excess: string): DiagramError {
  return new DiagramError('too-large', `The file has more than ${excess}, which is the limit.`);
}
