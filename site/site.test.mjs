// Builds the site, follows its links, and uses it in a real browser.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useSite } from '../examples/tests/support/index.mjs';
import { buildSite } from './build.mjs';
import { crawl } from './crawl.mjs';
import { demoOf, pages } from './pages.mjs';

const WITHOUT_DEMO = ['architecture', 'command-line', 'reference'];

const site = useSite({ folder: await buildSite() });

/** Waits until each surface of the demo shows nodes, as elements in view or on its canvas. Resolves to the frame. */
async function drawn(page) {
  const frame = await (await page.waitForSelector('.demo iframe')).contentFrame();
  await frame.waitForFunction(() => {
    const inView = (node) => {
      const { width, right, bottom, x, y } = node.getBoundingClientRect();
      return width > 0 && right > 0 && bottom > 0 && x < innerWidth && y < innerHeight;
    };
    const hasPaint = (canvas) => {
      const pixels = canvas.width > 0 && canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      return pixels && new Set(new Uint32Array(pixels.data.buffer)).size > 10;
    };
    const showsNodes = (surface) => {
      const all = (selector) => [surface, surface.shadowRoot].flatMap((root) => [...root.querySelectorAll(selector)]);
      return all('shape-node').some(inView) || all('canvas').some(hasPaint);
    };
    const surfaces = [...document.querySelectorAll('diagram-surface, diagram-designer')].map((it) => it.surface ?? it);
    return surfaces.length > 0 && surfaces.every((it) => it.diagram?.nodes.length > 0 && showsNodes(it));
  });
  return frame;
}

/** Does something that makes the demo run again, and waits for the old frame to go. */
async function rerun(page, action) {
  const old = await page.$('.demo iframe');
  await action();
  await page.waitForFunction((frame) => !frame.isConnected, {}, old);
}

async function pressWithMod(page, key) {
  const modifier = process.platform === 'darwin' ? 'Meta' : 'Control';
  await page.keyboard.down(modifier);
  await page.keyboard.press(key);
  await page.keyboard.up(modifier);
}

/** Adds to the demo's code, and waits for it to run: after the pause, or `atOnce` by its key. */
async function append(page, code, { atOnce = false } = {}) {
  await (await page.waitForSelector('.cm-content')).focus();
  await pressWithMod(page, 'End');
  await rerun(page, async () => {
    await page.keyboard.sendCharacter(code);
    if (atOnce) await pressWithMod(page, 'Enter');
  });
}

const errorIn = (page) => page.evaluate(() => document.querySelector('.demo .error')?.textContent);

test('every link, anchor and picture leads somewhere', async (t) => {
  const page = await site.open(t, '/examples/');
  const { reached, broken } = await page.evaluate(crawl, '/');
  assert.deepEqual(broken, []);
  for (const name of pages) assert.ok(reached.includes(`/docs/${name}.html`), name);
});

test('the check of links finds each kind of fault', async (t) => {
  site.server.routes['/a'] = '<a href="b#here"></a><a href="b#no"></a><a href="#no"></a><img src="gone.svg">';
  site.server.routes['/b'] = '<p id="here"><a href="a#late"></a>';
  const page = await site.open(t, '/examples/');
  const { broken } = await page.evaluate(crawl, '/a');
  assert.deepEqual(broken, ['/b#no on /a', '/a#no on /a', '/gone.svg on /a', '/a#late on /b']);
  assert.match(page.problems.splice(0).join(), /404/);
});

test('the sidebar has every page, and every topic has a demo', async (t) => {
  const page = await site.open(t, '/');
  const listed = await page.$$eval('.VPSidebar a', (links) => links.map((link) => link.getAttribute('href')));
  for (const name of pages) assert.ok(listed.includes(`/docs/${name}.html`), name);
  const lacking = pages.filter((name) => !demoOf(name) && !WITHOUT_DEMO.includes(name));
  assert.deepEqual(lacking, [], 'These need a file in docs/demos, or a place in WITHOUT_DEMO.');
});

