import type { ReactiveElement } from 'lit';
import { DiagramError } from '../../records/error.js';
import { reportOldBrowser } from './browser-floor.js';
import { readFlagsByValue } from './flags.js';

/** Marks our classes, also those of another copy of the library on the same page. */
const OURS = Symbol.for('diagram-surface.element');

const prefixes = new WeakMap<object, string>();

/** The tag of one of our elements, under the same prefix as `neighbour`. */
export function tagBeside(neighbour: Element, tag: string): string {
  let type: object | null = neighbour.constructor;
  while (type && !prefixes.has(type)) type = Object.getPrototypeOf(type) as object | null;
  return ((type && prefixes.get(type)) ?? '') + tag;
}

/**
 * Registers classes by tag, as `prefix-tag` if there is a prefix. A tag that this library has registered already is
 * left alone. If anything else has taken one, nothing is registered.
 */
export function defineElements(classes: Readonly<Record<string, CustomElementConstructor>>, prefix = ''): void {
  if (typeof customElements === 'undefined') return;
  reportOldBrowser();
  const start = prefix && `${prefix.replace(/-$/, '')}-`;
  for (const tag of Object.keys(classes)) {
    const existing = customElements.get(start + tag);
    if (existing && !(OURS in existing)) {
      throw new DiagramError(
        'tag-taken',
        `The tag <${start + tag}> is already taken by another element. Register under a prefix instead: ` +
          `registerElements({ prefix: 'my' }), from diagram-surface/elements, gives <my-${tag}>.`,
      );
    }
  }
  for (const [tag, base] of Object.entries(classes)) {
    if (customElements.get(start + tag)) continue;
    readFlagsByValue(base as unknown as typeof ReactiveElement);
    // A class can be registered only once, so each prefix gets its own.
    const type = start ? class extends base {} : base;
    Object.defineProperty(type, OURS, { value: true });
    prefixes.set(type, start);
    customElements.define(start + tag, type);
  }
}
