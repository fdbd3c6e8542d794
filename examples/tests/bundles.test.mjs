import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { entries } from '../../scripts/lib/root.mjs';
import { run } from '../../scripts/lib/steps.mjs';
import { root, startServer, useSite } from './support/index.mjs';
import { temporaryFolder } from './support/temporary.mjs';
import { drag, recordsOf, settled, textAt } from './support/user.mjs';

const CLASSIC = '/dist/diagram-surface.min.js';
const MODULE = '/dist/diagram-surface.esm.min.js';
const script = (src) => `<script src="${src}"></script>`;
const SURFACE = `<diagram-surface id="canvas">
  <shape-node id="a" x="40" y="40" width="120" height="60" label="Start"></shape-node>
  <shape-node id="b" x="280" y="40" width="120" height="60" label="Work"></shape-node>
  <diagram-connection from="a" to="b"></diagram-connection>
</diagram-surface>`;

const site = useSite();

function open(t, body, headers, options) {
  site.server.routes['/page.html'] = { body: `<!doctype html>${body}`, headers };
  site.server.requests.length = 0;
  return site.open(t, '/page.html', options);
}

const scriptsLoaded = () => [...new Set(site.server.requests.filter((path) => path.endsWith('.js')))];

async function assertEditable(page) {
  await settled(page);
  await drag(page, { x: 100, y: 70 }, { x: 130, y: 200 });
  assert.equal(await textAt(page, { x: 130, y: 200 }), 'Start');
  assert.equal((await recordsOf(page)).connections.length, 1);
}

/** Uses each optional entry on the main bundle's own diagram, errors and shapes. */
async function assertOptionalEntriesWork(page) {
  const result = await page.evaluate(async () => {
    const { Diagram, DiagramError, defineShape, importDrawio, layout, loadYjs } = DiagramSurface;
    const cell = (id) =>
      `<mxCell id="${id}" vertex="1" parent="1"><mxGeometry width="80" height="40" as="geometry"/></mxCell>`;
    const { pages } = await importDrawio(`<mxGraphModel><root><mxCell id="0"/><mxCell id="1" parent="0"/>
      ${cell('a')}${cell('b')}<mxCell id="c" edge="1" parent="1" source="a" target="b"/></root></mxGraphModel>`);
    const [{ diagram }] = pages;
    defineShape({ name: 'Wedge', geometry: 'M 0 0 L 1 1 L 0 1 Z', connectionPointCounts: { left: 2 } });
    diagram.update('b', { shape: 'Wedge' });
    diagram.update('c', { to: { node: 'b', point: 'left-2' } });
    await layout(diagram, { algorithm: 'layered', direction: 'down' });

    const { bindYjs, Y } = await loadYjs();
    const [doc, copy] = [new Y.Doc(), new Diagram()];
    bindYjs(diagram, doc);
    const remote = new Y.Doc();
    Y.applyUpdate(remote, Y.encodeStateAsUpdate(doc));
    bindYjs(copy, remote);
    return {
      sameDiagram: diagram instanceof Diagram,
      sameError: (await importDrawio('not a file').catch((error) => error)) instanceof DiagramError,
      laidOut: diagram.get('b').y > diagram.get('a').y + 40,
      shared: copy.nodes.length,
    };
  });
  assert.deepEqual(result, { sameDiagram: true, sameError: true, laidOut: true, shared: 2 });
}

test('every entry and both bundles import in bare Node', async () => {
  const specifiers = [
    ...entries.map(({ specifier }) => specifier),
    `diagram-surface${MODULE}`,
    `diagram-surface${CLASSIC}`,
  ];
  // Each in a process of its own, so that none leans on what another has set up.
  for (const specifier of specifiers) {
    const names = `Object.keys(globalThis.DiagramSurface ?? await import('${specifier}')).length`;
    const output = await run(`node --input-type=module -e "await import('${specifier}'); console.log(${names})"`);
    assert.match(output, /^[1-9]\d*\n$/, specifier);
  }
});

test('the bundles export what the main entry does, and the optional entries', async (t) => {
  const expected = [
    ...Object.keys(await import('diagram-surface')),
    'importDrawio',
    'exportDrawio',
    'embedDrawioInSvg',
    'embedDrawioInPng',
    'readStencils',
    'iconShapes',
    'importMermaid',
    'toMermaid',
    'layout',
    'loadYjs',
  ].sort();
  const page = await open(t, script(CLASSIC));
  assert.deepEqual(await page.evaluate(() => Object.keys(DiagramSurface).sort()), expected);
  assert.deepEqual(await page.evaluate(async (url) => Object.keys(await import(url)).sort(), MODULE), expected);
});

