import { DiagramError } from '../../records/error.js';
import { checkSize } from '../limits.js';
import { damaged, type Unpacker } from './unpack.js';

const WHAT = 'The diagram in the PNG file';
const SIGNATURE_LENGTH = 8;

const ascii = (bytes: Uint8Array, start: number, end: number): string =>
  String.fromCharCode(...bytes.subarray(start, end));

export function isPng(bytes: Uint8Array): boolean {
  return ascii(bytes, 0, 4) === '\x89PNG';
}

export function noDiagramIn(kind: string): DiagramError {
  const remedy = 'Export it from draw.io with "Include a copy of my diagram".';
  return new DiagramError('wrong-format', `The ${kind} file is only a picture: it holds no diagram. ${remedy}`);
}

/** The text of a tEXt, zTXt or iTXt chunk. `data` is what follows the keyword. */
async function textOf(type: string, data: Uint8Array, unpacker: Unpacker): Promise<Uint8Array> {
  if (type === 'tEXt') return data;
  if (type === 'zTXt') return unpacker.inflate(data.subarray(1), WHAT);
  // A flag and a method, then a language and a translated keyword that each end with a zero.
  const text = data.subarray(data.indexOf(0, data.indexOf(0, 2) + 1) + 1);
  return data[0] ? unpacker.inflate(text, WHAT) : text;
}

export interface Chunk {
  readonly type: string;
  readonly data: Uint8Array;
  /** With its length, type and checksum. */
  readonly whole: Uint8Array;
}

/** The chunks up to the closing one. Checksums are not checked: draw.io has written wrong ones. */
export function* chunksOf(bytes: Uint8Array): Generator<Chunk> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  for (let start = SIGNATURE_LENGTH; start + 8 <= bytes.length;) {
    const type = ascii(bytes, start + 4, start + 8);
    const end = start + 8 + view.getUint32(start);
    if (end > bytes.length) break;
    yield { type, data: bytes.subarray(start + 8, end), whole: bytes.subarray(start, end + 4) };
    if (type === 'IEND') return;
    start = end + 4;
  }
  throw damaged('The PNG file');
}

export function holdsDiagram({ type, data }: Chunk): boolean {
  return /^(tEXt|zTXt|iTXt)$/.test(type) && /^(mxfile|mxGraphModel)\0/.test(ascii(data, 0, 13));
}

/** The XML that draw.io keeps in a text chunk. */
export async function xmlInPng(bytes: Uint8Array, unpacker: Unpacker): Promise<Uint8Array> {
  checkSize(bytes.length);
  for (const chunk of chunksOf(bytes)) {
    if (!holdsDiagram(chunk)) continue;
    return textOf(chunk.type, chunk.data.subarray(chunk.data.indexOf(0) + 1), unpacker);
  }
  throw noDiagramIn('PNG');
}
