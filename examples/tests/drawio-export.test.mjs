// maxGraph continues the library that draw.io is built on, and shares no code with our reader.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { buildSync } from 'esbuild';
import { root, useSite } from './support/index.mjs';

const SHARED = new URL('../../../shared/drawio/', import.meta.url);

const [reader] = buildSync({
  stdin: {
    contents: "export { Graph, ModelXmlSerializer, StencilShape, StencilShapeRegistry } from '@maxgraph/core'",
    resolveDir: root,
  },
  bundle: true,
  write: false,
  globalName: 'max',
}).outputFiles;

const site = useSite({
  routes: {
    '/max.js': reader.text,
    '/export.html':
      '<!doctype html><script src="/dist/diagram-surface.min.js"></script><script src="/max.js"></script><body>',
  },
});

/** Runs in the page. Gives it a function that lists, for each page of a file, what maxGraph makes of each cell. */
function addReader() {
  const parse = (xml) => new DOMParser().parseFromString(xml, 'text/xml');
  const inflate = (base64) => {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate-raw'))).text();
  };
  globalThis.readWithMaxGraph = async (xml) => {
    const { Graph, ModelXmlSerializer, StencilShape, StencilShapeRegistry } = globalThis.max;
    for (const [name, packed] of xml.matchAll(/stencil\((.*?)\)/g)) {
      StencilShapeRegistry.add(
        name,
        new StencilShape(parse(decodeURIComponent(await inflate(packed))).documentElement),
      );
    }
    return [...parse(xml).querySelectorAll('mxGraphModel')].map((model) => {
      const graph = new Graph(document.createElement('div'), undefined, []);
      // Its buttons are pictures that the test server does not have.
      graph.options.foldingEnabled = false;
      new ModelXmlSerializer(graph.getDataModel()).import(new XMLSerializer().serializeToString(model));
      const entries = Object.values(graph.getDataModel().cells).map((cell) => {
        const state = graph.view.getState(cell);
        return [
          cell.id,
          {
            label: cell.value?.getAttribute?.('label') ?? cell.value,
            parent: cell.parent?.isVertex() && cell.parent.parent.isEdge() === false ? cell.parent.id : null,
            ends: [cell.source, cell.target].map((end) => (end?.parent.isEdge() ? end.parent.id : (end?.id ?? null))),
            box: state && [state.x, state.y, state.width, state.height],
            route: state?.absolutePoints?.map((point) => point && [point.x, point.y]),
            isStencil: Boolean(state?.shape?.stencil),
          },
        ];
      });
      graph.destroy();
      return Object.fromEntries(entries);
    });
  };
}

const isNear = (found, wanted) =>
  found.length === wanted.length && found.every((value, i) => Math.abs(value - wanted[i]) <= 1);
const targetOf = (end) => end.node ?? end.connection ?? null;

function assertSameItems(cells, { nodes, connections }, file) {
  for (const { id, parent, x, y, width, height } of nodes) {
    assert.equal(cells[id].parent, parent, `${file}: ${id}`);
    // A hidden cell has no box.
    if (cells[id].box) assert.ok(isNear(cells[id].box, [x, y, width, height]), `${file}: ${id} is at ${cells[id].box}`);
  }
  for (const { id, from, to } of connections)
    assert.deepEqual(cells[id].ends, [from, to].map(targetOf), `${file}: ${id}`);
}

test('maxGraph draws an export with the same boxes, labels and routes', async (t) => {
  const page = await site.open(t, '/export.html');
  await page.evaluate(addReader);
  const { cells, json, routes } = await page.evaluate(async () => {
    const { Diagram, exportDrawio, routeConnections } = globalThis.DiagramSurface;
    const diagram = new Diagram();
    diagram.addNode({ id: 'lane', type: 'swimlane', x: -60, y: -40, width: 760, height: 400 });
    diagram.addNode({
      id: 'a',
      shape: 'Decision',
      label: '<b>1 & 2</b>\n"ok"',
      parent: 'lane',
      data: { owner: 'Zoë' },
    });
    diagram.addNode({ id: 'wall', x: 200, y: -10, height: 200, parent: 'lane' });
    diagram.addNode({ id: 'star', shape: 'FivePointStar', x: 500, y: 200, parent: 'lane' });
    diagram.addNode({ id: 'out', x: 800, y: 0 });
    diagram.connect('a', 'star', { id: 'around', label: 'yes' });
    diagram.connect('star', 'out', { id: 'step' });
    diagram.connect('out', 'out', { id: 'loop' });
    diagram.connect('wall', { x: 900, y: 300 }, { id: 'free', lineType: 'Straight', waypoints: [{ x: 600, y: 50 }] });
    const [cells] = await globalThis.readWithMaxGraph(await exportDrawio(diagram));
    return { cells, json: diagram.toJSON(), routes: [...routeConnections(diagram)] };
  });
  assertSameItems(cells, json, 'sample');
  for (const { id, label } of [...json.nodes, ...json.connections]) assert.equal(cells[id].label, label);
  assert.ok(cells.star.isStencil);
  for (const [id, points] of routes) {
    const wanted = points.flatMap(({ x, y }) => [x, y]);
    assert.ok(isNear(cells[id].route.flat(), wanted), `${id} runs ${cells[id].route}, not ${wanted}`);
  }
});

const skip = !existsSync(SHARED) && 'the real draw.io files are not in ../shared/drawio';

test('maxGraph finds the same boxes, parents and ends in exports of real files', { skip }, async (t) => {
  const page = await site.open(t, '/export.html');
  await page.evaluate(addReader);
  for (const file of Object.keys(JSON.parse(readFileSync(new URL('expected.json', SHARED), 'utf8')))) {
    const [read, diagrams] = await page.evaluate(
      async (base64) => {
        const { importDrawio, exportDrawio } = globalThis.DiagramSurface;
        const { pages } = await importDrawio(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)));
        // maxGraph would request the pictures that a file names.
        const xml = (await exportDrawio(pages)).replace(/([;"])image=/g, '$1picture=').replace(/shape=image/g, '');
        return [await globalThis.readWithMaxGraph(xml), pages.map(({ diagram }) => diagram.toJSON())];
      },
      readFileSync(new URL(file, SHARED), 'base64'),
    );
    diagrams.forEach((json, index) => assertSameItems(read[index], json, file));
  }
});
