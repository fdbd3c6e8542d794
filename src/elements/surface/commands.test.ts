import { expect, fixture } from '@open-wc/testing';
import { defineShape } from '../../core.js';
import { drive, mount, THREE_NODES } from '../testing/driver.js';

const order = (ui) => ui.diagram.nodes.map(({ id }) => id).join('');

describe('arranging', () => {
  const lineUps = {
    'align-left': [0, [100, 100, 100]],
    'align-center': [0, [240, 250, 245]],
    'align-right': [0, [380, 400, 390]],
    'align-top': [1, [100, 100, 100]],
    'align-middle': [1, [220, 205, 225]],
    'align-bottom': [1, [340, 310, 350]],
    'distribute-horizontally': [0, [100, 400, 255]],
    'distribute-vertically': [1, [100, 210, 350]],
  };
  for (const [command, [axis, expected]] of Object.entries(lineUps)) {
    it(command, async () => {
      const ui = await mount(THREE_NODES);
      ui.surface.selection = ['a'];
      expect(ui.surface.canExecute(command)).to.equal(false);
      ui.surface.execute('select-all');
      ui.surface.execute(command);
      expect([...'abc'].map((id) => ui.box(id)[axis])).to.eql(expected);
      ui.diagram.undo();
      expect(ui.diagram.canUndo).to.equal(false);
    });
  }

  it('changes the order by a step or all the way', async () => {
    const ui = await mount(THREE_NODES);
    await ui.click('a');
    const seen = [];
    for (const key of [
      'Control+]',
      'Control+]',
      'Control+]',
      'Control+[',
      'Control+Shift+BracketLeft',
      'Control+Shift+BracketRight',
    ]) {
      await ui.press(key);
      seen.push(order(ui));
    }
    expect(seen).to.eql(['bac', 'bca', 'bca', 'bac', 'abc', 'bca']);
  });

  it('names an unknown command, and runs one of your own by its key', async () => {
    const ui = await mount(THREE_NODES);
    expect(() => ui.surface.execute('fly')).to.throw('"fly"');
    ui.surface.addCommand('shout', {
      keys: ['Shift+S'],
      enabled: ({ selection }) => selection.length > 0,
      run: ({ diagram, selection }) => selection.forEach((id) => diagram.update(id, { label: '!' })),
    });
    expect(ui.surface.canExecute('shout')).to.equal(false);
    await ui.click('a');
    await ui.press('Control+a', 'Shift+s');
    expect(ui.heard('change').map(({ changes }) => changes.length)).to.eql([3]);
  });
});

describe('the clipboard', () => {
  const LINKED = `${THREE_NODES}<diagram-connection from="a" to="b" label="in"></diagram-connection>
    <diagram-connection from="b" to="c"></diagram-connection>`;

  it('carries nodes, inner connections, data and scoped shapes to another surface', async () => {
    const source = await mount(LINKED);
    defineShape({ name: 'Local', geometry: 'M 0 0 L 1 0 L 1 1 L 0 1 Z' }, source.diagram);
    source.diagram.update('a', { data: { cost: [1] }, shape: 'Local' });
    await source.click('a');
    await source.click('b', 'Shift');
    await source.press('Control+c');
    source.surface.parentNode.remove();
    const target = await mount();
    await target.click([700, 500]);
    await target.press('Control+v', 'Control+v');
    const { nodes, connections, library } = target.diagram;
    expect(nodes.map(({ label, x }) => label + x)).to.eql(['A100', 'B400', 'A120', 'B420']);
    expect([nodes[2].data, library.shapes.get('Local').name]).to.eql([{ cost: [1] }, 'Local']);
    expect(connections.map(({ from, to }) => [from.node, to.node])).to.eql([
      [nodes[0].id, nodes[1].id],
      [nodes[2].id, nodes[3].id],
    ]);
    expect(target.surface.selection).to.have.length(3);
    document.body.append(source.surface.parentNode);
  });

  it('cuts, pastes by command and duplicates, each as one undo step', async () => {
    const ui = await mount(LINKED);
    await ui.click('c');
    await ui.press('Control+x');
    expect(ui.diagram.nodes).to.have.length(2);
    ui.surface.execute('paste');
    await ui.press('Control+d');
    expect(ui.diagram.nodes.slice(2).map(({ x }) => x)).to.eql([250, 270]);
    expect(ui.heard('change')).to.have.length(3);
  });

  it('makes a text node of text copied elsewhere', async () => {
    const page = await fixture('<div><input value="<b>a & b</b>"><diagram-surface></diagram-surface></div>');
    const ui = await drive(page.lastChild);
    page.firstChild.focus();
    await ui.press('Control+a', 'Control+c');
    await ui.click([50, 50]);
    await ui.press('Control+v');
    expect(ui.diagram.nodes[0]).to.include({ shape: 'Text', label: '<b>a & b</b>' });
  });
});
