import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { deflateRawSync } from 'node:zlib';
import type { Diagram } from '../../../model/diagram.js';
import { routeConnections } from '../../../routing/route-connections.js';
import { importDrawio, type DrawioWarning } from '../index.js';

export const ORDER = readFileSync(new URL('../fixtures/order.drawio', import.meta.url), 'utf8');

type Attributes = Readonly<Record<string, string | number>>;

export const escape = (text: string): string => text.replace(/[<>&"\n]/g, (c) => `&#${c.charCodeAt(0)};`);
export const pack = (xml: string): string => deflateRawSync(encodeURIComponent(xml)).toString('base64');

export function tag(name: string, attributes: Attributes, content = ''): string {
  const written = Object.entries(attributes).map(([key, value]) => ` ${key}="${escape(String(value))}"`);
  return `<${name}${written.join('')}>${content}</${name}>`;
}

export function vertex(id: string, style = '', box = [0, 0, 120, 60], attributes: Attributes = {}): string {
  const [x, y, width, height] = box;
  const geometry = tag('mxGeometry', { x, y, width, height, as: 'geometry' });
  return tag('mxCell', { id, style, vertex: 1, parent: 1, ...attributes }, geometry);
}

export const point = (x: number, y: number, role = ''): string => tag('mxPoint', { x, y, as: role });
export const hints = (...points: number[][]): string =>
  tag('Array', { as: 'points' }, points.map(([x, y]) => point(x, y)).join(''));

/** From `a` to `b`, unless the attributes say otherwise. */
export function edge(id: string, style = '', content = '', attributes: Attributes = {}): string {
  const geometry = tag('mxGeometry', { relative: 1, as: 'geometry' }, content);
  return tag('mxCell', { id, style, edge: 1, parent: 1, source: 'a', target: 'b', ...attributes }, geometry);
}

export function model(...cells: string[]): string {
  return `<mxGraphModel><root><mxCell id="0"/><mxCell id="1" parent="0"/>${cells.join('\n')}</root></mxGraphModel>`;
}

export async function open(...cells: string[]): Promise<{ diagram: Diagram; warnings: DrawioWarning[] }> {
  const { pages, warnings } = await importDrawio(model(...cells));
  assert.equal(pages.length, 1);
  return { diagram: pages[0].diagram, warnings };
}

/** A connection's settled corners, as `x,y x,y`, to the nearest pixel. */
export function routeOf(diagram: Diagram, id: string): string {
  const points = routeConnections(diagram).get(id)!;
  return points.map(({ x, y }) => `${Math.round(x)},${Math.round(y)}`).join(' ');
}

/** A PNG file of the given chunks, with no checksums. */
export function png(...chunks: [type: string, ...data: (string | Uint8Array)[]][]): Buffer {
  const parts = chunks.flatMap(([type, ...pieces]) => {
    const data = Buffer.concat(pieces.map((piece) => Buffer.from(piece)));
    const length = Buffer.alloc(4);
    length.writeUInt32BE(data.length);
    return [length, Buffer.from(type), data, Buffer.alloc(4)];
  });
  return Buffer.concat([Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'), ...parts]);
}
