// The parts of a flowchart that hold text: a node's brackets, its @{ … } properties, and a link.
import type { ChartLink, Text } from './chart.js';
import type { Scanner } from './scanner.js';
import { withSingleQuotes } from './source.js';

const PLAIN = /[^[\](){}|"]+/y;
const SLANTED = /(?:[^[\](){}"/\\]|[/\\](?!\]))+/y;
const ELLIPSE = /(?:[^[\](){}"-]|-(?!\)))+/y;

/** Each opening bracket, what may stand after it, and the shape that each closing bracket then gives. Longest first. */
const BRACKETS: [opener: string, text: RegExp, shapes: Record<string, string>][] = [
  ['(((', PLAIN, { ')))': 'dbl-circ' }],
  ['((', PLAIN, { '))': 'circle' }],
  ['([', PLAIN, { '])': 'stadium' }],
  ['(-', ELLIPSE, { '-)': 'ellipse' }],
  ['(', PLAIN, { ')': 'rounded' }],
  ['[[', PLAIN, { ']]': 'fr-rect' }],
  ['[(', PLAIN, { ')]': 'cyl' }],
  ['[/', SLANTED, { '/]': 'lean-r', '\\]': 'trap-b' }],
  ['[\\', SLANTED, { '\\]': 'lean-l', '/]': 'trap-t' }],
  ['[', PLAIN, { ']': 'rect' }],
  ['{{', PLAIN, { '}}': 'hex' }],
  ['{', PLAIN, { '}': 'diam' }],
  ['>', PLAIN, { ']': 'odd' }],
];

/** Reads a string, a Markdown string, or the text that `plain` matches. Quotes in the midst of text are part of it. */
export function readText(scanner: Scanner, plain: RegExp): Text {
  const markdown = scanner.skipLines().match(/"`([^`"]*(?:`(?!")[^`"]*)*)`"/y)?.[1];
  let source = markdown ?? scanner.quoted() ?? '';
  for (;;) {
    source += scanner.take(plain) ?? '';
    const inner = scanner.take(/"[^"\n]*"/y);
    if (!inner) return { source: source.trim(), markdown: markdown !== undefined };
    source += inner;
  }
}

function unclosed(scanner: Scanner, what: string, closer: string, start: number): Error {
  if (scanner.done || scanner.text.slice(start, scanner.offset).includes('\n')) {
    return scanner.unclosed(what, `"${closer}"`, start);
  }
  const found = scanner.text[scanner.offset];
  return scanner.error(`Expected "${closer}", but found "${found}". Text with such a character needs double quotes.`);
}

export function readBrackets(scanner: Scanner): { shape: string; text: Text } | undefined {
  const start = scanner.offset;
  let first: { closer: string; offset: number } | undefined;
  for (const [opener, plain, shapes] of BRACKETS) {
    scanner.offset = start;
    if (!scanner.take(opener)) continue;
    // An old notation for a rectangle's borders.
    if (opener === '[') scanner.take(/\|\w+:\w+\|/y);
    const text = readText(scanner, plain);
    const closers = Object.keys(shapes);
    const closer = closers.find((candidate) => scanner.take(candidate));
    if (closer) return { shape: shapes[closer], text };
    first ??= { closer: closers[0], offset: scanner.offset };
  }
  if (!first) return undefined;
  scanner.offset = first.offset;
  throw unclosed(scanner, 'shape', first.closer, start);
}

const ESCAPES: Record<string, string> = { '\\': '#92;', '"': '"' };

/** A YAML string in double quotes. Mermaid's own editor writes tags in them with escaped quotes. */
function yamlString(scanner: Scanner): string | undefined {
  const source = scanner.match(/"((?:[^"\\]+(?![^"\\])|\\[^])*)"/y)?.[1] ?? scanner.quoted();
  const text = source?.replace(/\\([\\"])/g, (_, character: string) => ESCAPES[character]);
  return text && withSingleQuotes(text);
}

/** Reads `@{ key: value, … }`, which is YAML with plain values, on one line or several. */
export function readProperties(scanner: Scanner): Map<string, string> | undefined {
  const start = scanner.offset;
  if (!scanner.take('@{')) return undefined;
  const properties = new Map<string, string>();
  for (;;) {
    while (scanner.take(/[\s,]+|#.*/y));
    if (scanner.take('}')) return properties;
    if (scanner.done) throw scanner.unclosed('list of properties', '"}"', start);
    const key = scanner.expect(/["']?[\w-]+["']?/y, 'a property or "}"').replace(/["']/g, '');
    scanner.expect(':', '":"');
    scanner.skipSpaces();
    const value =
      yamlString(scanner) ??
      scanner.match(/'((?:[^']|'')*)'/y)?.[1].replaceAll("''", "'") ??
      // A block of indented lines, up to the next property.
      scanner.match(/[|>][-+]?[ \t]*((?:\n(?![ \t]*\w+:)[^\n}]*)+)/y)?.[1] ??
      scanner.take(/(?:[^\n,}]|,(?![ \t]*(?:[\n}]|["']?\w+["']?[ \t]*:)))*/y)!;
    properties.set(key, value.trim());
  }
}

const HEADS: Record<string, string> = { '>': 'filled', '<': 'filled', x: 'cross', o: 'circle' };
const WHOLE_LINK = /([xo<]?)(--+[-xo>]|==+[=xo>]|-?\.+-[xo>]?|~~~+)/y;
const LINK_START = /([xo<]?)(--|==|-\.)/y;
const LINK_ENDS: Record<string, RegExp> = { '--': /--+[-xo>]/g, '==': /==+[=xo>]/g, '-.': /-?(?<!\.)\.+-[xo>]?/g };
const MAX_LENGTH = 10;

export type LinkLook = Omit<ChartLink, 'from' | 'to' | 'classes'>;

function lookOf(start: string, line: string, whole = false): LinkLook {
  const endArrow = HEADS[line.at(-1)!];
  const dots = line.split('.').length - 1;
  // Mermaid draws a head at the start only if the end has the same, and otherwise counts it as part of the line.
  const paired = HEADS[start] === endArrow;
  return {
    stroke: dots ? 'dotted' : line[0] === '=' ? 'thick' : line[0] === '~' ? 'invisible' : undefined,
    startArrow: paired ? endArrow : undefined,
    endArrow,
    length: Math.min(dots || line.length - 2 + (whole && !paired ? start.length : 0), MAX_LENGTH),
  };
}

/** Reads a link with its id and text. It may start on a later line. */
export function readLink(scanner: Scanner): LinkLook | undefined {
  const before = scanner.offset;
  const id = scanner.skipLines().match(/([^\s"@;[({]{1,100})@(?=[ \t]*[xo<]?[-=.~])[ \t]*/y)?.[1];
  const start = scanner.offset;
  const whole = scanner.match(WHOLE_LINK);
  if (whole) {
    const look = { id, ...lookOf(whole[1], whole[2], true) };
    const bar = scanner.skipLines().offset;
    if (!scanner.take('|')) {
      scanner.offset = start + whole[0].length;
      return look;
    }
    const text = readText(scanner, PLAIN);
    if (!scanner.take('|')) throw unclosed(scanner, "link's text", '|', bar);
    return { ...look, text };
  }
  const opening = scanner.match(LINK_START);
  if (!opening) {
    scanner.offset = before;
    return undefined;
  }
  const quoted = readText(scanner, /(?:)/y);
  const from = scanner.offset;
  const end = scanner.match(LINK_ENDS[opening[2]]);
  if (!end) throw scanner.error(`"${opening[0]}" is only half a link. Write one such as --> or -- text -->.`, start);
  const text = { ...quoted, source: (quoted.source + scanner.text.slice(from, end.index)).trim() };
  return { id, ...lookOf(opening[1], end[0]), text };
}
