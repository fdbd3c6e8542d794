import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { globalLibrary } from '../library/library.js';
import { Diagram } from '../model/diagram.js';
import { assertRoundTrips, attempt, open } from '../model/testing/check.js';
import { MAX_BYTES, MAX_ITEMS } from './limits.js';
import { readDiagram } from './read-diagram.js';
import { assertIsSample, JSON_TEXT, XML, xmlWith } from './testing/files.js';

const jsonWith = (items: string): string => `{ "format": "diagram-surface", "version": 1,\n${items}\n}`;
const declaring = (encoding: string): string => XML.replace('UTF-8', encoding);

for (const [format, text] of [
  ['XML', XML],
  ['JSON', JSON_TEXT],
]) {
  describe(`the frozen version 1 ${format}`, () => {
    const utf16 = (value: string): Buffer => Buffer.from(value.replace('UTF-8', 'UTF-16'), 'utf16le');
    const variants = {
      'as it is': text,
      'in bytes': Buffer.from(text),
      'with a byte-order mark': Buffer.from(`\ufeff${text}`),
      'as a string with a byte-order mark': `\ufeff${text}`,
      'in UTF-16': utf16(`\ufeff${text}`),
      'in big-endian UTF-16': utf16(`\ufeff${text}`).swap16(),
      'in UTF-16 without a mark': utf16(text),
      'with CR LF': text.replaceAll('\n', '\r\n'),
      'with CR': text.replaceAll('\n', '\r'),
      'after blank lines': `\n\n  ${text}`,
      'on one line': text.replace(/\n\s*/g, ''),
    };
    for (const [name, input] of Object.entries(variants)) test(`opens ${name}`, () => assertIsSample(input));

    test('brings its definitions for itself alone, and nothing to undo', () => {
      const diagram = readDiagram(text);
      assert.ok(diagram.library.shapes.get('Ticket') && diagram.library.lineTypes.get('Dotted'));
      assert.equal(globalLibrary.shapes.get('Ticket'), undefined);
      assert.deepEqual([diagram.canUndo, diagram.fromFile], [false, true]);
    });

    test('is called cut short wherever it is cut', () => {
      const bytes = Buffer.from(text.trimEnd());
      for (let length = 1; length < bytes.length; length++) {
        assert.throws(() => readDiagram(bytes.subarray(0, length)), { code: 'truncated' }, `at ${length}`);
      }
    });
  });
}

describe('the same diagram comes from', () => {
  const variants = {
    'a declared legacy encoding': Buffer.from(declaring('ISO-8859-1'), 'latin1'),
    'UTF-8 that declares UTF-16': Buffer.from(declaring('utf-16')),
    'comments and instructions': XML.replace(/>\n/g, "><!-- <node/> & it's --><?editor it's?>\n"),
    'a document type': XML.replace('<diagram', '<!DOCTYPE diagram PUBLIC "-//X//Y" "y.dtd"><diagram'),
    CDATA: XML.replace(/<data>([^]*?)<\/data>/, '<data><![CDATA[$1]]></data>'),
    'a namespace prefix': XML.replace(/<(\/?)(?=\w)/g, '<$1d:').replace('xmlns', 'xmlns:d'),
    'no namespace': XML.replace(/ xmlns="[^"]*"/, ''),
    'an attribute on each line': XML.replace(/" ([\w-]+)="/g, '"\n\t$1 = "'),
    'JSON with comments and trailing commas': `// mine\n${JSON_TEXT.replace(/([^[{])\n(\s*[\]}])/g, '$1, /* " */\n$2')}`,
  };
  for (const [name, input] of Object.entries(variants)) test(name, () => assertIsSample(input));
});

test('Windows-1252 has its euro sign', () => {
  const text = `<?xml version="1.0" encoding="windows-1252"?>${xmlWith('<node label="\x80"/>')}`;
  assert.equal(readDiagram(Buffer.from(text, 'latin1')).nodes[0].label, '€');
});

