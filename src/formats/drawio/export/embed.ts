// Pictures that hold their diagram, in the places where draw.io puts it.
import { DiagramError } from '../../../records/error.js';
import { bytesOf } from '../../text/decode.js';
import { chunksOf, holdsDiagram, isPng } from '../png.js';
import { exportDrawio, type DrawioContent } from './file.js';
import { escapeAttribute } from './xml.js';

/** What may come before the root element, then its start tag's name and attributes. */
const SVG_START =
  /^((?:\s|<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE[^>]*>)*<svg)((?:\s+[^\s=>]+\s*=\s*(?:"[^"]*"|'[^']*'))*)\s*\/?>/;
const ATTRIBUTE = /\s+([^\s=]+)\s*=\s*(?:"[^"]*"|'[^']*')/g;

/** An SVG document with the diagram inside, which `importDrawio` and draw.io open. It replaces one that was there. */
export function embedDrawioInSvg(svg: string, content: DrawioContent): string {
  const [, start, attributes] = (typeof svg === 'string' && SVG_START.exec(svg)) || [];
  if (!start) throw new DiagramError('wrong-format', 'embedDrawioInSvg needs the text of an SVG document.');
  const others = attributes.replace(ATTRIBUTE, (whole, name) => (name === 'content' ? '' : whole));
  const rest = svg.slice(start.length + attributes.length);
  return `${start}${others} content="${escapeAttribute(exportDrawio(content).replace(/\n\s*/g, ''))}"${rest}`;
}

function checksumOf(bytes: Uint8Array): number {
  let sum = -1;
  for (const byte of bytes) {
    sum ^= byte;
    for (let bit = 0; bit < 8; bit++) sum = (sum >>> 1) ^ (sum & 1 ? 0xedb88320 : 0);
  }
  return ~sum >>> 0;
}

function textChunk(text: string): Uint8Array {
  const body = new TextEncoder().encode(`tEXt${text}`);
  const chunk = new Uint8Array(body.length + 8);
  const view = new DataView(chunk.buffer);
  view.setUint32(0, body.length - 4);
  chunk.set(body, 4);
  view.setUint32(body.length + 4, checksumOf(body));
  return chunk;
}

/** A PNG file with the diagram inside, which `importDrawio` and draw.io open. It replaces one that was there. */
export function embedDrawioInPng(png: ArrayBuffer | ArrayBufferView, content: DrawioContent): Uint8Array<ArrayBuffer> {
  const bytes = ArrayBuffer.isView(png) || png?.byteLength ? bytesOf(png) : new Uint8Array();
  if (!isPng(bytes)) throw new DiagramError('wrong-format', 'embedDrawioInPng needs the bytes of a PNG file.');
  const [header, ...others] = [...chunksOf(bytes)].filter((chunk) => !holdsDiagram(chunk)).map(({ whole }) => whole);
  // draw.io stops looking at the first chunk of picture data.
  const parts = [
    bytes.subarray(0, 8),
    header,
    textChunk(`mxfile\0${encodeURIComponent(exportDrawio(content))}`),
    ...others,
  ];
  const result = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  parts.reduce((offset, part) => (result.set(part, offset), offset + part.length), 0);
  return result;
}
