import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { deflateRawSync } from 'node:zlib';
import { useSite } from './support/index.mjs';

const plain = readFileSync(new URL('../../src/formats/drawio/fixtures/order.drawio', import.meta.url), 'utf8');
const packed = plain.replace(/<mxGraphModel>[^]*<\/mxGraphModel>/, (xml) =>
  deflateRawSync(encodeURIComponent(xml)).toString('base64'),
);

const site = useSite({
  routes: {
    '/import.html':
      '<!doctype html><script src="/dist/diagram-surface.min.js"></script><diagram-surface></diagram-surface>',
  },
});

test('a compressed draw.io file opens in the browser, and a lane carries its contents', async (t) => {
  const page = await site.open(t, '/import.html');
  const title = await page.evaluate(async (file) => {
    const surface = document.querySelector('diagram-surface');
    surface.diagram = (await globalThis.DiagramSurface.importDrawio(file)).pages[0].diagram;
    await surface.updateComplete;
    return surface.toClient({ x: 35, y: 60 });
  }, packed);

  await page.mouse.move(title.x, title.y);
  await page.mouse.down();
  await page.mouse.move(title.x + 100, title.y, { steps: 4 });
  await page.mouse.up();

  const places = await page.$eval('diagram-surface', ({ diagram }) => [
    diagram.get('lane').x,
    diagram.get('take').x,
    diagram.get('ask').waypoints[0].x,
  ]);
  assert.deepEqual(places, [120, 180, 340]);
});
