import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useDesigners } from './support/designer.mjs';

const open = useDesigners();
const recordOf = (app, id) => app.read(({ diagram }, id) => diagram.get(id), id);
const select = (app, ...ids) => app.read(({ surface }, ids) => void (surface.selection = ids), ids);

test('the bar styles by mouse and keyboard, a style is copied, and the next node takes the last one', async (t) => {
  const app = await open(t);
  await app.page.mouse.click(...(await app.at('confirm')));
  await app.click('Change the shape', 'Ellipse', 'Change the colour', 'Red');
  await app.keys('Tab', 'Tab', 'Tab', 'Enter', 'ArrowRight');
  await app.expectAccessible();
  await app.keys('Enter', 'Escape', 'Control+Alt+c');
  const { shape, style } = await recordOf(app, 'confirm');
  assert.deepEqual([shape, style.fontSize, style.fill], ['Ellipse', 16, (await recordOf(app, 'retry')).style.fill]);

  await app.page.mouse.click(...(await app.at('pay')));
  await app.keys('Control+Alt+v');
  assert.deepEqual((await recordOf(app, 'pay')).style, style);
  await app.addNode('Next');
  assert.deepEqual(await app.read(({ diagram }) => diagram.nodes.find(({ label }) => label === 'Next').style), style);

  await select(app, 'pay-paid');
  await app.click('Change the line type', 'Curved arrow');
  assert.equal((await recordOf(app, 'pay-paid')).lineType, 'CurvedArrow');
});

test('the bar covers no other node', async (t) => {
  const app = await open(t);
  const covered = await app.read(async ({ surface, diagram }) => {
    const found = [];
    for (const { id } of diagram.nodes.filter(({ parent }) => parent)) {
      surface.selection = [id];
      await surface.updateComplete;
      const { left, top, right, bottom } = surface.querySelector('[part=style-bar]').getBoundingClientRect();
      const [from, to] = [surface.toDiagram({ x: left, y: top }), surface.toDiagram({ x: right, y: bottom })];
      found.push(
        ...surface.itemsIn({ ...from, width: to.x - from.x, height: to.y - from.y }).filter(({ parent }) => parent),
      );
    }
    return found;
  });
  assert.deepEqual(covered, []);
});

test('a mixed selection says so, and setting a value ends that', async (t) => {
  const app = await open(t);
  await app.read(({ diagram }) => diagram.update('pay', { style: { fontSize: 20, fontWeight: 'bold', shadow: true } }));
  await select(app, 'pay', 'paid');
  const state = async () => [
    await (await app.control('Shape')).evaluate((e) => e.selectedOptions[0].text),
    await (await app.control('Size')).evaluate((e) => e.value || e.placeholder),
    await (await app.control('Bold')).evaluate((e) => e.ariaPressed),
    await (await app.control('Shadow')).evaluate((e) => e.indeterminate),
    await app.read(({ shadowRoot }) => shadowRoot.querySelector('.fill small').textContent),
  ];
  assert.deepEqual(await state(), ['Mixed', 'Mixed', 'mixed', true, 'Mixed']);
  await app.expectAccessible();
  await (await app.control('Shape')).select('Cloud');
  await app.fill('Size', '20');
  await app.click('Bold', 'Shadow', ['Red', 'Fill']);
  assert.deepEqual(await state(), ['Cloud', '20', 'true', false, '']);
});

