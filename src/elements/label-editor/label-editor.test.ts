import { expect } from '@open-wc/testing';
import { executeServerCommand } from '@web/test-runner-commands';
import { isFirefox, mount, THREE_NODES } from '../testing/driver.js';
import { marksOf } from './marked-text.js';
import { readHtml } from './pasted-html.js';

const cdp = (method, params) => executeServerCommand('cdp', { method, params });
const labelOf = (ui, id = 'a') => [ui.diagram.get(id).label, ui.diagram.get(id).marks];

async function editing(fields = {}, attributes = '') {
  const ui = await mount(THREE_NODES, attributes);
  ui.diagram.update('a', fields);
  ui.diagram.clearHistory();
  await ui.doubleClick('a');
  return ui;
}

async function clickOn(ui, name) {
  const { x, y, width, height } = ui
    .parts('format-bar')[0]
    .querySelector(`[aria-label="${name}"]`)
    .getBoundingClientRect();
  await ui.click(ui.surface.toDiagram({ x: x + width / 2, y: y + height / 2 }));
}

describe('marks in the label editor', () => {
  it('formats the selection and what is typed next, and keeps marks on their words', async () => {
    const ui = await editing({ label: 'one two' });
    await ui.press('End', 'Shift+ArrowLeft', 'Shift+ArrowLeft', 'Shift+ArrowLeft', 'Control+b', 'Home', 'Control+i');
    await ui.type('oo');
    await ui.press('Control+i', 'o', 'End', 'Backspace', 'Shift+Enter', 'Control+u', 'x', 'Enter');
    expect(labelOf(ui)).to.eql([
      'oooone tw\nx',
      [
        { from: 0, to: 2, italic: true },
        { from: 7, to: 10, bold: true },
        { from: 10, to: 11, bold: true, underline: true },
      ],
    ]);
    await ui.press('Control+z');
    expect(labelOf(ui)).to.eql(['one two', []]);
  });

  it('goes on selecting the same way after a format', async () => {
    const ui = await editing({ label: 'abc' });
    await ui.press('End', 'Shift+ArrowLeft', 'Control+b', 'Shift+ArrowLeft', 'Delete');
    expect(ui.labelField.value).to.equal('a');
  });

  it('switches off what the style has on, and has an undo of its own', async () => {
    const ui = await editing({ label: 'ab', style: { fontWeight: 'bold' } });
    await ui.press('Control+b', 'End', 'c', 'd', 'Control+z');
    expect(ui.labelField.value).to.equal('ab');
    await ui.press('Control+Shift+z', 'Enter');
    expect(labelOf(ui)).to.eql(['abcd', [{ from: 0, to: 4, bold: false }]]);
  });

  it('keeps empty lines, and deletes an emoji whole', async () => {
    const ui = await editing({ label: 'a🎉' });
    await ui.press('End', 'Backspace', 'Shift+Enter', 'Shift+Enter', 'b', 'Backspace', 'c', 'ArrowUp', 'd');
    expect(ui.labelField.value).to.equal('a\nd\nc');
    await ui.press('Control+a', 'Delete', 'e');
    expect(ui.labelField.value).to.equal('e');
  });

  (isFirefox ? it.skip : it)('composes in the chosen format, also from the key that opens it', async () => {
    const ui = await mount(THREE_NODES);
    ui.surface.stage.labels.open('a', -1, 'x');
    await ui.press('Control+b');
    for (const text of ['n', 'ni'])
      await cdp('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length });
    await cdp('Input.insertText', { text: '你' });
    await ui.press('!', 'Enter');
    expect(labelOf(ui)).to.eql(['x你!', [{ from: 1, to: 3, bold: true }]]);
  });

  it('takes marks through the clipboard, and none with formatting disabled', async () => {
    const marks = [{ from: 0, to: 1, bold: true }];
    const ui = await editing({ label: 'ab', marks });
    await ui.press('Control+c', 'End', 'Control+v', 'Enter');
    expect(labelOf(ui)).to.eql(['abab', [...marks, { from: 2, to: 3, bold: true }]]);
    ui.surface.setAttribute('disable', 'formatting');
    await ui.doubleClick('b');
    await ui.press('Control+v', 'Control+a', 'Control+i', 'Enter');
    expect(labelOf(ui, 'b')).to.eql(['ab', []]);
  });

  it('offers the rest in a bar, by pointer and by keys', async () => {
    const ui = await editing({ label: 'docs' }, 'enable="format-bar"');
    for (const name of ['Larger', 'Text colour', 'Green', 'Link']) await clickOn(ui, name);
    await ui.type('javascript:alert(1)');
    await ui.press('Enter', 'Control+a');
    await ui.type('example.com/a');
    await ui.press('Enter');
    await expect(ui.parts('format-bar')[0]).to.be.accessible();
    await ui.press('Alt+F10', 'ArrowRight', 'ArrowRight', 'ArrowRight', 'Enter', 'Escape', 'Enter');
    const format = { fontSize: 16, color: '#1f9550', link: 'https://example.com/a', strike: true };
    expect([labelOf(ui), ui.parts('format-bar')]).to.eql([['docs', [{ from: 0, to: 4, ...format }]], []]);
  });
});

describe('pasted HTML', () => {
  const read = (html) => [readHtml(html).text, marksOf(readHtml(html))];

  it('keeps only what marks can hold', () => {
    const html = `<style>p{}</style><p>a <b>b</b>\n <a href="javascript:x()">c</a><img src=x onerror="x()"></p>
      <ul><li><a href="https://e.org">d</a><br><span style="color:red;font-size:18pt;position:fixed">e</span></ul><script>x()</script>`;
    expect(read(html)).to.eql([
      'a b c\nd\ne',
      [
        { from: 2, to: 3, bold: true },
        { from: 6, to: 7, link: 'https://e.org' },
        { from: 8, to: 9, color: 'red', fontSize: 24 },
      ],
    ]);
  });

  it("leaves out the page's own font and colours", () => {
    const page = 'color:rgb(0, 0, 0);background-color:#fff;font-family:Arial;font-size:11pt';
    expect(read(`<b style="font-weight:normal"><span style="${page}">plain <i>x</i></span></b>`)).to.eql([
      'plain x',
      [{ from: 6, to: 7, italic: true }],
    ]);
  });
});

describe('typing a label', () => {
  const LONG = 'Check that the customer has confirmed the address and paid in full';

  it('grows the node about its centre as it is typed, as one step that Escape takes back', async () => {
    const ui = await editing({ autoSize: 'grow', shape: 'Decision' });
    const [before, centre] = [ui.box('a'), ui.point('a')];
    await ui.type(LONG);
    const live = ui.box('a');
    expect([live[3] > before[3], ui.point('a'), ui.heard('change'), ui.diagram.canUndo]).to.eql([
      true,
      centre,
      [],
      false,
    ]);
    ui.diagram.transact(() => ui.diagram.update('b', { x: 500 }), { undoable: false });
    await ui.press('Enter');
    expect([ui.box('a'), ui.heard('change').length]).to.eql([live, 1]);
    await ui.press('F2', 'End', 'Shift+Enter', 'Shift+Enter', 'x', 'Escape');
    expect([ui.box('a'), ui.diagram.get('a').label]).to.eql([live, LONG]);
    await ui.press('Control+z');
    expect([ui.box('a'), ui.diagram.get('a').label, ui.diagram.canUndo]).to.eql([before, 'A', false]);
  });

  it('tells the page of each change, and of the end', async () => {
    const ui = await editing();
    const heard = [];
    ui.surface.addEventListener('diagram-label-input', ({ detail }) => heard.push(detail));
    await ui.press('x', 'Escape');
    expect(heard).to.eql([
      { id: 'a', text: 'x', changes: { label: 'x', marks: [] } },
      { id: 'a', text: null, changes: null },
    ]);
  });

  it('keeps the text on Tab, with the focus on the surface, and on Escape where that is enabled', async () => {
    const ui = await editing({}, 'enable="keep-typing"');
    await ui.press('x', 'Tab');
    expect([ui.diagram.get('a').label, ui.surface.stage.hasKeys]).to.eql(['x', true]);
    await ui.press('F2', 'y', 'Escape');
    expect([ui.diagram.get('a').label, ui.labelField]).to.eql(['y', null]);
  });

  it("commits, and then runs the surface's command for a key that it does not use", async () => {
    const ui = await editing();
    const seen = [];
    ui.surface.addCommand('note', { keys: ['Mod+Enter'], run: ({ diagram }) => seen.push(diagram.get('a').label) });
    await ui.press('x', 'Control+ArrowLeft', 'y', 'Control+Enter');
    expect([seen, ui.box('a')[2]]).to.eql([['yx'], 120]);
  });

  it("makes a caption's field as wide as its text", async () => {
    const ui = await mount();
    ui.diagram.connect({ x: 100, y: 200 }, { x: 700, y: 200 }, { label: 'No' });
    await ui.doubleClick([400, 200]);
    expect(ui.labelField.offsetWidth).to.be.below(30);
    await ui.type('Out of stock');
    expect(ui.labelField.offsetWidth).to.be.within(65, 80);
  });

  it('moves clear of an on-screen keyboard', async () => {
    const ui = await mount(THREE_NODES);
    await ui.doubleClick('c');
    Object.defineProperty(visualViewport, 'height', { value: 250, configurable: true });
    visualViewport.dispatchEvent(new Event('resize'));
    delete visualViewport.height;
    await ui.settle();
    expect(ui.labelField.getBoundingClientRect().bottom).to.be.within(200, 250);
  });
});
