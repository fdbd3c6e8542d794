// Writes labels so that Mermaid shows every character as it is, and reads none of them as syntax.
import { spansOf } from '../../../library/text/spans.js';
import type { Mark } from '../../../records/records.js';

/** Quotes, markup, what starts an entity, a comment, a formula or an icon, and white space that HTML would drop. */
const SPECIAL =
  /["<>`\\\p{Cc}\u00a0\u2028\u2029\ufb02¶]|#(?=\w+;)|&(?! \S)|%(?=%)|\$(?=\$)|(?<=^|\s|direction)\s|\s(?=\n|$)|(?<=fa[bklrs]?):/giu;
/** Also special where Mermaid reads Markdown. */
const MARKDOWN = /[*~[\]]|(?<![\p{L}\d])_|_(?![\p{L}\d])|^[-+=#]|(?<=^\d{1,9})[.)]/gu;
/** These end a label that has no quotes around it. */
export const UNQUOTED = /[:;]/g;

const NAMES: Record<string, string> = { '"': '#quot;', '<': '#lt;', '>': '#gt;', '&': '#amp;', '\n': '<br>' };
const TAGS = [
  ['bold', 'b'],
  ['italic', 'i'],
  ['underline', 'u'],
  ['strike', 's'],
  ['code', 'code'],
] as const;

const entity = (character: string): string => NAMES[character] ?? `#${character.codePointAt(0)};`;

/** What to write for each UTF-16 unit of a text. */
function escapeEach(text: string, patterns: (RegExp | undefined | false)[]): string[] {
  const units = text.split('');
  for (const pattern of [SPECIAL, ...patterns]) {
    for (const { index } of pattern ? text.matchAll(pattern) : []) units[index] = entity(text[index]);
  }
  return units;
}

/** `also` matches the characters that are special in one place, such as braces in a class. */
export function escapeText(text: string, also?: RegExp): string {
  return escapeEach(text, [also]).join('').replaceAll('<br>', '#10;');
}

/** In a line with "style", Mermaid takes a colon before an entity for CSS, and drops the entity's semicolon. */
export function withSafeColons(text: string): string {
  return text.includes('#') ? text.replace(/:(?! )/g, entity) : text;
}

export interface LabelOptions {
  readonly markdown?: boolean;
  readonly also?: RegExp;
}

/** Marks become HTML tags, which Mermaid takes in every kind of label. */
export function writeLabel(label: string, marks: readonly Mark[], { markdown, also }: LabelOptions = {}): string {
  const units = escapeEach(label, [also, markdown && MARKDOWN]);
  const runs = spansOf(label.length, marks).map(({ from, to, format }) => {
    // Mermaid looks for $$ and \n after it has read the entities, so only a tag keeps their characters apart.
    let text = units
      .slice(from, to)
      .join('')
      .replace(markdown ? /#36;/g : /#36;|#92;(?=n)/g, '$&<span></span>');
    for (const [key, tag] of TAGS) if (format[key]) text = `<${tag}>${text}</${tag}>`;
    return /^#?\w+$/.test(format.color ?? '') ? `<font color='${format.color}'>${text}</font>` : text;
  });
  // HTML makes no line of the last break.
  return withSafeColons(runs.join('') + (label.endsWith('\n') ? '<br>' : ''));
}

/** Mermaid refuses a string with nothing in it. */
export const quote = (text: string): string => `"${text || ' '}"`;

export const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);
