import { expect, waitUntil } from '@open-wc/testing';
import { html } from 'lit';
import { connectionPointsOf, defineNodeType } from '../../core.js';
import { exportSvg } from '../../index.js';
import { mount, THREE_NODES } from '../testing/driver.js';

const POINTS = [
  { name: 'n', side: 'left', direction: 'in', kind: 'number', max: 1, label: 'Count' },
  { name: 't', side: 'left', direction: 'in', kind: 'text', label: 'Name' },
  { name: 'out', side: 'right', direction: 'out', kind: 'number' },
];
const on = (node, point) => ({ node, point });
const endsOf = (ui) => ui.diagram.connections.map(({ from, to }) => [from, to]);

async function steps(attributes) {
  const ui = await mount('', attributes);
  ui.diagram.addNode({ id: 'p', x: 60, y: 100, width: 180, height: 90, label: 'P', points: POINTS });
  ui.diagram.addNode({ id: 'q', x: 420, y: 200, width: 180, height: 90, label: 'Q', points: POINTS });
  await ui.settle();
  return ui;
}

describe('connecting ports', () => {
  it('marks the points that would take the line, and shows why another does not', async () => {
    const ui = await steps();
    await ui.grab('p.out', [330, 400]);
    expect(ui.parts('accepting').map((mark) => mark.part.contains('point-name-n'))).to.eql([true, true]);
    ui.surface.strings = { 'reason.kind': '{point} braucht {kind}' };
    await ui.hover('q.t');
    expect(ui.parts('refusal')[0].textContent).to.equal('Name braucht text');
    await ui.up();
    expect([endsOf(ui), ui.parts('refusal'), ui.parts('accepting')]).to.eql([[], [], []]);
  });

  it('takes a port that accepts when dropped on the body, and none once all are taken', async () => {
    const ui = await steps();
    await ui.drag('p.out', [470, 275]);
    await ui.drag('p.out', [450, 225]);
    expect(endsOf(ui)).to.eql([[on('p', 'out'), on('q', 'n')]]);
    expect(ui.announced).to.contain('"Count" has reached its limit');
  });

  it('makes a line from an input to an output the right way round', async () => {
    const ui = await steps();
    await ui.drag('q.t', 'p.t');
    await ui.drag('q.n', 'p.out');
    expect(endsOf(ui)).to.eql([[on('p', 'out'), on('q', 'n')]]);
  });

  it('offers ports to the keyboard', async () => {
    const ui = await steps();
    await ui.click('p');
    await ui.press('c');
    expect(ui.announced).to.contain('Connect Count of P to out of Q?');
    await ui.press('s');
    expect(ui.announced).to.contain('Connect out of P to Count of Q?');
    await ui.press('Enter');
    expect(endsOf(ui)).to.eql([[on('p', 'out'), on('q', 'n')]]);
  });

  it('are used by a node that is spliced in, and by one that is added next', async () => {
    const ui = await steps('enable="all"');
    const points = [POINTS[0], POINTS[2]];
    defineNodeType({ name: 'double', points, width: 60, height: 40 }, ui.diagram);
    ui.diagram.connect(on('p', 'out'), on('q', 'n'));
    ui.diagram.addNode({ id: 'd', type: 'double', x: 260, y: 420 });
    await ui.drag('d', [290, 145]);
    expect(endsOf(ui)).to.eql([
      [on('p', 'out'), on('d', 'n')],
      [on('d', 'out'), on('q', 'n')],
    ]);
    await ui.press('Control+Enter');
    expect(endsOf(ui)[2].map(({ point }) => point)).to.eql(['out', 'n']);
  });

  it('lets the page style ports by their kind', async () => {
    const ui = await steps();
    const style = ui.surface.parentNode.appendChild(document.createElement('style'));
    style.textContent = 'diagram-surface::part(port-kind-text) { fill: rgb(1, 2, 3) }';
    const dots = [...ui.element('p').shadowRoot.querySelectorAll('circle')];
    expect(dots.map((dot) => getComputedStyle(dot).fill === 'rgb(1, 2, 3)')).to.eql([false, true, false]);
  });
});

