import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { defineNodeType } from '../../index.js';
import { mount, THREE_NODES } from '../testing/driver.js';
import {
  addCss,
  BLUE,
  colorAt,
  differenceOf,
  GREEN,
  lightnessOf,
  RED,
  RED_SQUARE,
} from '../../render/views/testing/looks.js';
import { exportPng, exportSvg, printDiagram } from './export.js';

const parse = (svg) => new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
const fillOf = (svg, id) => svg.querySelector(`[data-id="${id}"] path`).getAttribute('fill');
const pngOf = async (surface, options) => createImageBitmap(await exportPng(surface, options));

/** The lines into which the browser broke a label. */
function shownLinesOf(label) {
  const range = document.createRange();
  const lines = new Map();
  const walker = document.createTreeWalker(label, NodeFilter.SHOW_TEXT);
  for (let text = walker.nextNode(); text; text = walker.nextNode()) {
    for (const { segment, index } of text.data.trim() ? new Intl.Segmenter().segment(text.data) : []) {
      range.setStart(text, index);
      range.setEnd(text, index + segment.length);
      const { top, bottom } = [...range.getClientRects()].at(-1);
      const row = Math.floor(((top + bottom) / 2 - label.getBoundingClientRect().top) / 17.5);
      lines.set(row, (lines.get(row) ?? '') + segment);
    }
  }
  return [...lines.values()].map((line) => line.trim());
}

describe('exportSvg', () => {
  it('takes page CSS as it is this moment, for items out of view too', async () => {
    const ui = await mount(`${THREE_NODES}<shape-node id="away" x="9000"></shape-node>`);
    ui.diagram.addNode({ id: 'far', x: -5000, classes: ['late'] });
    await ui.settle();
    addCss(`diagram-surface { --diagram-node-fill: red; --diagram-background: blue }
      #away, diagram-surface::part(class-late) { --diagram-node-fill: green }`);
    const svg = parse(exportSvg(ui.surface));
    expect(['a', 'away', 'far'].map((id) => fillOf(svg, id))).to.eql([RED, GREEN, GREEN]);
    expect(svg.querySelector('rect').getAttribute('fill')).to.equal(BLUE);
  });

  it('breaks labels where the screen does', async () => {
    const ui = await mount();
    const labels = [
      'Pack the goods and print a shipping label',
      'state-of-the-art incomprehensibilities',
      '这是一个很长的中文标签，需要自动换行。',
      'هذا نص عربي طويل يحتاج إلى التفاف',
      'Donau\xaddampf\xadschiff\xadfahrts\xadgesell\xadschaft',
      'ちょっとチェックしてください。「サーバー」エラーです',
      'done 🎉🎉🎉🎉🎉🎉🎉🎉',
    ];
    const nodes = labels.map((label, i) => ui.diagram.addNode({ id: `n${i}`, x: i * 140, y: 50, label }));
    await ui.settle();
    const svg = parse(exportSvg(ui.surface));
    for (const { id } of nodes) {
      const exported = [...svg.querySelectorAll(`[data-id="${id}"] tspan`)].map((line) => line.textContent);
      expect(exported.length).to.be.above(1);
      expect(exported).to.eql(shownLinesOf(ui.element(id).view.label));
    }
  });

  it("takes a scheme other than the screen's, and works off the page", async () => {
    const { surface } = await mount(THREE_NODES);
    const lightness = (options) => lightnessOf(fillOf(parse(exportSvg(surface, options)), 'a'));
    expect([lightness({ colorScheme: 'dark' }) < 0.3, lightness() > 0.8]).to.eql([true, true]);
    const loose = Object.assign(document.createElement('diagram-surface'), { diagram: surface.diagram });
    expect(parse(exportSvg(loose)).querySelectorAll('[data-id]')).to.have.length(3);
  });
});

