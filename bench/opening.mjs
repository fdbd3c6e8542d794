// The longest task while a surface opens a large file. After `npm run build`: node bench/opening.mjs [nodes]
import { launchBrowser, openPage, startServer } from '../examples/tests/support/index.mjs';
import { modelOf } from './drawio-model.mjs';

const count = Number(process.argv[2] ?? 100_000);

/** Labelled nodes with data, each joined to the one before. */
function write(format, count) {
  const { Diagram, DiagramXmlSerializer } = globalThis.DiagramSurface;
  const diagram = new Diagram();
  const fill = () => {
    for (let i = 0; i < count; i++) {
      const [x, y] = [(i % 300) * 180, Math.floor(i / 300) * 120];
      diagram.addNode({ id: `n${i}`, shape: 'Process', x, y, label: `Step ${i}`, data: { cost: i } });
      if (i > 0) diagram.connect(`n${i - 1}`, `n${i}`, { id: `c${i}` });
    }
  };
  diagram.transact(fill, { undoable: false });
  const text = format === 'XML' ? new DiagramXmlSerializer().serialize(diagram) : JSON.stringify(diagram);
  return (globalThis.file = new Blob([text])).size;
}

async function download(url) {
  return (globalThis.file = await (await fetch(url)).blob()).size;
}

/** A task's length is the time between two messages that the page keeps sending itself. */
async function open(count) {
  const surface = document.body.appendChild(document.createElement('diagram-surface'));
  surface.style.cssText = 'position: fixed; inset: 0; height: auto';
  await surface.updateComplete;
  const longest = { reading: 0, showing: 0 };
  const { port1, port2 } = new MessageChannel();
  const start = performance.now();
  let [last, phase] = [start, 'reading'];
  port1.onmessage = () => {
    const now = performance.now();
    longest[phase] = Math.max(longest[phase], now - last);
    last = now;
    port2.postMessage(0);
  };
  port2.postMessage(0);
  await surface.load(globalThis.file);
  phase = 'showing';
  await surface.updateComplete;
  const total = performance.now() - start;
  await new Promise((resolve) => setTimeout(resolve, 100));
  port1.close();
  if (surface.diagram.size !== 2 * count - 1) throw new Error('The file did not open.');
  return [total, longest.reading, longest.showing].map(Math.round);
}

const server = await startServer({
  routes: { '/large.drawio': `<mxfile><diagram>${modelOf(count)}</diagram></mxfile>` },
});
const browser = await launchBrowser();
try {
  console.log(`${await browser.version()}, ${count} nodes, one run each\n`);
  console.log(
    '| Format | File, MB | Until drawn, ms | Longest task while reading, ms | Longest task while showing, ms |',
  );
  console.log('| --- | --: | --: | --: | --: |');
  for (const format of ['XML', 'JSON', 'draw.io']) {
    const page = await openPage(browser, new URL('examples/index.html', server.url).href);
    await page.addScriptTag({ url: '/dist/diagram-surface.min.js' });
    const bytes = await (format === 'draw.io'
      ? page.evaluate(download, '/large.drawio')
      : page.evaluate(write, format, count));
    // What writing the file left behind is not the reader's to collect.
    await (await page.createCDPSession()).send('HeapProfiler.collectGarbage');
    console.log(`| ${[format, (bytes / 1e6).toFixed(1), ...(await page.evaluate(open, count))].join(' | ')} |`);
    await page.close();
  }
} finally {
  await browser.close();
  await server.close();
}
