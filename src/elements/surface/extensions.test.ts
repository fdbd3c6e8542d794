import { aTimeout, expect } from '@open-wc/testing';
import { sendMouse } from '@web/test-runner-commands';
import { defineNodeType, Diagram } from '../../index.js';
import { mount, THREE_NODES } from '../testing/driver.js';

const LINKED = `${THREE_NODES}<diagram-connection id="ab" from="a" to="b"></diagram-connection>`;

function record(ui, ...names) {
  const heard = [];
  for (const name of names)
    ui.surface.addEventListener(`diagram-${name}`, ({ detail }) => heard.push([name, detail.id ?? detail.target]));
  return heard;
}

async function crowded() {
  const ui = await mount();
  const diagram = new Diagram();
  diagram.transact(() => {
    for (let i = 0; i < 900; i++)
      diagram.addNode({ id: `n${i}`, x: (i % 30) * 100, y: Math.floor(i / 30) * 70, width: 60, height: 40 });
    diagram.connect('n0', 'n1', { id: 'line' });
  });
  Object.assign(ui.surface, { diagram, viewport: { zoom: 0.25 } });
  await ui.settle();
  expect(ui.element('n31')).to.equal(undefined);
  return ui;
}

describe('an extension', () => {
  it('replaces a built-in feature by name until it is removed', async () => {
    const ui = await mount(THREE_NODES);
    const remove = ui.surface.use({ name: 'move' });
    await ui.dragBy('a', 0, 200);
    expect(ui.box('a')[1]).to.equal(100);
    remove();
    await ui.dragBy('a', 0, 200);
    expect(ui.box('a')[1]).to.equal(300);
  });

  it('follows enable and disable, with its setup and its commands', async () => {
    const ui = await mount(THREE_NODES);
    const log = [];
    const commands = { ping: { keys: ['Mod+J'], run: () => log.push('ping') } };
    ui.surface.use({ name: 'mine', optional: true, commands, setup: () => (log.push('on'), () => log.push('off')) });
    await ui.click('a');
    await ui.press('Control+j');
    ui.surface.enable = 'mine';
    await ui.press('Control+j');
    ui.surface.disable = 'mine';
    expect([ui.surface.execute('ping'), log]).to.eql([false, ['on', 'ping', 'off']]);
  });

  it('changes or refuses an edit in a filter, and leaves edits by code alone', async () => {
    const ui = await mount(THREE_NODES);
    ui.surface.use({
      name: 'rules',
      filter(changes, { diagram }) {
        if (changes.some(({ after }) => !after)) return 'nothing may go';
        for (const { id, after } of changes) if (after.y > 250) diagram.update(id, { y: 250 });
      },
    });
    await ui.dragBy('a', 0, 300);
    await ui.press('Delete');
    expect([ui.box('a')[1], ui.heard('change').length, ui.announced]).to.eql([250, 1, 'Not allowed: nothing may go.']);
    ui.diagram.remove('a');
    expect([ui.diagram.get('a'), ui.heard('error')]).to.eql([undefined, []]);
  });

  it('has its errors reported once each, and editing goes on', async () => {
    const ui = await mount(THREE_NODES);
    const hooks = ['setup', 'handles', 'overlay', 'filter', 'drag', 'snap'];
    const fail = (hook) => () => {
      throw new Error(hook);
    };
    ui.surface.use({ name: 'faulty', ...Object.fromEntries(hooks.map((hook) => [hook, fail(hook)])) });
    await ui.dragBy('a', 0, 200);
    expect(ui.box('a')[1]).to.equal(300);
    expect(ui.heard('error').map(({ message }) => message)).to.have.members(hooks);
  });

  it('keeps an element at a point of the diagram', async () => {
    const ui = await mount(THREE_NODES);
    const element = Object.assign(document.createElement('b'), { textContent: 'Note' });
    const remove = ui.surface.use({
      name: 'note',
      overlay: () => [{ element, at: { x: 200, y: 100 }, origin: { x: 0, y: 0 } }],
    });
    ui.surface.viewport = { x: 50, y: 20, zoom: 2 };
    await ui.settle();
    const { x, y } = element.getBoundingClientRect();
    expect([x, y]).to.eql(ui.client([200, 100]));
    remove();
    await ui.settle();
    expect(element.isConnected).to.equal(false);
  });

  it('shows its menu entries, unless the event is cancelled', async () => {
    const ui = await mount(THREE_NODES);
    ui.surface.use({
      name: 'rename',
      menu: ({ item }, { diagram }) => [{ label: '<b>', run: () => diagram.update(item.id, { label: 'Z' }) }],
    });
    const open = async (id) => (await ui.down(id, 'right'), await ui.up('right'));
    await open('b');
    expect(ui.parts('menu-item').map(({ textContent }) => textContent)).to.eql(['<b>']);
    await ui.press('Enter');
    expect([ui.diagram.get('b').label, ui.heard('change').length]).to.eql(['Z', 1]);
    ui.surface.addEventListener('diagram-item-contextmenu', (event) => event.preventDefault());
    await open('a');
    expect(ui.parts('menu')).to.eql([]);
  });
});

