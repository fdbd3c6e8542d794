export interface ErrorDetails {
  readonly line?: number;
  readonly column?: number;
  readonly cause?: unknown;
}

/** Every error that the library throws on purpose. `code` is stable; the message is for people. */
export class DiagramError extends Error {
  override readonly name = 'DiagramError';
  readonly code: string;
  /** Where in a file the mistake is, counted from 1. */
  readonly line?: number;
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
