import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { defineFromJson } from '../library/shapes/file.js';
import { Diagram } from '../model/diagram.js';
import { assertRoundTrips, assertWhole, attempt } from '../model/testing/check.js';
import { parseJson } from './json/parse.js';
import { readDiagram } from './read-diagram.js';
import { JSON_TEXT, XML } from './testing/files.js';

// prettier-ignore
const PIECES = [
  '', '<', '>', '/', '"', "'", '&', '=', ':', ',', '-', '0', 'e999', ' ', '\n', '\u00a0', '\\', '{', '}', '[', ']', 'null',
  '<a/>', '<p:a xmlns:p="u">t<b/></p:a>', '<a xmlns="u"><b/></a>', ' a="1"', ' p:a="1"', ' xmlns="u"', '<style/>', '<data/>',
  '<constructor/>', '__proto__', '<!--', '-->', '<![CDATA[<]]>', '<?', '&#x110000;', '&#1;', '"a":1,', '/*', '\ud800',
];

const SHAPES = `{ "version": 1, "lineTypes": [{ "name": "L", "dash": "6 4", "endArrow": { "d": "M 0 0 L -8 4 Z" } }],
  "shapes": [{ "name": "S", "geometry": "F1 M 0 0 L 0.85 0 A 1 1 0 0 1 1 0.5 Q 1 1 0 1 Z",
  "connectionPointPositions": "L 0,0.5 B 0+16,1; 0.85-16,1", "contentMargin": "*,*,15%,4" }] }`;

/** Replaces a few characters with a piece, anywhere or at the next edge of a tag or value. */
function mutants(source: string): fc.Arbitrary<string> {
  const mutation = fc.tuple(
    fc.nat(source.length),
    fc.constantFrom(0, 0, 1, 2, 9),
    fc.constantFrom(...PIECES),
    fc.boolean(),
  );
  return fc.noBias(fc.array(mutation, { minLength: 1, maxLength: 2 })).map((mutations) =>
    mutations.reduce((text, [offset, length, piece, snap]) => {
      const at = snap ? offset + text.slice(offset).search(/[">{]/) + 1 : offset;
      return text.slice(0, at) + piece + text.slice(at + length);
    }, source),
  );
}

/** `read` throws only our errors, and both outcomes must occur often enough for the test to mean something. */
function fuzz(source: string, read: (text: string) => void): void {
  const numRuns = 1000 * Number(process.env.RUNS ?? 1);
  let refused = 0;
  const property = fc.property(mutants(source), (text) => {
    if (attempt(() => read(text))) refused++;
  });
  fc.assert(property, { seed: 6, numRuns });
  assert.ok(refused > numRuns * 0.05 && refused < numRuns * 0.99, `${refused} of ${numRuns} were refused`);
}

for (const [format, source] of [
  ['XML', XML],
  ['JSON', JSON_TEXT],
]) {
  test(`damaged ${format} is refused, or gives a whole diagram that can be saved`, () => {
    fuzz(source, (text) => {
      const diagram = readDiagram(text);
      assertWhole(diagram);
      assert.doesNotThrow(() => assertRoundTrips(diagram));
    });
  });
}

test('a damaged shape file is refused, or gives shapes that can be laid out', () => {
  fuzz(SHAPES, (text) => {
    const diagram = new Diagram();
    defineFromJson(parseJson(text), diagram);
    for (const shape of diagram.library.shapes.own())
      assert.doesNotMatch(shape.layout(100, 60).outline.d, /NaN|Infinity/);
  });
});

test('parseJson agrees with JSON.parse', () => {
  const property = fc.property(fc.json({ stringUnit: 'binary' }), (text) =>
    assert.deepEqual(parseJson(text), JSON.parse(text)),
  );
  fc.assert(property, { seed: 6 });
});
