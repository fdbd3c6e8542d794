import assert from 'node:assert/strict';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { root, startServer, useSite } from './support/index.mjs';

const BUNDLE = '/dist/diagram-surface.min.js';
const script = (src) => `<!doctype html><script src="${src}"></script>`;
const withPolicy = (policy) => ({ body: script(BUNDLE), headers: { 'Content-Security-Policy': policy } });

const site = useSite({
  routes: {
    '/classic.html': script(BUNDLE),
    '/module.html': `<!doctype html><script type="module">
      import * as api from '/dist/diagram-surface.esm.min.js'; window.DiagramSurface = api;</script>`,
    '/strict.html': withPolicy("default-src 'self'; require-trusted-types-for 'script'"),
    '/no-workers.html': withPolicy("default-src 'self'; worker-src 'none'"),
  },
});

/** Lays out two nodes. Returns how far apart they end up, and the scheme of each worker that is left running. */
async function layOutPair(page) {
  const gap = await page.evaluate(async () => {
    const diagram = new DiagramSurface.Diagram();
    diagram.connect(diagram.addNode({ id: 'a' }).id, diagram.addNode({ id: 'b' }).id);
    await DiagramSurface.layout(diagram);
    return diagram.get('b').y - diagram.get('a').y;
  });
  return [gap, ...page.workers().map((worker) => worker.url().split(':')[0])];
}

for (const path of ['/classic.html', '/module.html', '/strict.html']) {
  test(`${path} runs the engine's file as a worker`, async (t) => {
    assert.deepEqual(await layOutPair(await site.open(t, path)), [120, 'http']);
  });
}

test('a bundle from another origin gets a worker, with CORS and without', async (t) => {
  for (const headers of [{ 'Access-Control-Allow-Origin': '*' }, {}]) {
    const cdn = await startServer({ headers });
    t.after(() => cdn.close());
    site.server.routes['/cdn.html'] = script(cdn.url + BUNDLE);
    const page = await site.open(t, '/cdn.html', { allow: [cdn.url] });
    assert.deepEqual(await layOutPair(page), [120, 'blob']);
    page.problems = page.problems.filter((problem) => !/CORS|ERR_FAILED/.test(problem));
  }
});

test('a page opened from disk gets a worker', async (t) => {
  const folder = await mkdtemp(join(tmpdir(), 'layout-'));
  t.after(() => rm(folder, { recursive: true }));
  await writeFile(join(folder, 'index.html'), script(pathToFileURL(join(root, BUNDLE))));
  const page = await site.open(t, pathToFileURL(join(folder, 'index.html')).href);
  assert.deepEqual(await layOutPair(page), [120, 'blob']);
});

test('a page that forbids workers lays out on its own thread', async (t) => {
  const page = await site.open(t, '/no-workers.html');
  assert.equal((await layOutPair(page))[0], 120);
  page.problems = page.problems.filter((problem) => !problem.includes('worker-src'));
});

test('aborting ends the busy worker and changes nothing, and the next layout works', async (t) => {
  const page = await site.open(t, '/classic.html');
  await layOutPair(page);
  const ended = new Promise((resolve) => page.once('workerdestroyed', resolve));
  const outcome = await page.evaluate(async () => {
    const diagram = new DiagramSurface.Diagram();
    for (let i = 0; i < 1000; i++) diagram.connect(diagram.addNode({ id: `n${i}` }).id, `n${i >> 1}`);
    diagram.clearHistory();
    const controller = new AbortController();
    const onProgress = () => setTimeout(() => controller.abort());
    const run = DiagramSurface.layout(diagram, { algorithm: 'force', signal: controller.signal, onProgress });
    return [await run.catch(({ name }) => name), diagram.canUndo];
  });
  assert.deepEqual(outcome, ['AbortError', false]);
  await ended;
  assert.deepEqual(await layOutPair(page), [120, 'http']);
});
