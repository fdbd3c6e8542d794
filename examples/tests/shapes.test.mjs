// The examples of shapes and node types, with real mouse and key input.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useSite } from './support/index.mjs';
import { centreOf, click, connect, drag, press, recordsOf, settled, textAt, toClient } from './support/user.mjs';

const site = useSite();

async function open(t, name) {
  const page = await site.open(t, `/examples/${name}/`, {
    prepare: (page) => page.setViewport({ width: 1200, height: 800 }),
  });
  await settled(page);
  return page;
}

const nodeOf = async (page, id) => (await recordsOf(page)).nodes.find((node) => node.id === id);
const newestNode = async (page) => (await recordsOf(page)).nodes.at(-1);
const selectionOf = (page) => page.$eval('#canvas', ({ selection }) => selection);
const styleOf = (page, selector, property) =>
  page.$eval(selector, (element, name) => getComputedStyle(element)[name], property);

async function clickOn(page, selector) {
  await page.click(selector);
  await settled(page);
}

/** Presses the mouse at a client point and moves it to a diagram point, without letting go. */
async function carry(page, from, to) {
  const end = await toClient(page, to);
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(end.x, end.y, { steps: 4 });
  await settled(page);
}

async function release(page) {
  await page.mouse.up();
  await settled(page);
}

const placeOf = async (page, selector) => centreOf(await (await page.$(selector)).boundingBox());

async function dropType(page, type, point) {
  await carry(page, await placeOf(page, `diagram-tool[type=${type}]`), point);
  await release(page);
  return newestNode(page);
}

test('the gallery shows every shape, and a click beside an outline falls through', async (t) => {
  const page = await open(t, 'gallery');
  const names = await page.evaluate(() => DiagramSurface.listShapes().map(({ name }) => name));
  assert.deepEqual(
    (await recordsOf(page)).nodes.filter(({ type }) => !type).map(({ shape }) => shape),
    names,
  );

  await page.select('#proportions', 'tall');
  await settled(page);
  const triangle = await nodeOf(page, 'IsoscelesTriangle');
  assert.ok(triangle.height > triangle.width);
  await click(page, { x: triangle.x + 4, y: triangle.y + 4 });
  assert.deepEqual(await selectionOf(page), []);
  await click(page, centreOf(triangle));
  assert.deepEqual(await selectionOf(page), ['IsoscelesTriangle']);
});

test('shapes from markup, a file and code give their nodes size, points and hit area', async (t) => {
  const page = await open(t, 'custom-shapes');
  const widths = Object.fromEntries((await recordsOf(page)).nodes.map(({ id, width }) => [id, width]));
  assert.deepEqual(widths, { ticket: 150, window: 180, shield: 104, target: 96, rocket: 120, badge: 108 });

  const [ticket, rocket] = [await nodeOf(page, 'ticket'), await nodeOf(page, 'rocket')];
  await click(page, { x: rocket.x + 5, y: rocket.y + 5 });
  assert.deepEqual(await selectionOf(page), []);
  const over = await toClient(page, centreOf(ticket));
  await page.mouse.move(over.x, over.y);
  await drag(page, { x: ticket.x + ticket.width - 48, y: ticket.y + ticket.height }, centreOf(rocket));
  const { from, to } = (await recordsOf(page)).connections.at(-1);
  assert.deepEqual([from, to.node], [{ node: 'ticket', point: 'bottom-2' }, 'rocket']);
});

test('a shape looks different in the toolbox, in the drag and as a node', async (t) => {
  const page = await open(t, 'custom-shapes');
  const tool = 'diagram-tool[shape=Badge]';
  assert.equal(await styleOf(page, `${tool} >>> button path`, 'fill'), 'rgb(148, 163, 184)');
  await carry(page, await placeOf(page, tool), { x: 300, y: 560 });
  assert.equal(await styleOf(page, `${tool} >>> [part=preview] path`, 'fill'), 'none');
  await release(page);
  assert.equal(
    await styleOf(page, '#canvas >>> [part~=shape-Badge][part~=selected] >>> path', 'fill'),
    'rgb(252, 211, 77)',
  );
});

test('counter buttons count with undo and never drag; the rest of the node drags', async (t) => {
  const page = await open(t, 'custom-nodes');
  const before = await nodeOf(page, 'visitors');
  for (const name of ['Down', 'Up', 'Up', 'Up', 'Down']) await clickOn(page, `#visitors >>> [aria-label=${name}]`);
  const shown = () => page.$eval('#visitors >>> output', ({ textContent }) => textContent);
  assert.equal(await shown(), '2');
  await click(page, { x: 20, y: 20 });
  await press(page, 'Control+z');
  assert.equal(await shown(), '3');

  await carry(page, await placeOf(page, '#visitors >>> button'), { x: 400, y: 600 });
  await release(page);
  assert.deepEqual(await nodeOf(page, 'visitors'), { ...before, data: { count: 3 } });
  await carry(page, await placeOf(page, '#visitors >>> output'), { x: 400, y: 600 });
  await release(page);
  assert.ok((await nodeOf(page, 'visitors')).y > 500);
});

test("page CSS reaches a template's parts in authored and added nodes", async (t) => {
  const page = await open(t, 'custom-nodes');
  await dropType(page, 'counter', { x: 700, y: 500 });
  for (const node of ['#visitors', '#canvas >>> [part~=type-counter][part~=selected]']) {
    assert.equal(await styleOf(page, `${node} >>> output`, 'fontSize'), '22px');
  }
});

