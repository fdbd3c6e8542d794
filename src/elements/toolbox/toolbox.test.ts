import { aTimeout, expect, fixture, waitUntil } from '@open-wc/testing';
import { defineNodeType, defineShape, Diagram, listShapes } from '../../core.js';
import { registerElements } from '../../elements.js';
import { drive, isFirefox } from '../testing/driver.js';
import { click, expectAccessible, grab, middleOf, mountRow, SURFACE } from './testing/chrome.js';

const TOOLS = `
  <diagram-toolbox for="s">
    <diagram-tool-group label="Steps">
      <diagram-tool shape="Process"></diagram-tool>
      <diagram-tool shape="Decision" label="Paid?"></diagram-tool>
    </diagram-tool-group>
    <diagram-tool-group label="Notes" collapsed><diagram-tool type="comment"></diagram-tool></diagram-tool-group>
  </diagram-toolbox>
  ${SURFACE}</diagram-surface>`;
const EVERYTHING = `<diagram-toolbox for="s"></diagram-toolbox>${SURFACE}</diagram-surface>`;

const partOf = (element, name) => element.shadowRoot.querySelector(`[part=${name}]`);
const toolsOf = (toolbox) => [...toolbox.shadowRoot.querySelectorAll('diagram-tool')];
const shown = (tools) => [...tools].filter((tool) => tool.getBoundingClientRect().width > 0);

function expectCentred(driver, [x, y]) {
  expect(driver.diagram.nodes).to.have.length(1);
  const [node] = driver.diagram.nodes;
  const centre = driver.surface.toClient(driver.point(node.id));
  expect(centre.x).to.be.closeTo(x, 1);
  expect(centre.y).to.be.closeTo(y, 1);
  expect(driver.surface.selection).to.eql([node.id]);
}

describe('what a tool carries', () => {
  const mountTool = (attributes) => mountRow(TOOLS.replace('shape="Process"', `id="tool" ${attributes}`));

  it('gives the new node its data, size and style', async () => {
    const { driver, find } = await mountTool(`width="200" height="40" data='{"n":1}' item-style='{"fill":"red"}'`);
    await click(find('#tool'));
    find('#tool').data = { n: 2 };
    await click(find('#tool'));
    expect(driver.diagram.nodes.map(({ width, height, data, style }) => [width, height, data.n, style.fill])).to.eql([
      [200, 40, 1, 'red'],
      [200, 40, 2, 'red'],
    ]);
  });

  it('names the field that is wrong, and adds nothing', async () => {
    const { driver, find } = await mountTool('data="{oops"');
    await click(find('#tool'));
    expect(driver.diagram.nodes).to.have.length(0);
    expect(JSON.stringify(driver.heard('error').map((error) => error.message))).to.contain('data must be an object');
  });
});

