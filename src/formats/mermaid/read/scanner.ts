import type { Warning } from '../../../model/load.js';
import type { DiagramError } from '../../../records/error.js';
import { errorIn } from '../../text/place.js';

const SPACE = /[^\S\n]+/y;
const WHITE_SPACE = /\s+/y;
const REST_OF_LINE = /[^\n]*/y;

/** A position in Mermaid text, moved forward by sticky patterns. */
export class Scanner {
  readonly text: string;
  readonly warnings: Warning[] = [];
  readonly #warned = new Set<string>();
  offset: number;

  constructor(text: string, offset = 0) {
    this.text = text;
    this.offset = offset;
  }

  get done(): boolean {
    return this.offset >= this.text.length;
  }

  peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset;
    return pattern.exec(this.text);
  }

  /** Moves past the pattern, if it matches here. */
  match(pattern: RegExp): RegExpExecArray | null {
    const found = this.peek(pattern);
    if (found) this.offset = found.index + found[0].length;
    return found;
  }

  take(pattern: RegExp | string): string | undefined {
    if (typeof pattern !== 'string') return this.match(pattern)?.[0];
    if (!this.text.startsWith(pattern, this.offset)) return undefined;
    this.offset += pattern.length;
    return pattern;
  }

  /** Skips spaces, then takes what has to follow them. */
  expect(pattern: RegExp | string, what: string): string {
    return this.skipSpaces().take(pattern) ?? this.expected(what);
  }

  skipSpaces(): this {
    this.take(SPACE);
    return this;
  }

  skipLines(): this {
    this.take(WHITE_SPACE);
    return this;
  }

  restOfLine(): string {
    return this.take(REST_OF_LINE)!.trim();
  }

  /** The text up to `closer`, which is passed too. What it closes began at `start`. */
  until(closer: string, what: string, start: number): string {
    const end = this.text.indexOf(closer, this.offset);
    if (end < 0) throw this.unclosed(what, closer, start);
    const text = this.text.slice(this.offset, end);
    this.offset = end + closer.length;
    return text;
  }

  /** The text of a string in double quotes, if one starts here. */
  quoted(): string | undefined {
    return this.take('"') && this.until('"', 'string', this.offset - 1);
  }

  error(message: string, offset = this.offset, code = 'syntax'): DiagramError {
    return errorIn(this.text, offset, code, message);
  }

  unclosed(what: string, closer: string, start: number): DiagramError {
    return this.error(`This ${what} is never closed with ${closer}.`, start);
  }

  expected(what: string): never {
    const found = this.peek(/\S{1,20}/uy)?.[0];
    throw this.error(`Expected ${what}, but ${found ? `found "${found}"` : 'the line ends'}.`);
  }

  /** Each message is given once, for the first item that it concerns. */
  warn(code: string, message: string, id?: string): void {
    if (!this.#warned.has(message)) this.warnings.push({ code, message, ...(id === undefined ? {} : { id }) });
    this.#warned.add(message);
  }
}
