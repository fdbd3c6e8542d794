import { expect, fixture, nextFrame } from '@open-wc/testing';
import { defineNodeType, defineShape, Diagram, routeConnections, toSvg } from '../../core.js';
import { exportSvg, registerElements } from '../../elements.js';
import { DiagramXmlSerializer } from '../../xml.js';
import { drive, mount, THREE_NODES } from '../testing/driver.js';

const LINKED = `<diagram-connection id="ab" from="a" to="b"></diagram-connection>${THREE_NODES}`;
const ids = ({ nodes, connections }) => [...nodes, ...connections].map(({ id }) => id);
const dataUrl = (text) => `data:text/plain,${encodeURIComponent(text)}`;

describe('markup', () => {
  it('builds the diagram in any order, with nothing to undo, and mixes with code', async () => {
    const ui = await mount(LINKED);
    expect([ids(ui.diagram), ui.diagram.canUndo]).to.eql([['a', 'b', 'c', 'ab'], false]);
    ui.diagram.addNode({ id: 'code', x: 600, y: 400 });
    ui.surface.insertAdjacentHTML(
      'beforeend',
      '<diagram-connection from="c" to="code" to-point="top"></diagram-connection>',
    );
    await nextFrame();
    expect(ui.element('code').getRootNode()).to.equal(ui.surface.shadowRoot);
    expect(ui.element('c~code').parentNode).to.equal(ui.surface);
  });

  it('shows changes of attributes, properties and the model in the next frame', async () => {
    const ui = await mount(LINKED);
    const element = ui.surface.querySelector('#a');
    const left = () => element.getBoundingClientRect().left - ui.surface.getBoundingClientRect().left;
    for (const [change, expected] of [
      [() => element.setAttribute('x', '30'), 30],
      [() => (element.x = '40'), 40],
      [() => ui.diagram.update('a', { x: 50 }), 50],
      [() => element.removeAttribute('x'), 0],
    ]) {
      change();
      await nextFrame();
      expect([left(), element.x]).to.eql([expected, expected]);
    }
  });

  it('keeps a reordered element, and waits for a removed one to come back', async () => {
    const ui = await mount(LINKED);
    const element = ui.surface.querySelector('#a');
    ui.diagram.update('a', { x: 7 });
    ui.surface.append(element);
    await ui.settle();
    expect([ui.box('a')[0], ui.diagram.connections.length]).to.eql([7, 1]);
    element.remove();
    await ui.settle();
    expect(ids(ui.diagram)).to.eql(['b', 'c']);
    ui.surface.append(element);
    await ui.settle();
    expect([ids(ui.diagram), ui.heard('error')]).to.eql([['b', 'c', 'a', 'ab'], []]);
  });

  it('brings back lines that hang on lines with the node that they all need', async () => {
    const ui = await mount(`${THREE_NODES}<diagram-connection id="ab" from="a" to="b"></diagram-connection>`);
    const branch = document.createElement('diagram-connection');
    ui.surface.append(Object.assign(branch, { from: 'c', to: { connection: 'ab', at: 0.5 } }));
    const a = ui.surface.querySelector('#a');
    const counts = [ui.diagram.connections.length];
    for (const change of [() => a.remove(), () => ui.surface.append(a)]) {
      change();
      counts.push(ui.diagram.connections.length);
    }
    expect(counts).to.eql([2, 0, 2]);
  });

  it('hands an id over to an element that came before the old one left', async () => {
    const ui = await mount(THREE_NODES);
    const old = ui.surface.querySelector('#a');
    const next = Object.assign(document.createElement('shape-node'), { id: 'a', label: 'next' });
    ui.surface.append(next);
    await ui.settle();
    old.remove();
    await ui.settle();
    expect([ui.diagram.get('a')?.label, ui.element('a') === next]).to.eql(['next', true]);
  });

  it('moves an element to a surface that takes it in before the first lets go', async () => {
    const [from, to] = [await mount(THREE_NODES), await mount()];
    const a = from.surface.querySelector('#a');
    to.surface.viewport = { x: 1 };
    to.surface.append(a);
    expect(to.diagram.get('a').label).to.equal('A');
    await from.settle();
    expect([a.hidden, a.record?.label, from.diagram.get('a')]).to.eql([false, 'A', undefined]);
  });

  it('reads the looks of many children without a style recalculation for each', async () => {
    const nodes = Array.from({ length: 400 }, (_, i) => `<shape-node id="n${i}" x="${i * 200}" y="0"></shape-node>`);
    const ui = await mount(nodes.join(''));
    const probed = () =>
      [...ui.surface.children].filter(({ shadowRoot }) => shadowRoot.querySelector(':host > span')).length;
    const counts = ui.diagram.nodes.map((node) => (ui.surface.styles.lookOf(node), probed()));
    expect([counts.at(-1), new Set(counts).size < 60]).to.eql([400, true]);
  });

  it('names each mistake and keeps the rest', async () => {
    const ui = await mount(THREE_NODES);
    ui.surface.insertAdjacentHTML(
      'beforeend',
      `<shape-node id="bad" x="1,5"></shape-node><shape-node id="a"></shape-node><shape-node id="good"></shape-node>
       <diagram-connection from="a" to="nobody"></diagram-connection>`,
    );
    await ui.settle();
    expect(ids(ui.diagram)).to.eql(['a', 'b', 'c', 'bad', 'good']);
    const messages = ui.heard('error').map(({ message }) => message);
    expect(messages.join('|')).to.match(/"a" is already in use.*\|.*"bad": x must.*"1,5".*\|.*no node "nobody"/);
    ui.surface.querySelector('#bad').x = 1.5;
    await ui.settle();
    expect(ui.box('bad')[0]).to.equal(1.5);
  });

  it('opens a saved file unchanged over its markup, and carries markup into a new diagram', async () => {
    const ui = await mount(LINKED);
    ui.diagram.update('a', { x: 5 });
    ui.diagram.remove('c');
    const saved = JSON.stringify(ui.diagram);
    expect(await ui.surface.load(new DiagramXmlSerializer().serialize(ui.diagram))).to.equal(true);
    await ui.settle();
    expect([JSON.stringify(ui.diagram), ui.element('a').parentNode]).to.eql([saved, ui.surface]);
    ui.surface.diagram = new Diagram();
    expect(ids(ui.diagram)).to.eql(['a', 'b', 'c', 'ab']);
  });

  it('gives a node the defaults of a type that is defined later', async () => {
    const ui = await mount('<shape-node id="n" type="late" width="50"></shape-node>');
    defineNodeType({ name: 'late', shape: 'Ellipse', width: 200, height: 90, data: { count: 1 } }, ui.diagram);
    expect(ui.diagram.get('n')).to.deep.include({ shape: 'Ellipse', width: 50, height: 90, data: { count: 1 } });
  });

  it('lets page CSS reach authored nodes by part', async () => {
    const page = await fixture(`<div><style>diagram-surface::part(class-hot) { --diagram-node-fill: red }</style>
      <diagram-surface><shape-node id="n" classes="hot"></shape-node></diagram-surface></div>`);
    const ui = await drive(page.lastChild);
    expect(getComputedStyle(ui.element('n').shadowRoot.querySelector('path')).fill).to.equal('rgb(255, 0, 0)');
  });

  it('lays out children that have no coordinates', async () => {
    const ui = await mount(
      '<shape-node id="a"></shape-node><shape-node id="b"></shape-node><diagram-connection from="a" to="b"></diagram-connection>',
      'layout="layered" layout-direction="right"',
    );
    expect(ui.box('b')[0]).to.be.above(ui.box('a')[0] + ui.box('a')[2]);
    expect(ui.diagram.canUndo).to.equal(false);

    ui.surface.insertAdjacentHTML('beforeend', '<shape-node id="c"></shape-node>');
    await ui.settle();
    ui.surface.insertAdjacentHTML('beforeend', '<diagram-connection from="b" to="c"></diagram-connection>');
    await ui.settle();
    expect(ui.box('c')[0]).to.be.above(ui.box('b')[0] + ui.box('b')[2]);

    // A run that a newer one overtakes changes nothing.
    const runs = [];
    ui.diagram.subscribe(({ origin }) => runs.push(origin));
    ui.surface.layoutDirection = 'up';
    for (let i = 0; i < 20; i++) await Promise.resolve();
    ui.surface.layoutDirection = 'down';
    await ui.settle();
    expect([runs, ui.box('b')[1] > ui.box('a')[1], ui.heard('error')]).to.eql([['layout'], true, []]);
  });
});

