// Prints the gzipped sizes, and fails if one is over its ceiling or holds an optional entry. A kB is 1,000 bytes.
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { rollup } from 'rollup';
import { minify } from 'terser';
import { root } from './lib/root.mjs';

/** A little over today's sizes, so that growth is noticed and decided on. */
const BUNDLE_CEILING = 300_000;
const SURFACE_CEILING = 177_000;
/** What only a page that uses it should load. */
const OPTIONAL = /formats\/(drawio|mermaid|icons)\/|(src|modules)\/(layout|yjs)\/|node_modules\/(elkjs|yjs)\//;

const APPLICATION = `import { registerSurface, registerToolbox } from 'diagram-surface/elements';
registerSurface();
registerToolbox();`;

const readDist = (file) => readFileSync(join(root, 'dist', file), 'utf8');

/** What an application loads at start. Chunks that the surface asks for later, such as the XML reader, are not counted. */
async function bundleApplication() {
  const input = join(root, 'application.js');
  const application = {
    resolveId: (id) => (id === input ? id : null),
    load: (id) => (id === input ? APPLICATION : null),
  };
  const build = await rollup({
    input,
    preserveEntrySignatures: false,
    external: (id) => id.endsWith('/engine.js'),
    plugins: [application, nodeResolve({ browser: true })],
    onwarn() {},
  });
  const { output } = await build.generate({});
  const needed = new Set([output[0]]);
  for (const { imports } of needed) {
    for (const chunk of output) if (imports.includes(chunk.fileName)) needed.add(chunk);
  }
  const atStart = [...needed];
  const minified = await Promise.all(
    atStart.map(({ code }) => minify(code, { module: true, format: { comments: false } })),
  );
  return { code: minified.map(({ code }) => code).join('\n'), sources: atStart.flatMap((chunk) => chunk.moduleIds) };
}

function check(name, { code, sources = [] }, ceiling) {
  const size = gzipSync(code, { level: 9 }).length;
  const kB = (bytes) => `${(bytes / 1000).toFixed(1)} kB`;
  const verdict = ceiling ? `of at most ${kB(ceiling)}` : 'on demand';
  console.log(`${name.padEnd(40)}${kB(size).padStart(10)}  ${verdict}`);
  const problems = sources
    .filter((path) => OPTIONAL.test(path.replaceAll('\\', '/')))
    .map((path) => `It holds ${path}.`);
  if (size > ceiling) problems.push(`It is ${size - ceiling} bytes over the ceiling.`);
  for (const problem of problems) console.error(`  ${problem}`);
  if (problems.length > 0) process.exitCode = 1;
}

const bundles = ['diagram-surface.min.js', 'diagram-surface.esm.min.js'];
for (const file of bundles) {
  check(file, { code: readDist(file), sources: JSON.parse(readDist(`${bundles[0]}.map`)).sources }, BUNDLE_CEILING);
}
check('surface and toolbox, through a bundler', await bundleApplication(), SURFACE_CEILING);
for (const file of readdirSync(join(root, 'dist'))) {
  if (file.endsWith('.min.js') && !bundles.includes(file)) check(file, { code: readDist(file) });
}
