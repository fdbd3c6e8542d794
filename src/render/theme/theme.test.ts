import { expect, waitUntil } from '@open-wc/testing';
import { executeServerCommand } from '@web/test-runner-commands';
import { themeLooks } from '../../drawing/palette.js';
import { defineShape } from '../../index.js';
import { isFirefox, mount, THREE_NODES } from '../../elements/testing/driver.js';
import { addCss, BLUE, colorAt, GREEN, lightnessOf, partOf, RED, styleOf } from '../views/testing/looks.js';

const until = (test) => waitUntil(test, undefined, { timeout: 15_000 });

function asRgb(color) {
  const { style } = document.createElement('i');
  style.color = color;
  return style.color;
}

describe('the cascade', () => {
  it("runs from the theme through page CSS and a record's style to a path's own paint", async () => {
    addCss(`body { --diagram-node-fill: red }
      diagram-surface::part(shape-Decision), diagram-surface::part(type-urgent), diagram-surface::part(class-late), #b { --diagram-node-fill: green }`);
    const ui = await mount(`${THREE_NODES}<shape-node id="d" shape="Decision" x="600"></shape-node>`);
    defineShape({ name: 'Seal', paths: [{ d: 'M0 0H1V1Z', fill: 'black' }] }, ui.diagram);
    const made = {
      plain: [{}, RED],
      shape: [{ shape: 'Decision' }, GREEN],
      type: [{ type: 'urgent' }, GREEN],
      class: [{ classes: ['late'] }, GREEN],
      own: [{ classes: ['late'], style: { fill: 'blue' } }, BLUE],
      named: [{ classes: ['late'], style: { '--diagram-node-fill': 'blue' } }, BLUE],
      path: [{ shape: 'Seal', style: { fill: 'blue' } }, 'rgb(0, 0, 0)'],
    };
    for (const [id, [init]] of Object.entries(made)) ui.diagram.addNode({ id, ...init });
    await ui.settle();
    for (const [id, [, fill]] of Object.entries(made)) expect(styleOf(ui, id).fill, id).to.equal(fill);
    expect(['a', 'b', 'd'].map((id) => styleOf(ui, id).fill)).to.eql([RED, GREEN, GREEN]);
  });

  it('gives the canvas and exports every property as the elements have it', async () => {
    addCss(`diagram-surface { --diagram-node-stroke: red; --diagram-node-stroke-width: 3; --diagram-node-stroke-dasharray: 4 2;
      --diagram-node-stroke-linejoin: bevel; --diagram-node-opacity: 0.5; --diagram-node-shadow: 1px 2px 3px blue;
      --diagram-node-text-color: green; --diagram-node-font-family: serif; --diagram-node-font-size: 20px;
      --diagram-node-font-weight: bold; --diagram-node-font-style: italic; --diagram-node-line-height: 2;
      --diagram-node-text-decoration: underline; --diagram-node-label-background: blue;
      --diagram-node-fill: red; --diagram-node-fill-to: green }`);
    const ui = await mount();
    const node = ui.diagram.addNode({ id: 'n', label: 'N' });
    await ui.settle();
    expect(ui.surface.styles.lookOf(node)).to.eql({
      fill: RED,
      fillTo: GREEN,
      stroke: RED,
      strokeWidth: 3,
      dash: '4, 2',
      lineJoin: 'bevel',
      opacity: 0.5,
      shadow: `${BLUE} 1px 2px 3px`,
      textColor: GREEN,
      keepsTextColor: true,
      fontFamily: 'serif',
      fontSize: 20,
      fontWeight: '700',
      fontStyle: 'italic',
      lineHeight: 2,
      textDecoration: 'underline',
      labelBackground: BLUE,
    });
    expect(styleOf(ui, 'n')).to.include({ stroke: RED, strokeLinejoin: 'bevel' });
    expect(styleOf(ui, 'n').fill).to.contain('#fill');
    expect(styleOf(ui, 'n', '.label')).to.include({ color: GREEN, fontSize: '20px', backgroundColor: BLUE });
    expect(styleOf(ui, 'n', 'svg').filter).to.contain('drop-shadow');
  });
});