describe('a file is refused, with its cause and place, for', () => {
  const cases: Record<string, [input: string | Uint8Array, code: string, message: RegExp, place?: number[]]> = {
    'undeclared bytes': [Buffer.from(xmlWith('<node label="é"/>'), 'latin1'), 'bad-encoding', /UTF-8/, [2, 14]],
    'a stale declaration': [Buffer.from(declaring('windows-1252')), 'bad-encoding', /holds UTF-8/],
    'an unknown encoding': [Buffer.from(declaring('EBCDIC')), 'bad-encoding', /EBCDIC/],
    'UTF-16 read as UTF-8': [Buffer.from(XML, 'utf16le').toString(), 'bad-encoding', /UTF-16/],
    'a decimal comma in XML': [xmlWith('  <node id="a" x="1,5"/>'), 'invalid-field', /"a".*x.*"1,5".*point/, [2, 3]],
    'a decimal comma in a style': [xmlWith('<node><style opacity="0,5"/></node>'), 'invalid-field', /point/, [2, 7]],
    'a decimal comma in JSON': [jsonWith('"nodes": [{ "x": 1,5 }]'), 'syntax', /point/, [2, 20]],
    'a unit': [xmlWith('<node width="12cm"/>'), 'invalid-field', /width.*"12cm"/],
    'an empty number': [xmlWith('<node x=""/>'), 'invalid-field', /x must be a number/],
    'a word for a number': [jsonWith('"nodes": [{ "id": "a", "x": "one" }]'), 'invalid-field', /"a": x/, [2, 11]],
    'a wrong flag': [xmlWith('<node hidden="yes"/>'), 'invalid-field', /true or false/],
    'a negative size': [xmlWith('<node id="a" width="-1"/>'), 'invalid-field', /"a": width/, [2, 1]],
    'a connection with no end': [xmlWith('<connection from="a"/>'), 'invalid-field', /needs to/],
    'a null item': [jsonWith('"connections": [null]'), 'invalid-field', /object/, [2, 17]],
    'nodes that are no list': [jsonWith('"nodes": {}'), 'invalid-field', /array/, [2, 10]],
    'broken data': [xmlWith('<node><data>{a:1}</data></node>'), 'invalid-field', /<data>.*JSON/, [2, 7]],
    'a duplicate id in XML': [
      xmlWith('<node id="a"/>\r\n<connection id="a" from="a" to="a"/>'),
      'duplicate-id',
      /"a"/,
      [3, 1],
    ],
    'a duplicate id in JSON': [jsonWith('"nodes": [{ "id": "a" },\n { "id": "a" }]'), 'duplicate-id', /"a"/, [3, 2]],
    'a repeated name': [jsonWith('"nodes": [{}], "nodes": []'), 'syntax', /"nodes" twice/, [2, 16]],
    'a repeated attribute': [xmlWith('<node x="1" x="2"/>'), 'syntax', /"x" twice/],
    'a parent cycle': [xmlWith('<node/><node id="a" parent="a"/>'), 'cycle', /"a"/, [2, 8]],
    'newer XML': [XML.replace('version="1"', 'version="3"'), 'newer-version', /version 3/, [2, 1]],
    'newer JSON': [JSON_TEXT.replace('"version": 1', '"version": 3'), 'newer-version', /version 3/, [3, 14]],
    'a mismatched tag': [xmlWith('<node></connection>'), 'syntax', /<\/node>/, [2, 7]],
    'an unquoted value': [xmlWith('<node x=1/>'), 'syntax', /quotes/],
    'a bare ampersand': [xmlWith('<node label="a & b"/>'), 'syntax', /&amp;/, [2, 16]],
    'an HTML entity': [xmlWith('<node label="&nbsp;"/>'), 'syntax', /&nbsp;/],
    'two files in one': [xmlWith('') + xmlWith(''), 'syntax', /second root/],
    'an entity definition': [`<!DOCTYPE d [<!ENTITY a "]">]>${xmlWith('')}`, 'entity-definition', /entities/, [1, 14]],
    nothing: [' \n', 'wrong-format', /empty/],
    prose: ['Dear Sam', 'wrong-format', /Dear Sam/],
    'a picture': [Buffer.from('\x89PNG\r\n', 'latin1'), 'wrong-format', /picture/],
    'a web page': ['<!doctype html><html><meta charset=utf-8><p>Not found</html>', 'wrong-format', /web page/],
    'draw.io': ['<mxfile><diagram/></mxfile>', 'wrong-format', /importDrawio/],
    "another program's <diagram>": [
      '<diagram version="1"><element/></diagram>',
      'wrong-format',
      /not a diagram-surface/,
    ],
    "another program's JSON": ['{ "nodes": [], "edges": [] }', 'wrong-format', /format/],
    'deep XML': [xmlWith('<a>'.repeat(1e5)), 'too-deep', /200/],
    'deep JSON': ['['.repeat(1e5), 'too-deep', /200/],
    'too many bytes': [new Uint8Array(MAX_BYTES + 1), 'too-large', /200 MB/],
    'too many items in XML': [xmlWith('<node id="a"/>'.repeat(MAX_ITEMS + 1)), 'too-large', /million/],
    'too many items in JSON': [jsonWith(`"nodes": [${'0,'.repeat(MAX_ITEMS)}0]`), 'too-large', /million/],
  };
  for (const [name, [input, code, message, place]] of Object.entries(cases)) {
    test(name, () => {
      const error = attempt(() => readDiagram(input));
      assert.match(error?.message ?? 'no error', message);
      assert.equal(error?.code, code);
      if (place) assert.deepEqual([error?.line, error?.column], place);
    });
  }
});

