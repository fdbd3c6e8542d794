import { expect } from '@open-wc/testing';
import { THREE_NODES } from '../testing/driver.js';
import { click, expectAccessible, mountRow, SURFACE } from '../toolbox/testing/chrome.js';

async function mountToolbar(attributes = '') {
  const { driver, row, find } = await mountRow(
    `${SURFACE}${THREE_NODES}<diagram-toolbar ${attributes}></diagram-toolbar></diagram-surface>`,
  );
  const root = find('diagram-toolbar').shadowRoot;
  const names = (selector) => [...root.querySelectorAll(selector)].map((button) => button.part[1]);
  return { driver, row, root, names, button: (name) => root.querySelector(`[part~=${name}]`) };
}

describe('a toolbar', () => {
  it('enables each button with its command, runs it, and leaves the keys with the surface', async () => {
    const { driver, names, button } = await mountToolbar('commands="undo redo | delete"');
    const enabled = () => names('[aria-disabled=false]');
    expect(enabled()).to.eql([]);
    await driver.click('c');
    expect(enabled()).to.eql(['delete']);
    await click(button('delete'));
    expect([driver.diagram.nodes.length, enabled()]).to.eql([2, ['undo']]);
    await driver.press('Control+z');
    expect([driver.diagram.nodes.length, enabled()]).to.eql([3, ['redo', 'delete']]);
  });

  it('shows the zoom', async () => {
    const { button } = await mountToolbar();
    await click(button('zoom-in'));
    expect(button('reset-zoom').textContent.trim()).to.equal('125%');
  });

  it('leaves out what is switched off or unknown, and takes in a command added later', async () => {
    const { driver, root, names, button } = await mountToolbar('commands="undo | copy zoom-in | shout"');
    Object.assign(driver.surface, { readonly: true, disable: 'zoom' });
    await driver.settle();
    expect([names('button'), root.querySelectorAll('hr').length]).to.eql([['copy'], 0]);
    let runs = 0;
    driver.surface.addCommand('shout', { label: 'Shout!', viewing: true, run: () => runs++ });
    await driver.settle();
    await click(button('shout'));
    expect([button('shout').textContent.trim(), runs]).to.eql(['Shout!', 1]);
  });

  it('is one tab stop, and keeps the focus for the keyboard', async () => {
    const { driver, root, names, button } = await mountToolbar('commands="undo zoom-in zoom-out"');
    driver.surface.focus();
    await driver.press('Tab', 'ArrowRight', 'Enter', 'Enter');
    expect(driver.surface.viewport.zoom).to.equal(1.25 ** 2);
    await driver.press('End');
    expect(root.activeElement === button('zoom-out')).to.equal(true);
    expect(names('[tabindex="0"]')).to.eql(['zoom-out']);
  });

  it('passes axe', async () => {
    await expectAccessible((await mountToolbar()).row);
  });
});
