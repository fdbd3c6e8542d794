import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useDesigners } from './support/designer.mjs';

const open = useDesigners();
const selection = (app) => app.read(({ surface }) => surface.selection);

test('Mod+K finds shapes, commands and menu items, wherever the focus is', async (t) => {
  const app = await open(t, '/empty.html');
  const run = async (query) => {
    await app.keys('Control+k');
    await app.page.keyboard.type(query);
    await app.keys('Enter');
  };
  await app.click('Search shapes');
  await run('database');
  await app.page.keyboard.type('Orders');
  await app.keys('Enter');
  await run('duplic');
  assert.deepEqual(
    await app.read(({ diagram }) => diagram.nodes.map(({ shape, label, autoSize }) => [shape, label, autoSize])),
    [
      ['Cylinder', 'Orders', 'grow'],
      ['Cylinder', 'Orders', 'grow'],
    ],
  );
  await run('no such thing');
  await app.shows('Nothing matches');
  await app.fill('Find a command or shape', 'a');
  await app.expectAccessible();
  await app.keys('Escape');
  await run('add page');
  assert.equal(await app.read(({ pages }) => pages.length), 2);
});

test('Mod+F finds text on the canvas, in captions and data, in collapsed nodes and on other pages', async (t) => {
  const app = await open(t, '/off.html');
  await app.read(async (designer) => {
    const [first, second] = [new DiagramSurface.Diagram(), new DiagramSurface.Diagram()];
    for (let i = 0; i < 900; i++) first.addNode({ id: `n${i}`, x: (i % 30) * 200, y: Math.floor(i / 30) * 120 });
    first.update('n400', { label: 'Crème\nbrûlée' });
    first.update('n500', { data: { rows: [{ name: 'creme brulee' }] } });
    first.addNode({ id: 'box', type: 'container', x: 0, y: 4000, width: 300, height: 200 });
    first.addNode({ id: 'inner', parent: 'box', x: 40, y: 4060, label: 'CREME BRULEE' });
    first.update('box', { collapsed: true });
    first.addNode({ label: 'creme brulee', hidden: true });
    second.connect({ x: 0, y: 0 }, { x: 200, y: 0 }, { id: 'line', labels: [{ text: 'creme brulee', at: 0.5 }] });
    designer.pages = [first, second].map((diagram, i) => ({ id: `p${i}`, name: `P${i}`, diagram }));
    await designer.surface.fit();
    designer.focus();
  });
  await app.keys('Control+f');
  await app.page.keyboard.type('creme bru');
  await app.shows('1 of 4');
  for (const id of ['n400', 'n500', 'inner', 'line']) {
    await app.keys('Enter');
    assert.deepEqual(await selection(app), [id]);
    await app.until(({ surface }, id) => {
      const { x, y, zoom } = surface.viewport;
      const view = { x, y, width: surface.clientWidth / zoom, height: surface.clientHeight / zoom };
      return zoom >= 0.5 && surface.itemsIn(view).some((item) => item.id === id);
    }, id);
  }
  await app.expectAccessible();
  await app.keys('Escape', 'Delete');
  assert.equal(await app.read(({ diagram }) => diagram.size), 0);
});

test('an empty designer offers templates, each tidy, in view and one undo step', async (t) => {
  const app = await open(t, '/empty.html');
  await app.shows('Double-click to add a node');
  await app.expectAccessible();
  for (const name of ['Flowchart', 'Swimlanes', 'Database schema', 'Org chart', 'Architecture']) {
    await app.click([name, 'Or start from a template']);
    await app.until(({ diagram }) => diagram.nodes.length >= 4 && diagram.connections.length >= 3);
    // The lanes of a pool touch.
    const overlapping = await app.read(({ diagram, surface }) =>
      diagram.nodes.filter((node) =>
        surface
          .itemsIn({ ...node, y: node.y + 1, height: node.height - 2 })
          .some((other) => 'shape' in other && other !== node && other.parent === node.parent),
      ),
    );
    assert.deepEqual(overlapping, []);
    await app.keys('Control+z');
    assert.deepEqual(await app.labels(), []);
  }
});

test('at 1024 by 700 the fitted diagram is clear of the minimap, with the panel shut or open', async (t) => {
  const app = await open(t, undefined, { prepare: (page) => page.setViewport({ width: 1024, height: 700 }) });
  const covered = () =>
    app.read(({ surface, shadowRoot }) => {
      const { x, y, width, height } = surface.boundsOf();
      const [from, to] = [surface.toClient({ x, y }), surface.toClient({ x: x + width, y: y + height })];
      const [view, map] = [surface, shadowRoot.querySelector('[part=minimap]')].map((e) => e.getBoundingClientRect());
      return from.x < view.left || to.x > view.right || to.y > view.bottom || (to.x > map.left && to.y > map.top);
    });
  assert.equal(await covered(), false);
  await app.click('Properties');
  assert.equal(await covered(), false);
  await app.click('Zoom in', 'Zoom in', 'Zoom to fit');
  assert.equal(await covered(), false);
});

test('an icon set and a stencil library become searchable shapes, and a draft keeps those that it uses', async (t) => {
  const app = await open(t);
  await app.click('More shapes', 'Add Lucide icons');
  await app.shows('Shapes added');
  await app.drop(
    'valves.xml',
    `<shapes name="mxgraph.plant"><shape name="Gate Valve" w="40" h="20"><background><path><move x="0" y="0"/>
      <line x="40" y="20"/><line x="40" y="0"/><close/></path></background><foreground><fillstroke/></foreground></shape></shapes>`,
  );
  await app.shows('Shapes added: 1.');
  for (const query of ['rocket', 'gate valve']) {
    await app.fill('Search shapes', query);
    await app.keys('Enter', 'Escape');
  }
  await app.drafted();
  await app.reload();
  const kept = await app.read(({ diagram }) =>
    diagram.toJSON().definitions.shapes.map(({ displayName }) => displayName.toLowerCase()),
  );
  assert.deepEqual(kept.sort(), ['gate valve', 'rocket']);
});
