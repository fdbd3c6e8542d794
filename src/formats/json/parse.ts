import { describe } from '../../records/json.js';
import type { Place } from '../../model/file-error.js';
import { atOnce, type Steps } from '../../model/steps.js';
import { MAX_DEPTH, MAX_ITEMS, tooLarge } from '../limits.js';
import { decodeText, type FileInput } from '../text/decode.js';
import { errorIn, placeFinder } from '../text/place.js';

/** An open object, with its keys so far, or an open array. `key` is that of the member being read. */
interface Frame {
  readonly keys: Set<string> | undefined;
  key: string | number;
  count: number;
}

/** The levels that a document puts around an item's data. */
const ENVELOPE = 8;
/** The values that can be long, and so are built a member at a time. */
const LONG = /^(pages|diagram|nodes|connections)$/;
const MEMBERS_IN_A_STEP = 200;
const SPACE = /[ \t\r\n]*/y;
const COMMENT = /\/\/[^\r\n]*|\/\*[^]*?\*\//y;
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const PLAIN_CHARACTERS = /[ !#-[\]-\uffff]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/**
 * Finds what `JSON.parse` would not report, or not with a place in every engine, and tells `visit` where each value is.
 * `JSON.parse` cannot pause, so it gets the items one by one, without their comments and trailing commas.
 */
export function* parseJsonInSteps(
  text: string,
  visit?: (path: readonly Frame[], offset: number) => void,
): Steps<unknown> {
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
  /** Enters the object or array that starts here. */
  const enter = (): Frame => {
    const frame: Frame = { keys: text[at] === '{' ? new Set() : undefined, key: 0, count: 0 };
    if (path.push(frame) > MAX_DEPTH + ENVELOPE) {
      throw errorIn(text, at, 'too-deep', `The JSON is nested more than ${MAX_DEPTH} deep.`);
    }
    at++;
    return frame;
  };
  /** Goes on to the next member's value, or leaves the object or array and returns false. */
  const nextMember = (frame: Frame): boolean => {
    const close = frame.keys ? '}' : ']';
    if (frame.count > 0 && peek() !== close) {
      const comma = text[at] === ',' ? at++ : fail(`"," or "${close}"`);
      if (peek() === close) dropped.push([comma, comma + 1]);
    }
    if (peek() === close) {
      at++;
      path.pop();
      return false;
    }
    if (frame.count === MAX_ITEMS && path.length <= 2) throw tooLarge('a million items');
    frame.key = frame.keys ? key(frame.keys) : frame.count;
    frame.count++;
    return true;
  };
  const checkValue = (): void => {
    const first = peek();
    visit?.(path, at);
    if (first === '"') string();
    else if (first === '{' || first === '[') for (const frame = enter(); nextMember(frame);) checkValue();
    else if (!skip(LITERAL)) fail('a value');
  };
  const parseValue = (): unknown => {
    peek();
    const start = at;
    dropped.length = 0;
    checkValue();
    if (visit) return undefined;
    if (dropped.length === 0) return JSON.parse(text.slice(start, at));
    dropped.sort((a, b) => a[0] - b[0]).push([at, at]);
    return JSON.parse(dropped.map(([from], i) => text.slice(dropped[i - 1]?.[1] ?? start, from)).join(''));
  };
  const isLong = (): boolean =>
    (peek() === '{' || text[at] === '[') &&
    (path.length === 0 || LONG.test(String(path.at(-1)!.key)) || path.at(-2)?.key === 'pages');
  function* buildValue(): Steps<unknown> {
    visit?.(path, at);
    const frame = enter();
    const members: unknown[] = [];
    while (nextMember(frame)) {
      if (frame.count % MEMBERS_IN_A_STEP === 1) yield at / text.length;
      const value = isLong() ? yield* buildValue() : parseValue();
      members.push(frame.keys ? [JSON.parse(`"${frame.key}"`), value] : value);
    }
    return frame.keys ? Object.fromEntries(members as [string, unknown][]) : members;
  }

  const result = isLong() ? yield* buildValue() : parseValue();
  if (peek()) fail('the end');
  return result;
}

/** Parses JSON as people save it: in any marked encoding, with comments and trailing commas. */
export function parseJson(input: FileInput): unknown {
  return atOnce(parseJsonInSteps(decodeText(input)));
}

/** Where the value at a path of keys and indexes starts, in valid JSON. */
export function placeInJson(text: string, keys: readonly (string | number)[]): Place | undefined {
  let place: Place | undefined;
  const steps = parseJsonInSteps(text, (path, offset) => {
    if (path.length === keys.length && path.every(({ key }, i) => key === keys[i])) place = placeFinder(text)(offset);
  });
  while (!place && !steps.next().done);
  return place;
}
