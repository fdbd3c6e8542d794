import { describe } from '../../records/json.js';
import type { Place } from '../../model/file-error.js';
import { MAX_DEPTH, MAX_ITEMS, tooLarge } from '../limits.js';
import { decodeText, type FileInput } from '../text/decode.js';
import { errorIn, placeFinder } from '../text/place.js';

/** An open object, with its keys so far, or an open array. `key` is that of the member being read. */
interface Frame {
  readonly keys: Set<string> | undefined;
  key: string | number;
}

/** The levels that a document puts around an item's data. */
const ENVELOPE = 8;
const SPACE = /[ \t\r\n]*/y;
const COMMENT = /\/\/[^\r\n]*|\/\*[^]*?\*\//y;
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const PLAIN_CHARACTERS = /[ !#-[\]-\uffff]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/**
 * Finds what `JSON.parse` would not report, or not with a place in every engine, and tells `visit` where each value is.
 * Returns the text without its comments and trailing commas.
 */
function check(text: string, visit?: (path: readonly Frame[], offset: number) => void): string {
  const path: Frame[] = [];
  const dropped: [from: number, to: number][] = [];
  let at = 0;

  const skip = (pattern: RegExp): boolean => {
    pattern.lastIndex = at;
    const found = pattern.test(text);
    if (found) at = pattern.lastIndex;
    return found;
  };
  const peek = (): string => {
    for (;;) {
      if (text[at] <= ' ') skip(SPACE);
      const from = at;
      if (text[at] !== '/' || !skip(COMMENT)) return text[at];
      dropped.push([from, at]);
    }
  };
  const fail = (expected: string): never => {
    const found = text.slice(at, at + 20);
    if (path.length > 0 && at + 6 > text.length && !/[\]}]/.test(found)) {
      throw errorIn(text, text.length, 'truncated', 'The JSON is cut short.');
    }
    const hint = /^\d,\d/.test(text.slice(at - 2, at + 1)) ? ' Write decimals with a point, not a comma.' : '';
    const message = `Not valid JSON: expected ${expected}, but found ${found ? describe(found) : 'nothing'}.${hint}`;
    throw errorIn(text, at, 'syntax', message);
  };
  const string = (): void => {
    at++;
    do skip(PLAIN_CHARACTERS);
    while (text[at] === '\\' && skip(ESCAPE));
    if (text[at] !== '"') fail('a closing quote or a valid escape');
    at++;
  };
  const key = (keys: Set<string>): string => {
    const from = text[at] === '"' ? at : fail('a name in double quotes');
    string();
    const name = text.slice(from + 1, at - 1);
    if (keys.has(name)) throw errorIn(text, from, 'syntax', `The JSON has the name ${describe(name)} twice.`);
    keys.add(name);
    if (peek() !== ':') fail('":"');
    at++;
    return name;
  };
  const members = (close: string): void => {
    const frame: Frame = { keys: close === '}' ? new Set() : undefined, key: 0 };
    if (path.push(frame) > MAX_DEPTH + ENVELOPE) {
      throw errorIn(text, at, 'too-deep', `The JSON is nested more than ${MAX_DEPTH} deep.`);
    }
    at++;
    for (let index = 0; peek() !== close; index++) {
      if (index === MAX_ITEMS && path.length <= 2) throw tooLarge('a million items');
      frame.key = frame.keys ? key(frame.keys) : index;
      value();
      if (peek() === close) break;
      const comma = text[at] === ',' ? at++ : fail(`"," or "${close}"`);
      if (peek() === close) dropped.push([comma, comma + 1]);
    }
    at++;
    path.pop();
  };
  const value = (): void => {
    const first = peek();
    visit?.(path, at);
    if (first === '"') string();
    else if (first === '{' || first === '[') members(first === '{' ? '}' : ']');
    else if (!skip(LITERAL)) fail('a value');
  };

  value();
  if (peek()) fail('the end');
  dropped.sort((a, b) => a[0] - b[0]).push([at, at]);
  return dropped.map(([from], i) => text.slice(dropped[i - 1]?.[1], from)).join('');
}

/** Parses JSON as people save it: in any marked encoding, with comments and trailing commas. */
export function parseJson(input: FileInput): unknown {
  return JSON.parse(check(decodeText(input)));
}

/** Where the value at a path of keys and indexes starts, in valid JSON. */
export function placeInJson(text: string, keys: readonly (string | number)[]): Place | undefined {
  let place: Place | undefined;
  check(text, (path, offset) => {
    if (path.length === keys.length && path.every(({ key }, i) => key === keys[i])) place = placeFinder(text)(offset);
  });
  return place;
}