test('the optional entries load when they are first used, under a strict policy', async (t) => {
  const policy = { 'content-security-policy': "default-src 'self'; require-trusted-types-for 'script'" };
  const page = await open(t, script(CLASSIC) + SURFACE, policy);
  await assertEditable(page);
  assert.deepEqual(scriptsLoaded(), [CLASSIC]);
  await assertOptionalEntriesWork(page);
  // There is a shared file only when two of the others have code in common.
  assert.deepEqual(
    scriptsLoaded()
      .slice(1)
      .filter((path) => !path.includes('.shared.')),
    ['drawio', 'layout', 'elk', 'yjs'].map((part) => `/dist/diagram-surface.${part}.min.js`),
  );
});

test('the module bundle works alone', async (t) => {
  const page = await open(t, SURFACE);
  await page.evaluate(async (url) => void (globalThis.DiagramSurface = await import(url)), MODULE);
  await assertEditable(page);
  assert.deepEqual(scriptsLoaded(), [MODULE]);
  await assertOptionalEntriesWork(page);
});

test('the optional entries load on a page opened from disk', async (t) => {
  const folder = temporaryFolder(t, { 'page.html': `<!doctype html>${script(pathToFileURL(join(root, CLASSIC)))}` });
  await assertOptionalEntriesWork(await site.open(t, pathToFileURL(join(folder, 'page.html'))));
});

for (const [kind, headers] of [
  ['with', { 'access-control-allow-origin': '*' }],
  ['without', {}],
]) {
  test(`the optional entries load from another origin ${kind} CORS`, async (t) => {
    const cdn = await startServer({ headers });
    t.after(() => cdn.close());
    const page = await open(t, script(cdn.url + CLASSIC), {}, { allow: [cdn.url] });
    await assertOptionalEntriesWork(page);
    if (kind === 'without')
      page.problems.splice(0, Infinity, ...page.problems.filter((problem) => !/CORS|ERR_FAILED/.test(problem)));
  });
}

test('a missing optional file is named, and is tried again', async (t) => {
  const serve = (file) =>
    (site.server.routes[`/copy/${file}`] = { type: 'text/javascript', body: readFileSync(join(root, 'dist', file)) });
  serve('diagram-surface.min.js');
  const page = await open(t, script('/copy/diagram-surface.min.js'));
  const load = () =>
    page.evaluate(() =>
      DiagramSurface.loadYjs().then(
        ({ bindYjs }) => typeof bindYjs,
        ({ code, message }) => `${code}: ${message}`,
      ),
    );
  assert.match(await load(), /^load-failed: .*diagram-surface\.yjs\.min\.js/);
  serve('diagram-surface.yjs.min.js');
  assert.equal(await load(), 'function');
  page.problems = page.problems.filter((problem) => !problem.includes('404'));
});

test('loading the bundles again keeps one working library', async (t) => {
  const page = await open(
    t,
    `${script(CLASSIC)}<script>first = DiagramSurface</script>${SURFACE}${script(`${CLASSIC}?again`)}`,
  );
  const same = await page.evaluate(async (url) => {
    const { diagram } = document.querySelector('diagram-surface');
    return [globalThis.first, DiagramSurface, await import(url)].map(({ Diagram }) => diagram instanceof Diagram);
  }, MODULE);
  assert.deepEqual(same, [true, true, true]);
  await assertEditable(page);
});

for (const [lack, removal] of [
  ['light-dark()', `CSS.supports = (...query) => !query.join().includes('light-dark')`],
  ['Intl.Segmenter', 'delete Intl.Segmenter'],
]) {
  test(`a browser without ${lack} is told once which browsers are needed`, async (t) => {
    const page = await open(t, `<script>${removal}</script>${script(CLASSIC)}`);
    assert.deepEqual(page.problems.splice(0), [
      `Console: diagram-surface needs Chrome 123, Firefox 125, Safari 17.5 or later. This browser lacks ${lack}.`,
    ]);
  });
}

