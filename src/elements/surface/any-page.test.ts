import { expect, fixture, nextFrame } from '@open-wc/testing';
import { executeServerCommand } from '@web/test-runner-commands';
import { Diagram } from '../../core.js';
import { drive, isFirefox, mount, THREE_NODES } from '../testing/driver.js';

const SURFACE = `<diagram-surface disable="guides" style="width: 600px; height: 450px">${THREE_NODES}</diagram-surface>`;

function inShadowRoots(page) {
  let parent = page;
  for (let depth = 0; depth < 2; depth++)
    parent = parent.appendChild(document.createElement('div')).attachShadow({ mode: 'open' });
  parent.innerHTML = SURFACE;
  return parent.firstChild;
}

const HOMES = {
  'nested shadow roots': ['<div></div>', inShadowRoots],
  'a modal dialog': [`<dialog>${SURFACE}</dialog>`, (page) => page.showModal()],
  'a scrolled container': [
    `<div style="height: 420px; width: 560px; overflow: auto"><div style="padding: 200px">${SURFACE}</div></div>`,
    (page) => void page.scrollTo(230, 230),
  ],
  'a right-to-left page': [`<div dir="rtl">${SURFACE}</div>`],
  'a CSS scale': [`<div style="transform: scale(1.5, 1.25); transform-origin: 0 0">${SURFACE}</div>`],
  'a CSS zoom': [`<div style="zoom: 0.75; padding: 33px">${SURFACE}</div>`],
};

