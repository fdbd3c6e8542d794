import { expect, waitUntil } from '@open-wc/testing';
import { mount } from '../testing/driver.js';

const BOX = '<div style="width: 200px; height: 90px"></div>';
const sizeOf = (ui, id) => [ui.diagram.get(id).width, ui.diagram.get(id).height];

function holdsChildren(ui, id) {
  const node = ui.element(id).getBoundingClientRect();
  return [...ui.element(id).children].every((child) => {
    const { left, right, top, bottom } = child.getBoundingClientRect();
    return left >= node.left && right <= node.right && top >= node.top && bottom <= node.bottom;
  });
}

describe("the children of a node's element", () => {
  it('size it, below its label and within its shape, with nothing to undo', async () => {
    const ui = await mount(`
      <shape-node id="bare" x="20" y="20" auto-size="fit">${BOX}</shape-node>
      <shape-node id="titled" x="20" y="200" auto-size="grow" label="Title">${BOX}</shape-node>
      <shape-node id="round" x="300" y="20" auto-size="fit" shape="Ellipse">${BOX}</shape-node>
      <shape-node id="fixed" x="300" y="300" width="50" height="40">${BOX}</shape-node>`);
    const [width, height] = sizeOf(ui, 'bare');
    expect(width).to.be.within(200, 240);
    expect(height).to.be.within(90, 120);
    expect(sizeOf(ui, 'titled')[1]).to.be.above(height + 10);
    expect(sizeOf(ui, 'round')[0]).to.be.above(200 * Math.SQRT2);
    expect(['bare', 'titled', 'round'].map((id) => holdsChildren(ui, id))).to.eql([true, true, true]);
    expect([sizeOf(ui, 'fixed'), ui.diagram.canUndo]).to.eql([[50, 40], false]);
  });

  it('are followed as they grow, come and go', async () => {
    const ui = await mount(`<shape-node id="a" x="20" y="20" auto-size="fit" label="A"></shape-node>`);
    const empty = sizeOf(ui, 'a');
    ui.element('a').innerHTML = BOX;
    await waitUntil(() => sizeOf(ui, 'a')[0] > 200);
    ui.element('a').firstChild.style.width = '400px';
    await waitUntil(() => sizeOf(ui, 'a')[0] > 400);
    ui.element('a').replaceChildren();
    await waitUntil(() => sizeOf(ui, 'a')[0] < 200);
    expect(sizeOf(ui, 'a')).to.eql(empty);
  });
});
