import { expect, nextFrame, waitUntil } from '@open-wc/testing';
import { Diagram } from '../../index.js';
import { mount } from '../testing/driver.js';
import { colorAt, RED } from '../../render/views/testing/looks.js';

const canvasOf = (ui) => ui.surface.shadowRoot.querySelector('canvas');

async function mountGrid() {
  const ui = await mount();
  const style = { fill: 'red', stroke: 'red' };
  ui.diagram.transact(() => {
    for (let i = 0; i < 2500; i++) {
      ui.diagram.addNode({ id: `n${i}`, x: (i % 50) * 160, y: Math.floor(i / 50) * 100, style });
    }
  });
  await ui.settle();
  return ui;
}

/** What the canvas shows at a place of the diagram. */
function paintAt(ui, place) {
  const { x, y, zoom } = ui.surface.viewport;
  const point = ui.point(place);
  return canvasOf(ui).hidden ? 'none' : colorAt(canvasOf(ui), (point.x - x) * zoom, (point.y - y) * zoom);
}

describe('a large diagram', () => {
  it('has elements only for what is in view, and a canvas when that is too much', async () => {
    const ui = await mountGrid();
    expect(ui.parts('node').length).to.be.within(30, 60);
    ui.surface.execute('zoom-to-fit');
    await ui.settle();
    expect([ui.parts('node').length, canvasOf(ui).hidden]).to.eql([0, false]);
    await ui.dragBy('n1275', 0, 400);
    expect(ui.box('n1275')[1]).to.be.closeTo(2900, 15);
    await ui.hover('n0');
    await ui.drag(ui.handle({ kind: 'point', name: 'top' }), 'n205');
    expect(ui.diagram.connections.map(({ from, to }) => [from.node, to.node])).to.eql([['n0', 'n205']]);
  });

  it('shows a node in every frame while it changes to the canvas and back', async () => {
    const ui = await mountGrid();
    const tiers = [];
    for (const zoom of [0.1, 0.5]) {
      ui.surface.viewport = { x: 0, y: 0, zoom };
      let done = false;
      void ui.surface.updateComplete.then(() => (done = true));
      while (!done) {
        await nextFrame();
        expect(Boolean(ui.element('n52')) || paintAt(ui, 'n52') !== 'none', `at ${zoom}`).to.equal(true);
      }
      tiers.push(canvasOf(ui).hidden ? 'elements' : 'canvas');
    }
    expect(tiers).to.eql(['canvas', 'elements']);
  });

  it('that is huge shows nothing of itself until its first view is routed', async () => {
    const ui = await mount();
    const diagram = new Diagram();
    diagram.transact(() => {
      for (let i = 0; i < 26_000; i++) {
        diagram.addNode({ id: `n${i}`, x: (i % 200) * 300, y: Math.floor(i / 200) * 200 });
        if (i % 200 > 0) diagram.connect(`n${i - 1}`, `n${i}`, { id: `c${i}` });
      }
    });
    ui.surface.diagram = diagram;
    await nextFrame();
    expect(ui.parts('node').length).to.equal(0);
    await ui.surface.updateComplete;
    expect(['n0', 'c1', 'n201'].map((id) => Boolean(ui.element(id)))).to.eql([true, true, true]);
  });

  it('is not left in a layer that a zoom would blur, after a pan', async () => {
    const ui = await mountGrid();
    const layering = async (viewport) => {
      ui.surface.viewport = viewport;
      await nextFrame();
      return getComputedStyle(ui.surface.shadowRoot.querySelector('.world')).willChange;
    };
    expect([await layering({ x: 10 }), await layering({ zoom: 2 })]).to.eql(['transform', 'auto']);
    await layering({ x: 20 });
    await waitUntil(async () => (await layering({})) === 'auto');
  });

  it('selects by band on the canvas, and drags what it selected', async () => {
    const ui = await mountGrid();
    ui.surface.viewport = { x: -500, y: -2000, zoom: 0.1 };
    await ui.settle();
    await ui.drag([-200, -200], [3180, 980]);
    expect(ui.surface.selection.length).to.equal(200);
    await ui.dragBy('n102', 0, -1500, 'Alt');
    expect(ui.box('n0')).to.eql([0, -1500, 120, 60]);
    expect([paintAt(ui, 'n52'), paintAt(ui, [380, 130])]).to.eql([RED, 'none']);
  });
});
