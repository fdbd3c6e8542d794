// The one suite for the release plan, which is written once in each framework and once in none.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  centreOf,
  click,
  connect,
  drag,
  dropTool,
  press,
  recordsOf,
  relabel,
  settled,
  textAt,
  toClient,
} from './user.mjs';

const DRAFT = { x: 110, y: 90 };

export async function openPlan(site, t, path, options) {
  const page = await site.open(t, path, options);
  await page.waitForFunction(() => document.querySelector('diagram-surface')?.diagram?.connections.length === 1);
  await settled(page);
  return page;
}

export async function clickButton(page, text) {
  await page.click(`nav button::-p-text(${text})`);
  await settled(page);
}

/** What the framework shows of its own state. */
function stateOf(page) {
  return page.$eval('aside', (aside) => {
    const [links, edits] = aside.querySelector('p').textContent.match(/\d+/g).map(Number);
    const rowOf = (row) =>
      `${row.dataset.id}: ${row.querySelector('input').value} at ${row.querySelector('output').textContent}`;
    return { tasks: [...aside.querySelectorAll('li')].map(rowOf), links, edits };
  });
}

/** The framework's list, the model and the authored elements agree, after this many edits by the user. */
async function assertInStep(page, counts) {
  const [{ tasks, links, edits }, { nodes, connections }] = [await stateOf(page), await recordsOf(page)];
  const rows = nodes.map(({ id, label, x, y }) => `${id}: ${label} at ${Math.round(x)}, ${Math.round(y)}`);
  assert.deepEqual(tasks.sort(), rows.sort());
  assert.deepEqual({ tasks: tasks.length, links, edits }, counts);
  assert.equal(connections.length, links);
  const authored = await page.$$eval('diagram-surface > *', (elements) => elements.map(({ id }) => id).sort());
  assert.deepEqual(authored, [...nodes, ...connections].map(({ id }) => id).sort());
}

export function testPlan(site, name, path) {
  const check = (title, body) => test(`${name}: ${title}`, async (t) => body(await openPlan(site, t, path)));

  check('draws its list, with a custom shape and its data', async (page) => {
    await assertInStep(page, { tasks: 3, links: 1, edits: 0 });
    const { shape, data } = (await recordsOf(page)).nodes[0];
    assert.deepEqual([shape, data], ['Ticket', { tags: ['docs'] }]);
    assert.equal(await textAt(page, DRAFT), 'Draft');
    // The ticket's corners are cut off on the right only.
    const selectionAfter = (point) =>
      click(page, point).then(() => page.$eval('#canvas', ({ selection }) => selection));
    assert.deepEqual(await selectionAfter({ x: 178, y: 62 }), []);
    assert.deepEqual(await selectionAfter({ x: 46, y: 66 }), ['draft']);
  });

  check("takes over the user's edits, and sends none of them back", async (page) => {
    await page.$eval('#canvas', ({ diagram }) => {
      globalThis.origins = [];
      diagram.subscribe(({ origin }) => globalThis.origins.push(origin));
    });
    await drag(page, DRAFT, { x: 130, y: 330 });
    await relabel(page, { x: 130, y: 330 }, 'Write');
    await assertInStep(page, { tasks: 3, links: 1, edits: 2 });
    assert.equal((await stateOf(page)).tasks[0], 'draft: Write at 60, 300');

    await dropTool(page, 'Ticket', { x: 450, y: 480 });
    const { nodes } = await recordsOf(page);
    await connect(page, nodes[3], nodes[2]);
    await assertInStep(page, { tasks: 4, links: 2, edits: 4 });
    const edited = await recordsOf(page);

    await click(page, centreOf(nodes[3]));
    await press(page, 'Delete');
    await assertInStep(page, { tasks: 3, links: 1, edits: 5 });
    for (let step = 0; step < 5; step++) await press(page, 'Control+z');
    assert.equal((await stateOf(page)).tasks[0], 'draft: Draft at 40, 60');
    for (let step = 0; step < 4; step++) await press(page, 'Control+Shift+z');
    await assertInStep(page, { tasks: 4, links: 2, edits: 14 });
    assert.deepEqual(await recordsOf(page), edited);
    const expected = [...Array(5).fill('user'), ...Array(5).fill('undo'), ...Array(4).fill('redo')];
    assert.deepEqual(await page.evaluate(() => globalThis.origins), expected);
  });

  check('shows changes to its list: edited, added, reordered and removed', async (page) => {
    await page.focus('li[data-id=draft] input');
    await press(page, 'End');
    await page.keyboard.type(' two');
    await clickButton(page, 'Add');
    assert.equal(await textAt(page, DRAFT), 'Draft two');
    await assertInStep(page, { tasks: 4, links: 1, edits: 0 });

    const [records, { tasks }] = [await recordsOf(page), await stateOf(page)];
    await clickButton(page, 'Reverse');
    assert.deepEqual((await stateOf(page)).tasks, tasks.reverse());
    assert.deepEqual(await recordsOf(page), records);
    assert.equal(await textAt(page, DRAFT), 'Draft two');

    await page.click('li[data-id=draft] button');
    await settled(page);
    await assertInStep(page, { tasks: 3, links: 0, edits: 0 });
    assert.equal(await textAt(page, DRAFT), '');
  });

  check('keeps a component of its own alive inside a node', async (page) => {
    await page.click('#review button');
    await drag(page, { x: 300, y: 52 }, { x: 330, y: 352 });
    await clickButton(page, 'Reverse');
    await page.click('#review button');
    await settled(page);
    await page.focus('li[data-id=review] input');
    await press(page, 'End');
    await page.keyboard.type('s');
    await settled(page);
    const { text, title } = await page.$eval('#review button', ({ textContent, title }) => ({
      text: textContent.trim(),
      title,
    }));
    assert.deepEqual([text, title], ['Votes: 2', 'Vote for Reviews']);
    const [button, centre] = [
      await (await page.$('#review button')).boundingBox(),
      await toClient(page, { x: 390, y: 390 }),
    ];
    assert.ok(Math.hypot(centreOf(button).x - centre.x, centreOf(button).y - centre.y) < 20);
    await assertInStep(page, { tasks: 3, links: 1, edits: 1 });
  });

  check('lays the diagram out in a worker', async (page) => {
    await page.evaluate(() => {
      globalThis.Worker = class extends Worker {
        constructor(...parameters) {
          super(...parameters);
          this.addEventListener('message', ({ data }) => (globalThis.workerLaidOut ||= Boolean(data.data?.children)));
        }
      };
    });
    await clickButton(page, 'Arrange');
    await page.waitForFunction(() => document.querySelector('aside p').textContent.endsWith(': 1.'));
    await settled(page);
    assert.equal(await page.evaluate(() => globalThis.workerLaidOut), true);
    await assertInStep(page, { tasks: 3, links: 1, edits: 1 });
  });
}
