import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { targetOf } from '../../records/records.js';
import { assertRoundTrips } from '../../model/testing/check.js';
import { toSvg } from '../svg/to-svg.js';
import { exportDrawio, importDrawio } from './index.js';
import { contentsOf } from './testing/compare.js';

interface Counts {
  readonly page: string | null;
  readonly vertices: number;
  readonly edgeLabels: number;
  readonly edges: number;
  readonly attachedEdges: number;
}

const FOLDER = new URL('../../../../shared/drawio/', import.meta.url);
const skip = !existsSync(FOLDER) && 'the real draw.io files are not in ../shared/drawio';

test('real files keep every item, and nine vertices in ten get their true shape', { skip }, async (t) => {
  const expected: Record<string, Counts[]> = JSON.parse(readFileSync(new URL('expected.json', FOLDER), 'utf8'));
  let [vertices, boxes, pictures] = [0, 0, 0];
  for (const [file, counts] of Object.entries(expected)) {
    const { pages, warnings } = await importDrawio(readFileSync(new URL(file, FOLDER)));
    const found = pages.map(({ name, diagram: { nodes, connections } }, i): Counts => ({
      page: counts[i].page === null ? null : name,
      vertices: nodes.length,
      edgeLabels: connections.flatMap(({ labels }) => labels).length,
      edges: connections.length,
      attachedEdges: connections.filter(({ from, to }) => targetOf(from) && targetOf(to)).length,
    }));
    assert.deepEqual(found, counts, file);
    for (const { diagram } of pages) {
      assertRoundTrips(diagram);
      assert.doesNotMatch(toSvg(diagram), /NaN[ ",]|<image [^>]*href="http/, file);
      vertices += diagram.nodes.length;
    }
    for (const { code, ids } of warnings) {
      if (code === 'unknown-shape') boxes += ids.length;
      if (code.endsWith('-image')) pictures += ids.length;
    }
  }
  t.diagnostic(`${vertices} vertices: ${boxes} have an unknown shape, ${pictures} a picture that is not in the file`);
  assert.ok(boxes + pictures <= vertices * 0.1);
});

test('real files come back the same from an export', { skip }, async () => {
  for (const file of Object.keys(JSON.parse(readFileSync(new URL('expected.json', FOLDER), 'utf8')))) {
    const { pages } = await importDrawio(readFileSync(new URL(file, FOLDER)));
    const xml = exportDrawio(pages);
    const again = (await importDrawio(xml)).pages;
    assert.deepEqual(
      again.map(({ id, name }) => [id, name]),
      pages.map(({ id, name }) => [id, name]),
      file,
    );
    pages.forEach(({ diagram }, index) => {
      assert.deepEqual(contentsOf(again[index].diagram), contentsOf(diagram), file);
    });
  }
});
