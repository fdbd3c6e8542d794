import { expect } from '@open-wc/testing';
import { mount } from '../testing/driver.js';
import { click, expectAccessible } from '../toolbox/testing/chrome.js';

const row = (id, type = 'text') => ({ id, name: id, type });

async function tables(attributes = 'enable="rows"') {
  const ui = await mount('', attributes);
  const rows = [row('sku'), row('qty', 'int'), row('note')];
  ui.diagram.addNode({ id: 't', type: 'entity', label: 'orders', x: 100, y: 100, data: { rows } });
  ui.diagram.addNode({
    id: 'u',
    type: 'entity',
    label: 'items',
    x: 480,
    y: 220,
    data: { rows: [row('id'), row('code')] },
  });
  ui.diagram.clearHistory();
  await ui.settle();
  return Object.assign(ui, {
    names: () => ui.diagram.get('t').data.rows.map(({ name }) => name),
    on: (id, node = 't') => [ui.point(node).x, ui.point(`${node}.${id}:left`).y],
    fields: () => ui.surface.querySelector('.diagram-row-editor'),
  });
}

describe('rows', () => {
  it('are shown and read out, but not edited until that is enabled', async () => {
    const ui = await tables('');
    expect(
      [...ui.element('u').shadowRoot.querySelectorAll('[part~=cell-name]')].map((cell) => cell.textContent),
    ).to.eql(['id', 'code']);
    ui.surface.focus();
    await ui.press('n');
    expect(ui.announced).to.contain('Rows: sku text, qty int, note text.');
    await ui.doubleClick(ui.on('qty'));
    expect(ui.fields()).to.equal(null);
  });

  it('are typed in place, with Enter for a new one and an undo step for each', async () => {
    const ui = await tables();
    const [, , width, height] = ui.box('t');
    await ui.doubleClick(ui.on('qty'));
    await expectAccessible(ui.fields());
    await ui.type('quantity_that_was_ordered');
    expect([ui.box('t')[2] > width, ui.heard('change')]).to.eql([true, []]);
    await ui.press('Enter');
    await ui.type('shop');
    await ui.press('Tab');
    await ui.type('uuid');
    await ui.press('Tab');
    await ui.type('FK');
    await ui.press('Enter', 'Enter');
    expect(ui.names()).to.eql(['sku', 'quantity_that_was_ordered', 'shop', 'note']);
    expect(ui.diagram.get('t').data.rows[2]).to.include({ type: 'uuid', key: 'FK' });
    expect([ui.fields(), ui.box('t')[3], ui.heard('change').length]).to.eql([null, height + 24, 2]);
    await ui.press('Control+z', 'Control+z');
    expect([ui.names(), ui.box('t').slice(2)]).to.eql([
      ['sku', 'qty', 'note'],
      [width, height],
    ]);
  });

  it('drop the text on Escape, keep it on a click elsewhere, and keep what others change meanwhile', async () => {
    const ui = await tables();
    await ui.doubleClick(ui.on('qty'));
    await ui.type('lost');
    await ui.press('Escape');
    expect([ui.names(), ui.diagram.canUndo]).to.eql([['sku', 'qty', 'note'], false]);
    await ui.press('Enter');
    await ui.type('kept');
    ui.diagram.update('t', { data: { rows: [row('first'), row('sku'), row('qty', 'bigint')] } });
    await ui.click([600, 500]);
    expect(ui.diagram.get('t').data.rows).to.eql([
      row('first'),
      row('sku'),
      { id: 'qty', name: 'kept', type: 'bigint' },
    ]);
  });

  it('are reordered by a drag, and their lines follow', async () => {
    const ui = await tables();
    await ui.drag('t.sku:right', ui.on('code', 'u'));
    const [{ id, to }] = ui.diagram.connections;
    expect(to).to.eql({ node: 'u', point: 'code:left' });
    await ui.click([170, 112]);
    await ui.drag(ui.handle({ kind: 'row' }), ui.on('note'));
    expect([ui.names(), ui.box('t')[1]]).to.eql([['qty', 'note', 'sku'], 100]);
    expect(ui.route(id)[0].y).to.equal(ui.point('t.sku:right').y);
    await ui.press('Delete');
    expect([ui.names(), ui.diagram.get(id).from]).to.eql([['qty', 'note'], { node: 't' }]);
    await ui.press('Control+z');
    expect(ui.diagram.get(id).from.point).to.equal('sku:right');
  });

  it('get their "one" at the primary key, whichever way the line is drawn', async () => {
    const ui = await tables();
    ui.diagram.update('u', { data: { rows: [{ ...row('id'), key: 'PK' }] } });
    await ui.drag('t.sku:right', ui.on('id', 'u'));
    await ui.drag('u.id:left', ui.on('note'));
    expect(ui.diagram.connections.map(({ lineType }) => lineType)).to.eql(['ManyToOne', 'OneToMany']);
  });

  it('open from a command and from the menu, and are copied with their lines', async () => {
    const ui = await tables();
    ui.diagram.connect({ node: 't', point: 'sku:right' }, { node: 'u', point: 'id:left' });
    ui.surface.selection = ['t'];
    ['select-rows', 'add-row'].forEach((command) => ui.surface.execute(command));
    await ui.type('second');
    await ui.press('Shift+Enter');
    ui.surface
      .menuEntries()
      .find(({ label }) => label === 'Add row')
      .run();
    await ui.type('third');
    await ui.press('Shift+Enter', 'Control+a', 'Control+d');
    expect(ui.names()).to.eql(['sku', 'second', 'third', 'qty', 'note']);
    const { from, to } = ui.diagram.connections[1];
    expect([from.point, to.point, ui.diagram.get(from.node).data]).to.eql([
      'sku:right',
      'id:left',
      ui.diagram.get('t').data,
    ]);
    expect(from.node).to.not.equal('t');
  });

  for (const [enable, alt] of [
    ['rows', ''],
    ['all', 'Alt+'],
  ]) {
    it(`do all of it by keyboard, with enable=${enable}`, async () => {
      const ui = await tables(`enable="${enable}"`);
      ui.surface.focus();
      await ui.press(`${alt}n`, 'Shift+F2', 'ArrowDown');
      expect(ui.announced).to.equal('qty int. Row 2 of 3.');
      await ui.press('Alt+ArrowUp', 'Shift+Enter');
      await ui.type('new');
      await ui.press('Shift+Enter', 'ArrowDown', 'Delete');
      expect(ui.names()).to.eql(['qty', 'new', 'note']);
      await ui.press(`${alt}c`, 'p', 'Enter');
      const [{ from, to }] = ui.diagram.connections;
      expect([from.point, to.point]).to.eql(['note:right', 'code:left']);
    });
  }

  it('take a finger: a double tap edits, and buttons add and delete', async () => {
    const ui = await tables();
    await ui.doubleTap(ui.on('qty'));
    await click(ui.fields().shadowRoot.querySelector('button'));
    await ui.tap([170, 112]);
    const clicks = [];
    ui.surface.addEventListener('touchend', ({ defaultPrevented }) => defaultPrevented || clicks.push('follows'));
    await ui.tap(ui.handle({ kind: 'add-row' }));
    expect(clicks).to.eql([]);
    await ui.type('last');
    await ui.tap([600, 520]);
    expect(ui.names()).to.eql(['sku', 'note', 'last']);
    await ui.tap([170, 112]);
    await ui.swipe(ui.handle({ kind: 'row' }), ui.on('note'));
    expect(ui.names()).to.eql(['note', 'sku', 'last']);
  });

  it('of a class are strings, in two lists that start empty', async () => {
    const ui = await mount('<shape-node id="k" type="uml-class" x="100" y="100"></shape-node>', 'enable="rows"');
    await ui.click([170, 112]);
    await ui.press('Shift+F2');
    await ui.type('- id: UUID');
    await ui.press('ArrowDown');
    await ui.type('+ pay()');
    await ui.press('Enter', 'Backspace', 'Escape');
    expect(ui.diagram.get('k').data).to.eql({ attributes: ['- id: UUID'], methods: ['+ pay()'] });
    expect([ui.surface.activity, ui.heard('error')]).to.eql([undefined, []]);
  });
});
