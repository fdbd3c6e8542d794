import { aTimeout, expect, waitUntil } from '@open-wc/testing';
import { html } from 'lit';
import { defineNodeType, Diagram } from '../../index.js';
import { mount, THREE_NODES } from '../../elements/testing/driver.js';
import { estimateText } from '../../library/text/estimate.js';
import { NODE_FONT } from '../../library/text/font.js';
import { measureText } from '../../library/text/measure.js';
import { addCss, partOf, RED, styleOf } from './testing/looks.js';

const LONG = 'Check that the customer has confirmed the address and paid in full';
const rectOf = (element) => element.getBoundingClientRect();

function expectWithin(inner, outer) {
  const [a, b] = [rectOf(inner), rectOf(outer)];
  expect(Math.min(a.left - b.left, a.top - b.top, b.right - a.right, b.bottom - a.bottom)).to.be.at.least(-0.5);
}

describe('text on the screen', () => {
  it('is no wider than it is estimated to be without a browser', () => {
    const samples = [
      LONG,
      'WWW MMM iii 123.45',
      'Größenänderung überprüfen',
      'Žluťoučký kůň řeší',
      'Проверить заказ ЖЩЮ',
      'Έλεγχος παραγγελίας',
      'בדיקת הזמנה',
      'التحقق من صحة الطلب',
      '注文を確認する、확인',
      '🎉👩‍👩‍👧 ✓ → “x” — €5',
    ];
    for (const fontWeight of ['400', '700']) {
      const font = { ...NODE_FONT, fontWeight };
      // Sizing allows 2% more.
      for (const text of samples)
        expect(measureText(text, font) / estimateText(text, font), text).to.be.within(0.7, 1.02);
    }
  });

  it('gives each line its own direction, and takes no shadow from the page', async () => {
    const ui = await mount(THREE_NODES);
    addCss('diagram-surface { text-shadow: 2px 2px red }');
    ui.diagram.update('a', { label: 'שלום עולם!\nHello world!' });
    await ui.settle();
    const { label } = ui.element('a').view;
    expect([...label.children].map((line) => getComputedStyle(line).direction)).to.eql(['rtl', 'ltr']);
    expect(styleOf(ui, 'a', '.label').textShadow).to.equal('none');
    ui.diagram.update('a', { type: 'entity', height: 120, data: { rows: [{ id: 'r', name: 'row' }] } });
    await ui.settle();
    expect(styleOf(ui, 'a', 'text').textShadow).to.equal('none');
  });

  it('shows marks, and takes them away again', async () => {
    const ui = await mount(THREE_NODES);
    ui.diagram.update('a', { label: '<b> x', marks: [{ from: 0, to: 3, bold: true, color: 'red', strike: true }] });
    await ui.settle();
    expect(styleOf(ui, 'a', '.label span')).to.include({
      fontWeight: '700',
      color: RED,
      textDecorationLine: 'line-through',
    });
    ui.diagram.update('a', { label: 'plain' });
    await ui.settle();
    expect([partOf(ui, 'a', '.label').children.length, partOf(ui, 'a', '.label').textContent]).to.eql([0, 'plain']);
  });

  it("stays in its node by ellipsis, shrinking or growth, in the page's font", async () => {
    addCss('diagram-surface { --diagram-node-font-size: 22px }');
    const ui = await mount(`<shape-node id="grow" x="400" auto-size="grow" label="${LONG}"></shape-node>`);
    for (const id of ['ellipsis', 'shrink']) ui.diagram.addNode({ id, label: LONG, style: { textOverflow: id } });
    await ui.settle();
    for (const id of ['ellipsis', 'shrink', 'grow']) expectWithin(ui.element(id).view.label, ui.element(id));
    expect(ui.element('ellipsis').view.label.textContent).to.match(/^Check.*…$/);
    expect(ui.element('shrink').view.label.textContent).to.equal(LONG);
  });

  it('is wrapped again when a font is added', async () => {
    const ui = await mount();
    ui.diagram.addNode({ id: 'n', label: 'iiiiiiii iiiiiiii iiiiiiii', style: { fontFamily: 'Late' } });
    await ui.settle();
    const face = await new FontFace(
      'Late',
      'local("DejaVu Sans Mono"), local("Liberation Mono"), local("Courier New")',
    ).load();
    document.fonts.add(face);
    await waitUntil(() => ui.element('n').view.label.children.length === 3);
    document.fonts.delete(face);
  });

  it('is whole after zoom to fit, outside a node and off a line', async () => {
    const ui = await mount();
    ui.diagram.addNode({
      id: 'n',
      x: 2000,
      label: 'Production database',
      style: { labelPlacement: 'right', fontSize: 30, wrap: false },
    });
    ui.diagram.connect({ x: 0, y: 0 }, 'n', { id: 'l', label: LONG, labelPosition: { at: 0, dx: -400 } });
    for (const crowd of [0, 450]) {
      for (let i = 0; i < crowd; i++) ui.diagram.addNode({ x: 900, hidden: true });
      ui.surface.execute('zoom-to-fit');
      await ui.settle();
      expectWithin(ui.element('n').view.label, ui.surface);
      expectWithin(ui.element('l').view.captionElement(-1), ui.surface);
    }
  });

  it('shows a caption whose line is out of view', async () => {
    const ui = await mount();
    ui.diagram.connect(
      { x: 0, y: -900 },
      { x: 700, y: -900 },
      { id: 'l', label: 'far', labelPosition: { at: 0.5, dy: 1000 } },
    );
    await ui.click([350, 100]);
    expect([ui.element('l').view.captionElement(-1).textContent, ui.surface.selection]).to.eql(['far', ['l']]);
  });

  it("is hit where a caption shows, in the page's font and far from its line", async () => {
    const ui = await mount();
    addCss('diagram-surface { --diagram-connection-font-size: 20px }');
    ui.diagram.connect(
      { x: 100, y: 100 },
      { x: 700, y: 100 },
      { id: 'l', label: LONG, labelPosition: { at: 0.5, dy: 300 } },
    );
    await ui.settle();
    const { left, top, right, bottom } = rectOf(ui.element('l').view.captionElement(-1));
    const hit = (x, y) => ui.surface.itemAt(ui.surface.toDiagram({ x, y }))?.id;
    expect([hit(left + 1, top + 1), hit(right - 1, bottom - 1), hit(right + 2, top), hit(left, bottom + 2)]).to.eql([
      'l',
      'l',
      undefined,
      undefined,
    ]);
  });
});

