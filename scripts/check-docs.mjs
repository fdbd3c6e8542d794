// Type-checks each ts and js sample of the manual on its own against dist, parses each json one, and follows the links.
// Code for another library is marked `javascript` or `jsx`, which is not checked.
import GithubSlugger from 'github-slugger';
import { marked } from 'marked';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import ts from 'typescript';
import { filesIn, root } from './lib/root.mjs';
import { compilerOptions } from './lib/typescript.mjs';

const PREDECLARED = `import 'diagram-surface/dist/diagram-surface.min.js';
declare global {
  const diagram: import('diagram-surface').Diagram;
  const surface: import('diagram-surface').DiagramSurfaceElement;
}`;

const EXAMPLES = {
  vue: 'examples/vue/src/App.vue',
  svelte: 'examples/svelte/src/App.svelte',
  tsx: 'examples/react/src/App.tsx',
  'angular-html': 'examples/angular/src/app.component.html',
};

function tokensOf(file) {
  const tokens = [];
  marked.walkTokens(marked.lexer(readFileSync(file, 'utf8')), (token) => void tokens.push(token));
  return tokens;
}

function anchorsOf(file) {
  const slugger = new GithubSlugger();
  const plain = ({ tokens, text }) => (tokens ? tokens.map(plain).join('') : text);
  return tokensOf(file).flatMap((token) => (token.type === 'heading' ? slugger.slug(plain(token)) : []));
}

function isBroken(href, page) {
  if (/^[a-z]+:/.test(href)) return false;
  const [path, anchor] = href.split('#');
  const file = path ? resolve(root, dirname(page), decodeURI(path.split('?')[0])) : join(root, page);
  return !existsSync(file) || (anchor && file.endsWith('.md') && !anchorsOf(file).includes(anchor));
}

function typeErrorsOf(samples, options) {
  // Named as if at the top of the checkout, where the package can import itself by name.
  const all = [{ lang: 'ts', text: PREDECLARED, page: 'scripts/check-docs.mjs', line: 0 }, ...samples];
  const files = new Map(all.map((sample, index) => [join(root, `sample-${index}.${sample.lang}`), sample]));
  const settings = {
    ...compilerOptions,
    noUnusedLocals: false,
    noUnusedParameters: false,
    types: ['node'],
    ...options,
  };
  const host = ts.createCompilerHost(settings);
  host.readFile = (path) => files.get(resolve(path))?.text ?? ts.sys.readFile(path);
  return ts
    .getPreEmitDiagnostics(ts.createProgram([...files.keys()], settings, host))
    .map(({ file, start, messageText }) => {
      const sample = file && files.get(resolve(file.fileName));
      const place = sample
        ? `${sample.page}:${sample.line + 1 + file.getLineAndCharacterOfPosition(start).line}`
        : file?.fileName;
      return `${place}: ${ts.flattenDiagnosticMessageText(messageText, '\n  ')}`;
    });
}

function jsonErrorsOf({ text, page, line }) {
  try {
    JSON.parse(text);
    return [];
  } catch (error) {
    return `${page}:${line}: ${error.message}`;
  }
}

/** A framework's sample must be an extract of its example, which CI compiles and runs: the same words, in order. */
function extractErrorsOf({ lang, text, page, line }) {
  const wordsOf = (source) => source.match(/\w+|\S/g);
  const example = wordsOf(readFileSync(join(root, EXAMPLES[lang]), 'utf8'));
  let at = -1;
  const stray = wordsOf(text).find((word) => (at = example.indexOf(word, at + 1)) < 0);
  return stray ? `${page}:${line}: the sample departs from ${EXAMPLES[lang]} at "${stray}".` : [];
}

const pages = ['README.md', ...filesIn('docs'), ...filesIn('examples'), ...filesIn('bench')].filter((path) =>
  path.endsWith('.md'),
);
const found = pages.flatMap((page) => {
  const source = readFileSync(join(root, page), 'utf8');
  const lineOf = ({ raw }) => source.slice(0, Math.max(source.indexOf(raw), 0)).split('\n').length;
  return tokensOf(join(root, page)).map((token) => ({ ...token, page, line: lineOf(token) }));
});
const samplesIn = (lang) => found.filter((token) => token.type === 'code' && token.lang === lang);
const indexLinks = [...readFileSync(join(root, 'examples/index.html'), 'utf8').matchAll(/href="(.*?)"/g)];
const links = [
  ...found.filter(({ type }) => type === 'link' || type === 'image'),
  ...indexLinks
    .filter(([, href]) => !href.includes('/dist/'))
    .map(([, href]) => ({ href, page: 'examples/index.html', line: 1 })),
];

const problems = [
  ...links
    .filter(({ href, page }) => isBroken(href, page))
    .map(({ href, page, line }) => `${page}:${line}: ${href} leads nowhere.`),
  ...typeErrorsOf(samplesIn('ts'), {}),
  ...typeErrorsOf(samplesIn('js'), { allowJs: true, checkJs: true, strict: false }),
  ...samplesIn('json').flatMap(jsonErrorsOf),
  ...Object.keys(EXAMPLES).flatMap(samplesIn).flatMap(extractErrorsOf),
];

const samples = ['ts', 'js', 'json', ...Object.keys(EXAMPLES)].flatMap(samplesIn);
console.log(
  [...problems, `Checked ${samples.length} samples and ${links.length} links in ${pages.length} pages.`].join('\n'),
);
if (problems.length > 0) process.exitCode = 1;