describe('on any page', () => {
  for (const [name, [markup, prepare]] of Object.entries(HOMES)) {
    it(`drags, connects and labels within ${name}`, async () => {
      const page = await fixture(markup);
      const ui = await drive(prepare?.(page) ?? page.querySelector('diagram-surface'));
      await ui.settle();
      const before = ui.element('a').getBoundingClientRect();
      const [from, to] = [ui.client('a'), ui.client([190, 250])];
      expect(before.left + before.width / 2).to.be.closeTo(from[0], 1);
      expect(before.top + before.height / 2).to.be.closeTo(from[1], 1);
      await ui.drag('a', [190, 250]);
      const after = ui.element('a').getBoundingClientRect();
      expect(after.left - before.left).to.be.closeTo(to[0] - from[0], 1);
      expect(after.top - before.top).to.be.closeTo(to[1] - from[1], 1);

      await ui.drag('a.right', 'b.left');
      const path = ui.element(ui.diagram.connections[0].id).shadowRoot.querySelector('path');
      const box = path.getBoundingClientRect();
      expect(box.left).to.be.closeTo(after.right, isFirefox ? 12 : 1);
      expect(ui.route(ui.diagram.connections[0].id).at(-1)).to.include({ x: 400, y: 175 });

      await ui.doubleClick('b');
      await ui.press('x', 'Escape', 'Enter', 'y', 'Enter');
      expect(ui.diagram.get('b').label).to.equal('y');
      if (page.localName === 'dialog') expect(page.open).to.equal(true);
    });
  }

  it('works when loaded hidden and shown later, and when detached and attached again', async () => {
    const page = await fixture(`<div hidden>${SURFACE}</div>`);
    const ui = await drive(page.firstChild);
    page.hidden = false;
    await nextFrame();
    await ui.settle();
    await ui.dragBy('a', 10, 10);
    ui.surface.remove();
    await nextFrame();
    ui.diagram.addNode({ id: 'meanwhile', x: 20, y: 300 });
    ui.surface.querySelector('#c').remove();
    page.append(ui.surface);
    await ui.settle();
    await ui.dragBy('a', 10, 10);
    expect([ui.box('a')[0], ui.diagram.get('c'), ui.element('meanwhile').isConnected]).to.eql([120, undefined, true]);
    expect(ui.element('a').shadowRoot.querySelectorAll('svg')).to.have.length(1);
  });

  it('keeps two surfaces apart, and two on one diagram in step', async () => {
    const page = await fixture(`<div style="display: flex">${SURFACE}${SURFACE}</div>`);
    const [left, right] = [await drive(page.firstChild), await drive(page.lastChild)];
    left.surface.style.setProperty('--diagram-connection-stroke', 'rgb(255, 0, 0)');
    await left.drag('a.right', 'b');
    await right.drag('a.right', 'b');
    await left.dragBy('c', 20, 0);
    const colours = (ui) =>
      [...ui.parts('connection')[0].shadowRoot.querySelectorAll('path')].map((path) => getComputedStyle(path).fill);
    expect(colours(left)).to.include('rgb(255, 0, 0)');
    expect(colours(right)).not.to.include('rgb(255, 0, 0)');
    expect([right.box('c')[0], right.surface.selection]).to.eql([250, []]);

    right.surface.diagram = left.diagram;
    right.events.length = 0;
    await left.grab('a', [160, 260]);
    expect(right.element('a').getBoundingClientRect().top).to.equal(left.element('a').getBoundingClientRect().top);
    await left.up();
    expect([right.box('a')[1], right.events]).to.eql([230, []]);
  });

  it('never takes keys that are typed elsewhere or in a control of a node', async () => {
    const page = await fixture(`<div><input><diagram-surface>
      <shape-node id="n" x="50" y="50" width="300" height="150"><input></shape-node></diagram-surface></div>`);
    const ui = await drive(page.lastChild);
    ui.surface.selection = ['n'];
    for (const input of page.querySelectorAll('input')) {
      const { x, y } = input.getBoundingClientRect();
      const start = ui.surface.toDiagram({ x: x + 10, y: y + 8 });
      await ui.dragBy(start, 40, 0);
      await ui.type('r c n');
      await ui.press('ArrowLeft', 'Backspace', 'Control+a', 'Control+x', 'Control+v', 'Control+d');
      expect(input.value).to.equal('r cn');
    }
    expect([ui.diagram.canUndo, ui.diagram.nodes.length]).to.eql([false, 1]);
  });

  it('retains nothing after 100 mounts and removals', async function () {
    // Only Chromium lets a test collect garbage.
    if (isFirefox) this.skip();
    const page = await fixture('<div></div>');
    const diagram = new Diagram();
    diagram.connect(diagram.addNode().id, diagram.addNode({ x: 300 }).id);
    const references = [];
    const mountOnce = async () => {
      page.innerHTML = `<diagram-toolbar for="s"></diagram-toolbar><diagram-minimap for="s"></diagram-minimap>
        <diagram-toolbox for="s"><diagram-tool shape="Process"></diagram-tool></diagram-toolbox><diagram-surface id="s">${THREE_NODES}</diagram-surface>`;
      page.lastChild.diagram = diagram;
      await page.lastChild.updateComplete;
      references.push(
        ...[...page.children, page.lastChild.editor, page.lastChild.editor.routes].map((kept) => new WeakRef(kept)),
      );
      page.replaceChildren();
    };
    for (let i = 0; i < 100; i++) await mountOnce();
    for (let i = 0; i < 2; i++) {
      await nextFrame();
      await executeServerCommand('cdp', { method: 'HeapProfiler.collectGarbage' });
    }
    expect(references.filter((reference) => reference.deref())).to.have.length(0);
    expect(diagram.nodes).to.have.length(5);
  });

  it('keeps a node that is focused, edited or dragged when it leaves the view', async () => {
    const ui = await mount('<shape-node id="form" x="400" y="300" width="200"><input></shape-node>');
    const away = async () => ((ui.surface.viewport = { x: 5000, y: 0, zoom: 1 }), ui.settle());
    const back = async () => ((ui.surface.viewport = { x: 0, y: 0, zoom: 1 }), ui.settle());
    ui.diagram.addNode({ id: 'n', x: 100, y: 100 });
    ui.surface.querySelector('input').focus();
    await away();
    expect([document.activeElement.localName, ui.element('n')]).to.eql(['input', undefined]);
    await back();
    await ui.doubleClick('n');
    await away();
    await ui.press('k', 'Enter');
    expect(ui.diagram.get('n').label).to.equal('k');
    await back();
    await ui.grab('n', [200, 200]);
    const element = ui.element('n');
    await away();
    expect(ui.element('n')).to.equal(element);
    await ui.hover([5200, 200]);
    await ui.up();
    expect(ui.point('n')).to.eql({ x: 5200, y: 200 });
  });

  it('shows a line whose two ends are out of view', async () => {
    const ui = await mount();
    ui.diagram.connect(
      ui.diagram.addNode({ x: -9000, y: 270, height: 60 }).id,
      ui.diagram.addNode({ x: 9000, y: 270, height: 60 }).id,
      { id: 'l' },
    );
    await ui.click([400, 300]);
    expect([ui.parts('node').length, ui.parts('connection').length, ui.surface.selection]).to.eql([0, 1, ['l']]);
  });

  const gestures = {
    moving: () => 'a',
    connecting: () => 'a.bottom',
    resizing: (ui) => ui.handle({ kind: 'resize', dx: 1, dy: 1 }),
    rotating: (ui) => ui.handle({ kind: 'rotate' }),
    rerouting: () => [260, 130],
  };
  for (const [name, start] of Object.entries(gestures)) {
    it(`carries on when code deletes the node in the middle of ${name}`, async () => {
      const ui = await mount(
        `${THREE_NODES}<diagram-connection from="a" from-point="right" to="b"></diagram-connection>`,
        'disable="guides"',
      );
      const before = JSON.stringify(ui.diagram);
      await ui.click('a');
      await ui.grab(start(ui), [300, 280]);
      ui.diagram.remove('a');
      await ui.hover('c');
      await ui.up();
      expect([ui.heard('error'), ui.heard('change'), ui.surface.editor.gesture]).to.eql([[], [], undefined]);
      ui.diagram.undo();
      expect(JSON.stringify(ui.diagram)).to.equal(before);
      await ui.dragBy('b', 10, 0);
      expect(ui.box('b')[0]).to.equal(410);
    });
  }

  it('keeps an edit that code makes in the middle of a drag, whether or not the drag is cancelled', async () => {
    const ui = await mount(THREE_NODES);
    await ui.grab('a', [200, 270]);
    ui.diagram.update('a', { label: 'renamed' });
    await ui.press('Escape');
    await ui.up();
    expect(ui.diagram.get('a')).to.include({ x: 100, label: 'renamed' });
  });
});
