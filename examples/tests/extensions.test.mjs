import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useSite } from './support/index.mjs';
import { click, drag, press, recordsOf, settled, toClient } from './support/user.mjs';

const site = useSite();

async function open(t) {
  const page = await site.open(t, '/examples/extensions/');
  await settled(page);
  return page;
}

test('the lasso selects what it goes round, and not all in its box', async (t) => {
  const page = await open(t);
  const loop = [
    [30, 40],
    [690, 40],
    [690, 400],
    [480, 400],
    [480, 200],
    [30, 200],
  ];
  for (const [index, [x, y]] of loop.entries()) {
    const client = await toClient(page, { x, y });
    await page.mouse.move(client.x, client.y);
    if (index === 0) await page.mouse.down();
  }
  await page.mouse.up();
  assert.deepEqual(await page.$eval('diagram-surface', ({ selection }) => selection), ['draft', 'publish', 'archive']);
});

test('the handle and its key round the corners, one undo step each', async (t) => {
  const page = await open(t);
  const radius = async () => (await recordsOf(page)).nodes[0].style.cornerRadius;
  await click(page, { x: 120, y: 110 });
  await drag(page, { x: 72, y: 92 }, { x: 92, y: 95 });
  await press(page, ']');
  assert.equal(await radius(), 24);
  assert.equal(await page.$eval('diagram-surface', (surface) => surface.itemAt({ x: 60, y: 80 })?.id), undefined);
  await press(page, 'Control+z');
  assert.equal(await radius(), 20);
  await press(page, 'Control+z');
  assert.equal(await radius(), undefined);
});

test('a node dropped on a line is spliced in, in the undo step of the drop', async (t) => {
  const page = await open(t);
  const before = await recordsOf(page);
  await drag(page, { x: 300, y: 290 }, { x: 350, y: 116 });
  const ends = (await recordsOf(page)).connections.map(({ from, to }) => `${from.node}>${to.node}`);
  assert.deepEqual(ends, ['draft>review', 'publish>archive', 'review>publish']);
  await press(page, 'Control+z');
  assert.deepEqual(await recordsOf(page), before);
});