test('each demo draws, answers its buttons and takes an edit', async (t) => {
  // One tab goes from page to page, as a reader does.
  const page = await site.open(t, '/');
  await page.waitForFunction(() => document.querySelector('#app').__vue_app__);
  for (const name of pages.filter(demoOf)) {
    await t.test(name, async () => {
      await page.focus(`.VPSidebar a[href="/docs/${name}.html"]`);
      await page.keyboard.press('Enter');
      await page.waitForSelector(`.vp-doc._docs_${name}`);
      for (const button of await (await drawn(page)).$$('header button')) await button.click();
      await drawn(page);
      assert.equal(await errorIn(page), undefined);

      await append(page, '<footer id="added">Edited</footer>', { atOnce: true });
      assert.equal(await (await drawn(page)).$eval('#added', (element) => element.textContent), 'Edited');
      assert.equal(await errorIn(page), undefined);
      assert.deepEqual(page.problems.splice(0), []);
    });
  }
});

test('a demo can be used with the pointer, and keeps what it saves', async (t) => {
  const page = await site.open(t, '/docs/storage.html');
  const xOf = (frame) => frame.$eval('diagram-surface', ({ diagram }) => diagram.getNode('a').x);
  const frame = await drawn(page);
  const { x, y } = await (await frame.$('diagram-surface >>> shape-node#a')).clickablePoint();
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 40, y - 40, { steps: 3 });
  await page.mouse.up();
  const moved = await xOf(frame);
  assert.ok(moved > 30);
  await frame.click('#save');
  await frame.waitForFunction(() => document.querySelector('output').value === 'Saved.');
  await page.reload();
  assert.equal(await xOf(await drawn(page)), moved);
});

test('a mistake in a demo is shown, and Reset takes it back', async (t) => {
  const page = await site.open(t, '/docs/getting-started.html');
  await append(page, '<script type="module">canvas.diagram.connect("a", "nowhere")</script>');
  await page.waitForSelector('.demo .error');
  assert.match(await errorIn(page), /nowhere/);
  assert.match(page.problems.splice(0).join(), /nowhere/);
  await rerun(page, () => page.click('.demo .bar button'));
  await drawn(page);
  assert.equal(await errorIn(page), undefined);
});

test('a page shows bindings as they are written, and its demo follows the switch to dark', async (t) => {
  const page = await site.open(t, '/docs/node-types.html');
  const frame = await drawn(page);
  assert.ok((await page.$$eval('td code', (all) => all.map((code) => code.textContent))).includes('{{label}}'));
  const background = () => frame.$eval('body', (body) => getComputedStyle(body).backgroundColor);
  assert.equal(await background(), 'rgb(255, 255, 255)');
  await page.click('.VPNavBarAppearance button');
  assert.equal(await background(), 'rgb(22, 24, 29)');
});

test('search finds a section and goes there', async (t) => {
  const page = await site.open(t, '/docs/model.html');
  await drawn(page);
  await page.click('#local-search button');
  await (await page.waitForSelector('#localsearch-input')).type('content margin');
  await page.locator('.VPLocalSearchBox a[href="/docs/shapes.html#content-margin"]').click();
  await page.waitForSelector('h2#content-margin');
});

test('a phone shows the demo and its code without scrolling sideways', async (t) => {
  const prepare = (page) => page.setViewport({ width: 375, height: 700, isMobile: true, hasTouch: true });
  const page = await site.open(t, '/docs/ports.html', { prepare });
  await append(page, '<footer>Edited</footer>');
  await drawn(page);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 375);
});

test('a link from the gallery opens an application, and the others run on the site too', async (t) => {
  const page = await site.open(t, '/docs/gallery.html');
  const hasDiagram = () => document.querySelector('diagram-designer, diagram-surface')?.diagram?.size > 0;
  await drawn(page);
  await Promise.all([page.waitForNavigation(), page.click('.vp-doc a[href="/examples/schema/index.html"]')]);
  await page.waitForFunction(hasDiagram);
  for (const name of ['workflow', 'org-chart', 'monitor', 'designer']) {
    await page.goto(`${site.server.url}/examples/${name}/`);
    await page.waitForFunction(hasDiagram);
  }
});
