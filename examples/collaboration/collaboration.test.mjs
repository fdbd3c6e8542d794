import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { test } from 'node:test';
import { launchBrowser, openPage } from '../tests/support/index.mjs';

async function startExample(t, port) {
  const child = spawn(process.execPath, ['server.mjs'], {
    cwd: new URL('.', import.meta.url),
    env: { ...process.env, PORT: port },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  t.after(() => child.kill());
  const exited = once(child, 'exit');
  const [output] = await Promise.race([once(child.stdout, 'data'), exited]);
  const [url] = /http:\S+/.exec(output) ?? assert.fail('The server did not start.');
  return { url, stop: () => (child.kill(), exited) };
}

/** A person at a page. Functions passed to `read` and `until` run in the page, and get the designer. */
async function join(browser, url, name) {
  const page = await openPage(await browser.createBrowserContext(), `${url}?name=${name}`);
  const designer = await page.waitForSelector('diagram-designer:defined');
  const centreOf = (id) =>
    designer.evaluate(async ({ diagram, surface }, id) => {
      await surface.updateComplete;
      const { x, y, width, height } = diagram.get(id);
      return Object.values(surface.toClient({ x: x + width / 2, y: y + height / 2 }));
    }, id);
  return {
    page,
    read: (get) => designer.evaluate(get),
    until: (holds) => page.waitForFunction(holds, { polling: 50 }, designer),
    contents: () => designer.evaluate(({ diagram }) => diagram.toJSON()),
    async drag(id, dx, dy) {
      const [x, y] = await centreOf(id);
      await page.mouse.move(x, y);
      await page.mouse.down();
      await page.mouse.move(x + dx, y + dy, { steps: 5 });
      await page.mouse.up();
    },
    async rename(id, label) {
      await page.mouse.click(...(await centreOf(id)), { count: 2 });
      await page.keyboard.type(`${label}\n`);
    },
  };
}

test('two people edit one diagram, through a restart of the server', async (t) => {
  const server = await startExample(t, 0);
  const browser = await launchBrowser();
  t.after(() => browser.close());
  const ann = await join(browser, server.url, 'Ann');
  const bob = await join(browser, server.url, 'Bob');
  const showStatus = (text) =>
    Promise.all([ann, bob].map((person) => person.until(`document.querySelector('#status').value === '${text}'`)));
  await showStatus('2 here');

  await ann.drag('draft', 0, 160);
  await bob.until(({ diagram }) => diagram.get('draft').y > 200);
  await bob.until(
    ({
      surface: {
        presence: [other],
      },
    }) => other?.name === 'Ann' && other.cursor?.y > 200 && other.selection[0] === 'draft',
  );
  await bob.page.waitForSelector('diagram-designer >>> ::-p-text(Ann)');

  await server.stop();
  await showStatus('Offline');
  await ann.drag('idea', 0, 100);
  await bob.rename('idea', 'Better idea');
  await bob.read(({ diagram }) => diagram.connect('draft', diagram.addNode({ id: 'ship', x: 540, y: 280 }).id));
  assert.equal(await ann.read(({ diagram }) => diagram.get('idea').label), 'Idea');

  await startExample(t, new URL(server.url).port);
  await ann.until(({ diagram }) => diagram.get('ship') && diagram.get('idea').label === 'Better idea');
  await bob.until(({ diagram }) => diagram.get('idea').y > 180);
  await showStatus('2 here');

  await ann.page.keyboard.down('Control');
  await ann.page.keyboard.press('z');
  await bob.until(({ diagram }) => diagram.get('idea').y === 120);
  const cyd = await join(browser, server.url, 'Cyd');
  await cyd.until(({ diagram }) => diagram.get('ship'));
  const contents = await ann.contents();
  assert.deepEqual(
    contents.nodes.map(({ label }) => label),
    ['Better idea', 'Draft it together', ''],
  );
  assert.equal(contents.connections.length, 2);
  assert.deepEqual([await bob.contents(), await cyd.contents()], [contents, contents]);

  await ann.page.close();
  await bob.until(({ surface }) => surface.presence.map(({ name }) => name).join() === 'Cyd');
  const problems = [ann, bob, cyd].flatMap(({ page }) => page.problems);
  assert.deepEqual(
    problems.filter((problem) => !problem.includes('WebSocket connection')),
    [],
  );
});

test('script-tag pages keep their edits, and hear of a document from the wrong copy of Yjs', async (t) => {
  const server = await startExample(t, 0);
  const browser = await launchBrowser();
  t.after(() => browser.close());
  const open = async () => openPage(await browser.createBrowserContext(), `${server.url}script-tag.html`);
  const [ann, bob] = [await open(), await open()];
  const until = (page, holds) =>
    page.waitForFunction(`document.querySelector('diagram-surface').${holds}`, { polling: 50 });
  for (const page of [ann, bob]) await until(page, 'presence.length === 1');

  for (const [round, author] of [ann, bob, ann, bob].entries()) {
    await author.$eval('diagram-surface', ({ diagram }, label) => diagram.update('idea', { label }), `Edit ${round}`);
    for (const page of [ann, bob]) await until(page, `diagram.get('idea').label === 'Edit ${round}'`);
  }
  assert.deepEqual(
    [...ann.problems, ...bob.problems].filter((problem) => !problem.includes('already imported')),
    [],
  );

  const code = await ann.evaluate(async () => {
    const { WebsocketProvider } = await import('./provider.js');
    const { bindYjs, Y } = await globalThis.DiagramSurface.loadYjs();
    const ydoc = new Y.Doc();
    new WebsocketProvider(`ws://${location.host}`, 'script-tag', ydoc, { disableBc: true });
    return new Promise((resolve) => {
      bindYjs(new globalThis.DiagramSurface.Diagram(), ydoc, { onError: ({ code }) => resolve(code) });
    });
  });
  assert.equal(code, 'mixed-yjs');
});