describe('events on items', () => {
  it('tell of clicks, Space and hovering, but not of drags or empty space', async () => {
    const ui = await mount(LINKED);
    const heard = record(ui, 'item-click', 'item-enter', 'item-leave');
    await ui.click('c');
    await ui.press(' ');
    await ui.dragBy('c', 30, 30);
    await ui.click([700, 500]);
    await ui.tap('b');
    await aTimeout(50);
    expect(heard.join(' ')).to.equal('item-enter,c item-click,c item-click,c item-leave,c item-click,b');
  });

  it('let a listener keep the label editor shut', async () => {
    const ui = await mount(LINKED);
    ui.surface.addEventListener('diagram-item-dblclick', (event) => event.detail.id === 'a' && event.preventDefault());
    await ui.doubleClick('a');
    expect(ui.surface.activity).to.equal(undefined);
    await ui.doubleClick('b');
    expect(ui.surface.activity).to.equal('label');
  });

  it('name the target of a drop, and keep the edits of a listener that cancels it', async () => {
    const ui = await mount(LINKED);
    const heard = record(ui, 'drag');
    ui.surface.addEventListener('diagram-before-drop', (event) => {
      event.preventDefault();
      ui.diagram.connect(event.detail.target, event.detail.ids[0], { id: 'new' });
    });
    await ui.drag('c', 'b');
    expect([heard.at(-1), ui.box('c')[0], ui.diagram.get('new').from]).to.eql([['drag', 'b'], 250, { node: 'b' }]);
    expect(ui.heard('change')).to.have.length(1);
  });

  it('let a listener finish a line that ends on empty space, in one undo step', async () => {
    const ui = await mount(THREE_NODES);
    const heard = record(ui, 'connect-end');
    ui.surface.addEventListener('diagram-connect-end', ({ detail: { from, point, target } }) => {
      if (target) ui.diagram.update(target.node, { label: 'Reached' });
      else ui.diagram.connect(from, ui.diagram.addNode(point).id);
    });
    await ui.hover('a');
    await ui.drag('a.bottom', [100, 500]);
    await ui.hover('a');
    await ui.drag('a.right', 'b');
    expect(heard.map(([, target]) => target)).to.eql([null, { node: 'b' }]);
    expect(ui.heard('change').map(({ changes }) => changes.length)).to.eql([2, 2]);
  });
});