describe('dragging a tool', () => {
  const places = {
    'on a plain page': ['', 1],
    'under a CSS scale, clipped': ['transform: scale(0.6); transform-origin: 40px 40px; overflow: hidden', 0.6],
    'under CSS zoom': ['zoom: 1.25', 1.25],
  };
  for (const [name, [style, scale]] of Object.entries(places)) {
    it(`shows the shape at its real size and lands it there, ${name}`, async () => {
      const { driver, find } = await mountRow(TOOLS, style);
      driver.surface.viewport = { x: 30, y: -20, zoom: 1.5 };
      const tool = find('[shape=Process]');
      const target = driver.client([200, 120]);
      await grab(middleOf(tool), target);
      const preview = partOf(tool, 'preview');
      const { width } = listShapes().find(({ name }) => name === 'Process');
      expect(preview.getBoundingClientRect().width).to.be.closeTo(width * 1.5 * scale, 1);
      middleOf(preview).forEach((value, axis) => expect(value).to.be.closeTo(target[axis], 1));
      await driver.up();
      expectCentred(driver, target);
      expect(partOf(tool, 'preview')).to.equal(null);
      expect(driver.heard('change')).to.have.length(1);
      await driver.press('Delete');
      expect(driver.diagram.nodes).to.have.length(0);
    });
  }

  it('adds nothing outside the surface, back on the tool, or on a panel over the surface', async () => {
    const { driver, find } = await mountRow(
      TOOLS.replace('</diagram-surface>', '<diagram-minimap></diagram-minimap>$&'),
    );
    const from = middleOf(find('[shape=Process]'));
    for (const to of [[1200, 700], [from[0] + 12, from[1]], middleOf(find('diagram-minimap'))]) {
      await grab(from, to);
      await driver.up();
    }
    expect(driver.diagram.nodes).to.have.length(0);
  });

  it('works in a modal dialog, where Escape cancels the drag alone', async () => {
    const dialog = await fixture(`<dialog><div style="display: flex">${TOOLS}</div></dialog>`);
    dialog.showModal();
    const driver = await drive(dialog.querySelector('diagram-surface'));
    const tool = dialog.querySelector('diagram-tool');
    const target = driver.client([300, 200]);
    await grab(middleOf(tool), target);
    expect(partOf(tool, 'preview').matches(':popover-open')).to.equal(true);
    await driver.press('Escape');
    expect(partOf(tool, 'preview')).to.equal(null);
    await driver.up();
    expect([dialog.open, driver.diagram.nodes.length]).to.eql([true, 0]);
    await grab(middleOf(tool), target);
    await driver.up();
    expectCentred(driver, target);
  });

  it('ends when the toolbox is removed', async () => {
    const { driver, find } = await mountRow(TOOLS);
    await grab(middleOf(find('diagram-tool')), [600, 200]);
    find('diagram-toolbox').remove();
    await driver.up();
    expect(driver.diagram.nodes).to.have.length(0);
  });

  it('does nothing while the surface is read-only', async () => {
    const { driver, find } = await mountRow(TOOLS);
    driver.surface.readonly = true;
    await driver.settle();
    const tool = find('diagram-tool');
    expect(partOf(tool, 'button').ariaDisabled).to.equal('true');
    await click(tool);
    await grab(middleOf(tool), [600, 200]);
    expect(partOf(tool, 'preview')).to.equal(null);
    await driver.up();
    expect(driver.diagram.nodes).to.have.length(0);
  });
});

describe('a finger on a tool', () => {
  async function slide(driver, from, to, rest = 0) {
    await driver.finger('start', from);
    await aTimeout(rest);
    for (const share of [0.1, 0.3, 0.6, 1]) {
      await driver.finger(
        'move',
        from.map((value, axis) => Math.round(value + (to[axis] - value) * share)),
      );
    }
    await driver.finger('end', to);
    await driver.settle();
  }

  it('drags sideways', async () => {
    const { driver, find } = await mountRow(EVERYTHING);
    await slide(driver, middleOf(toolsOf(find('diagram-toolbox'))[1]), [600, 300]);
    expectCentred(driver, [600, 300]);
  });

  it('drags straight down from a list that does not scroll', async () => {
    const { driver, find } = await mountRow(TOOLS, 'flex-direction: column');
    const from = middleOf(find('[shape=Decision]'));
    await slide(driver, from, [from[0], 450]);
    expectCentred(driver, [from[0], 450]);
  });

  it('drags straight down from a list that scrolls, after resting', async () => {
    const { driver, find } = await mountRow(EVERYTHING, 'flex-direction: column');
    const from = middleOf(toolsOf(find('diagram-toolbox'))[2]);
    await slide(driver, from, [from[0], 650], 350);
    expectCentred(driver, [from[0], 650]);
  });

  it('scrolls a long list', async () => {
    const { driver, find } = await mountRow(EVERYTHING);
    const toolbox = find('diagram-toolbox');
    const from = middleOf(toolsOf(toolbox)[22]);
    await slide(driver, from, [from[0], from[1] - 200]);
    // Firefox does not scroll for the touches of a test driver.
    if (!isFirefox) await waitUntil(() => partOf(toolbox, 'list').scrollTop > 100);
    expect(driver.diagram.nodes).to.have.length(0);
  });
});

