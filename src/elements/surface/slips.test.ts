import { expect } from '@open-wc/testing';
import { mount, THREE_NODES } from '../testing/driver.js';

describe("a developer's slips", () => {
  const { warn } = console;
  let warnings;
  beforeEach(() => {
    warnings = [];
    console.warn = (message) => warnings.push(String(message));
  });
  afterEach(() => (console.warn = warn));

  it('in the spelling of a shortcut do no harm', async () => {
    const ui = await mount(THREE_NODES);
    const ran = [];
    const command = (name, keys) => ({ [name]: { keys, run: () => ran.push(name) } });
    ui.surface.use({
      name: 'mine',
      commands: { ...command('one', 'Ctrl+m'), ...command('two', ['shift+cmd+enter']) },
      keys: { 'alt+q': 'one' },
    });
    ui.surface.focus();
    await ui.press('Control+m', 'Control+Shift+Enter', 'Alt+q');
    expect(ran).to.eql(['one', 'two', 'one']);
  });

  it('in an extension are named', async () => {
    const ui = await mount(THREE_NODES);
    const errors = [];
    ui.surface.addEventListener('diagram-error', ({ detail }) => errors.push(detail.error.message));
    ui.surface.use({ name: 'mine', commands: { go() {} }, handles: [], filters() {}, menu: () => [null] });
    expect(ui.surface.menuEntries()).to.eql([]);
    await ui.settle();
    expect(errors).to.have.length(3);
    expect(errors.join()).to.match(/handles must be a function.*"go" must be an object.*menu\(\) must return/);
    expect(warnings.join()).to.contain('Did you mean "filter"?');
  });

  it('in enable are warned of once, and names of extensions to come are not', async () => {
    const ui = await mount('', 'enable="quickadd lasso"');
    ui.surface.grid = 10;
    await ui.settle();
    expect(warnings).to.eql(['enable: there is no feature "quickadd". Did you mean "quick-add"?']);
  });

  it('in the line type or style of an element are warned of', async () => {
    await mount(`${THREE_NODES}<shape-node x="0" item-style='{"Fill":"red","mine":1}'></shape-node>
      <diagram-connection from="a" to="b" line-type="curvd"></diagram-connection>`);
    expect(warnings).to.eql([
      '<shape-node>: The style key "Fill" has no effect. It is kept. Did you mean "fill"?',
      '<diagram-connection>: the line type "curvd" is not defined yet. Did you mean "Curved"?',
    ]);
  });

  it('that take a colour scheme for a theme are warned of', async () => {
    await mount('', 'theme="dark"');
    expect(warnings.join()).to.contain('color-scheme: dark');
  });

  it('that cut a name short are completed', async () => {
    await mount('', 'enable="row"');
    expect(warnings.join()).to.contain('Did you mean "rows"?');
  });

  it('in arguments throw, in place of a wrong answer', async () => {
    const { surface, diagram } = await mount(THREE_NODES);
    expect(() => surface.itemAt(10, 10)).to.throw('{ x, y }');
    expect(() => surface.itemsIn({ left: 0, top: 0 })).to.throw('width');
    expect(() => surface.decorate(diagram.get('a'), {})).to.throw('id of an item');
    expect(() => surface.fit(['a'])).to.throw('{ ids }');
    expect(() => diagram.connect({ from: 'a', to: 'b' })).to.throw('from must be a node id, { node, point }');
    expect(() => diagram.remove(['a'])).to.throw('one id');
  });

  it('leave a single id and too large a padding working', async () => {
    const ui = await mount('<shape-node id="far" x="3000" y="3000"></shape-node>');
    await ui.surface.fit({ ids: 'far', padding: 5000 });
    expect([ui.surface.viewport.zoom, ui.surface.viewport.x > 2000]).to.eql([1, true]);
    expect(ui.surface.boundsOf('far').x).to.equal(3000);
  });
});
