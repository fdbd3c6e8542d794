import { aTimeout, expect, fixtureCleanup } from '@open-wc/testing';
import { resetMouse } from '@web/test-runner-commands';
import { mount, THREE_NODES } from '../testing/driver.js';

const SCENE = `${THREE_NODES}<diagram-connection id="ab" from="a" to="b" line-type="Straight" label="go"></diagram-connection>
  <shape-node id="box" type="container" x="520" y="300" width="240" height="200"></shape-node>
  <shape-node id="far" x="3000" y="0" data='{"cost":1}'></shape-node>`;

const after = (act, result) => async (ui) => (await act(ui), result(ui));
const edited = (ui) => ui.diagram.canUndo;
const viewChanged = (ui) => ui.heard('viewport-change').length > 0;
const selected = (ui) => ui.surface.selection.length > 0;

function onKeys(ids, ...keys) {
  return (ui) => {
    ui.surface.selection = ids;
    ui.surface.focus();
    return ui.press(...keys);
  };
}

/** Each uses a feature, and tells whether it worked. The gestures that need no page are tested with the editor. */
const USES = {
  select: after((ui) => ui.click('a'), selected),
  band: after((ui) => ui.drag([50, 50], [250, 200]), selected),
  captions: after((ui) => ui.dragBy(ui.surface.toDiagram(captionOf(ui)), 40, 0), edited),
  labels: after(
    (ui) => ui.doubleClick('a'),
    (ui) => ui.labelField !== null,
  ),
  dialogs: after(onKeys(['far'], 'Shift+Enter'), (ui) => ui.parts('dialog').length > 0),
  containers: after(
    (ui) => ui.drag('c', 'box'),
    (ui) => ui.diagram.get('c').parent === 'box',
  ),
  guides: after(
    (ui) => ui.dragBy('c', -148, 0),
    (ui) => ui.box('c')[0] === 100,
  ),
  autoscroll: after(async (ui) => (await ui.grab('c', [798, 560]), await aTimeout(500)), viewChanged),
  scrollbars: (ui) => ui.parts('scrollbar').some(({ hidden }) => !hidden),
  pan: after((ui) => ui.drag([50, 50], [90, 90], ' '), viewChanged),
  zoom: after(onKeys([], '-'), viewChanged),
  keyboard: after(onKeys(['a'], 'Delete'), edited),
  nudge: after(onKeys(['a'], 'ArrowLeft'), edited),
  add: after(onKeys(['a'], 'Control+c', 'Control+v'), edited),
  clipboard: after(onKeys(['a'], 'Control+x'), edited),
  delete: after(onKeys(['a'], 'Control+x', 'Delete'), edited),
  groups: (ui) => ((ui.surface.selection = ['a', 'b']), ui.surface.execute('group')),
  align: (ui) => ((ui.surface.selection = ['a', 'b']), ui.surface.execute('align-top')),
  order: after(onKeys(['a'], 'Control+]'), edited),
  locking: after(onKeys(['a'], 'Control+Shift+l'), edited),
  history: after(onKeys(['a'], 'Delete', 'Control+z'), (ui) => ui.diagram.canRedo),
};

function captionOf(ui) {
  const { x, y, width, height } = ui.element('ab').view.captionElement(-1).getBoundingClientRect();
  return { x: x + width / 2, y: y + height / 2 };
}

describe('disable', () => {
  for (const [feature, use] of Object.entries(USES)) {
    it(`switches off ${feature}`, async () => {
      const off = await use(await mount(SCENE, `disable="${feature}"`));
      await resetMouse();
      fixtureCleanup();
      expect([off, await use(await mount(SCENE))]).to.eql([false, true]);
    });
  }
});
