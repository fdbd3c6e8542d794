import type { Steps } from '../../model/steps.js';
import { DiagramError } from '../../records/error.js';
import { describe } from '../../records/json.js';
import { checkSize } from '../limits.js';
import { errorIn } from './place.js';

/** A file's content, as text or as bytes. Bytes are better: only they show the encoding. */
export type FileInput = string | ArrayBuffer | ArrayBufferView;

const REMEDY = 'Save the file as UTF-8.';

export function bytesOf(input: unknown): Uint8Array {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  // Unlike instanceof, the tag also knows a buffer from another frame.
  if (/ArrayBuffer/.test(Object.prototype.toString.call(input))) return new Uint8Array(input as ArrayBuffer);
  throw new DiagramError('wrong-format', `Expected a file's text or bytes, not ${describe(input)}.`);
}

/** What the first bytes say the encoding is, by a byte-order mark, the zero bytes of UTF-16, or an XML declaration. */
function encodingOf(bytes: Uint8Array): string {
  const head = String.fromCharCode(...bytes.subarray(0, 1024));
  if (/^(\x89PNG|\xff\xd8\xff|GIF8|%PDF|PK[^ -~]|.\x8b)/.test(head)) {
    throw new DiagramError('wrong-format', 'The file is a picture, a PDF or an archive, not XML or JSON.');
  }
  if (/^(\xff\xfe|[^\0]\0)\0\0|^\0\0(\xfe\xff|\0[^\0])/.test(head)) return 'UTF-32';
  if (/^(\xff\xfe|[^\0]\0)/.test(head)) return 'UTF-16LE';
  if (/^(\xfe\xff|\0[^\0])/.test(head)) return 'UTF-16BE';
  const declared = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']+)["']/.exec(head)?.[1];
  // A declaration that can be read byte by byte is not in UTF-16, whatever it says.
  return !declared || /^(utf-?(8|16)|(us-)?ascii)/i.test(declared) ? 'UTF-8' : declared;
}

/** Undefined for bytes that are not in the encoding. */
function tryDecode(bytes: Uint8Array, encoding: string, whole = true): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // Streaming also avoids a shortcut in some versions of Node that reads Windows-1252 as Latin-1.
    return decoder.decode(bytes, { stream: true }) + (whole ? decoder.decode() : '');
  } catch (error) {
    if (!(error instanceof RangeError)) return undefined;
    throw new DiagramError('bad-encoding', `The encoding ${describe(encoding)} is not supported. ${REMEDY}`);
  }
}

function decodeBytes(bytes: Uint8Array): string {
  checkSize(bytes.length);
  const encoding = encodingOf(bytes);
  const text = tryDecode(bytes, encoding);
  if (text === undefined) {
    const loose = new TextDecoder(encoding).decode(bytes);
    throw tryDecode(bytes, encoding, false) === undefined
      ? errorIn(loose, loose.indexOf('\ufffd'), 'bad-encoding', `The bytes are not valid ${encoding}. ${REMEDY}`)
      : errorIn(loose, loose.length - 1, 'truncated', 'The file is cut short in the middle of a character.');
  }
  // Text in these code pages is all but never valid UTF-8 too, unless an editor converted it and left the declaration.
  if (/^(windows-125|cp125|iso.?8859|latin)/i.test(encoding) && (tryDecode(bytes, 'UTF-8') ?? text) !== text) {
    throw errorIn(text, 0, 'bad-encoding', `The file declares ${encoding} but holds UTF-8. Correct the declaration.`);
  }
  return text;
}

/** A file's text, without a byte-order mark. An encoding is never guessed: what is not marked must be UTF-8. */
export function decodeText(input: FileInput): string {
  const text = (typeof input === 'string' ? input : decodeBytes(bytesOf(input))).replace(/^\ufeff+/, '');
  checkSize(text.length);
  const zero = text.indexOf('\0');
  if (zero < 0) return text;
  throw errorIn(
    text,
    zero,
    'bad-encoding',
    'The file has a zero byte: it is binary, damaged, or UTF-16 read as UTF-8.',
  );
}

const BYTES_IN_A_STEP = 1024 * 1024;

/** As `decodeText`. Large files in UTF-8, which nearly all are, take several steps. */
export function* decodeInSteps(input: FileInput): Steps<string> {
  const bytes = typeof input === 'string' ? undefined : bytesOf(input);
  if (!bytes || bytes.length <= BYTES_IN_A_STEP) return decodeText(input);
  checkSize(bytes.length);
  if (encodingOf(bytes) !== 'UTF-8') return decodeText(input);
  const decoder = new TextDecoder('UTF-8', { fatal: true });
  let text = '';
  try {
    for (let at = 0; at < bytes.length; at += BYTES_IN_A_STEP) {
      yield at / bytes.length;
      text += decoder.decode(bytes.subarray(at, at + BYTES_IN_A_STEP), { stream: true });
    }
    text += decoder.decode();
  } catch {
    // This finds the place of the mistake.
    return decodeText(input);
  }
  yield 1;
  return decodeText(text);
}
