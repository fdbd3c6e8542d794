import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useDesigners } from './support/designer.mjs';

const open = useDesigners();
const recordOf = (app, id) => app.read(({ diagram }, id) => diagram.get(id), id);

test('the panel edits the selection, one undo step for each change', async (t) => {
  const app = await open(t);
  const before = await recordOf(app, 'confirm');
  await app.page.mouse.click(...(await app.at('confirm')));
  await app.click(['Green', 'Fill'], 'Bold', 'Dashed');
  await app.fill('Size', '-3');
  await app.fill('minutes', '{oops');
  await app.keys('Tab');
  await app.shows('is not JSON');
  await app.fill('minutes', '15');
  await app.fill('team', '7');
  await app.click('Add a field');
  await app.fill('field3', '007');
  await app.fill('X', '460');
  await app.fill('Height', '80');
  await app.fill('Angle', '15');
  // A click on another node applies what was typed, to the node that it was typed for.
  await app.fill('Label', 'Typed');
  await app.page.mouse.click(...(await app.at('pay')));

  const after = await recordOf(app, 'confirm');
  assert.notEqual(after.style.fill, before.style.fill);
  assert.deepEqual(after, {
    ...before,
    x: 460,
    height: 80,
    rotation: 15,
    label: 'Typed',
    data: { team: '7', minutes: 15, field3: '007' },
    style: { ...before.style, fill: after.style.fill, fontWeight: 'bold', dash: '6 4' },
  });
  assert.equal((await recordOf(app, 'pay')).label, 'Pay for the order');
  await app.keys(...Array(11).fill('Control+z'));
  assert.deepEqual(await recordOf(app, 'confirm'), before);
});

test('the panel styles the members of a group and lines, and leaves locked items alone', async (t) => {
  const app = await open(t);
  await app.read(({ surface, diagram }) => {
    diagram.update('end', { locked: true });
    surface.selection = ['start', 'pay'];
    surface.execute('group');
    surface.selection = [...surface.selection, 'end', 'pay-paid'];
  });
  await app.click(['Default', 'Line']);
  await (await app.control('End', 'Properties')).select('diamond');
  const styles = await app.read(({ diagram }) => ['start', 'end', 'pay-paid'].map((id) => diagram.get(id).style));
  assert.deepEqual(
    styles.map((style) => Object.keys(style).sort()),
    [['fill'], ['fill', 'stroke'], ['endArrow']],
  );
});

test('the panel puts a picture into an image node', async (t) => {
  const app = await open(t, '/lax.html');
  await app.click('Image');
  await app.control('Choose a picture');
  await app.pick('dot.svg', '<svg xmlns="http://www.w3.org/2000/svg"/>', 'fieldset [type=file]');
  await app.until(({ diagram }) => diagram.nodes[0].style.image?.startsWith('data:image/svg+xml'));
});

test('the context menu works by mouse and by keyboard', async (t) => {
  const app = await open(t);
  const count = () => app.read(({ diagram }) => diagram.nodes.length);
  const before = await count();
  await app.page.mouse.click(...(await app.at('pay')), { button: 'right' });
  await app.click('Duplicate');
  assert.equal(await count(), before + 1);
  await app.page.mouse.click(...(await app.at('ship')), { button: 'right' });
  await app.keys('ArrowUp', 'Enter');
  assert.equal(await recordOf(app, 'ship'), undefined);
  await app.page.mouse.click(...(await app.at('end')), { button: 'right' });
  await app.keys('Escape', 'Delete');
  assert.equal(await count(), before - 1);
});

