import { expect, fixture } from '@open-wc/testing';
import { drive, mount, THREE_NODES } from '../testing/driver.js';

describe('the keyboard', () => {
  it('builds a diagram with no pointer', async () => {
    const page =
      await fixture(`<div><diagram-toolbox for="s"><diagram-tool shape="Process"></diagram-tool></diagram-toolbox>
      <diagram-surface id="s"></diagram-surface><button>after</button></div>`);
    const ui = await drive(page.querySelector('diagram-surface'));
    page.querySelector('diagram-tool').focus();
    await ui.press('Enter', 'Enter', 'Tab');
    const [first, second] = ui.diagram.nodes;
    await ui.press('Shift+ArrowDown', 'ArrowLeft', 'Control+ArrowRight', 'r', 'Enter', 'z', 'Enter');
    expect(ui.diagram.get(second.id)).to.include({
      x: second.x - 1,
      y: second.y + 10,
      width: second.width + 10,
      rotation: 15,
      label: 'z',
    });
    await ui.press('c');
    expect(ui.announced).to.contain('Connect to Process?');
    await ui.press('Enter', 'Enter', 'k', 'Enter');
    expect(ui.diagram.connections[0]).to.deep.include({
      from: { node: second.id },
      to: { node: first.id },
      label: 'k',
    });
    await ui.press('f', 'Delete');
    expect([ui.diagram.nodes.length, ui.diagram.connections.length]).to.eql([1, 0]);
    await ui.press('Tab');
    expect(document.activeElement.localName).to.equal('button');
  });

  it('walks along connections, off-screen ones too, and announces each step', async () => {
    const ui =
      await mount(`${THREE_NODES}<shape-node id="far" shape="Decision" x="5000" y="4000" label="Far"></shape-node>
      <diagram-connection from="a" to="b" label="go"></diagram-connection><diagram-connection from="a" to="far"></diagram-connection>`);
    ui.surface.focus();
    const said = [];
    for (const key of ['n', 'f', 'l', 'f']) {
      await ui.press(key);
      said.push(ui.announced);
    }
    expect(said).to.eql([
      'A, Rectangle. Connections: 0 in, 2 out.',
      'Connection go from A to B.',
      'Connection from A to Far.',
      'Far, Decision. Connections: 1 in, 0 out.',
    ]);
    expect(ui.surface.viewport.x).to.be.above(4000);
    await ui.press('b', 'b', 'Alt+ArrowRight', 'Alt+Shift+ArrowDown');
    expect(ui.surface.selection).to.eql(['b', 'c']);
  });

  it('chooses another target, and cancels connecting on Escape', async () => {
    const ui = await mount(THREE_NODES);
    await ui.click('a');
    await ui.press('c', 'Escape');
    expect([ui.parts('drawing'), ui.surface.selection]).to.eql([[], ['a']]);
    await ui.press('c', 'ArrowUp', 'Enter');
    expect(ui.diagram.connections.map(({ to }) => to.node)).to.eql(['b']);
  });

  it('knows keys by their place on a layout of another script', async () => {
    const ui = await mount(THREE_NODES);
    await ui.click('a');
    const type = (key, code, ctrlKey) =>
      ui.surface.stage.view.dispatchEvent(new KeyboardEvent('keydown', { key, code, ctrlKey }));
    type('ъ', 'BracketRight', true);
    expect(ui.diagram.nodes[1].id).to.equal('a');
    type('я', 'KeyZ', true);
    expect(ui.diagram.nodes[0].id).to.equal('a');
  });

  it('takes the focus for a connection that a button starts', async () => {
    const ui = await mount(THREE_NODES);
    ui.surface.selection = ['a'];
    ui.surface.execute('connect');
    await ui.press('Enter');
    expect(ui.diagram.connections).to.have.length(1);
  });

  it('brings a control that Tab reaches into view', async () => {
    const ui = await mount('<shape-node id="a" x="820" y="100"><button>Go</button></shape-node>');
    ui.surface.focus();
    await ui.press('Tab');
    expect(document.activeElement.getBoundingClientRect().right).to.be.below(ui.surface.getBoundingClientRect().right);
    expect(document.activeElement.localName).to.equal('button');
  });

  it('follows aria-label, and takes null for what a framework has not got yet', async () => {
    const ui = await mount(THREE_NODES);
    ui.surface.setAttribute('aria-label', 'Plan');
    await ui.settle();
    expect(ui.surface.stage.view.ariaLabel).to.equal('Plan');
    Object.assign(ui.surface, { presence: null, strings: null, disable: null, selection: null, viewport: null });
    await ui.click('a');
    expect(ui.parts('frame')).to.have.length(1);
  });

  it('uses replaced strings', async () => {
    const ui = await mount(THREE_NODES);
    ui.surface.strings = { 'surface.name': 'Schéma', 'say.node': '{shape} {name}', 'shape.Rectangle': 'Boîte' };
    ui.surface.focus();
    await ui.press('n');
    expect([ui.announced, ui.surface.shadowRoot.activeElement.ariaLabel]).to.eql(['Boîte A', 'Schéma']);
  });

  it('gives axe nothing to find, while selecting and while editing', async () => {
    await import('axe-core/axe.min.js');
    const ui = await mount(`${THREE_NODES}<diagram-connection from="a" to="b" label="go"></diagram-connection>`);
    for (const step of [() => ui.click('a'), () => ui.press('Enter')]) {
      await step();
      expect((await window.axe.run(ui.surface)).violations.map(({ id }) => id)).to.eql([]);
    }
  });
});