describe('elements as points', () => {
  const CARD = `<template data-node-type="card" data-whole data-width="160" data-height="100"><style>
      div { position: relative } i { position: absolute; width: 10px; height: 10px }
      .a { left: -5px; top: 15px } .b { left: 35px; bottom: -5px }
    </style><div><i class="a" data-point="in" data-direction="in"></i><i class="b" data-point="done"></i></div></template>`;
  const placesOf = (ui, id) => connectionPointsOf(ui.diagram.get(id)).map(({ name, side, x, y }) => [name, side, x, y]);

  it('are declared by an HTML template and lie where they are, at any zoom, without an edit', async () => {
    const ui = await mount(`${CARD}<shape-node id="k" type="card" x="300" y="100"></shape-node>
      <shape-node id="far" type="card" x="9000" y="0"></shape-node><shape-node id="s" x="20" y="200"></shape-node>
      <diagram-connection id="l" from="s" to="k" to-point="in"></diagram-connection>`);
    ui.surface.viewport = { zoom: 1.3 };
    await waitUntil(() => ui.route('l').at(-1).y === 120);
    expect(placesOf(ui, 'k')).to.eql([
      ['in', 'left', 300, 120],
      ['done', 'bottom', 340, 200],
    ]);
    expect(placesOf(ui, 'far')[0]).to.eql(['in', 'left', 9000, 20]);
    expect([ui.diagram.canUndo, ui.diagram.get('k').points]).to.eql([false, null]);
    await ui.drag('k.done', 's');
    expect(ui.diagram.connections[1].from).to.eql(on('k', 'done'));
  });

  it('stand in for the dots that their points would have', async () => {
    const ui = await mount(`${CARD}<shape-node id="k" type="card" x="300" y="100"></shape-node>`);
    await waitUntil(() => placesOf(ui, 'k')[0][3] === 120);
    await ui.settle();
    expect(ui.element('k').shadowRoot.querySelectorAll('circle').length).to.equal(0);
  });

  it('are measured for an export where their node has never been in view', async () => {
    const ui = await mount(`${CARD}<shape-node id="far" type="card" x="9000" y="0"></shape-node>`);
    ui.diagram.connect({ x: 8800, y: 300 }, on('far', 'in'), { lineType: 'Straight' });
    await ui.settle();
    expect(exportSvg(ui.surface)).to.contain('M8800 300L9000 20');
  });

  it('follow a function template as it changes, on a turned node too', async () => {
    const ui = await mount();
    const points = ({ data }) => data.names.map((name) => ({ name, side: 'right' }));
    const template = ({ item }) =>
      html`<div>${item.data.names.map((name) => html`<div data-point=${name} style="height: 30px"></div>`)}</div>`;
    defineNodeType({ name: 'list', points, template }, ui.diagram);
    ui.diagram.addNode({ id: 'k', type: 'list', x: 100, y: 100, width: 100, height: 100, data: { names: ['a', 'b'] } });
    await waitUntil(() => placesOf(ui, 'k')[0][3] === 115);
    ui.diagram.update('k', { data: { names: ['b', 'a'] }, rotation: 180 });
    await waitUntil(() => Math.round(ui.point('k.a').y) === 155);
    expect([Math.round(ui.point('k.a').x), ui.heard('error')]).to.eql([100, []]);
  });
});

describe('aiming a line', () => {
  it('takes a node within 20 pixels of the screen, before the lane behind it', async () => {
    const ui = await mount(
      `<shape-node id="lane" type="swimlane" x="340" y="40" width="400" height="280"></shape-node>${THREE_NODES}`,
    );
    await ui.drag('a.right', [383, 140]);
    await ui.hover('a');
    await ui.drag('a.right', [640, 140]);
    ui.surface.viewport = { zoom: 0.5 };
    await ui.drag('a.bottom', [260, 436]);
    await ui.drag('a.bottom', [260, 450]);
    expect(endsOf(ui).map(([, to]) => to)).to.eql([{ node: 'b' }, { node: 'lane' }, { node: 'c' }]);
    expect(ui.surface.selection).to.eql([]);
  });

  it('starts anywhere on a border, and is then selected, once those are enabled', async () => {
    const ui = await mount(THREE_NODES);
    await ui.drag([125, 159], [125, 169]);
    expect([endsOf(ui), ui.diagram.undo()]).to.eql([[], true]);
    ui.surface.enable = 'border-connect select-new-line';
    await ui.hover([128, 163]);
    expect(ui.parts('border-point')).to.have.length(1);
    await ui.drag([125, 159], 'c');
    await ui.press('Enter');
    await ui.type('Yes');
    await ui.press('Enter');
    await ui.swipe([425, 222], 'c');
    expect(ui.diagram.connections.map(({ from, label }) => [from, label])).to.eql([
      [{ node: 'a' }, 'Yes'],
      [{ node: 'b' }, ''],
    ]);
    await ui.dragBy('a', 0, 30);
    expect(ui.box('a')[1]).to.be.closeTo(130, 6);
  });
});
