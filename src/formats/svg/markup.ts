import { tidy } from '../../geometry/point.js';
import { plainColorOf } from './plain-color.js';

export type Attributes = Readonly<Record<string, string | number | false | undefined>>;

/** Characters that XML cannot hold in any form, such as most controls and lone surrogates. */
const FORBIDDEN = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** Small enough that a step of the hash stays an exact integer. */
const LARGE_PRIME = 2 ** 45 - 55;

export function escapeXml(text: string): string {
  return text.replace(FORBIDDEN, '\ufffd').replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** The attributes that hold a colour, each with the one that takes its opacity. */
const OPACITY_OF: Readonly<Record<string, string>> = {
  fill: 'fill-opacity',
  stroke: 'stroke-opacity',
  'stop-color': 'stop-opacity',
  'flood-color': 'flood-opacity',
  color: '',
};

/** Readers other than browsers draw the newer notations black. */
function withPlainColors(attributes: Attributes): Attributes {
  const plain = { ...attributes };
  for (const [key, opacityKey] of Object.entries(OPACITY_OF)) {
    const value = attributes[key];
    if (!value) continue;
    const { color, opacity = 1 } = plainColorOf(String(value)) ?? {};
    plain[key] = color;
    if (opacity < 1 && opacityKey) plain[opacityKey] = opacity * Number(attributes[opacityKey] || 1);
  }
  return plain;
}

/** Leaves out attributes that are false, undefined or empty, and writes colours as SVG 1.1 does. `content` is markup. */
export function tag(name: string, attributes: Attributes, content = ''): string {
  let markup = `<${name}`;
  for (const [key, value] of Object.entries(withPlainColors(attributes))) {
    if (typeof value === 'number') markup += ` ${key}="${tidy(value)}"`;
    else if (value) markup += ` ${key}="${escapeXml(value)}"`;
  }
  return content ? `${markup}>${content}</${name}>` : `${markup}/>`;
}

/** An id made from what it stands for, so that equal definitions are shared and two exports can be on one page. */
export function idOf(kind: string, content: string): string {
  let hash = 0;
  for (let i = 0; i < content.length; i++) hash = (hash * 131 + content.charCodeAt(i)) % LARGE_PRIME;
  return `${kind}-${hash.toString(36)}`;
}
