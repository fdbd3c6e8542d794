import { expect } from '@open-wc/testing';
import * as elements from '../../elements.js';
import { mount, THREE_NODES } from '../testing/driver.js';

elements.registerElements();

describe('values as frameworks write them', () => {
  it('reads "false" as false, in every boolean attribute and property', () => {
    const checked = [];
    for (const type of Object.values(elements).filter((value) => value.prototype instanceof HTMLElement)) {
      for (const [name, options] of type.elementProperties) {
        if (options.type !== Boolean && options.field?.form !== 'flag') continue;
        const attribute = options.attribute ?? name.toLowerCase();
        const element = new type();
        const read = [];
        for (const text of ['', 'false', 'true', attribute]) {
          element.setAttribute(attribute, text);
          read.push(element[name]);
        }
        for (const value of ['false', '', false, true]) read.push(Object.assign(element, { [name]: value })[name]);
        expect(read, name).to.eql([true, false, true, true, false, true, false, true]);
        checked.push(name);
      }
    }
    expect(checked).to.include.members(['remoteImages', 'readonly', 'bridges', 'shared', 'collapsed', 'locked']);
  });

  it('takes an empty value for the default', async () => {
    const ui = await mount(`${THREE_NODES}
      <shape-node id="n" parent="a" shape="Decision" type="comment" rotation="9" link="#page=2" data='{"a":1}'></shape-node>
      <diagram-connection id="l" from="a" from-point="top" to="b" line-type="Straight"></diagram-connection>`);
    const [node, line] = ['#n', '#l'].map((id) => ui.surface.querySelector(id));
    Object.assign(node, { parent: '', shape: '', type: '', rotation: '', link: '', data: '', points: '', label: 7 });
    Object.assign(line, { fromPoint: '', lineType: '', waypoints: '' });
    await ui.settle();
    expect(node.record).to.deep.include({
      parent: null,
      shape: 'Rectangle',
      type: null,
      rotation: 0,
      link: null,
      data: {},
      label: '7',
    });
    expect(line.record).to.deep.include({ from: { node: 'a' }, lineType: 'ElbowArrow' });
    expect(ui.heard('error')).to.eql([]);
  });

  it('gives a size its default where Vue turns null into 0', async () => {
    const ui = await mount(THREE_NODES);
    const node = Object.assign(ui.surface.querySelector('#a'), { width: 300, height: 300 });
    await ui.settle();
    const fresh = ui.diagram.addNode({ shape: node.shape });
    Object.assign(node, { width: 0, height: 0 });
    node.removeAttribute('width');
    await ui.settle();
    expect([node.width, node.height]).to.eql([fresh.width, 0]);
  });

  for (const bad of [
    { width: 'wide' },
    { link: 'ftp://x' },
    { parent: 'nobody' },
    { parent: 'a' },
    { marks: [{ from: 0, to: 99 }] },
  ]) {
    it(`is not held up by ${JSON.stringify(bad)}`, async () => {
      const ui = await mount(THREE_NODES);
      const node = ui.surface.querySelector('#a');
      Object.assign(node, { label: 'One' }, bad);
      await ui.settle();
      expect(node.record.label).to.equal('One');
      Object.assign(node, { label: 'Two', x: null });
      await ui.settle();
      expect([node.record.label, node.record.x, ui.heard('error').length]).to.eql(['Two', 0, 1]);
    });
  }

  it('adds an item without its bad fields, and takes them once they are right', async () => {
    const ui = await mount(THREE_NODES);
    ui.surface.insertAdjacentHTML(
      'beforeend',
      `<shape-node id="n" x="far" y="9" width="90px" label="New"></shape-node>
      <diagram-connection id="l" from="n" from-point="nowhere" to="a" to-point="South"></diagram-connection>`,
    );
    await ui.settle();
    expect(ui.diagram.get('n')).to.include({ x: 0, y: 9, width: 90, label: 'New' });
    expect(ui.diagram.get('l')).to.deep.include({ from: { node: 'n' }, to: { node: 'a', point: 'bottom' } });
    expect(ui.heard('error')).to.have.length(2);
    ui.surface.querySelector('#n').x = 5;
    ui.surface.querySelector('#l').fromPoint = 'top';
    await ui.settle();
    expect([ui.diagram.get('n').x, ui.diagram.get('l').from.point]).to.eql([5, 'top']);
  });

  it('has an attribute and a property for the content fields', async () => {
    const ui = await mount(`<shape-node id="n" label="Hello" auto-size="grow" collapsed link="https://example.com"
      marks='[{"from":0,"to":5,"bold":true}]' points='[{"name":"in","side":"left"}]'></shape-node>`);
    const node = ui.surface.querySelector('#n');
    const fields = {
      autoSize: 'grow',
      collapsed: true,
      link: 'https://example.com',
      marks: [{ from: 0, to: 5, bold: true }],
      points: [{ name: 'in', side: 'left' }],
    };
    expect(node.record).to.deep.include(fields);
    for (const [name, value] of Object.entries(fields)) expect(node[name]).to.eql(value);
    node.label = 'Hi';
    node.removeAttribute('points');
    await ui.settle();
    expect([node.marks, node.points, ui.heard('error')]).to.eql([[], null, []]);
  });
});
