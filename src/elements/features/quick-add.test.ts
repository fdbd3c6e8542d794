import { aTimeout, expect } from '@open-wc/testing';
import { executeServerCommand } from '@web/test-runner-commands';
import { containsRect, inflate, intersects } from '../../geometry/rect.js';
import { isFirefox, mount, THREE_NODES } from '../testing/driver.js';

const ALL = 'enable="all"';
const PAIR = `<shape-node id="a" x="100" y="100" label="A"></shape-node><shape-node id="b" x="300" y="100" label="B"></shape-node>
  <diagram-connection id="ab" from="a" to="b"></diagram-connection>`;

const named = (ui, label) => ui.diagram.nodes.find((node) => node.label === label);
const links = ({ diagram }) =>
  diagram.connections.map(
    ({ from, to, label }) => `${diagram.get(from.node).label}>${label && `${label}>`}${diagram.get(to.node).label}`,
  );

function expectApart(nodes) {
  for (const [index, node] of nodes.entries()) {
    for (const other of nodes.slice(0, index))
      expect(intersects(inflate(node, 10), other), `${node.label} on ${other.label}`).to.equal(false);
  }
}

/** Counts each chord and each typed label as a gesture. */
async function perform(ui, gestures) {
  for (const gesture of gestures)
    await (/^(Control|Alt|Enter|Arrow)/.test(gesture) ? ui.press(gesture) : ui.type(gesture));
  return gestures.length;
}

describe('a flowchart of eight nodes with a decision and a loop', () => {
  const NEXT = 'Control+Enter';
  const body = [
    'Start',
    NEXT,
    'Fill in the order form',
    NEXT,
    'Check',
    NEXT,
    'Control+.',
    'Valid?',
    NEXT,
    'Pay',
    'Alt+Enter',
    'Yes',
    NEXT,
    'Ship',
    NEXT,
    'Done',
    'Enter',
  ];

  function expectChart(ui, gestures) {
    expect(gestures).to.be.at.most(28);
    expect(links(ui)).to.have.members([
      'Start>Fill in the order form',
      'Fill in the order form>Check',
      'Check>Valid?',
      'Valid?>Yes>Pay',
      'Pay>Ship',
      'Ship>Done',
      'Valid?>No>Fix',
      'Fix>Check',
    ]);
    expect(named(ui, 'Valid?').shape).to.equal('Decision');
    expectApart(ui.diagram.nodes);
    const middles = ui.diagram.nodes.filter(({ label }) => label !== 'Fix').map(({ x, width }) => x + width / 2);
    expect(new Set(middles).size).to.equal(1);
  }

  it('takes at most 28 gestures by mouse and keyboard, one of them a drag', async () => {
    const ui = await mount('', ALL);
    ui.surface.viewport = { zoom: 0.6 };
    await ui.doubleClick([400, 60]);
    let count = 1 + (await perform(ui, body));
    await ui.click(named(ui, 'Valid?').id);
    count += 1 + (await perform(ui, [NEXT, 'Fix', 'Alt+Enter', 'No', 'Enter']));
    await ui.hover(named(ui, 'Fix').id);
    await ui.drag(`${named(ui, 'Fix').id}.top`, named(ui, 'Check').id);
    expectChart(ui, count + 1);
  });

  it('takes at most 28 by keyboard alone', async () => {
    const ui = await mount('', ALL);
    ui.surface.focus();
    const failure = [
      NEXT,
      'Fix',
      'Control+Alt+Enter',
      'Alt+Enter',
      'No',
      'Enter',
      'Alt+c',
      'ArrowUp',
      'Enter',
      'Alt+b',
    ];
    expectChart(
      ui,
      await perform(ui, [NEXT, ...body.slice(0, 8), ...failure, 'Control+Shift+Enter', ...body.slice(9)]),
    );
  });
});

