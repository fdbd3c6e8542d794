import type { Steps } from '../../model/steps.js';
import { describe } from '../../records/json.js';
import { MAX_DEPTH, MAX_ELEMENTS, MAX_ITEMS, tooLarge } from '../limits.js';
import { errorIn } from '../text/place.js';

/** The letters beyond ASCII that a name may hold. None is a space to JavaScript, or half of a surrogate pair. */
const LETTERS = '\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u167f\\u1681-\\u1fff\\u3001-\\ud7ff\\uf900-\\ufdcf\\uff00-\\ufffd';
export const NAME = `[A-Za-z_${LETTERS}][\\w:.\\xb7${LETTERS}-]*`;
export const ENTITIES: ReadonlyMap<string, string> = /* @__PURE__ */ new Map([
  ['amp', '&'],
  ['lt', '<'],
  ['gt', '>'],
  ['quot', '"'],
  ['apos', "'"],
]);

const START_TAG = /* @__PURE__ */ new RegExp(`<(${NAME})`, 'y');
const ATTRIBUTE = /* @__PURE__ */ new RegExp(`\\s+(${NAME})\\s*=\\s*("[^"<]*"|'[^'<]*')`, 'y');
const TAG_CLOSE = /\s*(\/?)>/y;
const END_TAG = /<\/([^\s<>]*)\s*>/y;
const DOCTYPE = /<!DOCTYPE[^[>]*(?:\[[^\]]*\]\s*)?>/iy;
const REFERENCE = /&(?:(?:amp|lt|gt|quot|apos);|#(\d+|x[\da-fA-F]+);)?/g;
/** The parser collects text a character at a time, at many times its size, but takes CDATA in one piece. */
const LONG_TEXT = 1024;
/** About how many characters the parser gets at a time. It cannot pause, so this is the length of a step. */
const CHUNK = 32 * 1024;

/** A stretch of the document that parses on its own: it repeats the start tags of the `depth` elements open around it. */
export interface Chunk {
  readonly markup: string;
  readonly depth: number;
}

/**
 * The parser accepts almost anything, a file cut in half included, and its validator is deprecated. This refuses what
 * is not well formed or is past a limit, before any tree is built.
 * Returns the root element's markup in the form that the parser reads correctly, and the offset of each start tag.
 */
export function* checkXml(text: string): Steps<{ chunks: Chunk[]; starts: number[] }> {
  const chunks: Chunk[] = [];
  const starts: number[] = [];
  const open: string[] = [];
  let pieces: string[] = [];
  let chunkStart = { at: 0, depth: 0 };
  const names = new Set<string>();
  let items = 0;
  let copied = 0;
  let at = 0;

  const fail = (message: string, offset = at, code = 'syntax'): never => {
    throw errorIn(text, offset, code, message);
  };
  const cutShort = (): never =>
    fail(
      `The file is cut short${open.length > 0 ? `: <${open.at(-1)}> is not closed` : ''}.`,
      text.length,
      'truncated',
    );
  const malformed = (message: string): never => (text.includes('>', at) ? fail(message) : cutShort());
  const match = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const found = pattern.exec(text);
    if (found) at = pattern.lastIndex;
    return found;
  };
  /** Hands the parser something else for the text from an offset to the present one. */
  const replace = (from: number, replacement: string): void => {
    pieces.push(text.slice(copied, from), replacement);
    copied = at;
  };
  const skipPast = (end: string, from: number): void => {
    const index = text.indexOf(end, from);
    at = index < 0 ? cutShort() : index + end.length;
  };
  const checkReferences = (value: string, offset: number): void => {
    if (!value.includes('&')) return;
    for (const { 0: reference, 1: digits, index } of value.matchAll(REFERENCE)) {
      const code = digits ? Number(`0${digits}`) : 1;
      if (reference !== '&' && code > 0 && code <= 0x10ffff) continue;
      const found = describe(/^&[#\w]*;?/.exec(value.slice(index, index + 20))![0]);
      fail(`${found} is not an XML entity. Write "&" as "&amp;", and other characters as themselves.`, offset + index);
    }
  };

  const startTag = (): void => {
    const from = at;
    const name = (match(START_TAG) ?? malformed('A "<" starts no tag. In text, write it as "&lt;".'))[1];
    if (open.length === 0 && starts.length > 0) fail(`<${name}> is a second root element.`, from);
    if (open.length >= MAX_DEPTH) fail(`Elements are nested more than ${MAX_DEPTH} deep.`, from, 'too-deep');
    if (starts.push(from) > MAX_ELEMENTS) throw tooLarge('five million elements');
    names.clear();
    for (let found; (found = match(ATTRIBUTE));) {
      const { 1: attribute, 2: value } = found;
      const offset = at - value.length;
      if (names.has(attribute)) fail(`<${name}> has the attribute "${attribute}" twice.`, offset);
      names.add(attribute);
      checkReferences(value, offset);
      // XML reads a tab or line break typed in an attribute as a space.
      if (/[\t\n\r]/.test(value)) replace(offset, value.replace(/\r\n|[\t\n\r]/g, ' '));
    }
    if (names.has('id') && ++items > MAX_ITEMS) throw tooLarge('a million items');
    const close =
      match(TAG_CLOSE) ??
      malformed(`<${name}> has a malformed attribute. Put values in straight quotes, and write "<" in them as "&lt;".`);
    if (!close[1]) open.push(name);
  };

  const endTag = (): void => {
    const from = at;
    const name = (match(END_TAG) ?? malformed('An end tag is malformed.'))[1];
    const expected = open.pop();
    if (name !== expected) fail(`Found </${name}> where ${expected ? `</${expected}>` : 'no tag'} should be.`, from);
  };

  const characters = (): void => {
    const from = at;
    const next = text.indexOf('<', at);
    at = next >= 0 ? next : open.length > 0 ? cutShort() : text.length;
    const run = text.slice(from, at);
    if (open.length > 0) {
      checkReferences(run, from);
      if (run.length > LONG_TEXT) replace(from, run.replace(/(&[^;]*;)|[^&\]\r\n]{32,65536}/g, asCdata));
    } else if (run.trim()) {
      const offset = from + run.search(/\S/);
      if (starts.length > 0) fail('There is text after the root element.', offset);
      fail(`The file is not XML: it starts with ${describe(run.trim().slice(0, 20))}.`, offset, 'wrong-format');
    } else replace(from, '');
  };

  const declaration = (): void => {
    const from = at;
    if (text.startsWith('<![CDATA[', at) && open.length > 0) return skipPast(']]>', at);
    if (text.startsWith('<!--', at)) skipPast('-->', at + 4);
    else if (text[at + 1] === '?') skipPast('?>', at);
    else {
      const doctype = starts.length === 0 && match(DOCTYPE);
      const entity = text.slice(from, doctype ? at : undefined).indexOf('<!ENTITY');
      if (entity >= 0) fail('The file defines entities, which is not allowed.', from + entity, 'entity-definition');
      if (!doctype) malformed('A declaration is malformed or out of place.');
    }
    replace(from, '');
  };

  const endChunk = (): void => {
    replace(
      at,
      open
        .map((name) => `</${name}>`)
        .reverse()
        .join(''),
    );
    chunks.push({ markup: pieces.join(''), depth: chunkStart.depth });
    pieces = open.map((name) => `<${name}>`);
    chunkStart = { at, depth: open.length };
  };

  // A server's error page, most often. HTML would fail as XML, with a message that hides the cause.
  if (/^\s*<(!doctype html|html)[\s>]/i.test(text)) fail('The file is a web page, not a diagram.', 0, 'wrong-format');
  while (at < text.length) {
    if (at - chunkStart.at > CHUNK && open.length > 0) {
      endChunk();
      yield at / text.length;
    }
    if (text[at] !== '<') characters();
    else if (text[at + 1] === '/') endTag();
    else if (text[at + 1] === '!' || text[at + 1] === '?') declaration();
    else startTag();
  }
  if (!text.trim()) fail('The file is empty.', 0, 'wrong-format');
  if (open.length > 0 || starts.length === 0) cutShort();
  endChunk();
  return { chunks, starts };
}

function asCdata(run: string, reference: string | undefined): string {
  return reference ?? `<![CDATA[${run}]]>`;
}
