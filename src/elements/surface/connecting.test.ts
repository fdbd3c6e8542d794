import { expect } from '@open-wc/testing';
import { defineNodeType } from '../../core.js';
import { mount, THREE_NODES } from '../testing/driver.js';

const linked = (more = '') =>
  `${THREE_NODES}<diagram-connection id="ab" from="a" from-point="right" to="b" to-point="left" ${more}></diagram-connection>`;

/** All the path data of the line being drawn, which grows by a closed figure when it gets an arrowhead. */
const drawnLine = (ui) =>
  [...ui.parts('drawing')[0].shadowRoot.querySelectorAll('path')].map((path) => path.getAttribute('d')).join(' ');

describe('drawing a connection', () => {
  it('shows points on hover, and an arrowhead only once there is a target', async () => {
    const ui = await mount(THREE_NODES);
    expect(ui.parts('point')).to.eql([]);
    await ui.hover('a');
    expect(ui.parts('point')).to.have.length(4);
    await ui.grab('a.right', [320, 260]);
    expect(drawnLine(ui)).to.match(/^M/).and.not.match(/z/i);
    await ui.hover('b.left');
    expect([/z/i.test(drawnLine(ui)), ui.diagram.connections]).to.eql([true, []]);
    await ui.up();
    expect(ui.diagram.connections[0]).to.deep.include({
      from: { node: 'a', point: 'right' },
      to: { node: 'b', point: 'left' },
    });
    expect(ui.parts('drawing')).to.eql([]);
  });

  it('connects to a node as a whole, from a selected node too, and to itself', async () => {
    const ui = await mount(THREE_NODES, 'line-type="StraightArrow"');
    await ui.click('a');
    await ui.drag('a.bottom', 'c');
    await ui.drag('a.top', 'a.left');
    expect(ui.diagram.connections.map(({ to, lineType }) => [to, lineType])).to.eql([
      [{ node: 'c' }, 'StraightArrow'],
      [{ node: 'a', point: 'left' }, 'StraightArrow'],
    ]);
  });

  it('leaves nothing behind on empty space, on Escape, or when the page cancels', async () => {
    const ui = await mount(THREE_NODES);
    await ui.drag('a.right', [600, 500]);
    await ui.grab('a.right', 'b');
    await ui.press('Escape');
    await ui.up();
    let asked;
    ui.surface.addEventListener('diagram-before-connect', (event) => ((asked = event.detail), event.preventDefault()));
    await ui.drag('a.right', 'b');
    expect(asked).to.eql({ from: { node: 'a', point: 'right' }, to: { node: 'b' }, id: null });
    expect([ui.diagram.connections, ui.diagram.canUndo, ui.parts('drawing')]).to.eql([[], false, []]);
  });

  it('shows a refusal during the drag and does not connect', async () => {
    const ui = await mount(THREE_NODES);
    defineNodeType({ name: 'source', rules: { canEnd: false } }, ui.diagram);
    ui.diagram.update('b', { type: 'source' });
    await ui.grab('a.right', 'b');
    expect(ui.parts('refused')).to.have.length(1);
    await ui.up();
    expect([ui.diagram.connections, ui.heard('error')]).to.eql([[], []]);
    expect(ui.announced).to.contain('no line may end');
  });

  it('attaches to another connection at a point that appears on it', async () => {
    const ui = await mount(linked());
    await ui.grab('c.top', [260, 134]);
    expect(ui.parts('target-point')).to.have.length(1);
    await ui.up();
    const branch = ui.diagram.connections[1];
    expect(branch.to.connection).to.equal('ab');
    expect(ui.route(branch.id).at(-1).x).to.be.closeTo(260, 1);
  });
});

describe('editing a connection', () => {
  it('moves an end, and puts it back when dropped on empty space', async () => {
    const ui = await mount(linked());
    await ui.click([260, 130]);
    await ui.drag('b.left', [600, 500]);
    expect(ui.diagram.canUndo).to.equal(false);
    await ui.drag('b.left', 'c.right');
    await ui.drag('a.right', [60, 300], 'Alt');
    expect(ui.diagram.get('ab')).to.deep.include({ from: { x: 60, y: 300 }, to: { node: 'c', point: 'right' } });
  });

  it('keeps a dragged segment when the nodes move, until the route is reset', async () => {
    const ui = await mount(linked());
    await ui.hover([260, 130]);
    const automatic = ui.route('ab')[1].x;
    await ui.dragBy(ui.handle({ kind: 'segment', vertical: true }), 40, 0);
    await ui.dragBy('b', 60, 150);
    expect(ui.route('ab').map(({ x }) => x)).to.eql([220, automatic + 40, automatic + 40, 460]);
    ui.surface.selection = ['ab'];
    ui.surface.execute('reset-route');
    expect([ui.diagram.get('ab').waypoints, ui.surface.canExecute('reset-route')]).to.eql([[], false]);
  });

  it('drags the segment at an end by adding a jog', async () => {
    const ui = await mount(linked());
    await ui.dragBy([270, 130], 0, -60);
    const route = ui.route('ab');
    expect([route[0], route.at(-1)].map(({ x, y }) => [x, y])).to.eql([
      [220, 130],
      [400, 175],
    ]);
    expect(route.filter(({ y }) => y === 70)).to.have.length(2);
  });

  it('bends a straight line, and straightens it again', async () => {
    const ui = await mount(linked('line-type="Straight"'));
    await ui.click([265, 141]);
    await ui.drag(ui.handle({ kind: 'bend' }), [300, 260]);
    expect(ui.diagram.get('ab').waypoints).to.eql([{ x: 300, y: 260 }]);
    await ui.drag([300, 260], [310, 153]);
    expect(ui.diagram.get('ab').waypoints).to.eql([]);
  });

  it('slides a caption along the line', async () => {
    const ui = await mount(linked('label="yes"'));
    const caption = () => {
      const { x, y, width, height } = ui.element('ab').view.captionElement(-1).getBoundingClientRect();
      return ui.surface.toDiagram({ x: x + width / 2, y: y + height / 2 });
    };
    await ui.drag(caption(), [255, 110]);
    expect(caption().x).to.be.closeTo(255, 1.5);
    expect(caption().y).to.be.closeTo(130, 1.5);
  });
});