describe('exportPng', () => {
  it("paints a table's title in full colour after a faint cell", async () => {
    const ui = await mount('');
    const rows = [{ id: 'a', name: 'a', type: 'text' }];
    ui.diagram.addNode({ type: 'entity', label: '███', style: { textColor: 'red' }, data: { rows } });
    const png = await pngOf(ui.surface, { scale: 1, padding: 0 });
    expect(colorAt(png, png.width / 2, 17)).to.equal(RED);
  });

  it('draws what the SVG does, at any scale', async () => {
    const ui = await mount(THREE_NODES, 'theme="gradient"');
    ui.diagram.update('b', {
      shape: 'Cylinder',
      rotation: 20,
      label: '',
      style: { flipY: true, dash: '6 4', strokeWidth: 4 },
    });
    ui.diagram.update('c', { shape: 'Image', label: '', style: { image: RED_SQUARE } });
    ui.diagram.connect('a', 'b', { style: { strokeWidth: 4, startArrow: 'hollow-diamond' } });
    ui.diagram.connect('a', 'c', { lineType: 'CurvedArrow' });
    const image = Object.assign(new Image(), {
      src: `data:image/svg+xml,${encodeURIComponent(exportSvg(ui.surface))}`,
    });
    await image.decode();
    const png = await pngOf(ui.surface);
    expect([png.width, png.height]).to.eql([image.width, image.height]);
    expect(differenceOf(png, image)).to.be.below(60);
    const large = await pngOf(ui.surface, { scale: 2.5, background: 'transparent' });
    expect([large.width, colorAt(large, 0, 0)]).to.eql([Math.round(image.width * 2.5), 'none']);
  });

  it("draws a template as its type's own SVG", async () => {
    const ui = await mount();
    const toSvg = ({ width, height }) => `<rect width="${width}" height="${height}" fill="blue"/>`;
    defineNodeType({ name: 'card', template: () => html`<p>Live</p>`, toSvg }, ui.diagram);
    ui.diagram.addNode({ type: 'card', x: 300, y: 300 });
    const png = await pngOf(ui.surface, { padding: 10 });
    expect([colorAt(png, 8, 8) === BLUE, colorAt(png, 13, 13)]).to.eql([false, BLUE]);
  });

  it('waits for a web font that only a node out of view uses', async () => {
    const ui = await mount(THREE_NODES);
    const face = new FontFace('Late', 'url(/node_modules/katex/dist/fonts/KaTeX_Typewriter-Regular.woff2)');
    document.fonts.add(face);
    try {
      ui.diagram.addNode({ id: 'far', x: 9000, label: 'will it fill two lines', style: { fontFamily: 'Late' } });
      await ui.settle();
      const first = await pngOf(ui.surface, { ids: ['far'] });
      await face.load();
      expect(differenceOf(first, await pngOf(ui.surface, { ids: ['far'] }))).to.equal(0);
      ui.diagram.update('far', { style: {} });
      expect(differenceOf(first, await pngOf(ui.surface, { ids: ['far'] }))).to.be.above(100);
    } finally {
      document.fonts.delete(face);
    }
  });

  it('takes the largest scale that fits, when it may', async () => {
    const ui = await mount('<shape-node></shape-node><shape-node x="17000"></shape-node>');
    const scales = [];
    const onShrink = (scale) => scales.push(scale);
    const png = await pngOf(ui.surface, { scale: 2, onShrink });
    await pngOf(ui.surface, { scale: 0.1, onShrink });
    expect(scales).to.eql([1.91]);
    expect(png.width).to.be.within(32_600, 32_767);
  });

  it("sets captions on the export's background", async () => {
    const ui = await mount();
    ui.diagram.connect({ x: 0, y: 0 }, { x: 200, y: 0 }, { label: 'a        b' });
    const png = await pngOf(ui.surface, { background: 'lime' });
    expect(colorAt(png, png.width / 2, png.height / 2)).to.equal('rgb(0, 255, 0)');
  });

  it('leaves a gap in the line for a caption on a see-through background', async () => {
    const ui = await mount();
    ui.diagram.connect(
      { x: 0, y: 0 },
      { x: 200, y: 0 },
      { label: 'a        b', style: { strokeWidth: 4, stroke: 'red' } },
    );
    const options = { background: 'transparent' };
    const image = Object.assign(new Image(), {
      src: `data:image/svg+xml,${encodeURIComponent(exportSvg(ui.surface, options))}`,
    });
    await image.decode();
    for (const picture of [image, await pngOf(ui.surface, options)]) {
      expect([0.25, 0.5].map((share) => colorAt(picture, picture.width * share, picture.height / 2))).to.eql([
        RED,
        'none',
      ]);
    }
  });

  it('says what it cannot do', async () => {
    const ui = await mount(THREE_NODES);
    const codeOf = (options) => exportPng(ui.surface, options).catch((error) => error.code);
    expect([await codeOf({ scale: 0 }), await codeOf({ scale: 1000 })]).to.eql(['invalid-option', 'too-large']);
    ui.diagram.update('a', { style: { image: 'data:image/png;base64,AAAA' } });
    const warnings = [];
    const png = await exportPng(ui.surface, { onWarning: (message) => warnings.push(message) });
    expect([png.type, warnings.length]).to.eql(['image/png', 1]);
    expect(warnings[0]).to.contain('"a"');
  });
});

describe('printDiagram', () => {
  it('prints the diagram in light colours, and leaves the page as it was', async () => {
    addCss('body { color-scheme: dark }');
    const { surface } = await mount(THREE_NODES);
    const { print } = window;
    let printed;
    window.print = () => (printed = document.querySelector('.diagram-print').shadowRoot.firstChild);
    try {
      printDiagram(surface);
      printDiagram(surface);
    } finally {
      window.print = print;
    }
    expect([...printed.querySelectorAll('text')].map((text) => text.textContent)).to.eql(['A', 'B', 'C']);
    expect(lightnessOf(fillOf(printed, 'a'))).to.be.above(0.8);
    expect(document.body.contains(printed.getRootNode().host)).to.equal(false);
    dispatchEvent(new Event('afterprint'));
    expect([document.querySelector('.diagram-print'), document.adoptedStyleSheets.length]).to.eql([null, 1]);
  });
});