describe('files', () => {
  it('loads src and shapes, and keeps the diagram when a load fails', async () => {
    const shapes = dataUrl(JSON.stringify([{ name: 'Wedge', geometry: 'M 0 0 L 1 0 L 0 1 Z' }]));
    const saved = new Diagram();
    saved.addNode({ id: 'w', shape: 'Wedge' });
    const ui = await mount('', `shapes="${shapes}" src="${dataUrl(JSON.stringify(saved))}"`);
    expect([ids(ui.diagram), ui.diagram.library.shapes.get('Wedge').name]).to.eql([['w'], 'Wedge']);
    ui.surface.src = dataUrl('<diagram');
    await ui.settle();
    expect([ids(ui.diagram), ui.heard('error')[0].error.line]).to.eql([['w'], 1]);
  });
});

describe('mistakes', () => {
  it('opens a draw.io file by its content, and says so when a file is no diagram at all', async () => {
    const ui = await mount();
    const cells =
      '<mxCell id="0"/><mxCell id="1" parent="0"/><mxCell id="v" value="Hi" vertex="1" parent="1"><mxGeometry width="80" height="40" as="geometry"/></mxCell>';
    expect(await ui.surface.load(`<mxGraphModel><root>${cells}</root></mxGraphModel>`)).to.equal(true);
    expect(await ui.surface.load('<html></html>')).to.equal(false);
    expect([ui.diagram.nodes[0].label, ui.heard('error')[0].error.code]).to.eql(['Hi', 'wrong-format']);
  });

  it('names a surface given for a diagram, and the reverse', async () => {
    const { surface, diagram } = await mount();
    for (const take of [
      toSvg,
      routeConnections,
      (value) => new DiagramXmlSerializer().serialize(value),
      (value) => (surface.diagram = value),
    ]) {
      expect(() => take(surface)).to.throw('Pass surface.diagram');
    }
    expect(() => exportSvg(diagram)).to.throw('use toSvg');
  });

  it('warns once of a shape that markup names and nothing defines', async () => {
    const { warn } = console;
    const warnings = [];
    console.warn = (text) => warnings.push(text);
    await mount('<shape-node shape="process"></shape-node><shape-node shape="process"></shape-node>').finally(
      () => (console.warn = warn),
    );
    expect(warnings).to.eql(['<shape-node>: the shape "process" is not defined yet. Did you mean "Process"?']);
  });

  it('refuses a drawing in pixels that states no viewBox', () => {
    expect(() => defineShape({ name: 'Pixels', geometry: 'M0 0H100V50H0Z' }, new Diagram())).to.throw('viewBox');
  });
});

