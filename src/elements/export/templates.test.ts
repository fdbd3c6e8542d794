import { aTimeout, expect } from '@open-wc/testing';
import { css, html, LitElement, render, svg } from 'lit';
import { defineLineType, defineNodeType } from '../../index.js';
import { addCss, BLUE, colorAt, differenceOf, GREEN, RED, RED_SQUARE } from '../../render/views/testing/looks.js';
import { mount } from '../testing/driver.js';
import { exportPng, exportSvg, exportSvgFile, printDiagram } from './export.js';

const parse = (text) => new DOMParser().parseFromString(text, 'image/svg+xml').documentElement;
const textsOf = (root, id) => [...root.querySelectorAll(`[data-id="${id}"] text`)].map((text) => text.textContent);
const pngOf = async (surface, options) => createImageBitmap(await exportPng(surface, options));

async function drawn(text) {
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(text)}` });
  await image.decode();
  return image;
}

/** A blue card with a green border, a round red picture and a name. */
const CARD = `box-sizing:border-box;height:100%;display:flex;align-items:center;gap:10px;padding:10px;
  background:blue;border:6px solid green;color:white`;
const PHOTO = 'width:40px;height:40px;border-radius:50%';
const card = (name, src = RED_SQUARE) => html`<div style=${CARD}><img style=${PHOTO} src=${src} />${name}</div>`;

customElements.define(
  'test-card',
  class extends LitElement {
    static properties = { name: {} };
    static styles = css`
      :host {
        display: block;
      }
    `;
    render() {
      return card(html`<span>${this.name} <slot></slot></span>`);
    }
  },
);

const TEMPLATES = {
  'an HTML template': () => {
    const template = document.createElement('template');
    template.innerHTML = `<style>div{${CARD}} img{${PHOTO}}</style><div><img src="${RED_SQUARE}">{{label}} King</div>`;
    return template;
  },
  'a Lit template': () => (context) => card(html`${context.item.label} King`),
  'a mounted template': () => ({ mount: (host, { item }) => void render(card(`${item.label} King`), host) }),
  'a custom element': () => (context) => html`<test-card .name=${context.item.label}>King</test-card>`,
};

async function mountCards(template, attributes) {
  const ui = await mount('', attributes);
  defineNodeType({ name: 'card', width: 200, height: 80, template }, ui.diagram);
  ui.diagram.addNode({ id: 'near', type: 'card', x: 100, y: 100, label: 'Ada' });
  ui.diagram.addNode({ id: 'far', type: 'card', x: 5000, y: 100, label: 'Bo' });
  await ui.settle();
  return ui;
}

/** The border, the picture, the corner that the picture's rounding leaves, and the card. */
const spotsOf = (image) =>
  [
    [3, 40],
    [36, 40],
    [17, 21],
    [185, 15],
  ].map(([x, y]) => colorAt(image, x + 1, y + 1));
const CARD_SPOTS = [GREEN, RED, BLUE, BLUE];

describe('templates in exports', () => {
  for (const [kind, make] of Object.entries(TEMPLATES)) {
    it(`show ${kind}, in view or not, and leave the surface as it was`, async () => {
      const ui = await mountCards(make());
      const text = exportSvg(ui.surface);
      expect(['near', 'far'].map((id) => textsOf(parse(text), id).join(' '))).to.eql(['Ada King', 'Bo King']);
      expect(text).not.to.match(/foreignObject|<style|rgba\(/);
      for (const id of ['near', 'far']) {
        const options = { ids: [id], padding: 0 };
        const [image, png] = [await drawn(exportSvg(ui.surface, options)), await pngOf(ui.surface, options)];
        expect([spotsOf(image), spotsOf(png)]).to.eql([CARD_SPOTS, CARD_SPOTS]);
        expect(differenceOf(image, png)).to.be.below(120);
      }
      expect([ui.element('far'), ui.diagram.get('far').width, ui.heard('error')]).to.eql([undefined, 200, []]);
    });
  }

  it('are the same at any zoom, turned, selected, and on a scaled page', async () => {
    const ui = await mountCards(TEMPLATES['a Lit template']());
    addCss('diagram-surface::part(selected) { font-weight: bold; letter-spacing: 3px }');
    const contentOf = () => parse(exportSvg(ui.surface)).querySelector('[data-id=near]').innerHTML;
    const before = contentOf();
    ui.diagram.update('near', { rotation: 30 });
    Object.assign(ui.surface, { viewport: { x: 30, y: 7, zoom: 0.37 }, selection: ['near'] });
    ui.surface.style.scale = '0.5';
    await ui.settle();
    expect(contentOf()).to.equal(before);
  });

  it('wait for a framework that renders late, and embed pictures, where they can wait', async () => {
    const address = URL.createObjectURL(await (await fetch(RED_SQUARE)).blob());
    const late = { mount: (host, { item }) => void setTimeout(() => render(card(item.label, address), host), 60) };
    const ui = await mountCards(late);
    const options = { ids: ['far'], padding: 0 };
    expect(textsOf(parse(exportSvg(ui.surface, options)), 'far')).to.eql(['Bo']);
    const file = await (await exportSvgFile(ui.surface, options)).text();
    expect([spotsOf(await drawn(file)), spotsOf(await pngOf(ui.surface, options))]).to.eql([CARD_SPOTS, CARD_SPOTS]);

    const { print } = window;
    const printed = await new Promise((resolve) => {
      window.print = () => resolve(document.querySelector('.diagram-print').shadowRoot.firstChild);
      printDiagram(ui.surface);
    }).finally(() => (window.print = print));
    dispatchEvent(new Event('afterprint'));
    expect([textsOf(printed, 'far'), printed.querySelectorAll('image[href^="data:"]').length]).to.eql([['Bo'], 2]);
  });

  it('show the text that the screen does, and no more', async () => {
    const ui = await mountCards(
      () =>
        html`<div style="font: 14px Arial; width: 100px">
          <div style="text-transform: uppercase">one two three four</div>
          <div style="overflow: hidden; white-space: nowrap; text-overflow: ellipsis">a line that is far too long</div>
          <div hidden>secret</div>
          <div style="visibility: hidden">secret</div>
          <div style="height: 0; overflow: hidden">secret</div>
          <input type="password" value="secret" /><input value="<b>&" />
        </div>`,
    );
    ui.element('near').shadowRoot.querySelector('input:last-child').value = 'typed';
    const lines = ['ONE TWO', 'THREE FOUR', 'a line that is f…', '••••••'];
    const root = parse(exportSvg(ui.surface));
    expect([textsOf(root, 'near'), textsOf(root, 'far')]).to.eql([
      [...lines, 'typed'],
      [...lines, '<b>&'],
    ]);
  });

  it("show content inside its shape, an element's children and a line's templates", async () => {
    const ui = await mount(`<shape-node id="own" x="6000" label="Title"><button>Go</button></shape-node>`);
    defineNodeType({ name: 'tag', shape: 'Ellipse', content: () => html`<b>Inside</b>` }, ui.diagram);
    const template = ({ points: [a, b] }) =>
      html`<svg width="1" height="1">
        ${svg`<line x1=${a.x} y1=${a.y} x2=${b.x} y2=${b.y} style="stroke: red; stroke-width: 20" />`}
      </svg>`;
    defineLineType({ name: 'Pipe', pathFinder: 'straight', template, caption: () => html`<i>Flow</i>` }, ui.diagram);
    ui.diagram.addNode({ id: 'tag', type: 'tag', x: 7000, label: 'unused' });
    ui.diagram.connect({ x: 8000, y: 0 }, { x: 8200, y: 200 }, { id: 'pipe', lineType: 'Pipe' });
    await ui.settle();
    const root = parse(exportSvg(ui.surface));
    expect(['own', 'tag', 'pipe'].map((id) => textsOf(root, id))).to.eql([['Title', 'Go'], ['Inside'], ['Flow']]);
    expect(root.querySelector('[data-id=tag] path').getAttribute('d')).to.contain('C');
    expect(ui.surface.querySelector('#own').hidden).to.equal(true);
    const options = { ids: ['pipe'] };
    for (const image of [await pngOf(ui.surface, options), await drawn(exportSvg(ui.surface, options))]) {
      expect(colorAt(image, image.width / 3 + 5, image.height / 3 - 5)).to.equal(RED);
    }
  });

  it('take the scheme that is asked for', async () => {
    const ui = await mountCards(() => html`<div style="background: light-dark(red, blue); transition: 9s"></div>`);
    for (const ids of [['near'], ['far']]) {
      expect(colorAt(await pngOf(ui.surface, { ids, colorScheme: 'dark' }), 50, 50)).to.equal(BLUE);
    }
  });
});

describe('templates on the canvas', () => {
  it('keep their likeness, and follow their data and decorations', async () => {
    const ui = await mount();
    const template = ({ item, decoration }) =>
      html`<div style="background: ${decoration.data.color ?? item.data.color}"></div>`;
    defineNodeType({ name: 'tile', width: 200, height: 100, template }, ui.diagram);
    ui.diagram.transact(() => {
      for (let i = 0; i < 540; i++) {
        const place = { x: (i % 18) * 210, y: Math.floor(i / 18) * 100 };
        ui.diagram.addNode({ id: `n${i}`, type: 'tile', ...place, data: { color: i % 2 ? 'red' : 'blue' } });
      }
    });
    for (const zoom of [0.1, 0.2]) {
      ui.surface.viewport = { x: 0, y: 0, zoom };
      ui.diagram.update('n20', { data: { color: zoom === 0.1 ? 'green' : 'red' } });
      await ui.settle();
      await aTimeout(200);
      await ui.settle();
      const canvas = ui.surface.shadowRoot.querySelector('canvas');
      const colors = ['n18', 'n19', 'n20'].map((id) => colorAt(canvas, ui.point(id).x * zoom, ui.point(id).y * zoom));
      expect([colors, ui.parts('node').length]).to.eql([[BLUE, RED, zoom === 0.1 ? GREEN : RED], 0]);
    }
    ui.surface.decorate('n18', { data: { color: 'green' } });
    await ui.settle();
    const { x, y } = ui.point('n18');
    expect(colorAt(ui.surface.shadowRoot.querySelector('canvas'), x * 0.2, y * 0.2)).to.equal(GREEN);
  });
});
