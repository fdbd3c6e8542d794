import assert from 'node:assert/strict';
import { test } from 'node:test';
import { isFirefox, useSite } from './support/index.mjs';

const site = useSite({ routes: { '/store': '<!doctype html><script src="/dist/diagram-surface.min.js"></script>' } });

test('a save past a real quota is reported, and both versions are whole', { skip: isFirefox }, async (t) => {
  const page = await site.open(t, '/store');
  const session = await page.createCDPSession();
  await session.send('Storage.overrideQuotaForOrigin', { origin: site.server.url, quotaSize: 500_000 });
  const result = await page.evaluate(async () => {
    const store = new DiagramSurface.IndexedDbStore();
    const diagram = new DiagramSurface.Diagram();
    diagram.addNode({ id: 'a', label: 'small' });
    const saved = await store.save(diagram);
    // Random, since the browser compresses what it stores.
    diagram.addNode({ label: Array.from({ length: 300_000 }, Math.random).join() });
    const code = await store.save(diagram, saved).catch((error) => error.code);
    const stored = await store.load(saved.id);
    return [code, stored.revision === saved.revision, stored.diagram.nodes.length, diagram.nodes.length];
  });
  assert.deepEqual(result, ['quota-exceeded', true, 1, 2]);
});
