// A page can have hundreds of thousands of cells, all in the plain XML that draw.io writes. This reads just that kind,
// in a fraction of the parser's time. Anything else, and every mistake, is left to the parser.
import type { Steps } from '../../model/steps.js';
import { MAX_DEPTH, MAX_ITEMS } from '../limits.js';
import { placeFinder } from '../text/place.js';
import { XmlElement } from '../xml/element.js';
import { ENTITIES } from '../xml/well-formed.js';

const DECLARATION = /<\?xml [^<>]*\?>/y;
const TAG = /[ \t\n\r]*<(\/?)([A-Za-z_][\w.-]*)/y;
const ATTRIBUTE = / ([A-Za-z_][\w.-]*)="([^"<\t\n\r]*)"/y;
const TAG_END = / ?(\/?)>/y;
const REFERENCE = /&(?:(\w+);|#(\d{1,7}|x[\da-fA-F]{1,6});)?/g;
const TAGS_IN_A_STEP = 500;

/** Undefined if a reference is faulty. */
function decoded(value: string): string | undefined {
  let isSound = true;
  const text = value.replace(REFERENCE, (_, name?: string, digits?: string) => {
    const code = Number(`0${digits}`);
    const character = code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : ENTITIES.get(name ?? '');
    isSound &&= character !== undefined;
    return character ?? '';
  });
  return isSound ? text : undefined;
}

/** The root of a document that has only elements, with attributes in double quotes and no namespaces; else undefined. */
export function* readPlainXml(text: string): Steps<XmlElement | undefined> {
  const placeOf = placeFinder(text);
  const open: XmlElement[] = [];
  let [at, count, ids] = [0, 0, 0];
  const match = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const found = pattern.exec(text);
    if (found) at = pattern.lastIndex;
    return found;
  };
  const readAttributes = ({ attributes }: XmlElement): boolean => {
    for (let found; (found = match(ATTRIBUTE));) {
      const { size } = attributes;
      const value = found[2].includes('&') ? decoded(found[2]) : found[2];
      if (value === undefined || found[1] === 'xmlns' || attributes.set(found[1], value).size === size) return false;
    }
    return !attributes.has('id') || ++ids <= MAX_ITEMS;
  };

  match(DECLARATION);
  for (let tag; (tag = match(TAG)) && open.length < MAX_DEPTH && count < 4 * MAX_ITEMS;) {
    if (++count % TAGS_IN_A_STEP === 0) yield at / text.length;
    const isEndTag = tag[1] !== '';
    const element = isEndTag ? open.pop() : new XmlElement(tag[2]);
    if (element?.name !== tag[2]) return undefined;
    if (!isEndTag) {
      ({ line: element.line, column: element.column } = placeOf(at - tag[2].length - 1));
      if (!readAttributes(element)) return undefined;
      open.at(-1)?.content.push(element);
    }
    const end = match(TAG_END);
    if (!end || (isEndTag && end[1])) return undefined;
    if (!isEndTag && !end[1]) open.push(element);
    if (open.length === 0) return text.slice(at).trim() ? undefined : element;
  }
  return undefined;
}
