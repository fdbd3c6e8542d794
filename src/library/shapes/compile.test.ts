import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { tidy } from '../../geometry/point.js';
import { DiagramError } from '../../records/error.js';
import { compileShape } from './compile.js';
import type { Shape, ShapeDefinition, ShapeLayout } from './types.js';

const SQUARE = 'M0 0H1V1H0Z';

function compile(fields: object): Shape {
  return compileShape({ name: 'Test', ...(!('paths' in fields) && { geometry: SQUARE }), ...fields });
}

const layout = (fields: Partial<ShapeDefinition>): ShapeLayout => compile(fields).layout(200, 100);
const points = (fields: Partial<ShapeDefinition>): string =>
  layout(fields)
    .points.map(({ name, x, y }) => `${name} ${tidy(x)},${tidy(y)}`)
    .join('; ');

test('geometry scales from its view box, and offsets do not', () => {
  assert.equal(layout({ geometry: 'M10 20L30 40', viewBox: [10, 20, 20, 40] }).paths[0].d, 'M0 0L200 50');
  assert.equal(layout({ geometry: 'M8px 0 L1-8px .5+10vmin-1px l-4px 0 V1' }).paths[0].d, 'M8 0L192 59L188 59L188 100');
  assert.equal(layout({ geometry: 'M0 0L1-1' }).paths[0].d, 'M0 0L200 -100');
});

test('F0 and F1 set the fill rule', () => {
  const rules = ['F0 ', 'F1', ''].map((prefix) => layout({ geometry: prefix + SQUARE }).paths[0].fillRule);
  assert.deepEqual(rules, ['evenodd', 'nonzero', 'nonzero']);
});

test('defaults come from the name and the view box', () => {
  const { displayName, category, width, height } = compile({ name: 'HTTPLoadBalancer', viewBox: '0 0 24 24' });
  assert.deepEqual([displayName, category, width, height], ['HTTP load balancer', 'Custom', 85, 85]);
  assert.equal(compile({ viewBox: '0 0 10 40', height: 80 }).width, 20);
});

test('default points are spread along each side, and land on the outline', () => {
  assert.equal(points({ geometry: 'M.5 0L1 1H0Z' }), 'left 50,50; top 100,0; right 150,50; bottom 100,100');
  assert.equal(
    points({ connectionPointCounts: { left: 0, top: 0, bottom: 3 } }),
    'right 200,50; bottom 50,100; bottom-2 100,100; bottom-3 150,100',
  );
  assert.equal(points({ geometry: 'M0 0H.25V.25H0Z' }), 'left 0,25; top 50,0; right 50,25; bottom 50,25');
});

test('positions take pixel offsets and free spaces, as text or as objects', () => {
  const expected = 'left 0,25; top 100,0; right 200,50; bottom 16,100; bottom-2 170,100';
  assert.equal(points({ connectionPointPositions: 'L0,.25B 0+16 , 1 ;1 - 30,1;' }), expected);
  const list = [
    { side: 'left', x: 0, y: 0.25 },
    { side: 'bottom', x: '0+16', y: 1 },
    { side: 'bottom', x: '1-30', y: 1 },
  ] as const;
  assert.equal(points({ connectionPointPositions: list }), expected);
});

test('margins inset the text, and stars share out the room left', () => {
  const box = (contentMargin: string): number[] => Object.values(layout({ contentMargin }).content);
  assert.deepEqual(box('10, 20px, 15%, 0'), [10, 20, 160, 80, 0.5, 0.5]);
  assert.deepEqual(box('*,*,*,4*'), [0, 0, 200, 100, 0.5, 0.2]);
  assert.deepEqual(box('8,8,*,*'), [8, 8, 192, 92, 0, 0]);
  assert.deepEqual(box('0,0,0,100% - 28'), [0, 0, 200, 28, 0.5, 0.5]);
  assert.deepEqual(box('-10,5'), [-10, 5, 220, 90, 0.5, 0.5]);
  assert.deepEqual(box('80'), [80, 50, 40, 0, 0.5, 0.5]);
});

test('a path with its own fill has no stroke, and each use adds its style', () => {
  const { paths } = layout({
    cursorStyle: { opacity: 0.5 },
    paths: [{ d: SQUARE, fill: 'white', toolboxStyle: { fill: 'pink' } }, { d: SQUARE }],
  });
  assert.deepEqual(
    paths.map(({ paint }) => paint),
    [
      {
        node: { fill: 'white', stroke: 'none' },
        toolbox: { fill: 'pink', stroke: 'none' },
        cursor: { fill: 'white', stroke: 'none', opacity: 0.5 },
      },
      { node: {}, toolbox: {}, cursor: { opacity: 0.5 } },
    ],
  );
});

test('the outline is the marked paths, else the box', () => {
  const d = 'M0 0L1 1H0Z';
  assert.equal(layout({ paths: [{ d: SQUARE }, { d, outline: true }] }).outline.d, 'M0 0L200 100L0 100Z');
  assert.equal(layout({ paths: [{ d }] }).outline.d, 'M0 0L200 0L200 100L0 100Z');
});

