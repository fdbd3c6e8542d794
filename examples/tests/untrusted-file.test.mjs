import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useSite } from './support/index.mjs';

const site = useSite({
  routes: {
    '/page.html':
      '<!doctype html><script src="/dist/diagram-surface.min.js"></script><diagram-surface></diagram-surface>',
    '/picture.svg': { type: 'image/svg+xml', body: '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>' },
  },
});

const KEYS = ['fill', 'fillTo', 'stroke', 'textColor', 'labelBackground', 'fontFamily', 'dash', 'shadow'];
const VALUES = [
  'url(/picture.svg)',
  'red;background:url(/picture.svg)',
  'image-set("/picture.svg" 1x)',
  '/picture.svg',
];

test('a file runs no script and causes no request, until the page allows remote images', async (t) => {
  const page = await site.open(t, '/page.html');
  const surface = await page.$('diagram-surface');
  const label = '<img src="/picture.svg" onerror="window.ran = true"><script>window.ran = true</script>';
  const nodes = VALUES.map((value, i) => ({
    id: `n${i}`,
    x: i * 200,
    label,
    style: { ...Object.fromEntries(KEYS.map((key) => [key, value])), image: '/picture.svg' },
  }));
  const file = JSON.stringify({ format: 'diagram-surface', version: 1, nodes, connections: [] });
  const requested = () => site.server.requests.filter((path) => path.includes('picture'));

  const result = await surface.evaluate(async (element, text) => {
    const opened = await element.load(text);
    await element.updateComplete;
    const svg = window.DiagramSurface.exportSvg(element);
    await window.DiagramSurface.exportPng(element);
    return [opened, element.diagram.nodes.length, /<script|<img|<image|url\(\//.test(svg), window.ran ?? false];
  }, file);
  await page.waitForNetworkIdle({ idleTime: 200 });
  assert.deepEqual([result, requested()], [[true, VALUES.length, false, false], []]);

  await Promise.all([
    page.waitForResponse((response) => response.url().endsWith('/picture.svg')),
    surface.evaluate((element) => (element.remoteImages = true)),
  ]);
});
