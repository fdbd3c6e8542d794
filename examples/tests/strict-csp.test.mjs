import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useSite } from './support/index.mjs';

const site = useSite({
  headers: { 'Content-Security-Policy': "default-src 'self'; require-trusted-types-for 'script'" },
  routes: {
    '/watch.js': {
      type: 'text/javascript',
      body: `window.violations = [];
        addEventListener('securitypolicyviolation', (event) => violations.push(event.violatedDirective + ' ' + event.sample));`,
    },
    '/strict.html': `<!doctype html><script src="/watch.js"></script><script src="/dist/diagram-surface.min.js"></script>
      <diagram-toolbar for="s"></diagram-toolbar>
      <diagram-surface id="s" grid="10" theme="gradient">
        <template data-shape="Wedge"><svg viewBox="0 0 1 1"><path d="M 0 0 L 1 0.5 L 0 1 Z"></path></svg></template>
        <shape-node id="a" shape="Wedge" x="60" y="60" width="120" height="60" item-style='{"fill": "gold"}'></shape-node>
        <shape-node id="b" x="400" y="200" width="120" height="60" data='{"cost": 1}'></shape-node>
        <diagram-minimap></diagram-minimap>
      </diagram-surface>
      <diagram-toolbox for="s"><diagram-tool shape="Process"></diagram-tool></diagram-toolbox>`,
  },
});

test("editing breaks no rule of default-src 'self' with Trusted Types", async (t) => {
  const page = await site.open(t, '/strict.html');
  const surface = await page.$('diagram-surface');
  const at = (x, y) =>
    surface.evaluate(async (s, point) => (await s.updateComplete, Object.values(s.toClient(point))), { x, y });
  async function drag(from, to) {
    await page.mouse.move(...from);
    await page.mouse.down();
    await page.mouse.move(...to, { steps: 3 });
    await page.mouse.up();
  }
  const tool = await (await page.$('diagram-tool')).boundingBox();
  await drag([tool.x + 10, tool.y + 10], await at(150, 350));
  await drag(await at(180, 90), await at(460, 230));
  await page.mouse.click(...(await at(460, 230)), { count: 2 });
  await page.keyboard.type('Safe\n');
  await surface.evaluate((s) => s.execute('edit-data'));
  await page.keyboard.press('Escape');
  const result = await surface.evaluate(async (s) => {
    const { DiagramXmlSerializer, exportSvg } = window.DiagramSurface;
    const counts = [s.diagram.nodes.length, s.diagram.connections.length, s.diagram.get('b').label];
    const reopened = await s.load(new DiagramXmlSerializer().serialize(s.diagram));
    s.diagram.transact(() => Array.from({ length: 900 }, (_, i) => s.diagram.addNode({ x: i, y: i })));
    await s.updateComplete;
    return [...counts, reopened, (await exportSvg(s)).includes('Safe'), window.violations];
  });
  assert.deepEqual(result, [3, 1, 'Safe', true, true, []]);
});
