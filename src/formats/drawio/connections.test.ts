import assert from 'node:assert/strict';
import { test } from 'node:test';
import { isHidden } from '../../model/structure.js';
import { assertRoundTrips } from '../../model/testing/check.js';
import { edge, hints, open, point, routeOf, tag, vertex } from './testing/files.js';

const A = vertex('a', '', [0, 0, 100, 60]);
const B = vertex('b', '', [300, 200, 100, 60]);
const ORTHOGONAL = 'edgeStyle=orthogonalEdgeStyle;';
const lifeline = (id: string, x: number): string =>
  vertex(id, 'shape=umlLifeline;perimeter=lifelinePerimeter', [x, 0, 100, 300]);

const COURSES: [what: string, route: string, ...cells: string[]][] = [
  ['a straight edge aims at the centres', '95,60 305,200', A, B, edge('e')],
  ['a straight edge runs through its points', '100,30 350,30 350,200', A, B, edge('e', '', hints([350, 30]))],
  ['an orthogonal edge starts level', '100,30 350,30 350,200', A, B, edge('e', ORTHOGONAL)],
  [
    'fixed ends',
    '25,60 25,240 300,240',
    A,
    B,
    edge('e', `${ORTHOGONAL}exitX=0.25;exitY=1;entryX=0;entryY=0.5;entryDy=10;entryPerimeter=0`),
  ],
  ['hints', '100,10 150,10 150,250 300,250', A, B, edge('e', ORTHOGONAL, hints([150, 10], [150, 250]))],
  ['one hint', '80,60 80,210 300,210', A, B, edge('e', ORTHOGONAL, hints([80, 210]))],
  [
    'a hint inside the target',
    '50,60 50,200',
    A,
    vertex('b', '', [0, 200, 100, 60]),
    edge('e', `${ORTHOGONAL}exitX=0.5;exitY=1`, hints([10, 220])),
  ],
  [
    'an elbow',
    '50,60 50,90 350,90 350,200',
    A,
    B,
    edge('e', 'edgeStyle=elbowEdgeStyle;elbow=vertical', hints([200, 90])),
  ],
  [
    'a caption on the line is crossed',
    '100,30 350,30 350,200',
    A,
    B,
    vertex('t', 'text', [180, 20, 40, 20]),
    edge('e', ORTHOGONAL),
  ],
  [
    'a port constraint',
    '50,60 50,230 300,230',
    A,
    B.replace('style=""', 'style="portConstraint=eastwest"'),
    edge('e', ORTHOGONAL),
  ],
  ['a loop', '100,20 120,20 120,40 100,40', A, edge('e', '', '', { target: 'a' })],
  [
    'a divider across one node',
    '0,30 50,30 100,30',
    A,
    edge('e', 'exitX=0;exitY=0.5;entryX=1;entryY=0.5', '', { target: 'a' }),
  ],
  [
    'a message between lifelines',
    '50,120 350,120',
    lifeline('a', 0),
    lifeline('b', 300),
    edge('e', 'edgeStyle=elbowEdgeStyle;elbow=vertical', hints([200, 120])),
  ],
  [
    'a fixed end is moved onto an ellipse',
    '85,85 300,200',
    vertex('a', 'ellipse', [0, 0, 100, 100]),
    B,
    edge('e', 'exitX=1;exitY=1;entryX=0;entryY=0'),
  ],
  [
    'a fixed end turns with its shape',
    '50,60 300,200',
    vertex('a', 'triangle;direction=south', [0, 0, 100, 60]),
    B,
    edge('e', 'exitX=1;exitY=0.5;entryX=0;entryY=0'),
  ],
  [
    'free ends count from the parent',
    '310,210 340,230',
    B,
    edge('e', '', point(10, 10, 'sourcePoint') + point(40, 30, 'targetPoint'), { parent: 'b', source: '', target: '' }),
  ],
];
for (const [what, route, ...cells] of COURSES) {
  test(`course: ${what}`, async () => assert.equal(routeOf((await open(...cells)).diagram, 'e'), route));
}

test('an edge that nobody shaped has no waypoints, and follows its nodes', async () => {
  const { diagram } = await open(A, B, edge('e', ORTHOGONAL));
  assert.deepEqual(diagram.getConnection('e')!.waypoints, []);
  diagram.update('b', { x: 500 });
  assert.equal(routeOf(diagram, 'e'), '100,30 550,30 550,200');
});

test('a curve passes where draw.io draws it', async () => {
  const { diagram } = await open(A, B, edge('e', 'curved=1', hints([350, 30])));
  const { lineType, waypoints } = diagram.getConnection('e')!;
  assert.deepEqual([lineType, waypoints], ['CurvedArrow', [{ x: 287.5, y: 72.5 }]]);
});

