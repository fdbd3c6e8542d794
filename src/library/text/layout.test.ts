import fc from 'fast-check';
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { LineBreaker } from 'linebreak';
import { breaksOf } from './breaks.js';
import { isRightToLeft } from './direction.js';
import { estimateText } from './estimate.js';
import { layOutText, type TextRoom } from './layout.js';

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
const measure = (text, font) => (count(text) * font.fontSize) / 10;
const blockOf = (text, room, marks = []) => layOutText(text, { ...ROOM, ...room }, FONT, { measure, marks });
const linesOf = (text, width, room = {}) => blockOf(text, { width, ...room }).lines.map((line) => line.text);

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
    const { x, y } = blockOf('abcd', room);
    return [x, y];
  };
  assert.deepEqual(place({ width: 24, alignX: 0.25, alignY: 1 }), [5, 80]);
  assert.deepEqual(place({ width: 2, height: 0, wrap: false }), [-1, -10]);
});

it('estimates the default font closely', () => {
  // Arial's advances for these letters add up to 4.947 em.
  assert.ok(Math.abs(estimateText('Hello world', FONT) - 49.47) < 0.5);
});

it('takes the direction from the first letter', () => {
  assert.deepEqual(['12 مرحبا a', 'a مرحبا', 'שלום', '12'].map(isRightToLeft), [true, false, true, false]);
});

it("finds the breaks that a full implementation of Unicode's algorithm finds", () => {
  for (const text of [
    'Pay $1,200.50 (or 15%) by 2024-05-01, e.g. via "wire/ACH" — ok? Yes!',
    'https://example.com/a/b?x=1&y=2 mail@example.org C++ f(x) a[0] -5 x–y wait…what',
    'Bonjour\xa0! « Ça va ? » non\u2011stop zero\u200bwidth Ver\xadsi\xadche\xadrung ¿Qué tal?',
    'ちょっとチェックしてください。「サーバー」エラー（重大）が100％発生、人々はAPIを使う！',
    '这是一个很长的中文标签，需要《自动》换行：好吗？ 한국어 문장입니다.',
    '他说“你好”就走了 it’s “so” -v .5 l’été',
    'שלום, עולם! مرحبا، كيف حالك؟ done🎉🎉now 👩‍👩‍👧‍👦🇳🇿🇫🇷',
  ]) {
    const breaker = new LineBreaker(text);
    const expected = [];
    for (let next = breaker.nextBreak(); next; next = breaker.nextBreak()) expected.push(next.position);
    const piecesAt = (offsets) => offsets.map((to, i) => text.slice(offsets[i - 1] ?? 0, to));
    assert.deepEqual(piecesAt(breaksOf(text)), piecesAt(expected));
  }
});

it('shows a soft hyphen only where it breaks, and counts its width', () => {
  assert.deepEqual(linesOf('ab\xadcd\xadef', 6), ['abcdef']);
  assert.deepEqual(linesOf('ab\xadcd\xadef', 5), ['abcd-', 'ef']);
  assert.deepEqual(linesOf('ab\xadcd\xadef', 4), ['ab-', 'cdef']);
});

it('takes a tab to the next stop', () => {
  const starts = blockOf('a\tb\nabc\tb\nabcd\tb', { width: 99 }).lines.map(({ runs }) => runs.at(-1).x);
  assert.deepEqual(starts, [4, 4, 8]);
});

it('gives each paragraph its own direction, and keeps it on the lines that it wraps to', () => {
  const { lines } = blockOf('שלום abc\nHello!', { width: 6 });
  assert.deepEqual(
    lines.map(({ rtl }) => rtl),
    [true, true, false],
  );
});

it('orders runs by direction', () => {
  const order = (text, marks) =>
    [...blockOf(text, { width: 99 }, marks).lines[0].runs].sort((a, b) => a.x - b.x).map((run) => run.text);
  assert.deepEqual(order('אב גד', [{ from: 0, to: 2, bold: true }]), [' גד', 'אב']);
  assert.deepEqual(order('אב ab cd!', [{ from: 3, to: 5, bold: true }]), ['!', 'ab', ' cd', 'אב ']);
  assert.deepEqual(order('x אב 12 y', [{ from: 2, to: 4, bold: true }]), ['x ', '12', ' ', 'אב', ' y']);
});

it('measures marks in their own font, the later one winning', () => {
  const marks = [
    { from: 0, to: 5, fontSize: 30, bold: true },
    { from: 2, to: 5, fontSize: 20 },
  ];
  const { lines } = blockOf('abcde fg', { width: 12 }, marks);
  assert.deepEqual(
    lines.map(({ text, width, height }) => [text, width, height]),
    [
      ['abcde', 12, 60],
      ['fg', 2, 20],
    ],
  );
  assert.deepEqual(lines[0].runs[1].format, { fontSize: 20, bold: true });
});

it('cuts off with an ellipsis what does not fit, down and across', () => {
  assert.deepEqual(linesOf('one two three four', 7, { height: 40, overflow: 'ellipsis' }), ['one two', 'three…']);
  assert.deepEqual(linesOf('one two three', 7, { wrap: false, overflow: 'ellipsis' }), ['one tw…']);
  assert.deepEqual(linesOf('one two', 7, { height: 5, overflow: 'ellipsis' }), ['one two']);
});

it('shrinks text until it fits with its words whole, and no further', () => {
  const block = blockOf('abcdefghij', { width: 5, overflow: 'shrink' });
  assert.deepEqual(
    block.lines.map(({ text }) => text),
    ['abcdefghij'],
  );
  assert.ok(block.scale <= 0.501 && block.scale > 0.49);
  assert.equal(blockOf('abc', { width: 5, overflow: 'shrink' }).scale, 1);
});
