import { expect } from '@open-wc/testing';
import { mount, THREE_NODES } from '../testing/driver.js';

const LINKED = `${THREE_NODES}<diagram-connection id="ab" from="a" from-point="right" to="b" to-point="left"></diagram-connection>`;

describe('selecting', () => {
  it('selects on click, toggles with a modifier and clears on empty space', async () => {
    const ui = await mount(THREE_NODES);
    await ui.click('a');
    expect(ui.surface.selection).to.eql(['a']);
    await ui.click('b', 'Shift');
    await ui.click('c', 'Control');
    await ui.click('a', 'Meta');
    expect(ui.surface.selection).to.eql(['b', 'c']);
    expect(ui.element('b').hasAttribute('selected')).to.equal(true);
    await ui.click('b');
    await ui.click([700, 500]);
    expect(ui.heard('selection-change').map(({ selection }) => selection.join(''))).to.eql([
      'a',
      'ab',
      'abc',
      'bc',
      'b',
      '',
    ]);
  });

  it('takes what is wholly inside the band, and adds with a modifier', async () => {
    const ui = await mount(LINKED);
    await ui.drag([50, 50], [450, 300]);
    expect(ui.surface.selection).to.have.members(['a', 'ab']);
    await ui.drag([200, 450], [400, 320], 'Shift');
    expect(ui.surface.selection).to.have.members(['a', 'ab', 'c']);
    await ui.grab([700, 50], [380, 260]);
    expect([ui.surface.selection, ui.parts('band').length]).to.eql([['b'], 1]);
    await ui.press('Escape');
    await ui.up();
    expect(ui.surface.selection).to.have.members(['a', 'ab', 'c']);
  });

  it('hits a line from several pixels away, and lets a click outside an outline fall through', async () => {
    const ui = await mount(
      `${LINKED}<shape-node id="d" shape="Diamond" x="250" y="350" width="110" height="110"></shape-node>`,
    );
    await ui.click([250, 136]);
    expect(ui.surface.selection).to.eql(['ab']);
    await ui.click([265, 362]);
    expect(ui.surface.selection).to.eql(['c']);
  });

  it('fires no event for what code sets', async () => {
    const ui = await mount(THREE_NODES);
    ui.surface.selection = ['a', 'nothing'];
    ui.surface.viewport = { x: 5, y: 6, zoom: 2 };
    ui.diagram.update('a', { x: 0 });
    await ui.settle();
    expect([ui.surface.selection, ui.events]).to.eql([['a'], []]);
    expect(() => (ui.surface.viewport = { x: NaN, y: 0, zoom: 1 })).to.throw('finite');
  });
});

describe('moving', () => {
  it('moves the selection as one change and one undo step', async () => {
    const ui = await mount(LINKED);
    const commits = [];
    ui.diagram.subscribe((change) => commits.push(change.origin));
    await ui.click('a');
    await ui.click('b', 'Shift');
    await ui.dragBy('a', 33, 71);
    expect([ui.box('a'), ui.box('b')]).to.eql([
      [133, 171, 120, 60],
      [433, 201, 100, 90],
    ]);
    expect(ui.route('ab')[0]).to.include({ x: 253, y: 201 });
    expect([commits, ui.heard('change').length]).to.eql([['user'], 1]);
    await ui.press('Control+z');
    expect([ui.box('a')[0], ui.diagram.canUndo]).to.eql([100, false]);
    await ui.press('Control+Shift+z');
    expect(ui.box('a')[0]).to.equal(133);
    await ui.press('Control+z', 'Control+y');
    expect(ui.box('a')[0]).to.equal(133);
  });

  it('rolls back on Escape', async () => {
    const ui = await mount(THREE_NODES);
    await ui.grab('a', [200, 270]);
    expect(ui.box('a')).to.eql([140, 240, 120, 60]);
    await ui.press('Escape');
    await ui.hover([220, 290]);
    await ui.up();
    expect([ui.box('a'), ui.diagram.canUndo]).to.eql([[100, 100, 120, 60], false]);
  });

  it('snaps to the grid of each axis, except with Alt', async () => {
    const ui = await mount(THREE_NODES, 'grid="25 0" disable="guides"');
    await ui.dragBy('a', 33, 71);
    expect(ui.box('a')).to.eql([125, 171, 120, 60]);
    await ui.dragBy('a', 7, 0, 'Alt');
    expect(ui.box('a')[0]).to.equal(132);
  });

  it('pulls into line with a neighbour and shows a guide', async () => {
    const ui = await mount(THREE_NODES);
    await ui.grab('a', [160, 163]);
    expect([ui.box('a')[1], ui.parts('guide').length]).to.eql([130, 1]);
    await ui.up();
    expect(ui.parts('guide')).to.eql([]);
  });

  it('scrolls while a drag rests at the edge', async () => {
    const ui = await mount(THREE_NODES);
    await ui.grab('a', [798, 280]);
    while (ui.surface.viewport.x < 60) await ui.settle();
    await ui.up();
    expect(ui.point('a').x - ui.surface.viewport.x).to.be.closeTo(798, 5);
  });

  it('leaves a locked node where it is', async () => {
    const ui = await mount(THREE_NODES);
    await ui.click('a');
    await ui.press('Control+Shift+l', 'Delete', 'ArrowRight');
    await ui.dragBy('a', 30, 30);
    expect(ui.diagram.get('a')).to.include({ x: 100, locked: true });
    await ui.click('a');
    await ui.press('Control+Shift+l', 'ArrowRight');
    expect(ui.diagram.get('a')).to.include({ x: 101, locked: false });
  });
});

describe('deleting', () => {
  it('takes the connections along, unless the page cancels', async () => {
    const ui = await mount(LINKED);
    ui.surface.addEventListener('diagram-before-delete', (event) => event.preventDefault(), { once: true });
    await ui.click('a');
    await ui.press('Delete');
    expect(ui.diagram.nodes).to.have.length(3);
    await ui.press('Delete');
    expect([ui.diagram.nodes.length, ui.diagram.connections, ui.surface.selection]).to.eql([2, [], []]);
    const element = ui.surface.querySelector('#a');
    expect(element.hidden).to.equal(true);
    await ui.press('Control+z');
    expect([element.hidden, ui.diagram.connections.length]).to.eql([false, 1]);
  });
});

describe('read-only and disabled features', () => {
  it('still selects, pans and zooms when read-only', async () => {
    const ui = await mount(LINKED, 'readonly');
    const before = JSON.stringify(ui.diagram);
    await ui.dragBy('a', 40, 40);
    await ui.drag('a.bottom', 'c');
    await ui.doubleClick('a');
    await ui.press('Delete', 'Control+d', 'Enter');
    expect([JSON.stringify(ui.diagram), ui.surface.selection, ui.labelField]).to.eql([before, ['a'], null]);
    await ui.press('+');
    expect(ui.surface.viewport.zoom).to.equal(1.25);
    expect([ui.surface.execute('delete'), ui.surface.canExecute('copy')]).to.eql([false, true]);
  });

  it('switches off features and single commands', async () => {
    const ui = await mount(LINKED, 'disable="move connect resize rotate labels duplicate"');
    await ui.dragBy('a', 40, 40);
    await ui.press('Enter', 'Control+d', 'r');
    await ui.hover('a');
    expect([ui.diagram.canUndo, ui.parts('handle'), ui.parts('point'), ui.labelField]).to.eql([false, [], [], null]);
    expect(ui.surface.canExecute('delete')).to.equal(true);
  });
});