describe('the canvas tier', () => {
  it('answers clicks and questions about items', async () => {
    const ui = await crowded();
    const heard = record(ui, 'item-click');
    await sendMouse({ type: 'click', position: ui.client('n31') });
    expect([heard, ui.surface.itemAt(ui.point('n62')).id]).to.eql([[['item-click', 'n31']], 'n62']);
    expect(ui.surface.itemsIn({ x: 50, y: 0, width: 30, height: 30 }).map(({ id }) => id)).to.eql(['n0', 'line']);
    expect(ui.surface.routeOf('line')).to.eql([
      { x: 60, y: 20 },
      { x: 100, y: 20 },
    ]);
  });

  it('paints a decoration, which is no edit', async () => {
    const ui = await crowded();
    const style = ui.surface.parentNode.appendChild(document.createElement('style'));
    style.textContent = 'diagram-surface::part(class-down) { --diagram-node-fill: #f00 }';
    const canvas = ui.surface.shadowRoot.querySelector('canvas');
    const pixel = () => [...canvas.getContext('2d').getImageData(32, 22, 1, 1).data].join();
    const plain = pixel();
    ui.diagram.subscribe(() => expect.fail('an edit'));
    ui.surface.decorate('n31', { classes: ['down'] });
    await ui.settle();
    expect(pixel()).to.equal('255,0,0,255');
    ui.surface.decorate('n31', null);
    await ui.settle();
    expect(pixel()).to.equal(plain);
  });
});

describe('a surface', () => {
  it('gives a decoration to parts and templates', async () => {
    const ui = await mount(
      '<template data-node-type="job"><i>{{decoration.data.state}}</i></template><shape-node id="a" type="job" x="9" y="9"></shape-node>',
    );
    const seen = [];
    defineNodeType({ name: 'task', content: ({ decoration }) => void seen.push(decoration.data.state) }, ui.diagram);
    ui.diagram.addNode({ id: 'b', type: 'task', x: 200 });
    await ui.settle();
    for (const id of 'ab') ui.surface.decorate(id, { classes: ['busy'], data: { state: 'running' } });
    await ui.settle();
    expect([
      ui.parts('class-busy').length,
      ui.element('a').shadowRoot.querySelector('i').textContent,
      seen.at(-1),
    ]).to.eql([2, 'running', 'running']);
    expect(() => ui.surface.decorate('a', { classes: 'busy' })).to.throw(/classes must be an array/);
  });

  it('draws handles from templates', async () => {
    const ui = await mount(`<template data-handle="end"><b part="my-end">E</b></template>${LINKED}`);
    ui.surface.handleTemplates = { point: () => Object.assign(document.createElement('b'), { part: 'my-point' }) };
    ui.surface.selection = ['ab'];
    await ui.hover('c');
    const { x, y, width, height } = ui.parts('my-end').at(-1).getBoundingClientRect();
    expect(
      Math.hypot(...ui.client(ui.route('ab')[0]).map((at, axis) => at - [x + width / 2, y + height / 2][axis])),
    ).to.be.below(1.5);
    expect([ui.parts('my-end').length, ui.parts('my-point').length, ui.parts('end-handle')]).to.eql([2, 4, []]);
  });

  it('fits whatever disable says, at once or in a flight', async () => {
    const ui = await mount(THREE_NODES, 'disable="zoom pan"');
    ui.surface.fit({ ids: ['b'], padding: 30, maxZoom: 10 });
    expect(ui.surface.viewport.zoom).to.be.closeTo(6, 0.15);
    const flight = ui.surface.fit({ duration: 80 });
    expect(ui.surface.viewport.zoom).to.be.above(5);
    await flight;
    expect(ui.surface.viewport.zoom).to.equal(1);
  });

  it('stays fitted until the view is moved, also when a framework sets the property', async () => {
    const ui = await mount(THREE_NODES);
    ui.surface.fit = true;
    ui.diagram.addNode({ x: 3000 });
    await ui.settle();
    expect([ui.surface.viewport.zoom < 0.3, typeof ui.surface.fit]).to.eql([true, 'function']);
    await ui.wheel([1000, 300], 100, 'Control');
    const { viewport } = ui.surface;
    ui.diagram.addNode({ x: 9000 });
    await ui.settle();
    expect(ui.surface.viewport).to.equal(viewport);
  });
});
