import { expect, fixture, waitUntil } from '@open-wc/testing';
import { executeServerCommand, sendMouse } from '@web/test-runner-commands';
import { drive, isFirefox, mount, THREE_NODES } from '../testing/driver.js';

describe('panning and zooming', () => {
  for (const [name, key, button] of [
    ['Space', ' ', 'left'],
    ['the middle button', undefined, 'middle'],
  ]) {
    it(`pans with ${name}, even from a node`, async () => {
      const ui = await mount(THREE_NODES);
      const [x, y] = ui.client('a');
      await ui.holding(key, async () => {
        await ui.down('a', button);
        await sendMouse({ type: 'move', position: [x + 50, y + 30] });
        await ui.up(button);
      });
      expect([ui.surface.viewport, ui.box('a')[0]]).to.eql([{ x: -50, y: -30, zoom: 1 }, 100]);
      expect(ui.heard('viewport-change').at(-1).viewport).to.eql(ui.surface.viewport);
    });
  }

  it('zooms about the pointer with Ctrl and the wheel', async () => {
    const ui = await mount(THREE_NODES);
    const before = ui.client('b');
    await ui.wheel('b', -100, 'Control');
    await waitUntil(() => ui.surface.viewport.zoom > 1.1);
    expect(ui.client('b')).to.eql(before);
  });

  it('leaves a plain wheel to the page, unless it has the focus or is set to take it', async () => {
    const page = await fixture('<div style="height: 300px; overflow: auto"><diagram-surface></diagram-surface></div>');
    const ui = await drive(page.firstChild);
    await ui.wheel([200, 150], 40);
    await waitUntil(() => page.scrollTop === 40);
    expect(ui.surface.viewport.y).to.equal(0);
    ui.surface.wheel = 'always';
    await ui.hover([300, 200]);
    await ui.wheel([300, 200], 40);
    await waitUntil(() => ui.surface.viewport.y === 40);
    ui.surface.wheel = 'focus';
    await ui.click([300, 200]);
    await ui.wheel([300, 200], 40);
    await waitUntil(() => ui.surface.viewport.y === 80);
    expect(page.scrollTop).to.equal(40);
  });

  it('fits everything, or the selection', async () => {
    const ui = await mount(`${THREE_NODES}<shape-node id="far" x="3000" y="2000"></shape-node>`);
    expect(ui.element('far')).to.equal(undefined);
    await ui.click('a');
    await ui.press('Shift+Digit1');
    expect([ui.element('far').hidden, ui.parts('scrollbar').every((bar) => bar.hidden)]).to.eql([false, true]);
    await ui.press('Shift+Digit2');
    expect(ui.surface.viewport).to.eql({ x: -40, y: -20, zoom: 2 });
  });

  it('scrolls by a scrollbar to the end of the diagram', async () => {
    const ui = await mount(`${THREE_NODES}<shape-node id="far" x="3000" y="100" width="100"></shape-node>`);
    const [across, down] = ui.parts('scrollbar');
    expect([across.hidden, down.hidden]).to.eql([false, true]);
    const { x, y } = across.getBoundingClientRect();
    await sendMouse({ type: 'move', position: [Math.round(x + 20), Math.round(y + 6)] });
    await sendMouse({ type: 'down' });
    await sendMouse({ type: 'move', position: [1200, Math.round(y)] });
    await ui.up();
    expect(ui.surface.viewport).to.eql({ x: 3140 - 800, y: 0, zoom: 1 });
  });
});

describe('touch', () => {
  it('moves, connects, labels, resizes and deletes', async () => {
    const ui = await mount(THREE_NODES, 'disable="guides"');
    await ui.swipe('a', [160, 200]);
    expect(ui.box('a')).to.eql([100, 170, 120, 60]);
    expect(ui.parts('point')).to.have.length(4);
    await ui.swipe([214, 210], 'b');
    expect(ui.diagram.connections[0].from).to.eql({ node: 'a', point: 'right' });
    const corner = ui.handle({ kind: 'resize', dx: -1, dy: 1 });
    await ui.swipe([corner.x - 13, corner.y + 13], [corner.x - 33, corner.y + 43]);
    expect(ui.box('a')).to.eql([80, 170, 140, 90]);
    await ui.doubleTap('c');
    await ui.press('t', 'Enter');
    expect(ui.diagram.get('c').label).to.equal('t');
    await ui.tap(ui.handle({ kind: 'delete' }));
    expect(ui.diagram.get('c')).to.equal(undefined);
  });

  it('keeps the selection in a pinch, and gives the view back on Escape', async () => {
    const ui = await mount(THREE_NODES);
    ui.surface.selection = ['c'];
    const [first, second] = [ui.client('a'), ui.client('b')];
    await ui.finger('start', first, 1);
    await ui.finger('start', second, 2);
    await ui.finger('move', [700, 300], 2);
    await ui.settle();
    const { zoom } = ui.surface.viewport;
    await ui.press('Escape');
    await ui.finger('move', [720, 320], 2);
    await ui.finger('end', [720, 320], 2);
    await ui.finger('end', first, 1);
    expect(zoom).to.be.above(1.5);
    expect([ui.surface.viewport, ui.surface.selection]).to.eql([{ x: 0, y: 0, zoom: 1 }, ['c']]);
  });

  it('pans and zooms with two fingers, and takes back what the first began', async () => {
    const ui = await mount(THREE_NODES);
    const [x, y] = ui.client('a');
    await ui.finger('start', [x - 20, y]);
    await ui.finger('move', [x, y]);
    await ui.finger('start', [x + 100, y], 2);
    await ui.finger('move', [x, y + 50]);
    await ui.finger('move', [x + 200, y + 50], 2);
    await ui.settle();
    await ui.finger('end', [x, y + 50]);
    await ui.finger('end', [x + 200, y + 50], 2);
    await ui.settle();
    expect([ui.surface.viewport.zoom, ui.client('a'), ui.box('a')[0]]).to.eql([2, [x, y + 50], 100]);
  });
});

describe('a pen', () => {
  it('moves and connects', async function () {
    // Only Chromium takes pen input from outside.
    if (isFirefox) this.skip();
    const ui = await mount(THREE_NODES, 'disable="guides"');
    async function stroke(from, to) {
      for (const [type, place] of [
        ['mousePressed', from],
        ['mouseMoved', to],
        ['mouseReleased', to],
      ]) {
        const [x, y] = ui.client(place);
        const params = {
          type,
          x,
          y,
          pointerType: 'pen',
          button: 'left',
          buttons: +(type !== 'mouseReleased'),
          clickCount: 1,
        };
        await executeServerCommand('cdp', { method: 'Input.dispatchMouseEvent', params });
        await ui.settle();
        // The hand that holds it comes to rest on the screen.
        if (type === 'mouseMoved') await ui.tap([700, 500]);
      }
    }
    await stroke('a', [200, 200]);
    await stroke('c.right', 'b');
    expect([ui.point('a'), ui.diagram.connections[0].to]).to.eql([{ x: 200, y: 200 }, { node: 'b' }]);
  });
});
