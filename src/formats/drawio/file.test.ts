import assert from 'node:assert/strict';
import { test } from 'node:test';
import { deflateRawSync, deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { DiagramError } from '../../records/error.js';
import { assertRoundTrips, assertWhole } from '../../model/testing/check.js';
import { toSvg } from '../svg/to-svg.js';
import type { FileInput } from '../text/decode.js';
import { importDrawio } from './index.js';
import { edge, escape, model, ORDER, pack, png, tag, vertex } from './testing/files.js';

const MODEL = /<mxGraphModel>[^]*<\/mxGraphModel>/;
const PACKED = ORDER.replace(MODEL, pack);
const ENCODED = encodeURIComponent(ORDER);
const DOCTYPE = '<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "http://www.w3.org/Graphics/SVG/1.1/DTD/svg11.dtd">';
const svg = (content: string): string => DOCTYPE + tag('svg', { xmlns: 'http://www.w3.org/2000/svg', content }, '<g/>');

async function contentOf(input: FileInput): Promise<unknown> {
  const { pages } = await importDrawio(input);
  return pages.map(({ name, diagram }) => [name, diagram.toJSON()]);
}

test('every page is read, with nothing to undo, and survives saving', async () => {
  const { pages, warnings } = await importDrawio(ORDER);
  const counts = pages.map(({ name, diagram }) => [name, diagram.nodes.length, diagram.connections.length]);
  assert.deepEqual(counts.flat(), ['Order', 4, 2, 'Blank', 0, 0]);
  assert.deepEqual(warnings, []);
  const { diagram } = pages[0];
  assert.equal(diagram.getNode('take')!.label, 'Take café order\nSales + Till');
  assert.equal(diagram.canUndo, false);
  assertRoundTrips(diagram);
});

const FORMS: Record<string, FileInput> = {
  'compressed pages': PACKED,
  'compressed pages in wrapped lines': ORDER.replace(MODEL, (xml) => pack(xml).replace(/.{60}/g, '$&\r\n  ')),
  'pages that are compressed but not URI-encoded': ORDER.replace(MODEL, (xml) =>
    deflateRawSync(xml).toString('base64'),
  ),
  'pages as escaped text': ORDER.replace(MODEL, escape),
  'pages in CDATA': ORDER.replace(MODEL, (xml) => `<![CDATA[${pack(xml)}]]>`),
  'an ArrayBuffer': new TextEncoder().encode(ORDER).buffer,
  'a byte-order mark, blank lines and comments': `\ufeff\r\n\r\n<!-- a -->${ORDER.replaceAll('\n', '<!-- b -->\r\n')}`,
  'UTF-16': Buffer.from(`\ufeff${ORDER}`, 'utf16le'),
  'a declared code page': Buffer.from(`<?xml version="1.0" encoding="windows-1252"?>${ORDER}`, 'latin1'),
  'namespace prefixes': ORDER.replace(/<(\/?)(\w)/g, '<$1d:$2').replace(' vars', ' xmlns:d="urn:d" vars'),
  'URI-encoded text': ENCODED,
  SVG: svg(PACKED),
  'SVG with URI-encoded content': svg(ENCODED),
  'SVG with content in base 64': svg(Buffer.from(ORDER).toString('base64')),
  'PNG with tEXt': png(['IHDR', 'x'], ['tEXt', 'Software\0other'], ['tEXt', 'mxfile\0', ENCODED], ['IEND']),
  'PNG with tEXt that is not encoded': png(['tEXt', 'mxfile\0', ORDER]),
  'PNG with tEXt that is encoded twice': png(['tEXt', 'mxfile\0', encodeURIComponent(ENCODED)]),
  'PNG with zTXt': png(['zTXt', 'mxGraphModel\0\0', deflateSync(ENCODED.replaceAll('%20', '+'))]),
  'PNG with zTXt that has no zlib header': png(['zTXt', 'mxGraphModel\0\0', deflateRawSync(ENCODED)]),
  'PNG with iTXt': png(['iTXt', 'mxfile\0\0\0en\0\0', ORDER]),
  'PNG with compressed iTXt': png(['iTXt', 'mxfile\0\x01\0\0\0', deflateSync(ORDER)]),
};
for (const [form, input] of Object.entries(FORMS)) {
  test(`${form}: the same diagram`, async () => assert.deepEqual(await contentOf(input), await contentOf(ORDER)));
}

test('a bare model is one page', async () => {
  const { pages } = await importDrawio(model(vertex('a')));
  assert.deepEqual([pages.length, pages[0].name, pages[0].diagram.nodes.length], [1, 'Page-1', 1]);
});

const nest = (depth: number): string =>
  model(...Array.from({ length: depth }, (_, i) => vertex(`n${i}`, '', undefined, { parent: i ? `n${i - 1}` : 1 })));

const REFUSALS: [what: string, input: FileInput, code: string, message: RegExp][] = [
  ['a truncated file', ORDER.slice(0, 900), 'truncated', /Line \d+/],
  ['a truncated page', ORDER.replace(MODEL, (xml) => pack(xml).slice(0, 200)), 'damaged', /Page "Order"/],
  ['a page that is not base 64', ORDER.replace(MODEL, '!?'), 'damaged', /Page "Order"/],
  ['a truncated PNG', png(['tEXt', 'mxfile\0', ENCODED]).subarray(0, 99), 'damaged', /PNG/],
  ['a plain PNG', png(['IHDR', 'x'], ['IEND']), 'wrong-format', /Include a copy/],
  ['a PNG read as text', png(['IEND']).toString(), 'wrong-format', /bytes/],
  ['a plain SVG', '<svg/>', 'wrong-format', /Include a copy/],
  ['other XML', '<html/>', 'wrong-format', /"html"/],
  ['a shape library', '<mxlibrary>[]</mxlibrary>', 'wrong-format', /library/],
  ['a file with no pages', '<mxfile/>', 'wrong-format', /no pages/],
  ['something that is no file', null as unknown as string, 'wrong-format', /text or bytes/],
  ['bytes that are not UTF-8', Buffer.from(ORDER, 'latin1'), 'bad-encoding', /UTF-8/],
  ['a decimal comma', ORDER.replace('x="260"', 'x="260,5"'), 'bad-number', /Line 16.*"paid".*decimal point/],
  ['a duplicate id', ORDER.replace('id="store"', 'id="paid"'), 'duplicate-id', /Line 18.*"paid"/],
  [
    'the same in a packed page',
    tag('mxfile', {}, tag('diagram', { name: 'P' }, pack(model(vertex('a'), vertex('a'))))),
    'duplicate-id',
    /^Page "P".*"a"/,
  ],
  ['a cycle of parents', model(vertex('a', '', undefined, { parent: 'a' })), 'cycle', /"a"/],
  ['deep nesting', nest(300), 'too-deep', /200/],
];
for (const [what, input, code, message] of REFUSALS) {
  test(`${what} is refused`, () => assert.rejects(importDrawio(input), { name: 'DiagramError', code, message }));
}

test('entity definitions are refused, inside a packed page too', async () => {
  const page = `<!DOCTYPE a [<!ENTITY e "x">]>${model()}`;
  await assert.rejects(importDrawio(page), /entit/i);
  await assert.rejects(importDrawio(tag('mxfile', {}, tag('diagram', {}, pack(page)))), /entit/i);
});

test('nesting of 200 is read', async () => {
  assert.equal((await importDrawio(nest(200))).pages[0].diagram.nodes.length, 200);
});

test('inflating stops at the limit, and so do placeholders', async () => {
  const megabyte = deflateRawSync(Buffer.alloc(2 ** 20, ' '), { finishFlush: 3 });
  const page = Buffer.concat(Array(5000).fill(megabyte)).toString('base64');
  await assert.rejects(importDrawio(tag('mxfile', {}, tag('diagram', {}, page))), { code: 'too-large' });
  const properties = { id: 'a', placeholders: 1, label: '%x%'.repeat(50_000), x: 'x'.repeat(50_000) };
  await assert.rejects(importDrawio(model(tag('object', properties, vertex('')))), { code: 'too-large' });
});

test('ids and names such as __proto__ are only strings', async () => {
  const cells = [
    tag('object', { id: '__proto__', label: 'x', constructor: 'c' }, vertex('', 'shape=constructor;toString;')),
    edge('e', 'endArrow=__proto__;shape=valueOf', '', { source: '__proto__', target: '__proto__' }),
  ];
  const { diagram } = (await importDrawio(model(...cells))).pages[0];
  assert.deepEqual(diagram.getNode('__proto__')!.data, { constructor: 'c' });
  assertRoundTrips(diagram);
});

// prettier-ignore
const VALUES = [
  '', '0', '1', '-1', '0.5', '1e9', '-1e9', '1e-9', '1e999', 'NaN', 'none', 'inherit', 'default', '__proto__', 'url(x)', 'lane',
  'take', 'ask', 'count', 'log', 'north', 'south', 'left', 'top', '&lt;', '%', '"', '<',
];
// prettier-ignore
const KEYS = [
  'size', 'startSize', 'arcSize', 'direction', 'rotation', 'flipH', 'fillColor', 'fontColor', 'fontSize', 'spacing', 'exitX',
  'entryY', 'exitDx', 'labelPosition', 'labelWidth', 'opacity', 'strokeWidth', 'dashPattern', 'curved', 'image', 'width',
];
// prettier-ignore
const STYLES = [
  'group', 'text', 'swimlane', 'shape=table', 'shape=umlLifeline;perimeter=lifelinePerimeter', 'shape=cloud', 'shape=cube',
  'shape=stencil(x)', 'edgeStyle=elbowEdgeStyle', 'edgeStyle=entityRelationEdgeStyle', 'perimeter=centerPerimeter',
];

test('a mutated file is refused, or gives a whole diagram that can be drawn and saved', async () => {
  const value = fc.constantFrom(...VALUES);
  const entry = fc.oneof(
    fc.constantFrom(...STYLES),
    fc.tuple(fc.constantFrom(...KEYS), value).map((pair) => pair.join('=')),
  );
  const mutations = fc.noBias(
    fc.array(fc.tuple(fc.nat(999), value, entry, fc.boolean()), { minLength: 1, maxLength: 8 }),
  );
  const numRuns = 300 * Number(process.env.RUNS ?? 1);
  let refused = 0;
  const check = async (changes: [number, string, string, boolean][]): Promise<void> => {
    const text = changes.reduce((before, [place, replacement, addition, inStyle]) => {
      const pattern = inStyle ? /(?<= style="[^"]*)(?=")/g : /(?<=\w=")[^"]*/g;
      let countdown = place % before.match(pattern)!.length;
      return before.replace(pattern, (old) => (countdown-- ? old : inStyle ? `;${addition}` : replacement));
    }, ORDER);
    const result = await importDrawio(text).catch((error: unknown) =>
      assert.ok(error instanceof DiagramError, error as Error),
    );
    if (!result) refused++;
    for (const { diagram } of result?.pages ?? []) {
      assertWhole(diagram);
      assertRoundTrips(diagram);
      assert.doesNotMatch(toSvg(diagram), / (d|x|y|transform)="[^"]*NaN|(fill|stroke|href)="url\(x/);
    }
  };
  await fc.assert(fc.asyncProperty(mutations, check), { seed: 6, numRuns });
  assert.ok(refused > numRuns * 0.05 && refused < numRuns * 0.9, `${refused} of ${numRuns} were refused`);
});

test('damaged bytes in a packed file give only our own errors', async () => {
  const sources = [Buffer.from(PACKED), FORMS['PNG with zTXt'] as Buffer, FORMS['PNG with compressed iTXt'] as Buffer];
  let refused = 0;
  const property = fc.asyncProperty(fc.constantFrom(...sources), fc.nat(), fc.nat(255), async (source, place, byte) => {
    const bytes = Buffer.from(source);
    bytes[place % bytes.length] = byte;
    await importDrawio(bytes).catch((error: unknown) =>
      assert.ok(++refused && error instanceof DiagramError, error as Error),
    );
  });
  await fc.assert(property, { seed: 6, numRuns: 300 * Number(process.env.RUNS ?? 1) });
  assert.ok(refused > 100);
});