describe('adding', () => {
  it('is off on a bare surface', async () => {
    const ui = await mount(THREE_NODES);
    await ui.doubleClick([600, 400]);
    await ui.click('a');
    await ui.press('Control+Enter', 'x');
    expect([ui.diagram.size, ui.surface.activity, ui.parts('add-handle')]).to.eql([3, undefined, []]);
  });

  it('goes along a lane, which grows to hold the flow', async () => {
    const ui = await mount('<shape-node id="lane" type="swimlane" x="20" y="20" width="400"></shape-node>', ALL);
    await ui.doubleClick([150, 100]);
    await perform(ui, ['One', 'Control+Enter', 'Two', 'Control+Enter', 'Three', 'Enter']);
    const steps = ui.diagram.childrenOf('lane');
    expect(steps.map(({ y, height }) => y + height / 2)).to.eql([100, 100, 100]);
    expect(steps.every((step) => containsRect(ui.diagram.get('lane'), step))).to.equal(true);
  });

  it('puts a connected node where an arrow is clicked, in one undo step', async () => {
    const ui = await mount('<shape-node id="a" x="300" y="100" label="A"></shape-node>', ALL);
    await ui.click('a');
    await ui.click(ui.handle({ kind: 'add', rotation: 0 }));
    expect(ui.heard('change')).to.have.length(1);
    await perform(ui, ['Left', 'Enter']);
    expect([links(ui), ui.box(named(ui, 'Left').id)]).to.eql([['A>Left'], [100, 100, 120, 60]]);
  });

  it('makes room for a long caption, and keeps a branch going across', async () => {
    const ui = await mount('<shape-node id="a" x="20" y="200" label="A"></shape-node>', ALL);
    await ui.click('a');
    await perform(ui, ['Control+Shift+ArrowRight', 'B', 'Control+Enter', 'C', 'Alt+Enter', 'in the nearest warehouse']);
    await perform(ui, ['Enter', 'Control+Shift+Enter', 'D', 'Control+Enter', 'E', 'Enter']);
    const [b, c, d, e] = ['B', 'C', 'D', 'E'].map((label) => named(ui, label));
    expect(c.x - b.x - b.width).to.be.above(120);
    expect([d.y === b.y, e.y, e.x > d.x]).to.eql([false, d.y, true]);
  });

  it('shows no arrow over a caption', async () => {
    const ui = await mount(PAIR, ALL);
    await ui.click('b');
    expect(ui.parts('add-handle')).to.have.length(4);
    ui.diagram.update('ab', { label: 'Yes' });
    await ui.settle();
    expect(ui.parts('add-handle')).to.have.length(3);
  });

  it('offers shapes where a line is let go on empty space', async () => {
    const ui = await mount(PAIR, ALL);
    await ui.hover('a');
    await ui.drag('a.bottom', [170, 330]);
    await ui.settle();
    await perform(ui, ['ArrowRight', 'Enter', 'Sure?', 'Enter']);
    const { shape, x, width } = named(ui, 'Sure?');
    expect([links(ui)[1], shape, x + width / 2]).to.eql(['A>Sure?', 'Decision', 160]);
  });

  it('splices a dropped node into a line, and the neighbours make room', async () => {
    const ui = await mount(
      `${PAIR}<shape-node id="c" x="470" y="100" label="C"></shape-node><shape-node id="n" x="200" y="400" label="N"></shape-node>`,
      ALL,
    );
    const before = ui.diagram.toJSON();
    await ui.drag('n', [262, 139]);
    expect([links(ui), ui.box('n')[1], ui.box('a')[0]]).to.eql([['A>N', 'N>B'], 100, 100]);
    expectApart(ui.diagram.nodes);
    await ui.press('Control+z');
    expect(ui.diagram.toJSON()).to.eql(before);
  });

  it('finds a free place for each container, however many', async () => {
    const ui = await mount('', ALL);
    for (const type of ['swimlane', 'swimlane', 'swimlane', 'container', 'container', 'container'])
      ui.surface.addNodeAt({ type });
    expectApart(ui.diagram.nodes);
    const [one, two, three] = ui.diagram.nodes.filter(({ type }) => type === 'swimlane');
    expect([two.y - one.y, three.y - two.y]).to.eql([200, 200]);
  });

  it('copies with Alt, and pastes at the pointer', async () => {
    const ui = await mount(PAIR, ALL);
    await ui.dragBy('a', 0, 200, 'Alt');
    expect([ui.box('a')[1], ui.box(ui.surface.selection[0])[1], ui.heard('change').length]).to.eql([100, 300, 1]);
    await ui.press('Control+c');
    await ui.hover([600, 500]);
    await ui.press('Control+v');
    expect(ui.point(ui.surface.selection[0])).to.eql({ x: 600, y: 500 });
  });

  it('leaves no text node without text', async () => {
    const ui = await mount('', ALL);
    ui.surface.addNodeAt({ shape: 'Text' });
    await ui.click([20, 20]);
    expect(ui.diagram.size).to.equal(0);
  });
});

