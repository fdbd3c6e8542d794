import type { Steps } from '../../model/steps.js';
import { DiagramError } from '../../records/error.js';
import { checkSize } from '../limits.js';
import { decodeInSteps } from '../text/decode.js';
import type { Pace } from './pace.js';

/** Deflate expands a thousandfold at most, so this much input can overshoot the limit only by some megabytes. */
const SLICE = 16_384;
const CHARACTERS_IN_A_STEP = 200_000;

export function damaged(what: string, cause?: unknown): DiagramError {
  return new DiagramError('damaged', `${what} is damaged or cut short.`, { cause });
}

export function fromBase64(text: string, what: string): Uint8Array {
  let binary: string;
  try {
    binary = atob(text);
  } catch (error) {
    throw damaged(what, error);
  }
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

/** draw.io URI-encodes its XML once or twice, and its server writes a space as a plus. */
export function* withoutUriEncoding(text: string, what: string): Steps<string> {
  let plain = text.trim();
  for (let round = 0; round < 2 && plain.startsWith('%'); round++) {
    const hasPluses = !plain.includes('%20');
    const pieces: string[] = [];
    for (let from = 0, to; from < plain.length; from = to) {
      yield from / plain.length;
      // No character of several bytes has this escape inside it.
      to = plain.indexOf(plain.slice(0, 3).toUpperCase() === '%25' ? '%25' : '%3', from + CHARACTERS_IN_A_STEP);
      if (to < 0) to = plain.length;
      const piece = plain.slice(from, to);
      try {
        pieces.push(decodeURIComponent(hasPluses ? piece.replaceAll('+', ' ') : piece));
      } catch (error) {
        throw damaged(what, error);
      }
    }
    plain = pieces.join('');
  }
  return plain;
}

function decompressor(format: CompressionFormat, what: string): DecompressionStream {
  try {
    return new DecompressionStream(format);
  } catch (cause) {
    const message = `${what} is compressed, and reading that needs a current browser, or Node 20.12 or later.`;
    throw new DiagramError('load-failed', message, { cause });
  }
}

/** Inflates the packed parts of one file, which share one size limit. */
export class Unpacker {
  readonly #pace: Pace;
  #size = 0;

  constructor(pace: Pace) {
    this.#pace = pace;
  }

  /** Counts what the file has grown by. */
  spend(bytes: number): void {
    checkSize((this.#size += bytes));
  }

  async inflate(bytes: Uint8Array, what: string): Promise<Uint8Array> {
    const hasHeader = (bytes[0] & 0x0f) === 8 && (bytes[0] * 256 + bytes[1]) % 31 === 0;
    let offset = 0;
    const source = new ReadableStream<BufferSource>({
      pull: (queue) => (offset < bytes.length ? queue.enqueue(bytes.slice(offset, (offset += SLICE))) : queue.close()),
    });
    const reader = source.pipeThrough(decompressor(hasHeader ? 'deflate' : 'deflate-raw', what)).getReader();
    const chunks: Uint8Array<ArrayBuffer>[] = [];
    const read = (): ReturnType<typeof reader.read> =>
      reader.read().catch((error: unknown) => Promise.reject(damaged(what, error)));
    let size = 0;
    try {
      for (let next = await read(); !next.done; next = await read()) {
        this.spend(next.value.length);
        size += next.value.length;
        chunks.push(next.value);
        await this.#pace.pause();
      }
    } catch (error) {
      await reader.cancel().catch(() => {});
      throw error;
    }
    const whole = new Uint8Array(size);
    let filled = 0;
    for (const chunk of chunks) {
      whole.set(chunk, filled);
      filled += chunk.length;
      await this.#pace.pause();
    }
    return whole;
  }

  /** The text of a part of the file, which may be URI-encoded. */
  async textOf(part: string | Uint8Array, what: string): Promise<string> {
    const text = typeof part === 'string' ? part : await this.#pace.run(decodeInSteps(part));
    return this.#pace.run(withoutUriEncoding(text, what));
  }

  /** The XML in a compressed page or stencil: URI-encoded, deflated, then written in base 64. */
  async unpack(base64: string, what: string): Promise<string> {
    return this.textOf(await this.inflate(fromBase64(base64, what), what), what);
  }
}
