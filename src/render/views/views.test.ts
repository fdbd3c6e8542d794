import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { defineLineType, defineNodeType, defineShape } from '../../index.js';
import { mount, THREE_NODES } from '../../elements/testing/driver.js';
import { NodeView } from './node-view.js';
import { partOf, RED, RED_SQUARE, styleOf } from './testing/looks.js';

const LINE = '<diagram-connection id="ab" from="a" to="b" label="go" line-type="Mine"></diagram-connection>';

function textRectsOf(ui, id) {
  const range = document.createRange();
  range.selectNodeContents(ui.element(id).view.label);
  return [...range.getClientRects()].filter(({ width }) => width > 5);
}

describe("a node's view", () => {
  it('wraps and centres Chinese, Arabic and emoji, and keeps its geometry, on a right-to-left page', async () => {
    const ui = await mount('', 'dir="rtl"');
    const labels = ['这是一个很长的中文标签需要自动换行', 'هذا نص عربي طويل يحتاج إلى التفاف', '🎉'.repeat(12)];
    const nodes = labels.map((label, i) =>
      ui.diagram.addNode({ x: 50, y: 50 + i * 120, width: 110, height: 90, label }),
    );
    ui.diagram.addNode({ id: 'left', x: 300, label: 'ab', style: { textAlign: 'left' } });
    await ui.settle();
    for (const { id } of nodes) {
      const box = partOf(ui, id, 'path').getBoundingClientRect();
      const rects = textRectsOf(ui, id);
      expect(new Set(rects.map(({ top }) => top)).size).to.be.above(1);
      for (const { left, right } of rects) expect((left + right) / 2).to.be.closeTo(box.left + box.width / 2, 3);
      expect(box.left).to.be.closeTo(ui.surface.toClient({ x: 50, y: 0 }).x, 4);
    }
    expect(nodes.map(({ id }) => styleOf(ui, id, '.label').direction)).to.eql(['ltr', 'rtl', 'ltr']);
    expect(textRectsOf(ui, 'left')[0].left).to.be.closeTo(ui.surface.toClient({ x: 300, y: 0 }).x, 10);
  });

  it('shares the room around its label by star weights', async () => {
    const ui = await mount();
    ui.diagram.addNode({ id: 'n', width: 200, height: 200, label: 'Hi', style: { contentMargin: '3*,*,*,4*' } });
    await ui.settle();
    const [box, label] = [ui.element('n'), ui.element('n').view.label].map((element) =>
      element.getBoundingClientRect(),
    );
    expect((box.bottom - label.bottom) / (label.top - box.top)).to.be.closeTo(4, 0.05);
    expect((label.left - box.left) / (box.right - label.right)).to.be.closeTo(3, 0.05);
  });

  it('changes nothing but a transform to move', async () => {
    const ui = await mount(THREE_NODES);
    const changes = [];
    const observer = new MutationObserver((records) => changes.push(...records));
    observer.observe(ui.element('a').shadowRoot, {
      subtree: true,
      attributes: true,
      childList: true,
      characterData: true,
    });
    ui.diagram.update('a', { x: 130, rotation: 10 });
    await ui.settle();
    expect([changes.length, ui.element('a').style.transform]).to.eql([0, 'translate(130px, 100px) rotate(10deg)']);
  });

  it('keeps nothing of one record when it shows another', async () => {
    const { diagram } = await mount();
    defineNodeType({ name: 'live', content: () => html`<input />` }, diagram);
    const style = {
      fill: 'navy',
      image: RED_SQUARE,
      flipX: true,
      wrap: false,
      textRotation: 90,
      contentMargin: '*,*,3*,4*',
    };
    const fancy = diagram.addNode({ type: 'live', shape: 'Cylinder', style, rotation: 5 });
    const plain = diagram.addNode({ label: 'plain' });
    const describeAfter = (...nodes) => {
      const host = document.createElement('div');
      const view = new NodeView(host, host.attachShadow({ mode: 'open' }));
      for (const node of nodes) view.paint(node, { diagram }, false);
      return [host, ...host.shadowRoot.querySelectorAll('*')].map((element) => [
        element.localName,
        element.getAttribute('class'),
        element.getAttribute('d'),
        element.style.cssText.split(/; ?/).sort(),
      ]);
    };
    expect(describeAfter(fancy, plain)).to.eql(describeAfter(plain));
  });

  it('shows a placeholder until its shape is defined, and then is hit only inside the outline', async () => {
    const ui = await mount('<shape-node id="n" shape="Wedge" x="100" y="100" width="100" height="100"></shape-node>');
    expect([ui.element('n').view.label.textContent, styleOf(ui, 'n').strokeDasharray]).to.eql(['Wedge', '4px, 3px']);
    defineShape({ name: 'Wedge', geometry: 'M0 0H1L0 1Z' }, ui.diagram);
    await ui.settle();
    expect([ui.element('n').view.label.textContent, styleOf(ui, 'n').strokeDasharray]).to.eql(['', 'none']);
    const hitAt = (x, y) => document.elementFromPoint(...ui.client([x, y])).localName;
    expect([hitAt(120, 120), hitAt(180, 180)]).to.eql(['shape-node', 'diagram-surface']);
  });

  it('takes no CSS and makes no request from a style, until remote images are allowed', async () => {
    const ui = await mount();
    const image = '/package.json?picture';
    const style = { image, fill: `url(${image})`, stroke: 'red;position:fixed', '--diagram-node-fill-to': 'var(--x)' };
    ui.diagram.addNode({ id: 'n', style });
    await ui.settle();
    expect([partOf(ui, 'n', '.node').style.length, partOf(ui, 'n', 'image')]).to.eql([0, null]);
    ui.surface.remoteImages = true;
    await ui.settle();
    expect(partOf(ui, 'n', 'image').getAttribute('href')).to.equal(image);
  });
});