test('a mistake names the shape, the field and the position', () => {
  const cases: [object, RegExp, number?][] = [
    [{ geometry: 'M 0 0 L 1 x' }, /^Shape "Test", geometry: expected a number at position 11, but found "x"\.$/, 11],
    [{ paths: [{ d: SQUARE }, { d: 'F2' }] }, /paths\[1\]\.d: expected 0 or 1/, 2],
    [{ connectionPointPositions: 'L 0 0.5' }, /connectionPointPositions: expected ","/, 5],
    [{ connectionPointPositions: 'X 0,0' }, /connectionPointPositions: expected L, T, R or B/, 1],
    [{ connectionPointPositions: [{ side: 'top', x: '1+', y: 0 }] }, /connectionPointPositions\[0\]\.x/, 3],
    [
      { connectionPointPositions: 'B 0,1', connectionPointCounts: { bottom: 2 } },
      /lists 1 for the bottom side.*says 2/,
    ],
    [{ connectionPointPositions: [{ side: 'top', x: 0, y: 0, name: 'left' }] }, /two points are named "left"/],
    [{ connectionPointCounts: { top: 1.5 } }, /connectionPointCounts\.top: expected a whole number/],
    [{ contentMargin: '1,2,3' }, /contentMargin: expected ","/, 6],
    [{ contentMargin: '1,2,3,4em' }, /contentMargin: expected the end/, 8],
    [{ viewBox: '0 0 0 1' }, /viewBox: expected a size above 0/, 5],
    [{ geometry: SQUARE, paths: [{ d: SQUARE }] }, /both geometry and paths/],
    [{ paths: [] }, /needs geometry/],
    [{ width: NaN }, /width: expected a number/],
    [{ name: undefined }, /^Shape, name: expected a name/],
    [JSON.parse('{"__proto__":1}') as object, /__proto__: no such field/],
  ];
  for (const [fields, message, column] of cases)
    assert.throws(() => compile(fields), { code: 'invalid-shape', message, column });
});

test('paint is a colour and nothing else', () => {
  for (const fill of [
    '#fa0',
    'rgb(1 2 3 / 50%)',
    'light-dark(#fff, oklch(0.3 0.1 20))',
    'color-mix(in srgb, red 10%, blue)',
  ]) {
    assert.equal(layout({ paths: [{ d: SQUARE, fill }] }).paths[0].paint.node.fill, fill);
  }
  const refused = [
    'url(#a)',
    'URL(a.svg)',
    'u\\72l(a)',
    'red;top:0',
    'red"/><script>',
    'rgb(url(a))',
    'image-set(a)',
    'var(--a)',
    'rgb(0',
    'red/**/',
    'rgb(0 0 0) red',
    '',
  ];
  for (const value of refused) {
    for (const paint of [
      { fill: value },
      { stroke: value },
      { cursorStyle: { fill: value } },
      { dash: value || 'a' },
    ]) {
      assert.throws(() => compile({ paths: [{ d: SQUARE, ...paint }] }), { code: 'invalid-shape' }, value);
    }
  }
});

test('a shape does not follow later changes to its definition', () => {
  const path = { d: SQUARE, nodeStyle: { fill: 'red' } };
  const shape = compile({ paths: [path] });
  path.nodeStyle.fill = 'url(a)';
  assert.equal(shape.definition.paths![0].nodeStyle!.fill, 'red');
});

test('layouts in use stay cached while passing sizes fall out', () => {
  const shape = compile({});
  const [used, passed] = [shape.layout(1, 1), shape.layout(2, 2)];
  for (let width = 3; width < 3000; width++) {
    shape.layout(width, 5);
    assert.equal(shape.layout(1, 1), used);
  }
  assert.notEqual(shape.layout(2, 2), passed);
});

test('a mutated notation gives finite geometry or an error that points into it', () => {
  const samples = {
    geometry: 'F1 M8px 0H1-8px A8px 8px 20 0 1 1 8px q.1 .2 0 .5t0 .1C1 1 .5+2vmin 1 .2 1s0 0 -.2-.2Z',
    connectionPointPositions: 'L 0,0.5 R 1,0.5 B 0+16,1; 0.85 - 16,1',
    contentMargin: '*,2.5*,15%,100%-28px',
    viewBox: '0,0 24 24',
  };
  const pieces = fc.constantFrom('', '1e9', 'e-320', 'px', 'vmin', 'NaN', '\0', '😀', ...' ,;.-+*%019eMZAaLTF');
  const edits = fc.array(fc.tuple(fc.nat(100), fc.nat(3), pieces), { minLength: 1, maxLength: 4 });
  for (const [field, sample] of Object.entries(samples)) {
    const outcomes = new Set<string>();
    fc.assert(
      fc.property(edits, (list) => {
        const text = list.reduce(
          (all, [at, cut, piece]) =>
            all.slice(0, at % (all.length + 1)) + piece + all.slice((at % (all.length + 1)) + cut),
          sample,
        );
        let shape: Shape;
        try {
          shape = compile({ [field]: text });
        } catch (error) {
          assert.ok(error instanceof DiagramError && error.message.includes(field));
          assert.ok(error.column! >= 1 && error.column! <= text.length + 1, error.message);
          return void outcomes.add('refused');
        }
        for (const size of [0, 7, 300])
          assert.doesNotMatch(JSON.stringify(shape.layout(size, 50)), /NaN|Infinity|null/);
        outcomes.add('accepted');
      }),
      { seed: 3, numRuns: 1500 },
    );
    assert.equal(outcomes.size, 2);
  }
});
