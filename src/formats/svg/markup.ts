import { tidy } from '../../geometry/point.js';

export type Attributes = Readonly<Record<string, string | number | false | undefined>>;

/** Characters that XML cannot hold in any form, such as most controls and lone surrogates. */
const FORBIDDEN = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export function escapeXml(text: string): string {
  return text.replace(FORBIDDEN, '\ufffd').replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** Leaves out attributes that are false, undefined or empty. `content` is markup. */
export function tag(name: string, attributes: Attributes, content = ''): string {
  let markup = `<${name}`;
  for (const [key, value] of Object.entries(attributes)) {
    if (typeof value === 'number') markup += ` ${key}="${tidy(value)}"`;
    else if (value) markup += ` ${key}="${escapeXml(value)}"`;
  }
  return content ? `${markup}>${content}</${name}>` : `${markup}/>`;
}
