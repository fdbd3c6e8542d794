/** A mistake in a notation. `position` counts characters from 1. */
export class NotationError extends Error {
  readonly position: number;

  constructor(expected: string, text: string, index: number) {
    const found = index < text.length ? JSON.stringify(text.slice(index, index + 12)) : 'the end';
    super(`expected ${expected} at position ${index + 1}, but found ${found}`);
    this.position = index + 1;
  }
}

const SPACE = /\s*/y;
const NUMBER = /[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?/iy;
/** Keeps every product of coordinates finite. */
const MAX_NUMBER = 1e9;

/** Reads a notation from left to right, and knows where it is when it fails. Patterns must be sticky. */
export class Scanner {
  readonly text: string;
  index = 0;

  constructor(text: string) {
    this.text = text;
  }

  /** Takes a match that starts right here. */
  adjacent(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.index;
    const match = pattern.exec(this.text)?.[0];
    this.index += match?.length ?? 0;
    return match;
  }

  /** Takes a match after any spaces. */
  take(pattern: RegExp): string | undefined {
    this.adjacent(SPACE);
    return this.adjacent(pattern);
  }

  number(): number {
    this.adjacent(SPACE);
    const start = this.index;
    const value = Number(this.adjacent(NUMBER) ?? this.fail('a number'));
    return Math.abs(value) <= MAX_NUMBER ? value : this.fail('a number within ±1e9', start);
  }

  get done(): boolean {
    this.adjacent(SPACE);
    return this.index >= this.text.length;
  }

  fail(expected: string, index = this.index): never {
    throw new NotationError(expected, this.text, index);
  }
}
