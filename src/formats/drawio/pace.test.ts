import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { atOnce } from '../../model/steps.js';
import { assertRoundTrips } from '../../model/testing/check.js';
import { parseXml, type XmlElement } from '../xml/parse.js';
import { importDrawio } from './index.js';
import { readPlainXml } from './plain-xml.js';
import { edge, model, ORDER, pack, vertex } from './testing/files.js';

const COUNT = 2000;
const cells = Array.from({ length: COUNT }, (_, i) => [
  vertex(`n${i}`, 'html=1', [i * 200, 0, 100, 50], { value: `<b>日本語</b> ${i}` }),
  edge(`e${i}`, 'edgeStyle=orthogonalEdgeStyle', '', { source: `n${i}`, target: `n${(i + 1) % COUNT}` }),
]);
const LARGE = `<mxfile><diagram>${pack(model(...cells.flat()))}</diagram><diagram>${pack(model(cells[0][0]))}</diagram></mxfile>`;

test('an import lets other tasks run, and its progress rises to 1', async () => {
  const shares: number[] = [];
  let turns = 0;
  const timer = setInterval(() => turns++, 1);
  const { pages } = await importDrawio(LARGE, { onProgress: (share) => shares.push(share) }).finally(() =>
    clearInterval(timer),
  );
  assert.ok(turns > 0 && shares.length > 1);
  assert.deepEqual([shares, shares.at(-1)], [shares.toSorted((a, b) => a - b), 1]);
  const { nodes, connections, canUndo } = pages[0].diagram;
  assert.deepEqual(
    nodes.map(({ label }) => label),
    cells.map((_, i) => `日本語 ${i}`),
  );
  assert.deepEqual([connections.length, canUndo], [COUNT, false]);
  const isFrozen = (value: unknown): boolean =>
    Object.isFrozen(value) && (typeof value !== 'object' || !value || Object.values(value).every(isFrozen));
  assert.ok([nodes[9], connections[9]].every(isFrozen));
  assertRoundTrips(pages[1].diagram);
});

test('an import can be cancelled before it starts, on its way, and while it waits for the host', async () => {
  await assert.rejects(importDrawio(ORDER, { signal: AbortSignal.abort() }), { name: 'AbortError' });
  const early = new AbortController();
  const shares: number[] = [];
  const onProgress = (share: number) => (shares.push(share), early.abort('enough'));
  await assert.rejects(importDrawio(LARGE, { signal: early.signal, onProgress }), (reason) => reason === 'enough');
  assert.ok(shares.length === 1 && shares[0] < 1);
  const late = new AbortController();
  const stencil = () => new Promise<string>(() => late.abort());
  await assert.rejects(importDrawio(model(vertex('a', 'shape=mxgraph.a.b')), { signal: late.signal, stencil }), {
    name: 'AbortError',
  });
});

test('the reader of plain XML agrees with the parser, or leaves the text to it', () => {
  const treeOf = ({ name, attributes, children, text, line, column }: XmlElement): unknown => [
    name,
    [...attributes],
    children.map(treeOf),
    text.trim(),
    line,
    column,
  ];
  const source = model(vertex('a', 'html=1', undefined, { value: '<b>é</b> & "x"\n' }), edge('e')).replaceAll(
    '></mxGeometry>',
    '/>',
  );
  assert.deepEqual(treeOf(atOnce(readPlainXml(source))!), treeOf(parseXml(source)));
  const pieces = [
    '',
    '<',
    '>',
    '/',
    '"',
    "'",
    '&',
    '&amp;',
    '&#0;',
    '&#x41;',
    '&nbsp;',
    ' ',
    '\n',
    'x',
    ':',
    ' id="1"',
    '<!---->',
    '</root>',
  ];
  const agrees = (at: number, removed: number, piece: string) => {
    const text = source.slice(0, at) + piece + source.slice(at + removed);
    const plain = atOnce(readPlainXml(text));
    if (plain) assert.deepEqual(treeOf(plain), treeOf(parseXml(text)));
  };
  fc.assert(fc.property(fc.nat(source.length), fc.nat(3), fc.constantFrom(...pieces), agrees), {
    seed: 1,
    numRuns: 1500,
  });
});
