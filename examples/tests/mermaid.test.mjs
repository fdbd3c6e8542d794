import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useSite } from './support/index.mjs';
import { drag, settled, textAt } from './support/user.mjs';

const site = useSite({
  routes: {
    '/order.mmd': 'flowchart LR\n  cart[Cart] --> ship["<img src=/stolen onerror=alert(1)>Ship"]',
    '/mermaid.html': `<!doctype html><script src="/dist/diagram-surface.min.js"></script>
      <diagram-surface src="/order.mmd"></diagram-surface>`,
  },
});

test('a surface opens Mermaid from src, to be edited and written again', async (t) => {
  const page = await site.open(t, '/mermaid.html');
  await page.waitForFunction(() => document.querySelector('diagram-surface').diagram.get('ship'));
  await settled(page);
  const from = await page.evaluate(() => {
    const surface = document.querySelector('diagram-surface');
    const { x, y, width, height } = surface.diagram.get('ship');
    return surface.toClient({ x: x + width / 2, y: y + height / 2 });
  });
  const to = { x: from.x + 40, y: from.y + 20 };
  await drag(page, from, to);
  assert.equal(await textAt(page, to), 'Ship');
  const { text } = await page.evaluate(() =>
    DiagramSurface.toMermaid(document.querySelector('diagram-surface').diagram),
  );
  assert.equal(text, 'flowchart LR\n  cart["Cart"]\n  ship["Ship"]\n  cart --> ship\n');
  assert.ok(!site.server.requests.includes('/stolen'));
});

test('load takes Mermaid text and reports a mistake with its place, and importMermaid works on demand', async (t) => {
  const page = await site.open(t, '/mermaid.html');
  const result = await page.evaluate(async () => {
    const surface = document.querySelector('diagram-surface');
    let error;
    surface.addEventListener('diagram-error', (event) => {
      event.preventDefault();
      ({ error } = event.detail);
    });
    const loaded = [await surface.load('erDiagram\n a ||--o{ b : has'), await surface.load('graph TD\n a -> b')];
    const { diagram } = await DiagramSurface.importMermaid('classDiagram\n A <|-- B');
    return [loaded, error.line, error.column, surface.diagram.get('a').type, diagram instanceof DiagramSurface.Diagram];
  });
  assert.deepEqual(result, [[true, false], 2, 4, 'entity', true]);
});