test('arrowheads', async () => {
  const heads = {
    '': ['StraightArrow', undefined, 'notched'],
    'endArrow=none': ['Straight', undefined, undefined],
    'startArrow=diamondThin;startFill=0;endArrow=none': ['Straight', 'hollow-thin-diamond', undefined],
    'startArrow=ERmandOne;endArrow=ERzeroToMany': ['StraightDoubleArrow', 'one-only', 'zero-or-many'],
    'endArrow=block;endFill=0': ['StraightArrow', undefined, 'hollow'],
    'endArrow=halfCircle': ['drawio-Straight-none-halfCircle', undefined, undefined],
  };
  const { diagram } = await open(A, B, ...Object.keys(heads).map((style, i) => edge(`e${i}`, style)));
  const found = diagram.connections.map(({ lineType, style }) => [lineType, style.startArrow, style.endArrow]);
  assert.deepEqual(found, Object.values(heads));
  assertRoundTrips(diagram);
});

test('labels keep their places and their own looks, and do not become nodes', async () => {
  const place = tag('mxGeometry', { x: -0.5, y: 10, relative: 1 }, point(3, 0, 'offset'));
  const { diagram } = await open(
    A,
    vertex('b', '', [300, 0, 100, 60]),
    edge('e', 'fontStyle=1', '', { value: 'main' }),
    tag(
      'mxCell',
      { id: 'l', value: '1..*', style: 'edgeLabel;align=center;verticalAlign=middle', vertex: 1, parent: 'e' },
      place,
    ),
    vertex('inLabel', '', [5, 5, 10, 10], { parent: 'l' }),
  );
  const { label, labelPosition, labels } = diagram.getConnection('e')!;
  assert.deepEqual([label, labelPosition], ['main', { at: 0.5 }]);
  assert.deepEqual(labels, [{ text: '1..*', at: 0.25, dx: 3, dy: -10, style: { fontWeight: 'normal' } }]);
  assert.deepEqual(diagram.nodes.map(({ id, x, y }) => [id, x, y]).slice(2), [['inLabel', 158, 25]]);
});

test('an edge can end on a later edge, and a cycle of them is set free', async () => {
  const spare = point(0, 0, 'sourcePoint');
  const { diagram, warnings } = await open(
    ...[A, B, edge('branch', '', '', { source: 'trunk' }), edge('trunk')],
    ...[edge('p', '', spare, { source: 'q' }), edge('q', '', spare, { source: 'p' })],
  );
  const starts = ['branch', 'q'].map((id) => diagram.getConnection(id)!.from);
  assert.deepEqual(starts, [
    { connection: 'trunk', at: 0.5 },
    { x: 0, y: 0 },
  ]);
  assert.deepEqual(
    warnings.map(({ code, id }) => [code, id]),
    [['missing-end', 'q']],
  );
});

test('a long chain of edges on edges is cut where it would pass the limit', async () => {
  const links = Array.from({ length: 450 }, (_, i) =>
    edge(`e${i}`, '', point(0, 0, 'sourcePoint'), { source: `e${i + 1}` }),
  );
  for (const cells of [links, links.toReversed()]) {
    const { diagram } = await open(B, ...cells);
    const freed = diagram.connections.filter(({ from }) => 'x' in from).length;
    assert.ok(diagram.connections.length === 450 && freed >= 3 && freed <= 5, `${freed}`);
  }
});

test('an edge to a missing cell is kept with a free end, hidden if the file gives that no place', async () => {
  const { diagram, warnings } = await open(A, edge('placed', '', point(200, 30, 'targetPoint')), edge('lost'));
  const [placed, lost] = diagram.connections;
  assert.deepEqual([placed.to, placed.hidden, 'x' in lost.to, lost.hidden], [{ x: 200, y: 30 }, false, true, true]);
  assert.deepEqual(
    warnings.map(({ code }) => code),
    ['missing-end', 'missing-end'],
  );
});

test('an edge into a collapsed container keeps its end, and is drawn to the container', async () => {
  const shut = vertex('shut', 'swimlane', [300, 0, 100, 30], { collapsed: 1 });
  const { diagram } = await open(A, shut, vertex('b', '', undefined, { parent: 'shut' }), edge('e'));
  const [line] = diagram.connections;
  assert.deepEqual([line.to, isHidden(diagram, line)], [{ node: 'b' }, false]);
  assert.match(routeOf(diagram, 'e'), / 300,\d+$/);
});
