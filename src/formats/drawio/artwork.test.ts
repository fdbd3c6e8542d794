import assert from 'node:assert/strict';
import { test } from 'node:test';
import { defineShape } from '../../library/shapes/define.js';
import { Diagram } from '../../model/diagram.js';
import { layoutOf } from '../../model/node-geometry.js';
import { assertRoundTrips } from '../../model/testing/check.js';
import { exportDrawio, importDrawio, readStencils } from './index.js';
import { model, open, vertex } from './testing/files.js';

const shape = (name: string, aspect = 'fixed') =>
  `<shape name="${name}" w="10" h="10" aspect="${aspect}"><foreground><rect x="0" y="0" w="10" h="10"/><fillstroke/></foreground></shape>`;
const LIBRARY = `<shapes name="mxgraph.aws4">${shape('Lambda Function')}${shape('group vpc')}</shapes>`;
const PIXEL = 'data:image/png;base64,iVBORw0KGgo=';

const drawn = (diagram: Diagram, id: string) =>
  layoutOf(diagram.getNode(id)!, diagram.library).paths.map(
    ({ d, paint }) => `${d} ${paint.node.fill}/${paint.node.stroke}`,
  );

test('the host supplies stencils, alone or as a library, and is asked once for each name', async () => {
  const tile = 'shape=mxgraph.aws4.resourceIcon;resIcon=mxgraph.aws4.lambda_function';
  const file = model(
    vertex('tile', tile, [0, 0, 60, 60]),
    vertex('plain', 'shape=mxgraph.aws4.lambda_function'),
    vertex('group', 'shape=mxgraph.aws4.group;grIcon=mxgraph.aws4.group_vpc'),
    vertex('single', 'shape=mxgraph.acme.pump'),
    ...['ellipse', 'shape=cylinder3', 'shape=../../secret', 'shape=mxgraph.acme.none'].map((style) =>
      vertex(style, style),
    ),
  );
  const asked: string[] = [];
  const stencil = async (name: string) => {
    asked.push(name);
    return name.includes('aws4') ? LIBRARY : name.endsWith('pump') ? shape('Pump', 'variable') : undefined;
  };
  const { pages, warnings } = await importDrawio(file, { stencil });
  const [{ diagram }] = pages;
  assert.deepEqual(asked, [
    'mxgraph.aws4.lambda_function',
    'mxgraph.aws4.group_vpc',
    'mxgraph.acme.pump',
    'mxgraph.acme.none',
  ]);
  assert.deepEqual(drawn(diagram, 'tile'), ['M0 0L60 0L60 60L0 60Z fill/none', 'M6 6L54 6L54 54L6 54Z stroke/none']);
  assert.deepEqual(drawn(diagram, 'plain'), ['M30 0L90 0L90 60L30 60Z fill/stroke']);
  assert.equal(drawn(diagram, 'group')[1], 'M0 0L25 0L25 25L0 25Z stroke/none');
  assert.deepEqual(drawn(diagram, 'single'), ['M0 0L120 0L120 60L0 60Z fill/stroke']);
  assert.equal(diagram.library.shapes.get(diagram.getNode('tile')!.shape)!.displayName, 'Lambda function');
  assert.deepEqual(
    warnings.map(({ code }) => code),
    ['unknown-shape', 'unknown-shape'],
  );
  assertRoundTrips(diagram);
  assert.ok(exportDrawio(diagram).includes(`style="${tile}`));
});

test('the host supplies clip art, and is never given an address or a way out of its folder', async () => {
  const images = [
    'img/lib/a.svg',
    'https://app.diagrams.net/img/lib/b.svg',
    'img/../../x',
    '/etc/x',
    'https://example.com/a.png',
    '//example.com/a',
  ];
  const asked: string[] = [];
  const image = async (path: string) => (asked.push(path), PIXEL);
  const { pages } = await importDrawio(model(...images.map((path, i) => vertex(`n${i}`, `image;image=${path}`))), {
    image,
  });
  assert.deepEqual(asked, ['img/lib/a.svg', 'img/lib/b.svg']);
  assert.deepEqual(
    pages[0].diagram.nodes.map(({ style }) => style.image === PIXEL),
    [true, true, false, false, false, false],
  );
});

test('a source that fails costs one picture, with a warning that gives the cause', async () => {
  const file = model(vertex('a', 'shape=mxgraph.acme.pump'), vertex('b', 'image;image=img/a.svg'));
  const { pages, warnings } = await importDrawio(file, {
    stencil: () => Promise.reject(new Error('offline')),
    image: () => '<svg/>',
  });
  assert.equal(pages[0].diagram.nodes.length, 2);
  const failures = warnings.filter(({ code }) => code === 'artwork-failed').map(({ message }) => message);
  assert.match(failures.sort().join('\n'), /img\/a\.svg.*not the data: URL.*\n.*acme\.pump.*offline/);
});

test("a stencil library becomes shapes, which imports then use and exports name in draw.io's way", async () => {
  const shapes = readStencils(LIBRARY.replace('aws4', 'acme.parts'));
  assert.deepEqual(
    shapes.map(({ name, displayName, category }) => [name, displayName, category]),
    [
      ['mxgraph.acme.parts.lambda_function', 'Lambda function', 'Acme parts'],
      ['mxgraph.acme.parts.group_vpc', 'Group vpc', 'Acme parts'],
    ],
  );
  for (const definition of shapes) defineShape(definition);
  const { diagram, warnings } = await open(vertex('a', 'shape=mxgraph.acme.parts.group_vpc'));
  assert.deepEqual([drawn(diagram, 'a'), warnings], [['M30 0L90 0L90 60L30 60Z fill/stroke'], []]);
  const own = new Diagram();
  own.addNode({ shape: shapes[0].name });
  assert.match(
    exportDrawio(own),
    /style="shape=mxgraph\.acme\.parts\.lambda_function;[^"]*verticalLabelPosition=bottom/,
  );
});

test('what is not a stencil library is refused with its cause', () => {
  assert.throws(() => readStencils('<mxlibrary>[]</mxlibrary>'), { code: 'wrong-format', message: /saved cells/ });
  assert.throws(() => readStencils('<shapes/>'), { code: 'wrong-format', message: /no <shape>/ });
  assert.throws(() => readStencils(LIBRARY.slice(0, -20)), { code: 'truncated', line: 1 });
});

test('imported shapes have names that people can read', async () => {
  const names = {
    'rounded=1;arcSize=50': 'Rounded rectangle',
    swimlane: 'Lane',
    'shape=cylinder3': 'Cylinder',
    'shape=umlLifeline': 'Lifeline',
    'shape=mxgraph.basic.oval_callout': 'Oval callout',
  };
  const { diagram } = await open(...Object.keys(names).map((style) => vertex(style, style)));
  assert.deepEqual(
    diagram.nodes.map(({ shape }) => diagram.library.shapes.get(shape)!.displayName),
    Object.values(names),
  );
});
