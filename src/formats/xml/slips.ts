// Tells the writer of a file what was not understood, and what may have been meant.
import { errorAt } from '../../model/file-error.js';
import type { Warn } from '../../model/load.js';
import type { DiagramError } from '../../records/error.js';
import type { JsonObject } from '../../records/records.js';
import { nearest, suggesting } from '../../records/spelling.js';
import type { XmlElement } from './element.js';
import { keepUnknown, type Parts } from './unknown.js';

export const ITEM_TAGS = ['node', 'connection'];

/** What may have been meant by the name of an attribute or of a child element, as a sentence or nothing. */
export type Hint = (name: string, child: XmlElement | undefined, parent: XmlElement) => string;

/** What to do about an element of the writer's own, such as `<nodes>`, if it holds items. */
function unwrapping(wrapper: XmlElement, root: XmlElement): string | undefined {
  const item = wrapper.children.find((child) => ITEM_TAGS.includes(child.tag) && isOurs(child, root));
  if (!item || !isOurs(wrapper, root)) return undefined;
  return `Remove <${wrapper.tag}>, and put each <${item.tag}> directly in <${root.tag}>.`;
}

export const rootHint: Hint = (name, child, root) => {
  if (!child) return suggesting(nearest(name, ['version']));
  const remedy = unwrapping(child, root);
  if (remedy) return ` ${remedy}`;
  return suggesting(/^(edge|link|line)$/i.test(name) ? 'connection' : nearest(name, [...ITEM_TAGS, 'definitions']));
};

export function isOurs(element: XmlElement, root: XmlElement): boolean {
  return !element.prefix && (element.namespace === '' || element.namespace === root.namespace);
}

/** `extras` with what the reader has left in the parts. Names outside any foreign namespace may be slips, so they warn. */
export function withUnknown(
  extras: JsonObject | undefined,
  parts: Parts,
  warn: Warn,
  hint: Hint,
  id?: string,
): JsonObject | undefined {
  const xml = keepUnknown(parts);
  if (!xml) return extras;
  for (const element of parts.values()) {
    const report = (what: string, meant = ''): void =>
      warn('unknown-field', `${what} in <${element.tag}> is not understood. It is kept as it is.${meant}`, id);
    for (const name of element.attributes.keys()) {
      if (!name.includes(':')) report(`The attribute "${name}"`, hint(name, undefined, element));
    }
    for (const child of element.children) {
      if (isOurs(child, element)) report(`The element <${child.tag}>`, hint(child.tag, child, element));
    }
    if (element.text.trim()) report('Text');
  }
  return { ...extras, xml };
}

/** The error for items that stand in an element of the writer's own, such as `<nodes>`, if there are any. */
export function wrappedItems(root: XmlElement): DiagramError | undefined {
  for (const wrapper of root.children) {
    const remedy = unwrapping(wrapper, root);
    if (!remedy) continue;
    return errorAt(wrapper, 'invalid-field', `<${wrapper.tag}> is not part of the format. ${remedy}`);
  }
  return undefined;
}

/** Whether a `<diagram>` without our namespace is meant as ours. Other programs call their root that too. */
export function looksLikeOurs(root: XmlElement): boolean {
  const { namespace, children } = root;
  if (children.length === 0) return !namespace && !root.text.trim();
  const isItem = ({ name }: XmlElement): boolean => nearest(name, ITEM_TAGS) !== undefined;
  return children.some(isItem) || (!namespace && wrappedItems(root) !== undefined);
}
