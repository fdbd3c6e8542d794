// Several pages: a root whose <page> children each hold what a file of one page would.
import { errorAt } from '../../model/file-error.js';
import { checkVersion, type Warn } from '../../model/load.js';
import { PAGES_VERSION } from '../../model/page-list.js';
import { XmlElement } from './element.js';
import { isOurs, ITEM_TAGS } from './slips.js';
import { takeNumber } from './values.js';

export const NAMESPACE = 'urn:diagram-surface';

export interface PageElement {
  readonly id?: string;
  readonly name?: string;
  /** What would be the root of the page's own file. */
  readonly root: XmlElement;
}

export function joinPageElements(pages: readonly PageElement[]): XmlElement {
  const children = pages.map(({ id, name, root }) => {
    if (root.attributes.get('xmlns') === NAMESPACE) root.take('xmlns');
    return new XmlElement('page', { id, name }, [root]);
  });
  return new XmlElement('diagram', { xmlns: NAMESPACE, version: PAGES_VERSION }, children);
}

function hasPages(root: XmlElement): boolean {
  const version = root.attributes.get('version');
  if (root.name !== 'diagram' || Number(version ?? PAGES_VERSION) < PAGES_VERSION) return false;
  const children = root.children.filter((child) => isOurs(child, root));
  const isPage = ({ tag, children }: XmlElement): boolean => tag === 'page' && (!!version || children.length > 0);
  // Beside items, a <page> is an element of the writer's own.
  return (
    (root.namespace === NAMESPACE || !root.namespace) &&
    children.some(isPage) &&
    children.every(({ tag, attributes }) => tag === 'page' || !(ITEM_TAGS.includes(tag) || attributes.has('z')))
  );
}

function warnOfDropped(element: XmlElement, warn: Warn): void {
  const attributes = [...element.attributes.keys()].filter((name) => !name.startsWith('xmlns'));
  const names = [...attributes.map((name) => `"${name}"`), ...element.children.map(({ tag }) => `<${tag}>`)];
  for (const name of names)
    warn('dropped-field', `${name} in <${element.tag}> belongs to no diagram, and is left out.`);
}

/** A file without pages gives one. */
export function splitPageElements(root: XmlElement, warn: Warn): PageElement[] {
  if (!hasPages(root)) return [{ root }];
  checkVersion(takeNumber(root, 'version') ?? PAGES_VERSION);
  const pages = root.takeChildren('page').map((page) => {
    const [id, name] = [page.take('id'), page.take('name')];
    const [first, second] = page.children;
    if (first && (first.name === 'diagram' || first.attributes.has('version'))) {
      if (second) throw errorAt(second, 'invalid-field', `<page> holds one <${first.tag}> and nothing else.`);
      page.content = [];
      warnOfDropped(page, warn);
      return { id, name, root: first };
    }
    // Written by hand, a page may hold its items itself.
    const inner = new XmlElement('diagram', Object.fromEntries(page.attributes), page.content);
    return {
      id,
      name,
      root: Object.assign(inner, { namespace: page.namespace, line: page.line, column: page.column }),
    };
  });
  warnOfDropped(root, warn);
  return pages;
}
