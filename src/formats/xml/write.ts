import { DiagramError } from '../../records/error.js';
import { describe } from '../../records/json.js';
import type { XmlElement } from './element.js';
import { NAME } from './well-formed.js';

const WHOLE_NAME = /* @__PURE__ */ new RegExp(`^${NAME}$`);
/** The codes that XML cannot hold even as references: most controls, lone surrogates and two non-characters. */
const CODE = 'x(?:000[0-8BCEF]|001[\\dA-F]|D[89A-F][\\dA-F]{2}|FFF[EF]|005F)';
const TO_SPELL = /* @__PURE__ */ new RegExp(
  `[^\\t\\n\\r -\\ud7ff\\ue000-\\ufffd\\u{10000}-\\u{10ffff}]|_(?=${CODE})`,
  'gu',
);
const SPELLED = /* @__PURE__ */ new RegExp(`_x005F_(?=${CODE})|_(?!x005F)${CODE}_`, 'g');
const IN_TEXT = /[&<>\r\x7f-\x9f\u2028\u2029]/g;
const IN_ATTRIBUTE = /[&<>"\t\n\r\x7f-\x9f\u2028\u2029]/g;
const REFERENCES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** Characters that XML forbids are spelled `_x0007_`, as in Office Open XML, so that any XML tool can read the file. */
function escape(value: string, special: RegExp): string {
  return value
    .replace(TO_SPELL, (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`)
    .replace(special, (character) => REFERENCES[character] ?? `&#${character.charCodeAt(0)};`);
}

/** Reverses the spelling of forbidden characters. */
export function unspell(value: string): string {
  if (!value.includes('_x')) return value;
  return value.replace(SPELLED, (spelled) => String.fromCharCode(parseInt(spelled.slice(2, 6), 16)));
}

export function isName(name: string): boolean {
  return WHOLE_NAME.test(name);
}

function checked(name: string): string {
  if (isName(name)) return name;
  throw new DiagramError('invalid-name', `${describe(name)} cannot be the name of an XML element or attribute.`);
}

/** Whether white space between an element's children would change its meaning. */
function holdsText({ attributes, content }: XmlElement): boolean {
  return attributes.get('xml:space') === 'preserve' || content.some((part) => typeof part === 'string');
}

/** `margin` starts the element's own lines: a line break and spaces, or nothing inside text. */
function markupOf(element: XmlElement, margin: string): string {
  const tag = checked(element.tag);
  const pieces = ['<', tag];
  for (const [name, value] of element.attributes)
    pieces.push(' ', checked(name), '="', escape(value, IN_ATTRIBUTE), '"');
  if (element.content.length === 0) pieces.push('/>');
  else {
    const inner = margin && !holdsText(element) ? `${margin}  ` : '';
    pieces.push('>');
    for (const part of element.content) {
      pieces.push(inner, typeof part === 'string' ? escape(part, IN_TEXT) : markupOf(part, inner));
    }
    pieces.push(inner && margin, '</', tag, '>');
  }
  return pieces.join('');
}

/** A well-formed XML 1.0 document, with a line for each element. */
export function writeXml(root: XmlElement): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${markupOf(root, '\n')}\n`;
}
