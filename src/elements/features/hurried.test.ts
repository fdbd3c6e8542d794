import { expect } from '@open-wc/testing';
import { intersects } from '../../geometry/rect.js';
import { mount } from '../testing/driver.js';

const ALL = 'enable="all"';
const ROW = ['a', 'b', 'c']
  .map((id, index) => `<shape-node id="${id}" x="${60 + 200 * index}" y="200" label="${id}"></shape-node>`)
  .join('');
const line = (from, to) => `<diagram-connection id="${from}${to}" from="${from}" to="${to}"></diagram-connection>`;

function overlaps({ diagram: { nodes } }) {
  return nodes.flatMap((node, index) => nodes.slice(0, index).filter((other) => intersects(node, other)));
}

async function pool(type = 'pool', lane = 'swimlane') {
  const ui = await mount('', ALL);
  ui.diagram.addNode({ id: 'pool', type, x: 20, y: 20 });
  for (const id of ['one', 'two']) ui.diagram.addNode({ id, type: lane, parent: 'pool' });
  await ui.settle();
  return ui;
}

describe('a spliced node', () => {
  it('has its neighbours make room again as its label makes it grow', async () => {
    const ui = await mount(ROW + line('a', 'b') + line('b', 'c'), ALL);
    const id = ui.surface.addNodeAt({ shape: 'Decision' }, { x: 220, y: 236 });
    const spliced = ui.diagram.toJSON();
    ui.surface.edit(() => ui.diagram.update(id, { label: 'Is all of it in stock at the nearest warehouse today?' }));
    expect([overlaps(ui), ui.box('a')[0], ui.point(id).y]).to.eql([[], 60, 230]);
    ui.diagram.undo();
    expect(ui.diagram.toJSON()).to.eql(spliced);
  });

  it('keeps off the nodes that a line back runs past', async () => {
    const ui = await mount(ROW, ALL);
    ui.diagram.connect({ node: 'c', point: 'top' }, { node: 'a', point: 'top' }, { id: 'back' });
    const id = ui.surface.addNodeAt({ shape: 'Decision' }, { x: 320, y: ui.surface.routeOf('back')[1].y });
    expect([ui.diagram.get('back').to.node, overlaps(ui)]).to.eql([id, []]);
  });
});

describe('the shape picker', () => {
  it('shows the line that it is for, and takes a label that is typed at once', async () => {
    const ui = await mount(ROW, ALL);
    await ui.hover('a');
    await ui.drag('a.bottom', [120, 420]);
    await ui.settle();
    expect(ui.parts('connection')).to.have.length(1);
    await ui.type('Hurry');
    await ui.press('Enter');
    expect(ui.diagram.get(ui.diagram.connections[0].to.node).label).to.equal('Hurry');
    await ui.hover('b');
    await ui.drag('b.bottom', [320, 420]);
    await ui.settle();
    await ui.press('Escape');
    expect(ui.parts('connection')).to.have.length(1);
  });
});

describe('a text node that is left empty', () => {
  it('leaves no undo step, and one that was emptied comes back with its text', async () => {
    const ui = await mount('', ALL);
    ui.surface.addNodeAt({ shape: 'Text' });
    await ui.press('Escape');
    expect([ui.diagram.size, ui.diagram.canUndo]).to.eql([0, false]);
    ui.surface.addNodeAt({ shape: 'Text' });
    await ui.type('Hi');
    await ui.press('Enter', 'Enter', 'Backspace', 'Enter');
    expect(ui.diagram.size).to.equal(0);
    await ui.press('Control+z');
    expect(ui.diagram.nodes.map(({ label }) => label)).to.eql(['Hi']);
  });
});

describe('an output that has a line', () => {
  it('starts another when the pointer comes along that line, until the line is selected', async () => {
    const ui = await mount(ROW, ALL);
    ui.diagram.update('a', { points: [{ name: 'out', side: 'right', direction: 'out' }] });
    ui.diagram.connect({ node: 'a', point: 'out' }, 'b', { id: 'ab' });
    await ui.hover([220, 230]);
    await ui.drag([180, 230], 'c');
    expect(ui.diagram.connections.map(({ from, to }) => from.node + to.node)).to.eql(['ab', 'ac']);
    ui.surface.selection = ['ab'];
    await ui.hover([120, 400]);
    await ui.drag([180, 230], 'c');
    expect(ui.diagram.get('ab').from.node).to.equal('c');
  });
});

describe('lanes', () => {
  it('are resized by the line between them, selected or not', async () => {
    const ui = await pool();
    const [x, y, width, height] = ui.box('one');
    await ui.hover([x + width / 2, y + height + 2]);
    await ui.dragBy([x + width / 2, y + height + 2], 5, 50);
    expect([ui.box('one'), ui.box('two')[1]]).to.eql([[x, y, width, height + 50], y + height + 50]);
    await ui.click([x + 10, y + 80]);
    await ui.hover([x + 150, y + height + 47]);
    await ui.dragBy([x + 150, y + height + 47], 0, -50);
    expect([ui.box('one')[3], ui.diagram.connections]).to.eql([height, []]);
  });

  it('take a next node from the lane beside them in their middle', async () => {
    for (const [type, lane, key, along] of [
      ['pool', 'swimlane', 'ArrowDown', 'y'],
      ['vertical-pool', 'vertical-swimlane', 'ArrowRight', 'x'],
    ]) {
      const ui = await pool(type, lane);
      ui.surface.addNodeAt({}, ui.point('one'));
      await ui.press('Enter', `Control+Shift+${key}`, 'Enter');
      expect(ui.point(ui.surface.selection[0])[along]).to.equal(ui.point('two')[along]);
      ui.surface.remove();
    }
  });
});

describe('on a phone', () => {
  it('the label being typed stays in view when the view gets shorter', async () => {
    const ui = await mount('<shape-node id="a" x="100" y="480" label="A"></shape-node>', ALL);
    ui.surface.editLabel('a');
    ui.surface.style.height = '300px';
    await ui.settle();
    await ui.settle();
    const [field, view] = [ui.parts('label-editor')[0], ui.surface].map((each) => each.getBoundingClientRect());
    expect(field.bottom).to.be.below(view.bottom);
  });
});
