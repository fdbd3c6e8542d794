// Gathers what the generator reads: the Markdown with its demos, a page for each source file that it links to, and the
// files that are served as they are.
import { marked } from 'marked';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { filesIn, isTestFile, root } from '../scripts/lib/root.mjs';
import { addressOf, follow, isFolder, isStaticExample, visible } from './links.mjs';
import { demoOf, pages } from './pages.mjs';

const STAGE = join(root, 'site/dist/pages');
const LANGUAGES = ['js', 'mjs', 'ts', 'tsx', 'json', 'html', 'css', 'xml', 'vue', 'svelte'];

// The designer's example loads this icon set, as does a demo.
const ICONS = 'node_modules/@iconify-json/lucide';

const read = (path) => readFileSync(join(root, path), 'utf8');
const serve = (path, as = path) => cpSync(join(root, path), join(STAGE, 'public', as), { recursive: true });

function write(path, text) {
  mkdirSync(dirname(join(STAGE, path)), { recursive: true });
  writeFileSync(join(STAGE, path), text);
}

const writePage = (address, settings, markdown) =>
  write(address.replace(/\.html$/, '.md'), `---\n${JSON.stringify(settings)}\n---\n\n${markdown}`);

function stagePage(path) {
  const demo = dirname(path) === 'docs' && demoOf(basename(path, '.md'));
  const tag = demo && `<LiveDemo hint="${encodeURIComponent(demo.hint)}" code="${encodeURIComponent(demo.code)}" />`;
  const markdown = demo ? read(path).replace(/^# .*$/m, (title) => `${title}\n\n${tag}`) : read(path);
  writePage(addressOf(path), { path }, markdown);
}

/** A file gets a page with its text. A folder gets a list of its files, which are served as plain text. */
function stageSource({ path, address }) {
  let body;
  if (isFolder(path)) {
    const files = filesIn(path).filter((file) => !isTestFile(file) && !file.endsWith('package-lock.json'));
    const copyOf = (file) => `/source/${visible(file)}.txt`;
    for (const file of files) serve(file, copyOf(file));
    body = files
      .map((file) => `- <a href="${copyOf(file)}" target="_self">${file.slice(path.length + 1)}</a>`)
      .join('\n');
  } else {
    const language = LANGUAGES.find((name) => extname(path) === `.${name}`) ?? 'text';
    const fence = '`'.repeat(10);
    body = `${fence}${language}\n${read(path).trimEnd()}\n${fence}`;
  }
  writePage(address, { search: false, prev: false, next: false }, `# \`${path}\`\n\n${body}\n`);
}

/** The framework examples are served if they have been built. If not, their addresses say how to build them. */
function stageFrameworks() {
  for (const [, href, name] of read('examples/index.html').matchAll(/href="((\w+)\/dist\/[^"]*)"/g)) {
    const page = `examples/${href.replace(/\/$/, '/index.html')}`;
    if (existsSync(join(root, page))) serve(`examples/${name}/dist`);
    else {
      const advice = `Run \`npm run build:frameworks ${name}\`, and then \`npm run docs\` again.`;
      write(
        `public/${page}`,
        `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta name="color-scheme" content="light dark"><title>Not built</title><body style="font-family: system-ui; margin: 2em">
<h1>This example is not built</h1><p>${advice.replace(/`(.*?)`/g, '<code>$1</code>')}</p>`,
      );
    }
  }
}

export function stage() {
  rmSync(STAGE, { recursive: true, force: true });
  // The set grows as links lead to more Markdown.
  const markdown = new Set(['README.md', ...pages.map((name) => `docs/${name}.md`)]);
  for (const path of markdown) {
    stagePage(path);
    marked.walkTokens(marked.lexer(read(path)), ({ type, href }) => {
      const target = type === 'link' && follow(href, path);
      if (target?.kind === 'page') markdown.add(target.path);
      if (target?.kind === 'source') stageSource(target);
    });
  }
  const bundles = readdirSync(join(root, 'dist')).filter((name) => /\.(min\.js|txt)$/.test(name));
  const examples = filesIn('examples').filter((path) => isStaticExample(path) && !path.endsWith('.ts'));
  for (const path of [...bundles.map((name) => `dist/${name}`), ...examples, 'docs/images']) serve(path);
  for (const file of ['icons.json', 'info.json']) serve(`${ICONS}/${file}`);
  stageFrameworks();
}
