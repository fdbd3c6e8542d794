import { DiagramError } from '../../records/error.js';
import { checkSize } from '../limits.js';
import { decodeText } from '../text/decode.js';

/** Deflate expands a thousandfold at most, so this much input can overshoot the limit only by some megabytes. */
const SLICE = 16_384;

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
export function withoutUriEncoding(text: string, what: string): string {
  let plain = text.trim();
  try {
    for (let round = 0; round < 2 && plain.startsWith('%'); round++) {
      plain = decodeURIComponent(plain.includes('%20') ? plain : plain.replaceAll('+', ' '));
    }
  } catch (error) {
    throw damaged(what, error);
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
  #size = 0;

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
    try {
      for (let next = await reader.read(); !next.done; next = await reader.read()) {
        this.spend(next.value.length);
        chunks.push(next.value);
      }
    } catch (error) {
      if (!(error instanceof DiagramError)) throw damaged(what, error);
      await reader.cancel();
      throw error;
    }
    return new Uint8Array(await new Blob(chunks).arrayBuffer());
  }

  /** The XML in a compressed page or stencil: URI-encoded, deflated, then written in base 64. */
  async unpack(base64: string, what: string): Promise<string> {
    return withoutUriEncoding(decodeText(await this.inflate(fromBase64(base64, what), what)), what);
  }
}
