// The Markdown links to files of the repository. This says what stands for each of them on the site.
import { existsSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { root } from '../scripts/lib/root.mjs';

const has = (path) => existsSync(join(root, path));

export const isFolder = (path) => has(path) && statSync(join(root, path)).isDirectory();

/** Whether a path lies in an example that runs without a build or a server of its own. */
export function isStaticExample(path) {
  const [top, name = ''] = path.split('/');
  return top === 'examples' && name !== 'tests' && !has(`examples/${name}/package.json`);
}

/** The address of a Markdown file's page. */
export const addressOf = (path) => `/${path.replace(/^README\.md$/, 'index.md').replace(/\.md$/, '.html')}`;

/**
 * Follows a link from a Markdown file. Returns the `path` in the repository, its `address` on the site, and its `kind`:
 * a `page` of Markdown, `source` that gets a page, or a `file` that is served as it is. Other links give undefined.
 */
export function follow(href, from) {
  if (/^([a-z][a-z+.-]*:|[#/])/i.test(href)) return undefined;
  const [, relative, rest] = /^([^?#]*)(.*)$/.exec(href);
  const path = posix.join(posix.dirname(from), decodeURI(relative)).replace(/\/$/, '');
  if (path.startsWith('..') || !has(path)) return undefined;
  if (path.endsWith('.md')) return { kind: 'page', path, address: addressOf(path) + rest };
  const file = isFolder(path) ? `${path}/index.html` : path;
  if (has(file) && (file.startsWith('docs/images/') || (file.endsWith('.html') && isStaticExample(file)))) {
    return { kind: 'file', path: file, address: `/${file}${rest}` };
  }
  return { kind: 'source', path, address: `/source/${visible(path)}.html` };
}

/** Servers and the generator leave out names that start with a dot. */
export const visible = (path) => path.replace(/(^|\/)\./g, '$1_');
