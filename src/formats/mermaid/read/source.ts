// Finds the diagram in a text. What is not part of it is blanked, not cut, so that places stay those of the file.
import { tooLarge } from '../../limits.js';
import { decodeText, type FileInput } from '../../text/decode.js';
import { findFence, findKeyword } from '../../text/is-mermaid.js';
import { errorIn } from '../../text/place.js';
import { MAX_CHARACTERS } from '../limits.js';
import { Scanner } from './scanner.js';

export interface Source {
  /** Stands at the keyword. */
  readonly scanner: Scanner;
  readonly keyword: string;
  readonly title: string;
}

const blank = (text: string): string => text.replace(/[^\n]+/g, (line) => ' '.repeat(line.length));

/** Changes the quotes of HTML attributes, which must not end the string that their tag is in. */
export const withSingleQuotes = (text: string): string =>
  text.replace(/<\w[^<>]*>/g, (tag) => tag.replace(/="([^"]*)"/g, "='$1'"));

/** The part of the text that holds the diagram: all of it, or its first code block. */
function extentOf(text: string): [start: number, end: number] {
  const fence = findKeyword(text, 0).keyword ? null : findFence(text);
  const start = fence ? fence.index + fence[0].length : 0;
  // Text that was copied out of a code block often takes the closing fence with it.
  const closer = new RegExp(`^[ \\t]*${fence?.[1][0] ?? '`'}{3,}[ \\t]*$`, 'gm');
  closer.lastIndex = start;
  return [start, closer.exec(text)?.index ?? text.length];
}

function titleIn(preamble: string): string {
  const indent = /^[ \t]*(?=---)/m.exec(preamble)?.[0].length ?? 0;
  const title = new RegExp(`^[ \\t]{0,${indent + 1}}title[ \\t]*:(.*)`, 'm').exec(preamble)?.[1].trim() ?? '';
  return title.replace(/^(["'])(.*)\1$/, '$2');
}

export function openSource(input: FileInput): Source {
  const decoded = decodeText(input);
  if (decoded.length > MAX_CHARACTERS) throw tooLarge('2 million characters of Mermaid');
  // Text that was copied from a web page has no-break spaces. Only those in a string are meant.
  const whole = decoded.replace(/\r\n?/g, '\n').replace(/("[^"\n]*")|\u00a0/g, (_, string = ' ') => string);
  const [start, end] = extentOf(whole);
  const text = whole.slice(0, end);
  const found = findKeyword(text, start);
  const { offset } = found;
  // The flowchart's reader has more to say about a wrong direction.
  const keyword = found.keyword ?? /^(graph|flowchart)\b/.exec(text.slice(offset, offset + 10))?.[0];
  if (!keyword) {
    const fault = offset < end ? 'This is not Mermaid' : 'The text holds no diagram';
    const message = `${fault}: it should start with flowchart, stateDiagram, erDiagram or classDiagram.`;
    throw errorIn(text, offset < end ? offset : start, 'wrong-format', message);
  }
  const body = withSingleQuotes(text.slice(offset).replace(/^[^\S\n]*%%(?!\{).*|%%\{(?:(?!%%\{)[^])*?\}%%/gm, blank));
  const scanner = new Scanner(text.slice(0, offset) + body.trimEnd(), offset);
  if (/^[ \t]*[`~:]{3,}[ \t]*\{?mermaid/im.test(whole.slice(end))) {
    scanner.warn('more-diagrams', 'The text holds several Mermaid diagrams, and only the first is read.');
  }
  return { scanner, keyword, title: titleIn(text.slice(start, offset)) };
}
