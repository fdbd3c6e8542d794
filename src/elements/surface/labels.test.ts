import { expect } from '@open-wc/testing';
import { executeServerCommand } from '@web/test-runner-commands';
import { isFirefox, mount, THREE_NODES } from '../testing/driver.js';

describe('editing a label', () => {
  it('opens with its text selected, breaks lines with Shift+Enter and commits with Enter', async () => {
    const ui = await mount(THREE_NODES);
    await ui.doubleClick('a');
    await ui.type('<i>one');
    await ui.press('Shift+Enter');
    await ui.type('two ');
    await ui.press('Backspace', 'Enter');
    expect([ui.diagram.get('a').label, ui.labelField]).to.eql(['<i>one\ntwo', null]);
    expect(ui.element('a').view.label.textContent).to.equal('<i>one\ntwo');
    await ui.press('Control+z');
    expect(ui.diagram.get('a').label).to.equal('A');
  });

  it('cancels with Escape, and commits when the focus leaves', async () => {
    const ui = await mount(THREE_NODES);
    await ui.click('a');
    await ui.press('F2', 'x', 'Escape');
    expect([ui.diagram.get('a').label, ui.surface.selection]).to.eql(['A', ['a']]);
    await ui.press('Enter', 'y');
    await ui.click('b');
    expect(ui.diagram.get('a').label).to.equal('y');
  });

  it("edits a connection's label and its further captions", async () => {
    const ui = await mount(THREE_NODES);
    ui.diagram.connect({ x: 100, y: 500 }, { x: 700, y: 500 }, { id: 'l', labels: [{ text: 'extra', at: 0.9 }] });
    await ui.doubleClick([200, 500]);
    await ui.press('m', 'Enter');
    await ui.doubleClick([640, 500]);
    await ui.press('e', 'Enter');
    expect(ui.diagram.get('l')).to.deep.include({ label: 'm', labels: [{ text: 'e', at: 0.9 }] });
  });

  it('brings the whole field into view', async () => {
    const ui = await mount('<shape-node id="a" type="swimlane" x="0" y="50" width="400" height="200"></shape-node>');
    await ui.doubleClick([14, 150]);
    expect(ui.labelField.getBoundingClientRect().left).to.be.at.least(ui.surface.getBoundingClientRect().left);
  });

  it('goes to a label that is far out of view', async () => {
    const ui = await mount('<shape-node id="a" x="3000" y="50"></shape-node>');
    ui.surface.selection = ['a'];
    ui.surface.execute('edit-label');
    await ui.settle();
    expect(ui.client('a')[0]).to.be.within(600, 800);
  });

  it('does not commit on the Enter of an input method', async () => {
    const ui = await mount(THREE_NODES);
    await ui.doubleClick('a');
    if (isFirefox) {
      // Firefox cannot be made to compose from outside.
      ui.labelField.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', isComposing: true }));
      await ui.type('你好');
    } else {
      const cdp = (method, params) => executeServerCommand('cdp', { method, params });
      await cdp('Input.imeSetComposition', { text: 'nihao', selectionStart: 5, selectionEnd: 5 });
      await cdp('Input.dispatchKeyEvent', {
        type: 'rawKeyDown',
        key: 'Enter',
        code: 'Enter',
        windowsVirtualKeyCode: 13,
      });
      await cdp('Input.insertText', { text: '你好' });
    }
    expect([ui.labelField.value, ui.diagram.get('a').label]).to.eql(['你好', 'A']);
    await ui.press('Enter');
    expect(ui.diagram.get('a').label).to.equal('你好');
  });

  for (const [script, label] of Object.entries({
    Chinese: '这是一个没有空格的很长的中文标签',
    Arabic: 'هذه تسمية طويلة باللغة العربية',
    emoji: '👨‍👩‍👧🎉🚀🌍🎉🚀🌍🎉🚀🌍',
  })) {
    it(`wraps ${script} within the node`, async () => {
      const ui = await mount(
        `<shape-node id="n" x="100" y="100" width="120" height="120" label="${label}"></shape-node>`,
      );
      const range = document.createRange();
      range.selectNodeContents(ui.element('n').view.label);
      const node = ui.element('n').getBoundingClientRect();
      const lines = [...range.getClientRects()];
      expect(new Set(lines.map(({ top }) => Math.round(top))).size).to.be.above(1);
      expect(lines.every(({ left, right }) => left >= node.left && right <= node.right)).to.equal(true);
      expect(getComputedStyle(ui.element('n').view.label).direction).to.equal(script === 'Arabic' ? 'rtl' : 'ltr');
    });
  }
});

describe('the data dialog', () => {
  it('keeps what others change in the data while it is open', async () => {
    const ui = await mount(`<shape-node id="n" x="100" y="100" data='{"mine": "a", "theirs": "b"}'></shape-node>`);
    await ui.click('n');
    await ui.press('Shift+Enter');
    ui.diagram.update('n', { data: { mine: 'a', theirs: 'new' } });
    ui.surface.shadowRoot
      .querySelector('dialog')
      .querySelectorAll('input, textarea')
      .forEach((field) => field.value === 'a' && field.focus());
    await ui.press('End', 'z', 'Enter');
    expect(ui.diagram.get('n').data).to.eql({ mine: 'az', theirs: 'new' });
  });
});
