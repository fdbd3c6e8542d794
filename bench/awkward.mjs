// Times a surface on graphs that are costly for their size, after a build: node bench/awkward.mjs
import { launchBrowser, startServer } from '../examples/tests/support/index.mjs';

const FRAMES = 60;
const PAGE = `<!doctype html><body style="margin:0">
  <diagram-surface style="width:1280px;height:800px"></diagram-surface>
  <script src="/dist/diagram-surface.min.js"></script>`;

/** These run in the page, and fill a diagram. */
const SCENES = {
  '2,000 nodes in one place, as a random tree': (diagram) => {
    for (let i = 0, seed = 1; i < 2000; i++) {
      diagram.addNode({ id: `n${i}`, label: `Node ${i}` });
      if (i > 0) diagram.connect(`n${(seed = (seed * 16807) % 2147483647) % i}`, `n${i}`);
    }
  },
  'A hub joined to 5,000 nodes in a grid': (diagram) => {
    diagram.addNode({ id: 'hub', x: 500, y: 40, label: 'Hub' });
    for (let i = 0; i < 5000; i++)
      diagram.connect('hub', diagram.addNode({ x: (i % 71) * 180, y: 200 + Math.floor(i / 71) * 120 }));
  },
};

/** Runs in the page. The longest wait for a frame shows whether it went on answering. */
async function settle(fill) {
  const { document, requestAnimationFrame } = globalThis;
  const surface = document.querySelector('diagram-surface');
  await surface.updateComplete;
  const frames = (globalThis.frameTimes = []);
  const note = () => frames.push(performance.now()) && requestAnimationFrame(note);
  note();
  const start = performance.now();
  surface.diagram.transact(() => fill(surface.diagram));
  await surface.updateComplete;
  return { ms: performance.now() - start, longest: Math.max(0, ...frames.slice(1).map((at, i) => at - frames[i])) };
}

async function dragHub(page) {
  await page.mouse.move(560, 70);
  await page.mouse.down();
  const start = performance.now();
  // Each move is answered once its frame has run, so a move is a frame.
  for (let i = 1; i <= FRAMES; i++) await page.mouse.move(560 + 4 * i, 70 + i / 2);
  const ms = (performance.now() - start) / FRAMES;
  await page.mouse.up();
  const { x } = await page.$eval('diagram-surface', ({ diagram }) => diagram.getNode('hub'));
  if (x === 500) throw new Error('The hub was not dragged.');
  return ms;
}

const server = await startServer({ routes: { '/awkward.html': PAGE } });
const browser = await launchBrowser();
const table = {};
try {
  for (const [name, fill] of Object.entries(SCENES)) {
    const page = await browser.newPage();
    await page.goto(`${server.url}/awkward.html`);
    const { ms, longest } = await page.evaluate(settle, await page.evaluateHandle(`(${fill})`));
    table[name] = { 'Settles, ms': Math.round(ms), 'Longest frame, ms': Math.round(longest) };
    if (name.includes('hub')) table[name]['A step of a drag, ms'] = Math.round(await dragHub(page));
    await page.close();
  }
} finally {
  await browser.close();
  await server.close();
}
console.table(table);
