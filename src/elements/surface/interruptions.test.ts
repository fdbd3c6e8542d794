import { expect, fixture } from '@open-wc/testing';
import { executeServerCommand } from '@web/test-runner-commands';
import { Diagram } from '../../core.js';
import { isFirefox, mount, THREE_NODES } from '../testing/driver.js';

const LINKED = `${THREE_NODES}<diagram-connection id="ab" from="a" to="b" label="go"></diagram-connection>`;

describe('in the middle of a gesture', () => {
  const grips = {
    band: () => [20, 20],
    move: () => 'a',
    connect: () => 'c.top',
    resize: (ui) => ui.handle({ kind: 'resize' }),
    rotate: (ui) => ui.handle({ kind: 'rotate' }),
  };
  for (const [name, grip] of Object.entries(grips)) {
    it(`(${name}) other keys do nothing, and Escape takes it back`, async () => {
      const ui = await mount(LINKED);
      ui.diagram.update('b', { label: 'kept' });
      ui.surface.selection = ['a'];
      const before = ui.diagram.toJSON();
      await ui.grab(grip(ui), [450, 190]);
      const { gesture } = ui.surface.editor;
      await ui.press('Delete', 'Control+z', 'Enter', 'Control+x');
      expect(gesture).to.exist.and.to.equal(ui.surface.editor.gesture);
      await ui.press('Escape');
      await ui.hover([460, 200]);
      await ui.up();
      expect([ui.diagram.toJSON(), ui.surface.selection, ui.heard('change')]).to.eql([before, ['a'], []]);
    });
  }

  it('Escape is heard although the page has moved the focus', async () => {
    const ui = await mount(THREE_NODES);
    const input = await fixture('<input>');
    ui.surface.addEventListener('diagram-selection-change', () => input.focus({ preventScroll: true }));
    await ui.grab('a', [300, 250]);
    await ui.press('Escape');
    await ui.up();
    expect(ui.box('a')).to.eql([100, 100, 120, 60]);
  });

  it('a release that never arrives does not leave the node on the pointer', async function () {
    if (isFirefox) this.skip();
    const ui = await mount(THREE_NODES);
    await ui.grab('a', [300, 250]);
    const params = { type: 'mouseMoved', x: 320, y: 270, buttons: 0 };
    await executeServerCommand('cdp', { method: 'Input.dispatchMouseEvent', params });
    await ui.settle();
    expect([ui.surface.editor.gesture, ui.box('a')]).to.eql([undefined, [100, 100, 120, 60]]);
  });

  it('the diagram can be replaced, and the surface moved', async () => {
    const ui = await mount(THREE_NODES);
    const changes = [() => (ui.surface.diagram = new Diagram()), () => ui.surface.parentNode.append(ui.surface)];
    for (const change of changes) {
      const old = ui.diagram;
      await ui.grab('a', [300, 250]);
      change();
      await ui.hover([320, 270]);
      await ui.up();
      await ui.doubleClick('a');
      expect([old.get('a').x, ui.box('a')[0], ui.labelField.value]).to.eql([100, 100, 'A']);
      change();
      await ui.settle();
      expect([ui.labelField, ui.heard('change'), ui.heard('error')]).to.eql([null, [], []]);
    }
  });

  it('markup can change', async () => {
    const ui = await mount(THREE_NODES);
    await ui.grab('a', [160, 290]);
    ui.surface.querySelector('#a').label = 'new';
    ui.surface.querySelector('#b').remove();
    await ui.up();
    await ui.press('Control+z');
    expect([ui.heard('change')[0].changes[0].after.y, ui.box('a')[1]]).to.eql([260, 100]);
    expect(ui.diagram.nodes.map(({ label }) => label)).to.eql(['new', 'C']);
  });
});

describe('input that is not meant as an edit', () => {
  it('the paste that Linux sends with the middle button adds nothing', async () => {
    const ui = await mount();
    let asked = false;
    const paste = () => (asked = !document.dispatchEvent(new ClipboardEvent('paste', { cancelable: true })));
    ui.surface.addEventListener('mouseup', paste);
    await ui.grab([50, 50], [90, 90], 'middle');
    await ui.up('middle');
    expect([asked, ui.surface.viewport.x]).to.eql([false, -40]);
  });

  it('two quick toggles open no label', async () => {
    const ui = await mount(THREE_NODES);
    await ui.holding('Shift', () => ui.doubleClick('a'));
    expect(ui.labelField).to.equal(null);
  });
});