describe('themes', () => {
  for (const theme of ['default', 'gradient', 'high-contrast']) {
    for (const scheme of ['light', 'dark']) {
      it(`${theme}, ${scheme}: is readable, and the same on a page as without one`, async () => {
        addCss(`body { color-scheme: ${scheme} }`);
        const ui = await mount(THREE_NODES, `theme="${theme}"`);
        const line = ui.diagram.connect('a', 'b');
        ui.diagram.update('b', { style: { fill: '#fff2cc' } });
        ui.diagram.update('c', { style: { fill: 'navy' } });
        await ui.settle();
        const alone = themeLooks(theme, scheme === 'dark');
        for (const record of [ui.diagram.get('a'), line]) {
          const [shown, expected] = [ui.surface.styles.lookOf(record), alone.lookOf(record)];
          for (const key of ['fill', 'stroke', 'textColor']) expect(shown[key], key).to.equal(asRgb(expected[key]));
          for (const key of ['strokeWidth', 'fontSize', 'shadow']) expect(shown[key], key).to.equal(expected[key]);
        }
        expect(getComputedStyle(ui.surface).backgroundColor).to.equal(asRgb(alone.background));
        expect(partOf(ui, 'a', 'linearGradient') !== null).to.equal(theme === 'gradient');
        const darkText = ['a', 'b', 'c'].map((id) => lightnessOf(styleOf(ui, id, '.label').color) < 0.5);
        expect(darkText).to.eql([scheme === 'light', true, false]);
      });
    }
  }

  it("gives way to the system's forced colours", async function () {
    if (isFirefox) this.skip(); // Its driver cannot force colours.
    const ui = await mount(THREE_NODES);
    ui.diagram.update('a', { style: { fill: 'red', stroke: 'blue' } });
    const force = (value) =>
      executeServerCommand('cdp', {
        method: 'Emulation.setEmulatedMedia',
        params: { features: [{ name: 'forced-colors', value }] },
      });
    await force('active');
    try {
      await until(() => ui.surface.styles.forced);
      expect(styleOf(ui, 'a').fill).to.equal(getComputedStyle(ui.surface).backgroundColor);
      expect(styleOf(ui, 'a').stroke).to.equal(styleOf(ui, 'a', '.label').color);
    } finally {
      await force('none');
    }
  });
});

describe('a change of CSS, with no call', () => {
  it('resizes arrowheads, and brings in a gradient', async () => {
    const ui = await mount(`${THREE_NODES}<diagram-connection id="ab" from="a" to="b"></diagram-connection>`);
    const headLength = () => partOf(ui, 'ab', '.head').getTotalLength();
    const before = headLength();
    addCss('diagram-surface { --diagram-connection-stroke-width: 6px; --diagram-connection-stroke: red }');
    await until(() => headLength() > before * 1.5);
    expect(styleOf(ui, 'ab', '.head').fill).to.equal(RED);
    ui.surface.setAttribute('theme', 'gradient');
    await until(() => partOf(ui, 'a', 'linearGradient'));
  });

  it('repaints the canvas, for made and authored nodes, even after a time hidden', async () => {
    const ui = await mount('<shape-node id="mine" x="0" y="0" width="100" height="50"></shape-node>');
    ui.diagram.transact(() => {
      for (let i = 1; i < 600; i++)
        ui.diagram.addNode({ x: (i % 30) * 120, y: Math.floor(i / 30) * 80, width: 100, height: 50 });
    });
    ui.surface.viewport = { x: 0, y: 0, zoom: 0.2 };
    await ui.settle();
    const canvas = ui.surface.shadowRoot.querySelector('canvas');
    const shows = (mine, other) => until(() => colorAt(canvas, 10, 5) === mine && colorAt(canvas, 34, 5) === other);
    const sheet = addCss(
      'diagram-surface::part(node) { --diagram-node-fill: red } .late { --diagram-node-fill: blue }',
    );
    await shows(RED, RED);
    document.getElementById('mine').classList.add('late');
    await shows(BLUE, RED);
    ui.surface.hidden = true;
    await ui.settle();
    sheet.cssRules[0].style.setProperty('--diagram-node-fill', 'green');
    await ui.settle();
    ui.surface.hidden = false;
    await shows(BLUE, GREEN);
  });
});
