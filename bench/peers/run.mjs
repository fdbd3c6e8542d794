// Options: --runs 3  --limit 120 (seconds for one step)  --only diagram-surface,joint  --scenes grid,mixed,entities
// --no-large  --earlier FILE (another build's diagram-surface.min.js, to run beside this one)  --steps load (stop after it)
import { build } from 'esbuild';
import { mkdir, readFile } from 'node:fs/promises';
import { cpus, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { launchBrowser, root, startServer } from '../../examples/tests/support/index.mjs';
import { measure, measureHeap, measureUnpacedPan } from './measure.mjs';
import { EARLIER, medians, OURS, printTable } from './report.mjs';

const { values: options } = parseArgs({
  options: {
    runs: { type: 'string', default: '3' },
    limit: { type: 'string', default: '120' },
    only: { type: 'string', default: `${OURS},joint,x6,maxgraph,react-flow` },
    scenes: { type: 'string', default: 'grid,mixed,entities' },
    earlier: { type: 'string' },
    steps: { type: 'string' },
    'no-large': { type: 'boolean' },
  },
});
const libraries = [...options.only.split(','), ...(options.earlier ? [EARLIER] : [])];
const scripts = { [OURS]: '/dist/diagram-surface.min.js', [EARLIER]: '/earlier.min.js' };
const pictures = join(tmpdir(), 'diagram-surface-bench');
await mkdir(pictures, { recursive: true });

const routes = options.earlier
  ? { [scripts[EARLIER]]: { type: 'text/javascript', body: await readFile(options.earlier, 'utf8') } }
  : {};
for (const name of libraries) {
  const { outputFiles } = await build({
    entryPoints: [join(root, `bench/peers/page/${name === EARLIER ? OURS : name}.mjs`)],
    ...{ bundle: true, minify: true, write: false, outdir: 'out', define: { 'process.env.NODE_ENV': '"production"' } },
  });
  const output = (extension) => outputFiles.find(({ path }) => path.endsWith(extension))?.text ?? '';
  routes[`/${name}.js`] = { type: 'text/javascript', body: output('.js') };
  routes[`/${name}.html`] = `<!doctype html><meta charset="utf-8"><style>${output('.css')}</style>
    <body style="margin: 0; overflow: hidden"><div id="container" style="width: 1280px; height: 800px; overflow: hidden"></div>
    ${scripts[name] ? `<script src="${scripts[name]}"></script>` : ''}<script src="/${name}.js"></script>`;
}
const server = await startServer({ routes });
const browser = await launchBrowser();
const unpaced = await launchBrowser(['--disable-frame-rate-limit', '--disable-gpu-vsync']);

async function onNewPage(inBrowser, name, work) {
  const context = await inBrowser.createBrowserContext();
  const page = await context.newPage();
  page.on('pageerror', (error) => console.error(name, error.message));
  await page.goto(`${server.url}/${name}.html`);
  // A new page's process is still starting up when the page has loaded.
  await setTimeout(1500);
  return work(page).finally(() => context.close());
}

async function runOnce(name, scene, count, earlier) {
  const plan = {
    scene,
    count,
    picture: join(pictures, `${scene}-${count}-${name}`),
    extras: name in scripts && count === 10_000,
    types: name === OURS && scene === 'entities',
    // A step that took over half a minute is not run again.
    stopAt:
      options.steps === 'load' ? 'drag' : earlier.flatMap(Object.entries).find(([, value]) => value > 30_000)?.[0],
    limit: options.limit * 1000,
  };
  const figures = await onNewPage(browser, name, (page) => measure(page, plan));
  if (options.steps === 'load') return figures;
  if (figures.load < Infinity) figures.heap = await onNewPage(browser, name, (page) => measureHeap(page, plan));
  if (name === OURS) figures.panUnpaced = await onNewPage(unpaced, name, (page) => measureUnpacedPan(page, plan));
  console.error(scene, count, name, ...Object.entries(figures).map(([step, value]) => `${step} ${value.toFixed(1)}`));
  return figures;
}

/** The libraries take turns, so that a slow spell of the machine falls on all of them. */
async function mediansOf(names, scene, count) {
  const runs = names.map(() => []);
  for (let run = 0; run < Number(options.runs); run++) {
    for (const [i, name] of names.entries()) runs[i].push(await runOnce(name, scene, count, runs[i]));
  }
  return Object.fromEntries(names.map((name, i) => [name, medians(runs[i])]));
}

try {
  console.log(
    `${await browser.version()}; ${cpus().length} × ${cpus()[0].model}; ${Math.round(totalmem() / 2 ** 30)} GiB`,
  );
  console.log(`Medians of ${options.runs} runs; ${options.limit} s for a step; screenshots in ${pictures}`);
  for (const scene of options.scenes.split(',')) {
    if (scene === 'entities') {
      const names = libraries.filter((name) => name === OURS || name === 'react-flow');
      printTable('entities, 2,000 nodes', await mediansOf(names, scene, 2000));
      continue;
    }
    const results = await mediansOf(libraries, scene, 10_000);
    printTable(`${scene}, 10,000 nodes`, results);
    if (options['no-large'] || !results[OURS]) continue;
    const large = await mediansOf([OURS], scene, 100_000);
    printTable(`${scene}, 100,000 nodes`, large);
  }
} finally {
  await Promise.all([browser.close(), unpaced.close(), server.close()]);
}
