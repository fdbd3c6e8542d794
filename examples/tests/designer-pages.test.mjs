import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useDesigners } from './support/designer.mjs';

const open = useDesigners();
const contents = (app) =>
  app.read(({ pages }) => pages.map(({ name, diagram }) => [name, ...diagram.nodes.map(({ label }) => label)].join()));

async function twoPages(t) {
  const app = await open(t, '/empty.html');
  await app.addNode('One');
  await app.click('Add a page');
  await app.addNode('Two');
  return app;
}

test('pages are added, renamed, duplicated, reordered and deleted, by mouse and by keyboard', async (t) => {
  const app = await twoPages(t);
  await (await app.control('Page 2')).click({ count: 2 });
  await app.fill('Name', 'Back');
  await app.keys('Enter');
  await app.click('Page', 'Duplicate the page');
  assert.deepEqual(await contents(app), ['Page 1,One', 'Back,Two', 'Back (copy),Two']);

  const [from, to] = await Promise.all(
    ['Back (copy)', 'Page 1'].map(async (name) => (await app.control(name)).boundingBox()),
  );
  await app.page.mouse.move(from.x + 10, from.y + 10);
  await app.page.mouse.down();
  await app.page.mouse.move(to.x + 4, to.y + 10, { steps: 4 });
  await app.page.mouse.up();
  assert.deepEqual(await contents(app), ['Back (copy),Two', 'Page 1,One', 'Back,Two']);

  await (await app.control('Back (copy)')).focus();
  await app.keys('ArrowRight', 'Shift+ArrowRight', 'Home', 'Delete');
  await app.click('Delete');
  assert.deepEqual(await contents(app), ['Back,Two', 'Page 1,One']);
  await app.expectAccessible();
  // Each page has its own history.
  await app.keys('Alt+PageDown', 'Control+z');
  assert.equal((await contents(app))[0], 'Back,Two');
  assert.deepEqual((await app.labels()).filter(Boolean), []);
});

test('autosave, Save and every export keep all pages and the links between them', async (t) => {
  const app = await twoPages(t);
  const expected = await contents(app);
  await (await app.control('To page')).select(await app.read(({ pages }) => pages[0].id));
  const check = async () => {
    assert.deepEqual(await contents(app), expected);
    await app.read((designer) => {
      designer.page = designer.pages[1].id;
      designer.surface.selection = [designer.diagram.nodes[0].id];
      designer.surface.execute('open-link');
    });
    assert.deepEqual(await app.labels(), ['One']);
  };
  await app.drafted();
  await app.reload();
  assert.deepEqual(await app.labels(), ['Two']);
  await check();
  await app.saveAs('Plan');
  await app.reload();
  await check();
  for (const [name, item] of [
    ['Plan.xml', 'XML file'],
    ['Plan.json', 'JSON file'],
    ['Plan.drawio', 'draw.io file'],
    ['Plan.drawio.svg', 'SVG with the diagram inside'],
    ['Plan.drawio.png', 'PNG with the diagram inside'],
  ]) {
    await app.download(name, 'Export', item);
    await app.read(({ diagram }) => void (window.before = diagram));
    await app.drop(name, await app.page.evaluateHandle(() => window.exported));
    await app.until(({ pages }) => pages[0].diagram !== window.before);
    await check();
  }
});

test('the mouse wheel reaches tabs that do not fit', async (t) => {
  const app = await open(t, '/empty.html');
  await app.read((designer) => {
    const page = (_, i) => ({ id: `p${i}`, name: `Sheet ${i}`, diagram: new DiagramSurface.Diagram() });
    designer.pages = Array.from({ length: 40 }, page);
  });
  await (await app.control('Sheet 0')).hover();
  await app.page.mouse.wheel({ deltaY: 5000 });
  const list = await app.page.$('pierce/[role=tablist]');
  await app.page.waitForFunction((tabs) => tabs.scrollLeft + tabs.clientWidth >= tabs.scrollWidth - 1, {}, list);
  const { x, y, width, height } = await list.boundingBox();
  await app.page.mouse.click(x + width - 10, y + height / 3);
  assert.equal(await app.read(({ page }) => page), 'p39');
});

test('a single page is written as version 1', async (t) => {
  const app = await twoPages(t);
  await app.click('Page', 'Delete the page', 'Delete');
  await app.read(({ diagram }) => diagram.update(diagram.nodes[0].id, { autoSize: 'none' }));
  assert.equal(JSON.parse(await app.download('Untitled.json', 'Export', 'JSON file')).version, 1);
});

test('a shared designer has no tabs, and asks which page of a file to take', async (t) => {
  const app = await open(t, '/shared.html');
  const file = await app.read(() => {
    const { Diagram, joinPages } = DiagramSurface;
    return JSON.stringify(
      joinPages(
        ['Front', 'Back'].map((name) => ({
          id: name,
          name,
          diagram: Diagram.fromJSON({ nodes: [{ id: 'a', label: `On ${name}` }] }),
        })),
      ),
    );
  });
  await app.drop('Site.json', file);
  await app.click('Back');
  await app.shows('Site – Back');
  assert.deepEqual(await contents(app), [',On Back']);
  assert.equal(await app.read(({ shadowRoot }) => shadowRoot.querySelector('[role=tab]')), null);
});
