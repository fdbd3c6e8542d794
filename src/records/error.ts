/** What a `DiagramError` may know besides its code and message. */
export interface ErrorDetails {
  /** The line in a file, counted from 1. */
  readonly line?: number;
  /** The column in that line, counted from 1. */
  readonly column?: number;
  /** The error that led to this one. */
  readonly cause?: unknown;
}

/** Every error that the library throws on purpose. `code` is stable; the message is for people. */
export class DiagramError extends Error {
  /** Tells the error where `instanceof` cannot, as with two copies of the library. */
  override readonly name = 'DiagramError';
  /** The kind of mistake, such as `invalid-field`. */
  readonly code: string;
  /** Where in a file the mistake is, counted from 1. */
  readonly line?: number;
  /** In UTF-16 units, counted from 1. */
  readonly column?: number;

  constructor(code: string, message: string, { line, column, cause }: ErrorDetails = {}) {
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
    this.line = line;
    this.column = column;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function codeOf(error: unknown): unknown {
  return (error as { code?: unknown } | undefined)?.code;
}