test('a colour chosen in the panel leaves the text readable in both schemes', async (t) => {
  const app = await open(t, '/off.html');
  const worstContrast = () =>
    app.read(async ({ surface, diagram }) => {
      const context = document.createElement('canvas').getContext('2d');
      const luminance = (color) => {
        context.fillStyle = color;
        const linear = context.fillStyle
          .match(/\w\w/g)
          .map((hex) => ((parseInt(hex, 16) / 255 + 0.055) / 1.055) ** 2.4);
        return 0.05 + 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2];
      };
      const ratios = [];
      for (const scheme of ['dark', 'light']) {
        surface.style.colorScheme = scheme;
        // An export reads the styles afresh.
        DiagramSurface.exportSvg(surface);
        for (const { fill, textColor } of diagram.nodes.map(({ id }) => surface.lookOf(id))) {
          ratios.push(Math.max(luminance(fill) / luminance(textColor), luminance(textColor) / luminance(fill)));
        }
      }
      return Math.min(...ratios);
    });
  const pick = async (group, color) =>
    (await app.control('Custom colour', group)).evaluate(
      (input, value) => Object.assign(input, { value }).dispatchEvent(new Event('change')),
      color,
    );
  await app.read(({ surface, diagram }) => {
    ['#000000', 'white', 'light-dark(#333, #ccc)', undefined].forEach((textColor, i) =>
      diagram.addNode({ x: i * 150, label: 'Text', style: { fill: '#ffffc0', textColor } }),
    );
    surface.execute('select-all');
  });
  for (const choose of [
    () => app.click(['Yellow', 'Fill']),
    () => pick('Fill', '#00b000'),
    () => app.click(['Green', 'Colour']),
    () => pick('Fill', '#101060'),
    () => pick('Colour', '#202020'),
    () => app.click(['Default', 'Fill']),
  ]) {
    await choose();
    assert.ok((await worstContrast()) >= 4.4, String(choose));
  }
});

test('the panel sets auto size, clipping and links', async (t) => {
  const app = await open(t);
  await select(app, 'pay');
  const fields = () =>
    app.read(({ diagram }) => ((node) => [node.autoSize, node.style.textOverflow, node.link])(diagram.get('pay')));
  await (await app.control('Sizing')).select('fit');
  await app.fill('Link', 'example.com/pay');
  await app.keys('Enter');
  assert.deepEqual(await fields(), ['fit', null, 'https://example.com/pay']);
  await (await app.control('Overflow')).select('shrink');
  await app.fill('Link', 'javascript:alert(1)');
  await app.keys('Enter');
  await app.shows('is no web or mail address');
  assert.deepEqual(await fields(), ['none', 'shrink', 'https://example.com/pay']);
});

test('the export preview follows its options, and downloads and copies what it shows', async (t) => {
  const prepare = (page) => page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: 'dark' }]);
  const app = await open(t, undefined, { prepare });
  await select(app, 'pay');
  const preview = (test) =>
    app.until((designer, source) => {
      const canvas = designer.shadowRoot.querySelector('dialog canvas');
      const corner = canvas && [...canvas.getContext('2d').getImageData(0, 0, 1, 1).data].join();
      return corner === source.corner && canvas.width > 1 && canvas.width < 300 === source.small;
    }, test);
  await app.click('Export', 'Preview and options');
  await preview({ corner: '22,24,29,255', small: false });
  await app.expectAccessible();
  await (await app.control('Colours')).select('light');
  await preview({ corner: '255,255,255,255', small: false });
  await app.click('Transparent background', 'Selection only');
  await (await app.control('Scale')).select('3');
  await preview({ corner: '0,0,0,0', small: true });
  const width = await app.read(({ shadowRoot }) => shadowRoot.querySelector('dialog canvas').width);
  await app.read(() => {
    navigator.clipboard.write = async ([item]) => void (window.copied = await item.getType('image/png'));
  });
  await app.click('Copy to the clipboard');
  await app.shows('Copied');
  await app.download('Checkout.png', 'Download PNG');
  const widths = await app.read(() =>
    Promise.all([window.copied, window.exported].map(async (blob) => (await createImageBitmap(blob)).width)),
  );
  assert.deepEqual(widths, [3 * width, 3 * width]);
});

test('a PNG that would be too large is made smaller, and notices go away by themselves', async (t) => {
  const app = await open(t, '/off.html');
  await app.read(({ diagram }) => {
    for (const x of [0, 17_000]) diagram.addNode({ x });
    const { setTimeout } = window;
    window.setTimeout = (run, delay) => setTimeout(run, delay > 3000 && delay <= 20_000 ? 1000 : delay);
  });
  await app.download('Untitled.png', 'Export', 'PNG image');
  await app.shows('scale of 1.9');
  await app.drop('notes.txt', 'Buy milk');
  await app.shows('holds no diagram');
  await app.until(({ shadowRoot }) => !shadowRoot.querySelector('.notice'));
});
