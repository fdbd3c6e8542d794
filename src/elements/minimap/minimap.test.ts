import { aTimeout, expect, waitUntil } from '@open-wc/testing';
import { sendMouse } from '@web/test-runner-commands';
import { Diagram } from '../../core.js';
import { Overview } from '../../render/canvas/overview.js';
import { expectAccessible, grab, middleOf, mountRow, SURFACE } from '../toolbox/testing/chrome.js';

/** A red node and, far out of view, a blue one. */
function farApart() {
  const diagram = new Diagram();
  diagram.addNode({ id: 'red', x: 0, y: 0, width: 400, height: 400, style: { fill: '#ff0000' } });
  diagram.addNode({ id: 'blue', x: 3000, y: 1500, width: 400, height: 400, style: { fill: '#0000ff' } });
  return diagram;
}

/** The client position of the middle of what is painted in a colour. */
function findColor(canvas, color) {
  const { width, height } = canvas;
  const { data } = canvas.getContext('2d').getImageData(0, 0, width || 1, height);
  const pixels = [];
  for (let i = 0; i < data.length; i += 4) if (color.every((value, c) => data[i + c] === value)) pixels.push(i / 4);
  if (pixels.length === 0) return undefined;
  const box = canvas.getBoundingClientRect();
  const mean = (of) => pixels.reduce((sum, pixel) => sum + of(pixel) + 0.5, 0) / pixels.length;
  const scale = box.width / width;
  return [box.x + mean((p) => p % width) * scale, box.y + mean((p) => Math.floor(p / width)) * scale].map(Math.round);
}

async function mountMinimap(style = '') {
  const { driver, row, find } = await mountRow(
    `${SURFACE}</diagram-surface><diagram-minimap for="s"></diagram-minimap>`,
    style,
  );
  driver.surface.diagram = farApart();
  const inside = (selector) => find('diagram-minimap').shadowRoot.querySelector(selector);
  await waitUntil(() => findColor(inside('canvas'), [0, 0, 255]), 'painted', { timeout: 5000 });
  return { driver, row, inside };
}

describe('a minimap', () => {
  for (const style of ['', 'transform: scale(0.8); direction: rtl']) {
    it(`brings what is clicked to the middle of the view ${style}`, async () => {
      const { driver, inside } = await mountMinimap(style);
      await sendMouse({ type: 'click', position: findColor(inside('canvas'), [0, 0, 255]) });
      const { x, y } = driver.surface.viewport;
      expect(x + 350).to.be.closeTo(3200, 50);
      expect(y + 250).to.be.closeTo(1700, 50);
      expect(driver.heard('viewport-change')).not.to.be.empty;
    });
  }

  it('drags the view box from where it is held, and Escape takes it back', async () => {
    const { driver, inside } = await mountMinimap();
    const [x, y] = middleOf(inside('[part=view]'));
    await grab([x + 6, y], [x + 66, y + 30]);
    middleOf(inside('[part=view]')).forEach((value, axis) => expect(value).to.be.closeTo([x + 60, y + 30][axis], 1));
    await driver.press('Escape');
    await driver.up();
    expect(driver.surface.viewport).to.eql({ x: 0, y: 0, zoom: 1 });
  });

  it('pans and zooms by keyboard, unless those are switched off', async () => {
    const { driver, inside } = await mountMinimap();
    inside('[part=map]').focus();
    await driver.press('ArrowRight', 'ArrowDown');
    expect(driver.surface.viewport).to.eql({ x: 70, y: 50, zoom: 1 });
    await driver.press('Tab', 'End');
    expect([driver.surface.viewport.zoom, inside('input').ariaValueText]).to.eql([4, '400%']);
    driver.surface.disable = 'pan zoom';
    const { viewport } = driver.surface;
    inside('[part=map]').focus();
    await driver.press('ArrowRight');
    expect([driver.surface.viewport, inside('input').offsetWidth]).to.eql([viewport, 0]);
  });

  it('follows edits, and paints nothing when idle or for a pan within the diagram', async () => {
    const { driver, inside } = await mountMinimap();
    const { paint } = Overview.prototype;
    let paints = 0;
    Overview.prototype.paint = function (...values) {
      paints++;
      return paint.apply(this, values);
    };
    try {
      driver.diagram.update('blue', { style: { fill: '#00ff00' } });
      await waitUntil(() => findColor(inside('canvas'), [0, 255, 0]), 'repainted', { timeout: 5000 });
      for (let before = -1; before !== paints; await aTimeout(400)) before = paints;
      paints = 0;
      driver.surface.viewport = { x: 900, y: 600, zoom: 1 };
      await aTimeout(400);
      expect(paints).to.equal(0);
    } finally {
      Overview.prototype.paint = paint;
    }
  });

  it('passes axe', async () => {
    await expectAccessible((await mountMinimap()).row);
  });
});