describe("a connection's view", () => {
  it('dashes the line but not its heads, and takes a late line type', async () => {
    const ui = await mount(THREE_NODES + LINE);
    defineLineType({ name: 'Mine', dash: '6 4', startArrow: 'circle', endArrow: 'hollow' }, ui.diagram);
    ui.diagram.update('ab', { style: { stroke: 'red' } });
    await ui.settle();
    expect(styleOf(ui, 'ab', '.line')).to.include({ strokeDasharray: '6px, 4px', stroke: RED, fill: 'none' });
    expect(styleOf(ui, 'ab', '.head')).to.include({ strokeDasharray: 'none', stroke: RED, fill: RED });
    expect(styleOf(ui, 'ab', '.head:last-child')).to.include({ stroke: RED, fill: 'none' });
  });

  it('gives each caption its own style', async () => {
    const ui = await mount(THREE_NODES + LINE);
    ui.diagram.update('ab', { style: { fontSize: 20 }, labels: [{ text: '1', at: 0.1, style: { textColor: 'red' } }] });
    await ui.settle();
    const [main, extra] = [-1, 0].map((index) => getComputedStyle(ui.element('ab').view.captionElement(index)));
    expect([main.color === RED, main.fontSize, extra.color, extra.fontSize]).to.eql([false, '20px', RED, '20px']);
  });

  it('shows a caption template whose controls edit the record', async () => {
    const ui = await mount(THREE_NODES + LINE);
    const caption = ({ item, update }) =>
      html`<button @click=${() => update({ label: 'done' })}>${item.label}</button>`;
    defineLineType({ name: 'Mine', caption }, ui.diagram);
    await ui.settle();
    const { x, y, width, height } = partOf(ui, 'ab', 'button').getBoundingClientRect();
    await ui.click(ui.surface.toDiagram({ x: x + width / 2, y: y + height / 2 }));
    expect([ui.diagram.get('ab').label, partOf(ui, 'ab', '.connection').textContent]).to.eql(['done', 'done']);
  });

  it('shows a template for the whole line, which can still be selected and has its handles', async () => {
    const ui = await mount(THREE_NODES + LINE);
    const template = ({ points }) =>
      html`<svg><polyline points=${points.map(({ x, y }) => `${x},${y}`).join(' ')}></polyline></svg>`;
    defineLineType({ name: 'Mine', template }, ui.diagram);
    await ui.settle();
    const [start] = ui.route('ab');
    expect(partOf(ui, 'ab', '.line')).to.equal(null);
    expect(partOf(ui, 'ab', 'polyline').getBoundingClientRect().left).to.be.closeTo(ui.surface.toClient(start).x, 1);
    await ui.click([start.x + 30, start.y]);
    expect([ui.surface.selection, ui.parts('end-handle').length]).to.eql([['ab'], 2]);
    expect(styleOf(ui, 'ab', '.hit').stroke).not.to.equal('none');
  });
});