describe('a toolbox', () => {
  it('adds a node in view for a click, and hands the focus to the surface', async () => {
    const { driver, find } = await mountRow(TOOLS);
    driver.surface.viewport = { x: 5000, y: 5000, zoom: 1 };
    await click(find('[shape=Decision]'));
    expectCentred(driver, middleOf(driver.surface));
    expect(driver.diagram.nodes[0]).to.include({ shape: 'Decision', label: 'Paid?' });
    expect(document.activeElement === driver.surface).to.equal(true);
  });

  it('is one tab stop after the search box, with arrow keys inside and Enter to add', async () => {
    const { driver, find } = await mountRow(TOOLS);
    partOf(find('diagram-toolbox'), 'search').focus();
    await driver.press('Tab', 'Enter', 'ArrowRight', 'Enter');
    await driver.press('ArrowDown', 'Enter');
    await driver.press('ArrowDown', 'Enter');
    expect(driver.diagram.nodes.map((node) => node.type ?? node.shape)).to.eql(['Process', 'Decision', 'comment']);
    await driver.press('Home');
    expect(document.activeElement.label).to.equal('Steps');
    await driver.press('Tab');
    expect(document.activeElement.localName).to.equal('diagram-surface');
  });

  it('mirrors the arrow keys from right to left', async () => {
    const { driver, find } = await mountRow(TOOLS, 'direction: rtl');
    find('[shape=Process]').focus();
    await driver.press('ArrowLeft');
    expect(document.activeElement.shape).to.equal('Decision');
  });

  it('collapses groups, and searches inside them too', async () => {
    const { driver, row, find } = await mountRow(TOOLS);
    const names = () => shown(row.querySelectorAll('diagram-tool')).map((tool) => tool.shape ?? tool.type);
    await click(partOf(find('diagram-tool-group'), 'header'));
    expect(names()).to.eql([]);
    await click(partOf(find('diagram-toolbox'), 'search'));
    await driver.type('CÓMM');
    await driver.settle();
    expect(names()).to.eql(['comment']);
    await driver.type('x');
    await driver.settle();
    expect(find('diagram-toolbox').shadowRoot.textContent).to.include('No shapes match');
  });

  it('lists the library, follows late and scoped definitions, and has a usable size', async () => {
    const { driver, find } = await mountRow(EVERYTHING);
    const toolbox = find('diagram-toolbox');
    const tool = (name) => toolsOf(toolbox).find((tool) => (tool.shape ?? tool.type) === name);
    expect(listShapes().filter((shape) => shape.tool && !tool(shape.name))).to.eql([]);
    expect([!!tool('swimlane'), !!tool('group')]).to.eql([true, false]);
    expect(toolbox.offsetHeight).to.be.within(300, 600);

    const image = 'data:image/svg+xml,%3Csvg xmlns="http://www.w3.org/2000/svg"/%3E';
    defineShape({ name: 'Ticket', displayName: 'Support ticket', geometry: 'M0 0H1V1Z' }, driver.diagram);
    defineNodeType({ name: 'camera', icon: { image } }, driver.diagram);
    await driver.settle();
    expect(partOf(tool('Ticket'), 'button').title).to.equal('Support ticket');
    expect(tool('camera').shadowRoot.querySelector('img').getAttribute('src')).to.equal(image);
    driver.surface.diagram = new Diagram();
    await driver.settle();
    expect(tool('Ticket')).to.equal(undefined);
  });

  it('takes its strings from the surface', async () => {
    const { driver, find } = await mountRow(EVERYTHING);
    driver.surface.strings = { 'shape.Ellipse': 'Oval', 'category.Basic': 'Einfach', 'toolbox.search': 'Suchen' };
    await driver.settle();
    const toolbox = find('diagram-toolbox');
    expect(toolbox.shadowRoot.querySelector('diagram-tool-group').label).to.equal('Einfach');
    expect(partOf(toolbox, 'search').placeholder).to.equal('Suchen');
    await click(partOf(toolbox, 'search'));
    await driver.type('oval');
    await driver.settle();
    expect(shown(toolsOf(toolbox)).map((tool) => tool.shape)).to.eql(['Ellipse']);
  });

  it('knows everyday words, and Enter adds the first match', async () => {
    const { driver, find } = await mountRow(EVERYTHING);
    defineShape({ name: 'Cog', keywords: ['settings'], geometry: 'M0 0H1V1Z' }, driver.diagram);
    driver.surface.strings = { 'keywords.Cloud': 'Wolke, Netz' };
    await driver.settle();
    await click(partOf(find('diagram-toolbox'), 'search'));
    const words = {
      database: 'Cylinder',
      circle: 'Ellipse',
      box: 'Rectangle',
      user: 'Actor',
      sett: 'Cog',
      netz: 'Cloud',
    };
    for (const word of [...Object.keys(words), 'nothing']) {
      await driver.type(word);
      await driver.press('Enter');
    }
    expect(driver.diagram.nodes.map(({ shape }) => shape)).to.eql(Object.values(words));
  });

  it('opens on common and recent tools, which keep their places, and ends on the arrows', async () => {
    const { driver, find } = await mountRow(EVERYTHING);
    const toolbox = find('diagram-toolbox');
    const top = () => [...partOf(toolbox, 'frequent').querySelectorAll('diagram-tool')].map((t) => t.shape ?? t.type);
    const before = top();
    expect(before).to.include.members(['Rectangle', 'Text', 'container', 'swimlane', 'comment']);
    expect([...toolbox.shadowRoot.querySelectorAll('diagram-tool-group')].at(-1).label).to.equal('Arrows');
    for (const name of ['Hexagon', 'Hexagon', 'Ellipse', 'Octagon']) {
      toolsOf(toolbox)
        .findLast(({ shape }) => shape === name)
        .click();
    }
    await driver.settle();
    expect(top()).to.eql([...before.slice(0, -3), 'Actor', 'Octagon', 'Hexagon']);
  });

  it('makes no elements for a large category until it is opened or searched', async () => {
    const { driver, find } = await mountRow(EVERYTHING);
    const toolbox = find('diagram-toolbox');
    const count = toolsOf(toolbox).length;
    for (let i = 0; i < 500; i++)
      defineShape({ name: `icon-${i}`, category: 'Icons', geometry: 'M0 0H1V1Z' }, driver.diagram);
    await driver.settle();
    expect(toolsOf(toolbox)).to.have.length(count);
    [...toolbox.shadowRoot.querySelectorAll('diagram-tool-group')].find(({ label }) => label === 'Icons').collapsed =
      false;
    await waitUntil(() => toolbox.shadowRoot.textContent.includes('380 more'));
    expect(toolbox.find('icon 499')).to.eql([{ label: 'Icon 499', node: { shape: 'icon-499' } }]);
  });

  it('floats inside a surface, under a prefix too', async () => {
    registerElements({ prefix: 'box' });
    const surface = await fixture(
      '<box-diagram-surface><box-diagram-toolbox></box-diagram-toolbox></box-diagram-surface>',
    );
    const driver = await drive(surface);
    await click(surface.firstChild.shadowRoot.querySelector('box-diagram-tool'));
    expect([surface.firstChild.slot, driver.diagram.nodes.length]).to.eql(['overlay', 1]);
  });

  it('passes axe', async () => {
    await expectAccessible((await mountRow(TOOLS)).row);
  });
});
