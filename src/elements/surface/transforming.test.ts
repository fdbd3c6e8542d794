import { expect } from '@open-wc/testing';
import { cornersOf } from '../../geometry/rect.js';
import { mount, THREE_NODES } from '../testing/driver.js';

const grip = (ui, dx, dy) => ui.handle({ kind: 'resize', dx, dy });

describe('resizing', () => {
  it('has eight handles, each of which moves its own sides', async () => {
    const ui = await mount(THREE_NODES);
    await ui.click('a');
    expect(ui.parts('resize-handle')).to.have.length(8);
    for (const [dx, dy] of [
      [-1, -1],
      [0, -1],
      [1, -1],
      [-1, 0],
      [1, 0],
      [-1, 1],
      [0, 1],
      [1, 1],
    ]) {
      await ui.dragBy(grip(ui, dx, dy), dx * 20, dy * 10);
      const [wider, taller] = [Math.abs(dx) * 20, Math.abs(dy) * 10];
      expect(ui.box('a')).to.eql([dx < 0 ? 80 : 100, dy < 0 ? 90 : 100, 120 + wider, 60 + taller]);
      ui.diagram.undo();
    }
  });

  it('keeps the ratio with Shift and the centre with Alt, and never turns inside out', async () => {
    const ui = await mount(THREE_NODES);
    await ui.click('a');
    await ui.dragBy(grip(ui, 1, 1), 60, 5, 'Shift');
    expect(ui.box('a')).to.eql([100, 100, 180, 90]);
    await ui.dragBy(grip(ui, 1, 0), 20, 0, 'Alt');
    expect(ui.box('a')).to.eql([80, 100, 220, 90]);
    await ui.drag(grip(ui, 1, 1), [40, 40]);
    expect(ui.box('a')).to.eql([80, 100, 8, 8]);
  });

  it('keeps the opposite corner of a rotated node in place, and its lines attached', async () => {
    const ui = await mount(
      `${THREE_NODES}<diagram-connection id="l" from="a" from-point="bottom" to="c"></diagram-connection>`,
    );
    ui.diagram.update('a', { rotation: 30 });
    const [before] = cornersOf(ui.diagram.get('a'));
    await ui.click('a');
    await ui.dragBy(grip(ui, 1, 1), 20, 50);
    const [after] = cornersOf(ui.diagram.get('a'));
    expect(Math.hypot(after.x - before.x, after.y - before.y)).to.be.below(0.05);
    expect(ui.box('a')[2]).to.be.closeTo(120 + 20 * Math.cos(Math.PI / 6) + 25, 1);
    expect(ui.route('l')[0].x).to.be.closeTo(ui.point('a.bottom').x, 0.05);
  });

  it('stretches several nodes together', async () => {
    const ui = await mount(THREE_NODES);
    ui.surface.selection = ['a', 'b'];
    await ui.dragBy(grip(ui, 1, 0), 200, 0);
    expect([ui.box('a'), ui.box('b')]).to.eql([
      [100, 100, 180, 60],
      [550, 130, 150, 90],
    ]);
  });
});

describe('rotating', () => {
  it('follows the pointer, and snaps with Shift', async () => {
    const ui = await mount(THREE_NODES);
    await ui.click('a');
    await ui.drag(ui.handle({ kind: 'rotate' }), [260, 140]);
    expect(ui.diagram.get('a')).to.include({ rotation: 96, x: 100, y: 100 });
    await ui.drag(ui.handle({ kind: 'rotate' }), [255, 230], 'Shift');
    expect(ui.diagram.get('a').rotation).to.equal(135);
  });

  it('turns several nodes about their common centre', async () => {
    const ui = await mount(THREE_NODES);
    ui.surface.selection = ['a', 'b'];
    await ui.drag(ui.handle({ kind: 'rotate' }), [300, 300], 'Shift');
    expect([ui.box('a'), ui.diagram.get('b').rotation]).to.eql([[380, 160, 120, 60], 180]);
  });
});

describe('groups', () => {
  it('nests, moves as one, is entered by clicking again, and comes apart', async () => {
    const ui = await mount(THREE_NODES, 'disable="guides"');
    await ui.drag([50, 50], [550, 260]);
    await ui.press('Control+g');
    const [inner] = ui.surface.selection;
    await ui.press('Control+a', 'Control+g', 'Escape');
    const outer = ui.diagram.get(inner).parent;
    await ui.dragBy('a', 20, 30);
    expect([ui.surface.selection, ui.box('c')[0], ui.box(outer)]).to.eql([[outer], 270, [120, 130, 400, 300]]);
    await ui.click('a');
    expect(ui.surface.selection).to.eql([inner]);
    await ui.click([150, 150]);
    expect(ui.surface.selection).to.eql(['a']);
    await ui.dragBy('a', -50, 0);
    expect(ui.box(outer)).to.eql([70, 130, 450, 300]);
    ui.surface.selection = [outer];
    await ui.press('Control+Shift+g');
    expect(ui.surface.selection).to.have.members([inner, 'c']);
    expect(ui.diagram.get(outer)).to.equal(undefined);
  });

  it('goes with its last member', async () => {
    const ui = await mount(THREE_NODES);
    ui.surface.selection = ['a', 'b'];
    ui.surface.execute('group');
    ui.surface.selection = ['a', 'b'];
    ui.surface.execute('delete');
    expect(ui.diagram.nodes.map(({ id }) => id)).to.eql(['c']);
  });
});

for (const type of ['container', 'swimlane']) {
  describe(`a ${type}`, () => {
    it('takes a dropped node, carries it and lets it go', async () => {
      const box = `<shape-node id="box" type="${type}" x="450" y="300" width="300" height="250" label="Title"></shape-node>`;
      const ui = await mount(THREE_NODES + box, 'disable="guides"');
      await ui.grab('a', [620, 440]);
      expect(ui.parts('target')).to.have.length(1);
      await ui.up();
      expect(ui.diagram.get('a').parent).to.equal('box');
      expect(+ui.element('a').style.zIndex).to.be.above(+ui.element('box').style.zIndex);
      await ui.dragBy([465, 315], -20, -30);
      expect(ui.point('a')).to.eql({ x: 600, y: 410 });
      await ui.drag('a', [120, 120]);
      expect(ui.diagram.get('a').parent).to.equal(null);
      await ui.press('Control+z');
      expect(ui.diagram.get('a').parent).to.equal('box');
    });
  });
}
