// The pages of the manual, and their order in the sidebar.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../scripts/lib/root.mjs';

const GROUPS = {
  Start: ['getting-started', 'gallery', 'model', 'frameworks'],
  Drawing: ['shapes', 'node-types', 'connections', 'text', 'ports', 'rows', 'containers', 'styling', 'icons', 'layout'],
  Editing: ['editing', 'quick-drawing', 'designer', 'extensions', 'accessibility', 'collaboration'],
  'Saving and exchange': ['files', 'storage', 'export', 'drawio', 'mermaid', 'command-line'],
  'Coming from': ['from-react-flow', 'from-gojs', 'from-drawio', 'from-wpf'],
  'Look up': ['reference', 'performance', 'architecture'],
};

/** The names of the Markdown files in docs, without their ending. */
export const pages = readdirSync(join(root, 'docs')).flatMap((file) => /^(.*)\.md$/.exec(file)?.[1] ?? []);

/** A page's demo, if it has one. The comment that its file starts with tells the reader what to try. */
export function demoOf(name) {
  const file = join(root, 'docs/demos', `${name}.html`);
  if (!existsSync(file)) return undefined;
  const [, hint = '', code] = /^(?:<!--(.*?)-->\s*)?(.*)$/s.exec(readFileSync(file, 'utf8'));
  return { hint: hint.trim().replace(/\s+/g, ' '), code };
}

function entryOf(name) {
  const title = /^# (?:Coming from )?(.*)$/m.exec(readFileSync(join(root, 'docs', `${name}.md`), 'utf8'))?.[1];
  return { text: title ?? name, link: `/docs/${name}` };
}

/** Every page, under its title. One that no group names goes under More. */
export function sidebar() {
  const grouped = Object.values(GROUPS).flat();
  return Object.entries({ ...GROUPS, More: pages.filter((name) => !grouped.includes(name)) })
    .map(([text, names]) => ({ text, items: names.filter((name) => pages.includes(name)).map(entryOf) }))
    .filter(({ items }) => items.length > 0);
}
