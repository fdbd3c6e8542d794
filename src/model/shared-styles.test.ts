import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Diagram } from './diagram.js';

const styleFor = (style: unknown) => new Diagram().addNode({ style } as object).style;

test('equal styles are one object, which a change to what was given does not reach', () => {
  const given = { fill: 'red', strokeWidth: 2 };
  const first = styleFor(given);
  assert.equal(styleFor({ ...given }), first);
  given.fill = 'blue';
  assert.deepEqual([first, styleFor(given)], [{ fill: 'red', strokeWidth: 2 }, given]);
});

test('styles that only look alike stay apart, however many there are', () => {
  const alike = [{ a: '1' }, { a: 1 }, { a: 'b', c: 1 }, { a: 'b' }, {}, JSON.parse('{"__proto__":"x"}')];
  const many = Array.from({ length: 6000 }, (_, opacity) => ({ opacity }));
  for (const style of [...alike, ...many, ...alike]) assert.deepEqual(styleFor(style), style);
});

test('a bad style is refused every time', () => {
  for (const style of [{ a: NaN }, { a: NaN }, { a: null }, { a: {} }, [], new Date(), 'red']) {
    assert.throws(() => styleFor(style), { code: 'invalid-field' });
  }
});