describe('what is missing is mended, with a warning', () => {
  const files = {
    XML: xmlWith(`<connection id="c" from="a" to="gone" to-point="left" line-type="Wavy" label="kept"/>
      <node id="a" type="robot" shape="Blob" parent="lost" width="100" height="40"/><node id="b" shape="Blob"/>`),
    JSON: jsonWith(`"connections": [{ "id": "c", "from": "a", "to": "gone", "lineType": "Wavy", "label": "kept" }],
      "nodes": [{ "id": "a", "type": "robot", "shape": "Blob", "parent": "lost", "width": 100, "height": 40 },
      { "id": "b", "shape": "Blob" }]`),
  };
  for (const [format, text] of Object.entries(files)) {
    test(format, () => {
      const { diagram, warnings } = open(text);
      assert.deepEqual(
        warnings.map(({ code, id }) => `${code} ${id}`),
        ['unknown-shape a', 'unknown-node-type a', 'missing-parent a', 'unknown-line-type c', 'missing-end c'],
      );
      const [node, line] = [diagram.getNode('a')!, diagram.getConnection('c')!];
      assert.deepEqual([node.shape, node.type, node.parent], ['Blob', 'robot', null]);
      assert.deepEqual(
        [line.from, line.to, line.lineType, line.label],
        [{ node: 'a' }, { x: 180, y: 20 }, 'Wavy', 'kept'],
      );
      assertRoundTrips(diagram);
    });
  }
});

test('unknown JSON fields are written back where they were, even by way of XML', () => {
  const { diagram, codes } = open(jsonWith('"author": "Sam", "nodes": [{ "id": "a", "__proto__": { "x": 1 } }]'));
  assert.deepEqual(codes, ['unknown-field', 'unknown-field']);
  assert.match(JSON.stringify(diagram), /"extras":\{\},"__proto__":\{"x":1\}\}\].*"author":"Sam"/);
  assertRoundTrips(diagram);
});

test('a field inside an end is not dropped in silence', () => {
  const { codes } = open(
    '{ "nodes": [{ "id": "a" }], "connections": [{ "from": "a", "to": { "node": "a", "port": 1 } }] }',
  );
  assert.deepEqual(codes, ['dropped-field']);
});

test('fromJSON says what to do with text', () => {
  assert.throws(() => Diagram.fromJSON(JSON_TEXT), { code: 'wrong-format', message: /readDiagram/ });
});
