import { aTimeout, expect } from '@open-wc/testing';
import { distance } from '../../geometry/point.js';
import { mount, THREE_NODES } from '../testing/driver.js';

function sendKey(ui, init) {
  const sent = !ui.surface.stage.view.dispatchEvent(new KeyboardEvent('keydown', { cancelable: true, ...init }));
  return sent ? ui.announced.replace(': done.', '') : undefined;
}

describe('shortcuts on other layouts', () => {
  const cases = [
    ['Arabic', 'Redo', { key: '~', code: 'KeyZ', ctrlKey: true, shiftKey: true }],
    ['Arabic', 'Lock', { key: '/', code: 'KeyL', ctrlKey: true, shiftKey: true }],
    ['Arabic', 'Group', { key: 'لأ', code: 'KeyG', ctrlKey: true }],
    ['Swiss', 'Zoom in', { key: '+', code: 'Digit1', ctrlKey: true, shiftKey: true }],
    ['Swiss', 'Zoom to fit', { key: '+', code: 'Digit1', shiftKey: true }],
    ['German Mac', 'Bring forward', { key: ']', code: 'Digit6', metaKey: true, altKey: true }],
    ['German Mac', 'Send to back', { key: '{', code: 'Digit8', metaKey: true, altKey: true }],
    ['French Mac', 'Send backward', { key: '[', code: 'Digit5', metaKey: true, altKey: true, shiftKey: true }],
    ['French', 'Reset zoom', { key: '0', code: 'Digit0', ctrlKey: true, shiftKey: true }],
    ['French', undefined, { key: 'w', code: 'KeyZ', ctrlKey: true }],
    ['Dvorak', undefined, { key: ';', code: 'KeyZ', ctrlKey: true }],
  ];
  for (const [layout, command, init] of cases) {
    it(`${layout}: ${init.key} on ${init.code} runs ${command ?? 'nothing'}`, async () => {
      const ui = await mount(THREE_NODES);
      for (const x of [1, 2]) ui.diagram.update('c', { x });
      ui.diagram.undo();
      ui.surface.selection = ['a', 'b'];
      expect(sendKey(ui, init)).to.equal(command);
    });
  }
});

describe('live content', () => {
  it('scrolls its own list with the wheel', async () => {
    const list = '<div style="height:60px;width:100px;overflow:auto"><p style="height:400px"></p></div>';
    const ui = await mount(`<shape-node id="a" x="100" y="100" width="160" height="100">${list}</shape-node>`);
    await ui.click([500, 500]);
    await ui.wheel('a', 80);
    await aTimeout(200);
    expect([ui.surface.querySelector('div').scrollTop > 0, ui.surface.viewport.y]).to.eql([true, 0]);
  });

  it('keeps a drag in its dialog', async () => {
    const dialog = '<dialog style="position:fixed;inset:0;margin:0;width:400px;height:400px">Text</dialog>';
    const ui = await mount(`<shape-node id="a" x="100" y="100" data-drag="true">${dialog}</shape-node>`);
    ui.surface.querySelector('dialog').showModal();
    await ui.dragBy('a', 60, 60);
    expect([ui.box('a')[0], ui.surface.selection]).to.eql([100, []]);
  });
});

describe('the selection', () => {
  it('is the copy alone after pasting a group, and what comes back after undo and redo', async () => {
    const ui = await mount(
      `${THREE_NODES}<diagram-connection from="a" to="b"></diagram-connection><diagram-connection from="b" to="c"></diagram-connection>`,
    );
    await ui.click('a');
    await ui.click('b', 'Shift');
    await ui.press('Control+g', 'Control+c', 'Control+v');
    const { selection } = ui.surface;
    expect(selection.map((id) => ui.diagram.get(id).type)).to.eql(['group']);
    await ui.press('Control+z', 'Control+Shift+z');
    expect(ui.surface.selection).to.eql(selection);
    await ui.click('c');
    await ui.press('Delete', 'Control+z');
    expect(ui.surface.selection).to.eql(['c']);
  });

  it('keeps its slanted members together when it is resized, and goes back', async () => {
    const ui = await mount(
      '<shape-node id="a" x="150" y="250"></shape-node><shape-node id="b" x="270" y="250"></shape-node>',
    );
    await ui.click('a');
    await ui.press('Control+a', 'Control+g', 'r', 'r', 'r');
    const [group] = ui.surface.selection;
    const before = [group, 'a', 'b'].flatMap((id) => ui.box(id));
    await ui.dragBy(ui.handle({ kind: 'resize', dx: 1, dy: 0 }), 200, 0);
    expect(distance(ui.point('a.right'), ui.point('b.left'))).to.be.below(0.1);
    expect(ui.box(group)[0]).to.be.closeTo(before[0], 0.1);
    await ui.dragBy(ui.handle({ kind: 'resize', dx: 1, dy: 0 }), -200, 0);
    [group, 'a', 'b'].flatMap((id) => ui.box(id)).forEach((value, i) => expect(value).to.be.closeTo(before[i], 0.1));
  });
});

describe('paste by command', () => {
  it('takes what the page has put on the clipboard since', async () => {
    const ui = await mount(THREE_NODES);
    let held;
    // Reading the real clipboard needs a permission that the test runner cannot give.
    const clipboard = { writeText: async (text) => void (held = text), readText: async () => held };
    Object.defineProperty(navigator, 'clipboard', { value: clipboard, configurable: true });
    try {
      ui.surface.selection = ['a'];
      ui.surface.execute('copy');
      await navigator.clipboard.writeText('newer text');
      ui.surface.execute('paste');
      await ui.surface.updateComplete;
    } finally {
      delete navigator.clipboard;
    }
    expect(ui.diagram.nodes.at(-1).label).to.equal('newer text');
  });
});

describe('a finger', () => {
  const grid = [0, 1, 2]
    .flatMap((row) =>
      [0, 1, 2].map(
        (column) =>
          `<shape-node id="n${row}${column}" x="${200 + column * 80}" y="${200 + row * 55}" width="56" height="28"></shape-node>`,
      ),
    )
    .join('');

  it('selects a neighbour that it taps, and never deletes', async () => {
    const ui = await mount(grid);
    for (const id of ['n02', 'n00', 'n22', 'n01', 'n12']) {
      ui.surface.selection = [];
      await ui.tap('n11');
      await ui.tap(id);
      expect([ui.surface.selection, ui.diagram.nodes.length]).to.eql([[id], 9]);
    }
  });

  it('drags a small selected node by any part of its body', async () => {
    const ui = await mount('<shape-node id="a" x="200" y="200" width="44" height="24"></shape-node>');
    await ui.tap('a');
    for (const [dx, dy] of [
      [-15, -6],
      [15, 6],
      [0, 6],
    ]) {
      const { x, y } = ui.point('a');
      await ui.swipe([x + dx, y + dy], [x + dx + 50, y + dy]);
      expect([ui.point('a').x, ui.box('a')[2], ui.diagram.connections]).to.eql([x + 50, 44, []]);
    }
  });
});