describe('a surface', () => {
  it('counts every click on a control, however many come in one frame', async () => {
    const ui =
      await mount(`<template data-node-type="counter"><button data-bind="data.n" data-add="1">+</button></template>
      <shape-node id="n" type="counter"></shape-node>`);
    for (let i = 0; i < 4; i++) ui.element('n').shadowRoot.querySelector('button').click();
    expect(ui.diagram.get('n').data).to.eql({ n: 4 });
  });

  it('has a usable size without CSS, and takes the size of its place in a layout', async () => {
    const page = await fixture(`<div><diagram-surface></diagram-surface>
      <div style="display: flex; width: 900px; height: 200px"><diagram-surface></diagram-surface></div></div>`);
    const [plain, laidOut] = page.querySelectorAll('diagram-surface');
    expect([plain.offsetHeight, laidOut.offsetWidth, laidOut.offsetHeight]).to.eql([480, 900, 200]);
  });

  it('does no work when idle', async () => {
    const ui = await mount(LINKED);
    await ui.click('a');
    let frames = 0;
    const { stage } = ui.surface;
    const draw = stage.draw.bind(stage);
    stage.draw = () => (frames++, draw());
    for (let i = 0; i < 5; i++) await nextFrame();
    expect(frames).to.equal(0);
  });
});

describe('context', () => {
  const orders = [
    ['shape-node', 'diagram-toolbox', 'diagram-surface', 'diagram-provider'],
    ['diagram-provider', 'diagram-surface', 'diagram-toolbox', 'shape-node'],
    ['diagram-surface', 'shape-node', 'diagram-provider', 'diagram-toolbox'],
  ];
  orders.forEach((tags, index) => {
    it(`joins the elements when they are defined as ${tags.join(', ')}`, async () => {
      const p = `order${index}-`;
      const provider =
        await fixture(`<${p}diagram-provider><${p}diagram-toolbox><diagram-tool shape="Ellipse"></diagram-tool></${p}diagram-toolbox>
        <${p}diagram-surface><${p}shape-node id="a"></${p}shape-node></${p}diagram-surface><${p}diagram-surface></${p}diagram-surface></${p}diagram-provider>`);
      provider.querySelector('#a').label = 'set early';
      const { defineElements } = await import('../shared/registry.js');
      for (const tag of tags) {
        defineElements({ [tag]: customElements.get(tag) }, p);
        await nextFrame();
      }
      registerElements({ prefix: p });
      const [first, second] = provider.querySelectorAll(`${p}diagram-surface`);
      const ui = await drive(first);
      provider.querySelector('diagram-tool').focus();
      await ui.press('Enter');
      expect(provider.diagram.nodes.map(({ label, shape }) => label + shape)).to.eql(['set earlyRectangle', 'Ellipse']);
      expect(second.diagram).to.equal(first.diagram);
    });
  });
});