test('a layout shows progress, can be cancelled, and is one undo step that the page hears of', async (t) => {
  const app = await open(t, '/lax.html');
  await app.read((designer) => {
    const { diagram } = designer;
    for (const id of 'abc') diagram.addNode({ id });
    for (const [from, to] of ['ab', 'bc']) diagram.connect(from, to);
    window.origins = [];
    designer.addEventListener('diagram-change', ({ detail }) => window.origins.push(detail.origin));
    // The first layout is cancelled as soon as its bar is there: no person is quick enough for three nodes.
    const observer = new MutationObserver(() => {
      const cancel = designer.shadowRoot.querySelector('progress + button');
      if (!cancel) return;
      observer.disconnect();
      cancel.click();
      window.origins.push('cancelled');
    });
    observer.observe(designer.shadowRoot, { childList: true, subtree: true });
  });
  await app.click('Layout', 'Grid');
  await app.until(({ shadowRoot }) => window.origins.length > 0 && !shadowRoot.querySelector('progress'));
  await app.click('Layout', 'Flow, downwards');
  await app.until(({ diagram }) => diagram.get('a').y < diagram.get('b').y && diagram.get('b').y < diagram.get('c').y);
  await app.click('Undo');
  assert.deepEqual(await app.read(({ diagram }) => [window.origins, diagram.get('c').y]), [
    ['cancelled', 'layout', 'undo'],
    0,
  ]);
});

test('the toolbox is resized by pointer and keyboard, in both directions of writing', async (t) => {
  const app = await open(t);
  const width = () => app.read(({ shadowRoot }) => shadowRoot.querySelector('[part=toolbox]').offsetWidth);
  for (const [dir, sign] of [
    ['ltr', 1],
    ['rtl', -1],
  ]) {
    await app.read((_, dir) => (document.dir = dir), dir);
    const before = await width();
    const handle = await app.control('Width of the toolbox');
    const x = Math.round((await handle.boundingBox()).x + 5);
    await app.page.mouse.move(x, 300);
    await app.page.mouse.down();
    await app.page.mouse.move(x + sign * 60, 300);
    await app.page.mouse.up();
    await handle.press(sign > 0 ? 'ArrowLeft' : 'ArrowRight');
    assert.equal(await width(), before + 40);
  }
});

test('at phone width everything fits, and a diagram is built and styled by touch', async (t) => {
  const app = await open(t, '/empty.html', { prepare: (page) => page.setViewport({ width: 360, height: 700 }) });
  for (const name of [
    ['Shapes'],
    ['Ellipse'],
    ['Properties'],
    ['Red', 'Fill'],
    ['Commands'],
    ['Duplicate'],
    ['Save'],
  ]) {
    const control = await app.control(...name);
    await control.scrollIntoView();
    const { x, width } = await control.boundingBox();
    assert.ok(x >= 0 && x + width <= 360, `${name} is in view`);
    await control.tap();
  }
  await app.control('Name');
  const state = await app.read(({ diagram }) => [
    diagram.nodes.filter(({ style }) => style.fill).length,
    document.documentElement.scrollWidth,
  ]);
  assert.deepEqual(state, [2, 360]);
});

test('axe finds no violation, light or dark, in the panels, a menu or a dialog', async (t) => {
  const app = await open(t);
  await app.click('File');
  await app.expectAccessible();
  await app.keys('Escape');
  await (await app.control('Colours')).select('dark');
  await app.page.mouse.click(...(await app.at('confirm')));
  await app.expectAccessible();
  await app.keys('Control+/');
  await app.shows('Bring to front');
  await app.expectAccessible();
});

test('every string on show can be replaced', async (t) => {
  const app = await open(t, '/empty.html');
  await app.read((designer) => {
    designer.strings = new Proxy({}, { get: (_, key) => `§${String(key)}` });
    designer.diagram.connect(designer.diagram.addNode({ id: 'a' }).id, { x: 400, y: 0 });
  });
  const english = async () => {
    await app.ready();
    return app.read(({ shadowRoot }) => {
      const texts = (root) =>
        [...root.querySelectorAll('*')].flatMap((element) => [
          ...[element.title, element.ariaLabel, element.placeholder],
          ...[...element.childNodes].map((node) => node.nodeType === Node.TEXT_NODE && node.data),
          ...(element.shadowRoot && element.id !== 'surface' ? texts(element.shadowRoot) : []),
        ]);
      return texts(shadowRoot).filter((text) => text && /[a-z]/i.test(text) && !text.includes('§'));
    });
  };
  for (const menu of ['§menu.file', '§menu.layout', '§menu.export']) {
    await app.click(menu);
    assert.deepEqual(await english(), []);
    await app.keys('Escape');
    await app.read(({ surface }) => surface.execute('select-all'));
  }
  for (const keys of ['Control+/', 'Control+k', 'Control+f']) {
    await app.keys(keys);
    assert.deepEqual(await english(), []);
    await app.keys('Escape');
  }
  await app.click('§menu.export', '§export.preview');
  await app.shows('§export.size');
  assert.deepEqual(await english(), []);
});

