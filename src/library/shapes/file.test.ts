import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import Ajv from 'ajv';
import schema from '../../../shapes/schema.json' with { type: 'json' };
import { toSvg } from '../../formats/svg/to-svg.js';
import { Diagram } from '../../model/diagram.js';
import { connectionPointsOf } from '../../model/node-geometry.js';
import { arrowheadNames } from '../lines/arrowheads.js';
import { SHAPE_FIELDS } from './compile.js';
import { listShapes } from './define.js';
import { defineFromJson } from './file.js';
import fixture from './fixtures/version-1.json' with { type: 'json' };
import second from './fixtures/version-2.json' with { type: 'json' };

const validate = new Ajv().compile(schema);
const wedge = { name: 'Wedge', geometry: 'M0 0L1 1H0Z' };

test('a version 1 file defines its shapes and line types for one diagram', () => {
  const diagram = new Diagram();
  const early = diagram.addNode({ shape: 'Ticket', width: 100, height: 50 });
  defineFromJson(fixture, diagram);
  assert.deepEqual(
    connectionPointsOf(early, diagram).map(({ name, x }) => [name, x]),
    [
      ['left', 0],
      ['right', 100],
      ['bottom', 16],
      ['bottom-2', 64],
    ],
  );
  const added = listShapes(diagram).slice(listShapes().length);
  assert.deepEqual(
    added.map(({ displayName, category }) => [displayName, category]),
    [
      ['Support ticket', 'Support'],
      ['Target', 'Games'],
    ],
  );
  assert.equal(diagram.library.lineTypes.get('Escalation')?.endArrow, 'open');
  assert.equal(new Diagram().library.shapes.get('Ticket'), undefined);
});

test('a version 2 file gives a path its line join, and is embedded as version 2 only where that is needed', () => {
  assert.ok(validate(second));
  const diagram = new Diagram();
  defineFromJson(second, diagram);
  defineFromJson(fixture, diagram);
  diagram.addNode({ shape: 'Ticket' });
  assert.equal(diagram.toJSON().definitions.version, 1);
  diagram.addNode({ shape: 'Spike', style: { lineJoin: 'bevel' } });
  assert.equal(diagram.toJSON().definitions.version, 2);
  const joins = toSvg(Diagram.fromJSON(diagram.toJSON())).match(/(?<=stroke-linejoin=")\w+/g);
  assert.deepEqual(joins, ['round', 'miter']);
  assert.equal(diagram.library.lineTypes.get('ReportsTo').rules.maxOutgoing, 1);
  assert.throws(
    () => defineFromJson({ name: 'Odd', paths: [{ d: 'M0 0H1', lineJoin: 'soft' }] }),
    /paths\[0\].lineJoin/,
  );
});

test('a bare array and a single definition are files too', () => {
  for (const json of [[wedge], wedge, fixture]) assert.ok(validate(json));
  for (const json of [[wedge], wedge]) {
    const diagram = new Diagram();
    defineFromJson(json, diagram);
    assert.ok(diagram.library.shapes.get('Wedge'));
  }
});

test('a file with a mistake defines nothing, and fails the schema', () => {
  const cases: [unknown, string][] = [
    [null, 'invalid-shape-file'],
    [{ shape: [wedge] }, 'invalid-shape-file'],
    [[wedge, 5], 'invalid-shape-file'],
    [{ version: 3, shapes: [wedge] }, 'unsupported-version'],
    [[wedge, { name: 'Empty' }], 'invalid-shape'],
    [[wedge, { ...wedge, onclick: 'go()' }], 'invalid-shape'],
    [[wedge, { ...wedge, nodeStyle: { fill: 'url(a)' } }], 'invalid-shape'],
    [{ shapes: [wedge], lineTypes: [{ name: 'Odd', corner: 'wavy' }] }, 'invalid-line-type'],
  ];
  for (const [json, code] of cases) {
    const diagram = new Diagram();
    assert.throws(() => defineFromJson(json, diagram), { code });
    assert.deepEqual(diagram.library.shapes.own(), []);
    assert.equal(validate(json), false, JSON.stringify(json));
  }
});

test('the schema knows every field and arrowhead, and accepts every shipped file', () => {
  assert.deepEqual(Object.keys(schema.definitions.shape.properties), Object.keys(SHAPE_FIELDS));
  assert.deepEqual(new Set(schema.definitions.arrowhead.oneOf[0].enum), new Set(arrowheadNames()));
  const folder = new URL('../../../shapes/', import.meta.url);
  for (const name of readdirSync(folder).filter((name) => name !== 'schema.json')) {
    assert.ok(validate(JSON.parse(readFileSync(new URL(name, folder), 'utf8'))), name);
  }
});