test('typing in a node edits its data, and is not taken for shortcuts', async (t) => {
  const page = await open(t, 'custom-nodes');
  const report = await nodeOf(page, 'report');
  await click(page, { x: report.x + 30, y: report.y + 12 });
  await clickOn(page, '#report >>> input');
  await page.keyboard.type('a cab');
  await press(page, 'Backspace');
  await click(page, { x: 20, y: 20 });
  assert.deepEqual(await nodeOf(page, 'report'), { ...report, data: { note: 'a ca' } });
});

test('a settings dialog applies as one undo step, and Cancel discards', async (t) => {
  const page = await open(t, 'custom-nodes');
  const edit = async (node, button) => {
    await click(page, centreOf(node), { count: 2 });
    await press(page, 'End');
    await page.keyboard.type('2');
    await clickOn(page, '#canvas >>> dialog [type=checkbox]');
    await clickOn(page, `#canvas >>> [part=dialog-${button}]`);
    return nodeOf(page, node.id);
  };
  const [camera, storage] = [await nodeOf(page, 'camera'), await nodeOf(page, 'storage')];
  assert.deepEqual(await edit(camera, 'cancel'), camera);
  assert.deepEqual(await edit(camera, 'ok'), {
    ...camera,
    label: 'Front door2',
    data: { resolution: '1080p', nightVision: false },
  });
  await press(page, 'Control+z');
  assert.deepEqual(await nodeOf(page, 'camera'), camera);
  assert.deepEqual((await edit(storage, 'ok')).data, { folder: '/recordings2', daysToKeep: 30, encrypted: true });
});

const FLOW_PAGE = `<!doctype html>
<script src="/dist/diagram-surface.min.js"></script>
<style>
  body { display: flex; height: 100vh; margin: 0 }
  ::part(type-step) { --diagram-node-stroke: #7468f0 }
</style>
<template data-line-type="Wire" data-corner="bevelled"><span part="pill">{{label}}</span></template>
<diagram-toolbox for="canvas"><diagram-tool type="step"></diagram-tool></diagram-toolbox>
<diagram-surface id="canvas" line-type="Wire" grid="10">
  <shape-node id="start" type="start" x="120" y="100"></shape-node>
  <shape-node id="check" type="step" x="120" y="240"></shape-node>
  <shape-node id="ship" type="step" x="120" y="480"></shape-node>
  <shape-node id="end" type="end" x="400" y="480"></shape-node>
  <diagram-connection id="yes" from="check" to="ship" line-type="Wire" label="yes"></diagram-connection>
</diagram-surface>`;

test('the flow types take CSS and enforce their rules, and a line type from markup is drawn', async (t) => {
  site.server.routes['/examples/flow-types/'] = FLOW_PAGE;
  const page = await open(t, 'flow-types');
  const count = async () => (await recordsOf(page)).connections.length;
  const before = await count();
  const step = await dropType(page, 'step', { x: 700, y: 140 });
  const added = '#canvas >>> [part~=type-step][part~=selected] >>> path';
  assert.equal(await styleOf(page, added, 'stroke'), await styleOf(page, '#check >>> path', 'stroke'));
  assert.equal(await styleOf(page, added, 'stroke'), 'rgb(116, 104, 240)');

  await click(page, { x: 20, y: 20 });
  const over = await toClient(page, centreOf(step));
  await page.mouse.move(over.x, over.y);
  await carry(page, await toClient(page, { x: step.x, y: centreOf(step).y }), centreOf(await nodeOf(page, 'start')));
  assert.ok(await page.$('#canvas >>> [part~=refused]'));
  await release(page);
  assert.equal(await count(), before);

  await connect(page, step, await nodeOf(page, 'end'));
  assert.equal((await recordsOf(page)).connections.at(-1).lineType, 'Wire');
  await connect(page, step, await nodeOf(page, 'ship'));
  assert.equal(await count(), before + 1);

  await clickOn(page, '#yes >>> [part=pill]');
  assert.deepEqual(await selectionOf(page), ['yes']);
});

test('the star diagram is laid out in rings, and a topic takes the colour of its level', async (t) => {
  const page = await open(t, 'star');
  await page.waitForFunction(() => document.querySelector('#canvas').viewport.x !== 0);
  await settled(page);
  const { nodes } = await recordsOf(page);
  const hub = centreOf(nodes[0]);
  const reach = (type) =>
    nodes
      .filter((node) => node.type === type)
      .map(centreOf)
      .map(({ x, y }) => Math.hypot(x - hub.x, y - hub.y));
  assert.ok(Math.max(...reach('star-1')) < Math.min(...reach('star-2')));
  assert.equal(await textAt(page, hub), 'Garden');

  const corner = await page.$eval('#canvas', (surface) => ({ ...surface.toDiagram({ x: 280, y: 130 }) }));
  const topic = await dropType(page, 'star-3', corner);
  const over = await toClient(page, { x: hub.x, y: hub.y + 30 });
  await page.mouse.move(over.x, over.y);
  await drag(page, hub, centreOf(topic));
  assert.equal((await recordsOf(page)).connections.at(-1).lineType, 'Straight');
  const { type, style } = await newestNode(page);
  assert.deepEqual([type, style], ['star-1', nodes[1].style]);

  await clickOn(page, '#add');
  assert.equal((await recordsOf(page)).nodes.length, nodes.length + 2);
});

test('templates with styles of their own work under a strict content security policy', async (t) => {
  const folder = '/examples/custom-nodes/';
  site.server.routes[`${folder}strict.html`] = {
    body: await (await fetch(site.server.url + folder)).text(),
    headers: { 'content-security-policy': "default-src 'self'; require-trusted-types-for 'script'" },
  };
  const page = await site.open(t, `${folder}strict.html`);
  await settled(page);
  assert.equal(await styleOf(page, '#report >>> .outer', 'borderTopColor'), 'rgb(99, 102, 241)');
});