test('a layout is animated unless motion is reduced, and undoing it brings the view back', async (t) => {
  const app = await open(t, '/lax.html');
  await app.read(({ diagram, surface }) => {
    for (const id of 'abc') diagram.addNode({ id, x: 3000 });
    for (const [from, to] of ['ab', 'bc']) diagram.connect(from, to);
    surface.viewport = { x: 2900, y: -100, zoom: 2 };
    const { animate } = Element.prototype;
    window.animated = [];
    Element.prototype.animate = function (...values) {
      window.animated.push([this.id, diagram.get(this.id).y]);
      return animate.apply(this, values);
    };
  });
  const arrange = async () => {
    await app.click('Layout', 'Flow, downwards');
    await app.until(({ surface }) => surface.viewport.zoom === 1);
    await app.ready();
    return app.read(() => window.animated.splice(0));
  };
  // The model is at its final place from the first frame on.
  assert.deepEqual(
    (await arrange()).find(([id]) => id === 'b'),
    ['b', (await recordOf(app, 'b')).y],
  );
  const fitted = await app.read(({ surface }) => surface.viewport);
  await app.click('Undo');
  assert.deepEqual(await app.read(({ surface }) => surface.viewport), { x: 2900, y: -100, zoom: 2 });
  await app.click('Redo');
  assert.deepEqual(await app.read(({ surface }) => surface.viewport), fitted);
  await app.click('Undo');
  await app.page.emulateMediaFeatures([{ name: 'prefers-reduced-motion', value: 'reduce' }]);
  assert.deepEqual(await arrange(), []);
});

test('it takes a toolbox, commands, menu entries, panel sections and a serializer of the page', async (t) => {
  const app = await open(t, '/own.html');
  await app.read((designer) => {
    const add = (label) => () => void designer.diagram.addNode({ label });
    designer.surface.use({
      name: 'own',
      commands: { stamp: { label: 'Stamp', icon: 'M4 4h12v12H4z', run: add('Stamped') } },
      menu: ({ item }) => (item ? [{ label: 'Mark', run: add('Marked') }] : []),
    });
    designer.menus = { file: [{ label: 'Publish', run: add('Published') }] };
    designer.sections = [{ title: 'Audit', render: ([item]) => item && `<i>Checked ${item.label}</i>` }];
    designer.serializer = new (class extends DiagramSurface.DiagramXmlSerializer {
      serialize(...values) {
        return super.serialize(...values).replaceAll('Pump', 'P1');
      }
      deserialize(input, options) {
        return super.deserialize(new TextDecoder().decode(input).replaceAll('P1', 'Valve'), options);
      }
    })();
  });
  await app.keys('Tab', 'Control+k');
  await app.page.keyboard.type('pump');
  await app.keys('Enter', 'Escape');
  await app.shows('<i>Checked Pump</i>');
  await app.page.mouse.click(...(await app.at(await app.read(({ diagram }) => diagram.nodes[0].id))), {
    button: 'right',
  });
  await app.click('Mark', 'Stamp', 'File', 'Publish');
  await (await app.page.$('diagram-tool')).click();
  await app.keys('Escape');
  assert.deepEqual(await app.labels(), ['Marked', 'Published', 'Pump', 'Pump', 'Stamped']);
  await app.expectAccessible();
  await app.drop('Back.xml', await app.download('Untitled.xml', 'Export', 'XML file'));
  await app.click('Discard');
  await app.until(({ diagram }) => diagram.nodes.some(({ label }) => label === 'Valve'));
});
