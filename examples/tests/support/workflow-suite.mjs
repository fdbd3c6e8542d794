import assert from 'node:assert/strict';
import { test } from 'node:test';
import { centreOf, click, drag, press, recordsOf, settled, toClient } from './user.mjs';

const announced = (page) => page.$eval('diagram-surface >>> .live', ({ textContent }) => textContent);

/** The main task of the workflow builder, whatever it is written in. */
export function testWorkflow(site, name, path) {
  test(`${name}: refuses a wrong type and a cycle, adds a step that fits, runs, and keeps it`, async (t) => {
    const page = await site.open(t, path);
    const open = () => page.waitForFunction(() => document.querySelector('diagram-surface')?.diagram?.size >= 18);
    await open();
    await settled(page);
    const node = async (id) => (await recordsOf(page)).nodes.find((each) => each.id === id);
    const dragOutput = async (id, to) => {
      const { x, y, width } = await node(id);
      const over = await toClient(page, { x: x + width / 2, y: y + 16 });
      await page.mouse.move(over.x, over.y);
      await drag(page, { x: x + width, y: y + 46 }, to);
    };
    const free = (id) =>
      page.$eval('diagram-surface', (surface, line) => surface.edit(() => surface.diagram.remove(line)), id);

    await free('pick-out');
    await dragOutput('limit', centreOf(await node('out')));
    assert.match(await announced(page), /Not allowed.*number/);
    await free('small-pick');
    const pick = await node('pick');
    await dragOutput('pick', { x: pick.x, y: pick.y + 94 });
    assert.match(await announced(page), /cycle/);
    await press(page, 'Control+z');
    await press(page, 'Control+z');

    await dragOutput('large', { x: 780, y: 20 });
    assert.deepEqual(
      await page.$$eval('diagram-surface >>> [role=menuitem]', (all) => all.map((item) => item.textContent)),
      ['Choose'],
    );
    await press(page, 'Enter');
    const price = await node('price');
    await click(page, { x: price.x + 60, y: price.y + 74 }, { count: 3 });
    await page.keyboard.type('30');
    await click(page, { x: price.x + 60, y: price.y + 14 });
    await press(page, 'Control+Enter');
    await press(page, 'End');
    await press(page, 'Enter');
    await page.$eval('diagram-surface', (surface) => surface.addNodeAt({ shape: 'Text', label: 'A stray note' }));
    assert.match(await announced(page), /only steps/);
    const before = await recordsOf(page);
    assert.deepEqual([before.nodes.length, before.connections.length], [11, 11]);

    await page.$eval('diagram-surface', ({ diagram }) => {
      globalThis.stopListening = diagram.subscribe(() => console.error('The run made an edit.'));
    });
    await page.click('.primary');
    await page.waitForSelector('diagram-surface >>> [part~=class-flowing]');
    await page.waitForSelector('.primary[aria-busy=false]');
    await settled(page);
    const results = () => page.$$eval('>>> output', (all) => all.map(({ textContent }) => textContent).filter(Boolean));
    const shown = await results();
    assert.deepEqual(
      ['Free shipping on 150', 'Total: 30', 'Lacks an input'].map(
        (text) => shown.filter((each) => each === text).length,
      ),
      [3, 1, 1],
    );

    await page.evaluate(() => globalThis.stopListening());
    await page.$eval('diagram-surface', (surface) => surface.focus());
    await press(page, 'Delete');
    assert.deepEqual(await results(), [], 'an edit clears the results');

    await page.reload();
    await open();
    assert.equal((await recordsOf(page)).connections.length, 10);
    assert.equal(Number((await node('price')).data.value), 30);
  });
}