describe('a node that sizes itself', () => {
  const card = ({ item }) =>
    html`<div style="padding:10px">
      ${item.data.rows.map(() => html`<p style="margin:0;width:150px;height:20px"></p>`)}
    </div>`;
  const sizeOf = (ui, id) => ui.box(id).slice(2);

  it('takes the size of its template in the same step, out of view too', async () => {
    const ui = await mount();
    defineNodeType({ name: 'card', autoSize: 'fit', data: { rows: [1] }, template: card }, ui.diagram);
    defineNodeType(
      { name: 'round', shape: 'Ellipse', autoSize: 'grow', data: { rows: [1, 2, 3] }, content: card },
      ui.diagram,
    );
    ui.diagram.addNode({ id: 'n', type: 'card', x: 9000 });
    ui.diagram.update('n', { data: { rows: [1, 2, 3] } });
    expect(sizeOf(ui, 'n')).to.eql([170, 80]);
    ui.diagram.undo();
    ui.diagram.addNode({ id: 'r', type: 'round' });
    await aTimeout(50);
    expect(sizeOf(ui, 'n')).to.eql([170, 40]);
    expect(rectOf(partOf(ui, 'r', '.content'))).to.satisfy(({ width, height }) => width >= 170 && height >= 80);
  });

  it('waits for a page, and for a template that renders late, and still makes one undo step', async () => {
    const diagram = new Diagram();
    const mountLate = (container, context) => {
      const box = container.appendChild(document.createElement('div'));
      const update = ({ item }) => setTimeout(() => (box.style.cssText = `width:80px;height:${item.data.height}px`), 5);
      update(context);
      return { update };
    };
    defineNodeType({ name: 'late', autoSize: 'fit', data: { height: 30 }, template: { mount: mountLate } }, diagram);
    diagram.addNode({ id: 'n', type: 'late' });
    const ui = await mount();
    ui.surface.diagram = diagram;
    await waitUntil(() => String(sizeOf(ui, 'n')) === '80,30');
    diagram.update('n', { data: { height: 90 } });
    await waitUntil(() => String(sizeOf(ui, 'n')) === '80,90');
    diagram.undo();
    await aTimeout(50);
    expect([sizeOf(ui, 'n'), diagram.get('n').data, diagram.canRedo]).to.eql([[80, 30], { height: 30 }, true]);
  });

  it('cannot be dragged smaller than its label, and keeps a size given by hand', async () => {
    const ui = await mount();
    ui.diagram.addNode({ id: 'n', x: 200, y: 200, label: 'Internationalisation', autoSize: 'fit' });
    const [x, , width] = ui.box('n');
    await ui.click('n');
    await ui.dragBy(ui.handle({ kind: 'resize', dx: -1, dy: 0 }), 100, 0);
    expect([ui.box('n')[0] + ui.box('n')[2], ui.element('n').view.label.children.length]).to.eql([x + width, 0]);
    await ui.dragBy(ui.handle({ kind: 'resize', dx: 1, dy: 0 }), 100, 0);
    expect([ui.box('n')[2] > width + 50, ui.diagram.get('n').autoSize]).to.eql([true, 'grow']);
  });
});
