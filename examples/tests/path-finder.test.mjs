import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useSite } from './support/index.mjs';

const site = useSite();

async function open(t) {
  const page = await site.open(t, '/examples/path-finder/');
  await page.setViewport({ width: 1100, height: 700 });
  return page;
}

/** Each line as it is drawn: its top in the diagram, and how much of its length is at 45°. */
function drawnLines(page) {
  return page.$eval('diagram-surface', async (surface) => {
    await new Promise(requestAnimationFrame);
    await surface.updateComplete;
    return [...surface.shadowRoot.querySelectorAll('diagram-connection:not([hidden])')].map((element) => {
      const path = element.shadowRoot.querySelector('path');
      const places = Array.from({ length: Math.floor(path.getTotalLength()) }, (_, i) => path.getPointAtLength(i));
      const slopes = places.slice(1).filter(({ x }, i) => Math.abs(Math.abs(x - places[i].x) - Math.SQRT1_2) < 0.01);
      const { left, top } = path.getBoundingClientRect();
      const flies = element.part.contains('line-Flyover');
      return { flies, sloped: slopes.length > 15, top: surface.toDiagram({ x: left, y: top }).y };
    });
  });
}

async function moveTo(page, x, y) {
  const place = await page.$eval('diagram-surface', (surface, point) => surface.toClient(point), { x, y });
  await page.mouse.move(place.x, place.y, { steps: 4 });
}

const countSloped = async (page) => (await drawnLines(page)).filter(({ sloped }) => sloped).length;

test('the surface’s path finder routes its lines, and can be taken away', async (t) => {
  const page = await open(t);
  assert.equal(await countSloped(page), 6);
  await page.select('#finder', 'built-in');
  assert.equal(await countSloped(page), 0);
});

test('the surface’s path finder routes a line while it is drawn', async (t) => {
  const page = await open(t);
  await moveTo(page, 675, 492);
  await moveTo(page, 730, 492);
  await page.mouse.down();
  await moveTo(page, 950, 400);
  assert.equal(await countSloped(page), 7);
  await page.mouse.up();
});

test('the line type’s path finder follows a node that it flies over', async (t) => {
  const page = await open(t);
  const top = async () => (await drawnLines(page)).find(({ flies }) => flies).top;
  assert.ok(Math.abs((await top()) - 130) < 10);
  await moveTo(page, 385, 182);
  await page.mouse.down();
  await moveTo(page, 385, 102);
  await page.mouse.up();
  assert.ok(Math.abs((await top()) - 50) < 10);
});
