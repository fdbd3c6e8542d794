import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseXml } from './parse.js';

test('values are exact, and references are decoded once', () => {
  const root = parseXml(
    `<a x=" 007 " y='&amp;lt;"/' z="1\r\n2\t&#10;&#x1F600;"> &lt;<![CDATA[&amp;]]><!-- -->true</a>`,
  );
  assert.deepEqual([...root.attributes.values()], [' 007 ', '&lt;"/', '1 2 \n😀']);
  assert.deepEqual(root.content, [' <&amp;true']);
});

test('names that mean something in JavaScript are only names', () => {
  const root = parseXml('<__proto__ __proto__="1" constructor="2"><constructor/><toString></toString></__proto__>');
  assert.deepEqual([root.name, ...root.children.map(({ name }) => name)], ['__proto__', 'constructor', 'toString']);
  assert.deepEqual([...root.attributes.keys()], ['__proto__', 'constructor']);
});

test('a name may be in any script, but holds nothing that could not be saved again', () => {
  assert.equal(parseXml('<größe 名前="1"/>').attributes.get('名前'), '1');
  assert.throws(() => parseXml('<a b\ud800="1"/>'), { code: 'syntax' });
});

test('elements know their namespace and place', () => {
  const root = parseXml('<!-- <x/> -->\r\n<p:a xmlns:p="one" xmlns="two">\r <b/><p:c xmlns:p="three"/><p:d/></p:a>');
  assert.deepEqual(
    [root, ...root.children].map(({ name, namespace, line, column }) => [name, namespace, line, column].join()),
    ['a,one,2,1', 'b,two,3,2', 'c,three,3,6', 'd,one,3,28'],
  );
});

test('long text is read like short text', () => {
  const piece = `${'x'.repeat(40)}]]&gt;&#13;\r\n`;
  assert.equal(parseXml(`<a>${piece.repeat(100)}</a>`).text, parseXml(`<a>${piece}</a>`).text.repeat(100));
  assert.equal(parseXml(`<a>${'x'.repeat(2e7)}</a>`).text.length, 2e7);
});

test('nesting of 200 is read, and 201 is not', () => {
  const nested = (depth: number): string => '<a>'.repeat(depth) + '</a>'.repeat(depth);
  assert.equal(parseXml(nested(200)).name, 'a');
  assert.throws(() => parseXml(nested(201)), { code: 'too-deep' });
});
