import fc from 'fast-check';
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { estimator, isRightToLeft, layOutText, type TextRoom } from './text-layout.js';

const FONT = { fontSize: 10, fontWeight: 'normal', fontFamily: 'Arial', lineHeight: 2 };
const ROOM: TextRoom = {
  x: 0,
  y: 0,
  width: 0,
  height: 100,
  alignX: 0.5,
  alignY: 0.5,
  textAlign: 'center',
  wrap: true,
  rotation: 0,
};
const count = (text: string): number => [...new Intl.Segmenter().segment(text)].length;
const linesOf = (text: string, width: number) => layOutText(text, { ...ROOM, width }, FONT, count).lines;

it('breaks at spaces, hyphens and line ends, and inside a word only when it must', () => {
  assert.deepEqual(linesOf('one two three', 7), ['one two', 'three']);
  assert.deepEqual(linesOf('well-known', 7), ['well-', 'known']);
  assert.deepEqual(linesOf('a\r\n\n b', 7), ['a', '', ' b']);
  assert.deepEqual(linesOf('a unbreakable', 7), ['a', 'unbreak', 'able']);
});

it('breaks Chinese between characters but not before a stop, and keeps an emoji whole', () => {
  assert.deepEqual(linesOf('一二三。四五', 3), ['一二', '三。四', '五']);
  assert.deepEqual(linesOf('👩‍👩‍👧‍👦🇳🇿👍🏽', 1), ['👩‍👩‍👧‍👦', '🇳🇿', '👍🏽']);
});

it('breaks Thai between words', () => {
  assert.deepEqual(linesOf('ภาษาไทย', 5), ['ภาษา', 'ไทย']);
});

it('loses no character and overfills no line', () => {
  const texts = fc.string({ unit: fc.constantFrom('a', 'é', ' ', '-', '中', '。', '🎉', 'ع', '\n'), maxLength: 40 });
  fc.assert(
    fc.property(texts, fc.integer({ min: 1, max: 9 }), (text, width) => {
      const lines = linesOf(text, width);
      assert.equal(lines.join('').replace(/\s/g, ''), text.replace(/\s/g, ''));
      assert.ok(lines.every((line) => count(line.trim()) <= width));
    }),
    { seed: 1, numRuns: 300 },
  );
});

it('shares the room that is left, and overflows the same way', () => {
  const place = (room: Partial<TextRoom>) => {
    const { x, y } = layOutText('abcd', { ...ROOM, ...room }, FONT, count);
    return [x, y];
  };
  assert.deepEqual(place({ width: 24, alignX: 0.25, alignY: 1 }), [5, 80]);
  assert.deepEqual(place({ width: 2, height: 0, wrap: false }), [-1, -10]);
});

it('estimates the default font closely', () => {
  // Arial's advances for these letters add up to 4.947 em.
  assert.ok(Math.abs(estimator(FONT)('Hello world') - 49.47) < 0.5);
});

it('takes the direction from the first letter', () => {
  assert.deepEqual(['12 مرحبا a', 'a مرحبا', 'שלום', '12'].map(isRightToLeft), [true, false, true, false]);
});
