// Mermaid's side: the graph that its parser finds in each chart, the geometry that it draws, and a picture of that.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import puppeteer from 'puppeteer-core';
import { launchOptions } from '../../scripts/lib/browser.mjs';

const require = createRequire(import.meta.url);

/** Runs in the page. */
async function drawInPage(text) {
  const { mermaid, document, DOMParser, DOMPoint, atob } = globalThis;
  const plain = (label = '') =>
    new DOMParser()
      .parseFromString(label.replace(/<br\s*\/?>|\\n/gi, '\n').replace(/\bfa:fa-[\w-]+/g, ''), 'text/html')
      .body.textContent.replace(/ *\n\s*/g, '\n')
      .trim();
  await mermaid.parse(text);
  const { db } = await mermaid.mermaidAPI.getDiagramFromText(text);
  const data = db.getData();
  const graph = {
    direction: db.getDirection(),
    nodes: data.nodes.map(({ id, label, shape, parentId, isGroup }) => ({
      id,
      label: plain(label),
      shape,
      parent: parentId ?? null,
      isGroup,
    })),
    links: data.edges
      .filter(({ thickness }) => thickness !== 'invisible')
      .map(({ id, start, end, label, arrowTypeStart, arrowTypeEnd }) => ({
        id,
        from: start,
        to: end,
        label: plain(label),
        heads: [arrowTypeStart, arrowTypeEnd].map((head) => !!head && head !== 'none'),
      })),
  };

  document.body.innerHTML = (await mermaid.render('chart', text)).svg;
  const svg = document.querySelector('svg');
  const { width, height } = svg.viewBox.baseVal;
  svg.setAttribute('style', `width: ${width}px; height: ${height}px`);
  const boxOf = (element) => element.getBoundingClientRect().toJSON();
  const lines = graph.links.flatMap((link) => {
    const path = svg.querySelector(`path[data-id="${link.id}"][data-points]`);
    if (!path) return [];
    const points = JSON.parse(atob(path.dataset.points)).map(({ x, y }) => {
      const onPage = new DOMPoint(x, y).matrixTransform(path.getScreenCTM());
      return { x: onPage.x, y: onPage.y };
    });
    const caption = link.label && svg.querySelector(`.edgeLabel [data-id="${link.id}"]`);
    return { ...link, points, caption: caption ? boxOf(caption) : undefined };
  });
  const nodes = [...svg.querySelectorAll('g.node')].map((node) => ({ id: node.id, box: boxOf(node) }));
  return { graph, picture: { width, height, nodes, lines, containers: [] } };
}

/** For each text, `{ graph, picture, png }`. The browser starts only for charts that the cache folder lacks. */
export async function drawWithMermaid(texts, cache) {
  mkdirSync(cache, { recursive: true });
  const { version } = require('mermaid/package.json');
  let browser, page;
  const results = [];
  try {
    for (const text of texts) {
      const file = join(cache, createHash('sha1').update(`${version}${drawInPage}${text}`).digest('hex'));
      if (!existsSync(`${file}.json`)) {
        if (!browser) {
          browser = await puppeteer.launch(await launchOptions());
          page = await browser.newPage();
          await page.addScriptTag({ path: require.resolve('mermaid/dist/mermaid.min.js') });
        }
        const drawn = await page.evaluate(drawInPage, text);
        await (await page.$('svg')).screenshot({ path: `${file}.png` });
        writeFileSync(`${file}.json`, JSON.stringify(drawn));
      }
      results.push({ ...JSON.parse(readFileSync(`${file}.json`, 'utf8')), png: readFileSync(`${file}.png`) });
    }
  } finally {
    await browser?.close();
  }
  return results;
}