describe('typing on a selected item', () => {
  for (const text of ['Start', 'check', 'Valid?', '0 + 1']) {
    it(`makes "${text}" its label, and nothing else`, async () => {
      const ui = await mount(PAIR, ALL);
      await ui.click('a');
      await perform(ui, [text, 'Enter']);
      expect([
        ui.diagram.get('a').label,
        ui.diagram.get('a').rotation,
        ui.diagram.size,
        ui.surface.viewport.zoom,
      ]).to.eql([text, 0, 3, 1]);
    });
  }

  it('takes what an input method composes', async function () {
    if (isFirefox) this.skip();
    const ui = await mount(PAIR, ALL);
    await ui.click('a');
    await executeServerCommand('cdp', {
      method: 'Input.imeSetComposition',
      params: { text: 'にほん', selectionStart: 3, selectionEnd: 3 },
    });
    await executeServerCommand('cdp', { method: 'Input.insertText', params: { text: '日本' } });
    await ui.press('Enter');
    expect(ui.diagram.get('a').label).to.equal('日本');
  });

  it('leaves the other keys working, and lets Tab out both ways', async () => {
    const ui = await mount(PAIR, ALL);
    const [before, after] = [document.createElement('button'), document.createElement('button')];
    ui.surface.before(before);
    ui.surface.after(after);
    await ui.click('a');
    await ui.press('Alt+r', 'ArrowRight', 'Shift+Tab');
    expect([ui.diagram.get('a').rotation, ui.box('a')[0], document.activeElement === before]).to.eql([15, 101, true]);
    await ui.press('Tab', 'Tab');
    expect(document.activeElement === after).to.equal(true);
  });
});

describe('containers', () => {
  it('grow for a dropped node, and adopt what they are dropped around', async () => {
    const ui = await mount(
      `${PAIR}<shape-node id="box" type="container" x="60" y="330" width="220" height="200"></shape-node>`,
      ALL,
    );
    await ui.drag([170, 344], [170, 64]);
    expect([ui.diagram.get('a').parent, ui.diagram.get('b').parent]).to.eql(['box', null]);
    await ui.drag('b', [265, 235]);
    expect([ui.diagram.get('b').parent, containsRect(ui.diagram.get('box'), ui.diagram.get('b'))]).to.eql([
      'box',
      true,
    ]);
  });

  it('stack three roughly dropped lanes in a pool, and reorder them by key', async () => {
    const ui = await mount('', ALL);
    const ids = [
      [400, 100],
      [430, 230],
      [380, 440],
    ].map(([x, y]) => ui.surface.addNodeAt({ type: 'swimlane' }, { x, y }));
    expect(ids.map((id) => ui.box(id))).to.eql([20, 180, 340].map((y) => [120, y, 560, 160]));
    await ui.press('Enter', 'ArrowUp');
    expect(ids.map((id) => ui.box(id)[1])).to.eql([20, 340, 180]);
  });

  it('fold by their toggle and by key, and the selection follows', async () => {
    const ui = await mount(
      '<shape-node id="box" type="container" x="60" y="60"></shape-node><shape-node id="a" x="100" y="120" parent="box"></shape-node>',
      ALL,
    );
    await ui.click('a');
    await ui.click(ui.handle({ kind: 'fold' }));
    expect([ui.element('a'), ui.surface.selection, ui.box('box')[3]]).to.eql([undefined, [], 40]);
    await ui.click('box');
    await ui.press('Control+Shift+e');
    expect([ui.box('box'), ui.surface.itemAt(ui.point('a')).id]).to.eql([[60, 60, 320, 220], 'a']);
  });
});

describe('one finger', () => {
  it('pans on empty space, and opens the menu when it rests', async () => {
    const ui = await mount(PAIR, ALL);
    ui.surface.use({ name: 'entries', menu: ({ item }) => [{ label: item.label, run() {} }] });
    await ui.swipe([500, 400], [450, 400]);
    expect(ui.surface.viewport.x).to.equal(50);
    await ui.finger('start', ui.client('b'));
    await aTimeout(700);
    await ui.finger('end', ui.client('b'));
    await ui.settle();
    expect(ui.parts('menu-item').map(({ textContent }) => textContent)).to.eql(['B']);
  });
});
