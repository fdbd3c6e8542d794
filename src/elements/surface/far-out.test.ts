import { aTimeout, expect } from '@open-wc/testing';
import { emulateMedia, executeServerCommand } from '@web/test-runner-commands';
import { addCss, colorAt, differenceOf, partOf, RED, styleOf } from '../../render/views/testing/looks.js';
import { exportPng, exportSvg } from '../export/export.js';
import { isFirefox, mount } from '../testing/driver.js';

const canvasOf = (ui) => ui.surface.shadowRoot.querySelector('canvas');

function addGrid({ diagram }, at) {
  const style = { fill: 'red', stroke: 'none' };
  diagram.transact(() => {
    for (let i = 0; i < 600; i++) {
      diagram.addNode({ x: at + (i % 30) * 20, y: at + Math.floor(i / 30) * 20, width: 10, height: 10, style });
    }
  });
}

async function mountPair(at) {
  const ui = await mount();
  ui.diagram.addNode({ id: 'a', x: at + 101, y: at + 103, label: 'A' });
  ui.diagram.addNode({ id: 'b', x: at + 401, y: at + 303 });
  ui.diagram.connect('a', 'b', { id: 'ab', label: 'go' });
  ui.surface.viewport = { x: at, y: at, zoom: 1 };
  await ui.settle();
  return ui;
}

async function picturesOf({ surface }) {
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(exportSvg(surface))}` });
  await image.decode();
  return [image, await createImageBitmap(await exportPng(surface))];
}

describe('a diagram far from its origin', () => {
  for (const at of [3.4e7, -1e12]) {
    it(`is drawn, edited and exported in its place at ${at}`, async () => {
      const near = await mountPair(0);
      const expected = await picturesOf(near);
      near.surface.remove();
      const ui = await mountPair(at);
      const { left, top } = ui.element('a').getBoundingClientRect();
      expect([Math.round(left), Math.round(top)]).to.eql(ui.client([at + 101, at + 103]));
      const line = ui.element('ab').getBoundingClientRect();
      expect(line.left).to.be.closeTo(ui.client([Math.min(...ui.route('ab').map(({ x }) => x)), at])[0], 1);
      for (const [i, picture] of (await picturesOf(ui)).entries())
        expect(differenceOf(picture, expected[i])).to.equal(0);
      await ui.doubleClick('a');
      const field = ui.labelField.getBoundingClientRect();
      expect(field.left + field.width / 2).to.be.closeTo(ui.client('a')[0], 1);
    });

    it(`is painted in its place on the canvas at ${at}`, async () => {
      const ui = await mount();
      addGrid(ui, at + 3);
      ui.surface.viewport = { x: at, y: at, zoom: 1 };
      await ui.settle();
      expect([102, 103, 112, 113].map((x) => colorAt(canvasOf(ui), x, 28))).to.eql(['none', RED, RED, 'none']);
    });
  }
});

describe('the canvas', () => {
  (isFirefox ? it.skip : it)('is painted again when the device pixel ratio changes', async () => {
    const ui = await mount();
    addGrid(ui, 0);
    await ui.settle();
    const emulate = (deviceScaleFactor) =>
      executeServerCommand('cdp', {
        method: 'Emulation.setDeviceMetricsOverride',
        params: {
          width: innerWidth,
          height: innerHeight + deviceScaleFactor - devicePixelRatio,
          deviceScaleFactor,
          mobile: false,
        },
      });
    try {
      await emulate(2);
      await aTimeout(100);
      await ui.settle();
      expect(canvasOf(ui).width).to.equal(1600);
    } finally {
      await emulate(1);
    }
  });
});

describe('a line with a flow', () => {
  const animationsOf = (ui) => partOf(ui, 'ab', '.line').getAnimations();

  it('moves its dash towards its end, at the speed that CSS states', async () => {
    const ui = await mountPair(0);
    addCss('diagram-surface::part(class-busy) { --diagram-connection-flow: 30 }');
    expect([styleOf(ui, 'ab', '.line').strokeDasharray, animationsOf(ui)]).to.eql(['none', []]);
    ui.surface.decorate('ab', { classes: ['busy'] });
    await ui.settle();
    animationsOf(ui)[0].currentTime = 2000;
    expect(styleOf(ui, 'ab', '.line').strokeDasharray).to.equal('6px, 4px');
    expect(parseFloat(styleOf(ui, 'ab', '.line').strokeDashoffset)).to.be.closeTo(-60, 0.1);
    expect(styleOf(ui, 'ab', '.head').strokeDasharray).to.equal('none');
  });

  (isFirefox ? it.skip : it)('keeps its dash still for those who prefer less motion', async () => {
    const ui = await mountPair(0);
    addCss('diagram-surface { --diagram-connection-flow: 30 }');
    await emulateMedia({ reducedMotion: 'reduce' });
    try {
      expect([styleOf(ui, 'ab', '.line').strokeDasharray, animationsOf(ui)]).to.eql(['6px, 4px', []]);
    } finally {
      await emulateMedia({ reducedMotion: 'no-preference' });
    }
  });
});
