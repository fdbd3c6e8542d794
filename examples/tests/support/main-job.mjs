import assert from 'node:assert/strict';
import { centreOf, click, connect, drag, dropTool, press, recordsOf, relabel, settled, textAt } from './user.mjs';

function assertNear(point, expected) {
  const distance = Math.hypot(point.x - expected.x, point.y - expected.y);
  assert.ok(distance <= 1.5, `${JSON.stringify(point)} is not at ${JSON.stringify(expected)}`);
}

/**
 * Draws, moves, connects and labels two shapes, saves the diagram as XML, and opens it on a fresh load of the page.
 * The page needs a toolbox, a surface of at least 500 by 300 pixels, and the library as `DiagramSurface`.
 */
export async function doMainJob(page) {
  await page.waitForFunction(() => globalThis.DiagramSurface && document.querySelector('diagram-surface')?.diagram);
  await settled(page);
  const nodeAt = async (index) => (await recordsOf(page)).nodes[index];

  // Whatever the page starts with is cleared away by hand.
  await click(page, { x: 8, y: 8 });
  await press(page, 'Control+a');
  await press(page, 'Delete');
  assert.deepEqual(await recordsOf(page), { nodes: [], connections: [] });

  await dropTool(page, 'Process', { x: 110, y: 70 });
  await dropTool(page, 'Decision', { x: 300, y: 150 });
  assertNear(centreOf(await nodeAt(0)), { x: 110, y: 70 });
  await drag(page, { x: 300, y: 150 }, { x: 400, y: 230 });
  const [process, decision] = [await nodeAt(0), await nodeAt(1)];
  assertNear(centreOf(decision), { x: 400, y: 230 });

  await connect(page, process, decision);
  await relabel(page, centreOf(process), 'Send <bill>');
  await relabel(page, centreOf(decision), 'Paid & done?');
  await relabel(page, { x: process.x + process.width + 24, y: centreOf(process).y }, 'then');
  await press(page, 'Control+z');
  assert.equal((await recordsOf(page)).connections[0].label, '');
  await press(page, 'Control+Shift+z');

  const drawn = await recordsOf(page);
  assert.deepEqual(
    drawn.nodes.map(({ shape, label }) => [shape, label]),
    [
      ['Process', 'Send <bill>'],
      ['Decision', 'Paid & done?'],
    ],
  );
  assert.deepEqual(
    drawn.connections.map(({ from, to, label }) => [from, to.node, label]),
    [[{ node: process.id, point: 'right' }, decision.id, 'then']],
  );

  const save = () =>
    page.$eval('diagram-surface', ({ diagram }) => new DiagramSurface.DiagramXmlSerializer().serialize(diagram));
  const xml = await save();
  await page.reload();
  await page.waitForFunction(() => globalThis.DiagramSurface);
  await page.$eval(
    'diagram-surface',
    (surface, text) => void (surface.diagram = new DiagramSurface.DiagramXmlSerializer().deserialize(text)),
    xml,
  );
  await settled(page);
  assert.deepEqual(await recordsOf(page), drawn);
  assert.equal(await save(), xml);
  assert.equal(await textAt(page, centreOf(process)), 'Send <bill>');
}

/** Exports what `doMainJob` drew, as SVG and as PNG, and holds the two pictures against each other. */
export async function exportMainJob(page) {
  const { texts, sizes, inked, differing } = await page.$eval('diagram-surface', async (surface) => {
    const svg = DiagramSurface.exportSvg(surface);
    const files = [new Blob([svg], { type: 'image/svg+xml' }), await DiagramSurface.exportPng(surface)];
    const [drawn, painted] = await Promise.all(
      files.map(async (file) => {
        const image = Object.assign(new Image(), { src: URL.createObjectURL(file) });
        await image.decode();
        const { width, height } = image;
        const context = Object.assign(document.createElement('canvas'), { width, height }).getContext('2d');
        context.drawImage(image, 0, 0);
        return context.getImageData(0, 0, width, height);
      }),
    );
    const lines = new DOMParser().parseFromString(svg, 'image/svg+xml').querySelectorAll('text');
    return {
      texts: [...lines].map(({ textContent }) => textContent).join(''),
      sizes: [drawn, painted].map(({ width, height }) => [width, height]),
      inked: painted.data.filter((value) => value < 160).length,
      differing: painted.data.filter((value, i) => Math.abs(value - drawn.data[i]) > 128).length,
    };
  });
  assert.equal(texts.replace(/\s/g, ''), 'Send<bill>Paid&done?then');
  assert.deepEqual(sizes[0], sizes[1]);
  assert.ok(inked > 1000 && differing < inked / 3, `${differing} of ${inked} values differ`);
}

/** The smallest page for the main job, given the tags that load the library. */
export function mainJobPage(scripts) {
  return `<!doctype html>${scripts}
    <div style="display: flex; height: 600px">
      <diagram-toolbox for="canvas"></diagram-toolbox>
      <diagram-surface id="canvas" style="flex: 1; height: 100%"></diagram-surface>
    </div>`;
}