test('a taken tag gets a message, and a prefix is the way out', async (t) => {
  const page = await open(
    t,
    `<script>
      customElements.define('diagram-toolbar', class extends HTMLElement {});
      const report = console.error;
      console.error = (error) => report(error.message);
    </script>${script(CLASSIC)}
    <my-diagram-toolbox for="canvas"><my-diagram-tool shape="Process"></my-diagram-tool></my-diagram-toolbox>
    ${SURFACE.replace(/<(\/?)(?=diagram|shape)/g, '<$1my-')}<my-diagram-designer></my-diagram-designer>`,
  );
  assert.match(page.problems.shift(), /<diagram-toolbar> is already taken.*registerElements\(\{ prefix/);
  await page.evaluate(() => DiagramSurface.registerElements({ prefix: 'my' }));
  await page.click('my-diagram-tool');
  const shapes = await page.$eval('#canvas', ({ diagram }) => diagram.nodes.map(({ shape }) => shape));
  assert.deepEqual(shapes, ['Rectangle', 'Rectangle', 'Process']);
  await page.waitForSelector('my-diagram-designer >>> my-diagram-toolbar');
});

test('markup upgrades, with the properties that were set before the elements were defined', async (t) => {
  const page = await open(t, `<diagram-toolbox><diagram-tool></diagram-tool></diagram-toolbox>${SURFACE}`);
  await page.evaluate(() => {
    const set = (selector, properties) => Object.assign(document.querySelector(selector), properties);
    set('diagram-surface', { viewport: { x: -20, y: -10, zoom: 1 }, selection: ['b'], grid: 10 });
    set('#b', { label: 'Early', y: 100, data: { early: true } });
    set('diagram-connection', { label: 'go', fromPoint: 'right' });
    set('diagram-toolbox', { for: 'canvas' });
    set('diagram-tool', { shape: 'Decision' });
  });
  await page.addScriptTag({ url: CLASSIC });
  await settled(page);
  const state = await page.$eval('diagram-surface', ({ viewport, selection, diagram }) => [
    viewport,
    selection,
    diagram.canUndo,
  ]);
  assert.deepEqual(state, [{ x: -20, y: -10, zoom: 1 }, ['b'], false]);
  assert.equal(await textAt(page, { x: 340, y: 130 }), 'Early');
  await assertEditable(page);
  await page.click('diagram-tool');
  const { nodes, connections } = await recordsOf(page);
  assert.deepEqual([nodes[1].data, nodes[2].shape], [{ early: true }, 'Decision']);
  assert.deepEqual([connections[0].label, connections[0].from.point], ['go', 'right']);
});

test('a diagram that was set before the surface was defined is shown', async (t) => {
  const page = await open(
    t,
    `<script>const { define } = customElements, held = []; customElements.define = (...call) => held.push(call)</script>
    ${script(CLASSIC)}<diagram-surface></diagram-surface>
    <script>
      const diagram = new DiagramSurface.Diagram();
      diagram.addNode({ x: 40, y: 40, width: 120, height: 60, label: 'Early' });
      document.querySelector('diagram-surface').diagram = diagram;
      for (const call of held) define.apply(customElements, call);
    </script>`,
  );
  await settled(page);
  assert.equal(await textAt(page, { x: 100, y: 70 }), 'Early');
});

for (const tag of ['diagram-surface', 'diagram-designer']) {
  /** The surface tells by an event, and the designer by a notice. */
  async function errorOf(page, src) {
    await page.evaluate(
      (tag, src) => {
        addEventListener('diagram-error', (event) => (globalThis.told = event.detail.message));
        document.body.append(Object.assign(document.createElement(tag), { src, id: 'it' }));
      },
      tag,
      src,
    );
    const told = () => globalThis.told ?? document.getElementById('it').shadowRoot.querySelector('.error')?.textContent;
    return (await page.waitForFunction(told, { polling: 30, timeout: 20_000 })).jsonValue();
  }

  test(`<${tag}> says why its src fails on a page opened from disk`, async (t) => {
    const folder = temporaryFolder(t, {
      'page.html': `<!doctype html><body>${script(pathToFileURL(join(root, CLASSIC)))}`,
    });
    const page = await site.open(t, pathToFileURL(join(folder, 'page.html')));
    assert.match(await errorOf(page, 'plan.xml'), /plan.xml: a page opened from disk cannot fetch/);
    page.problems.length = 0;
  });

  test(`<${tag}> names the file that a bundle copied alone lacks for draw.io`, async (t) => {
    site.server.routes['/alone/bundle.js'] = {
      type: 'text/javascript',
      body: readFileSync(join(root, CLASSIC), 'utf8'),
    };
    const page = await open(t, `<body>${script('/alone/bundle.js')}`);
    assert.match(await errorOf(page, 'data:,<mxfile/>'), /a draw.io file.*diagram-surface.drawio.min.js/);
    page.problems.length = 0;
  });
}
