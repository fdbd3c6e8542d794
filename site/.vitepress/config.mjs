import { slug } from 'github-slugger';
import { defineConfig } from 'vitepress';
import { packageJson } from '../../scripts/lib/root.mjs';
import { follow } from '../links.mjs';
import { sidebar } from '../pages.mjs';

const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24" fill="#3b72e8"><rect x="1" y="2" width="11" height="8" rx="2"/><rect x="12" y="14" width="11" height="8" rx="2"/><path d="M6.5 10v8H12" fill="none" stroke="#3b72e8" stroke-width="2"/></svg>`;

/** Makes Markdown that was written for the repository work on the site. */
function fromRepository(markdown) {
  markdown.core.ruler.push('repository-links', ({ tokens, env }) => {
    const from = env.frontmatter?.path;
    for (const token of tokens.flatMap(({ children }) => children ?? [])) {
      // Vue would take the braces of a template's binding for its own.
      if (token.type === 'code_inline') token.attrSet('v-pre', '');
      const attribute = { link_open: 'href', image: 'src' }[token.type];
      const target = from && attribute && follow(token.attrGet(attribute), from);
      if (!target) continue;
      token.attrSet(attribute, target.address);
      // Without a target, the router would look for a page of its own there.
      if (attribute === 'href' && target.kind === 'file') token.attrSet('target', '_self');
    }
  });
}

export default defineConfig({
  title: packageJson.name,
  description: packageJson.description,
  head: [['link', { rel: 'icon', href: `data:image/svg+xml,${encodeURIComponent(ICON)}` }]],
  srcDir: 'dist/pages',
  outDir: 'dist/public',
  cacheDir: 'dist/cache',
  metaChunk: true,
  // The generator does not know the examples. `npm run docs:check` follows every link of the finished site.
  ignoreDeadLinks: true,
  markdown: {
    anchor: { slugify: (text) => slug(text) },
    attrs: { disable: true },
    languageAlias: { mjs: 'js' },
    config: fromRepository,
  },
  vite: { build: { chunkSizeWarningLimit: 1000 } },
  themeConfig: {
    nav: [
      { text: 'Manual', link: '/docs/getting-started' },
      { text: 'Gallery', link: '/docs/gallery' },
      { text: 'Reference', link: '/docs/reference' },
      { text: 'Examples', link: '/examples/', target: '_self' },
    ],
    sidebar: sidebar(),
    // A page's sections are in a menu above it, which leaves the width to the demo.
    aside: false,
    search: { provider: 'local', options: { detailedView: true } },
  },
});
