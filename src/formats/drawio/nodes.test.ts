import assert from 'node:assert/strict';
import { test } from 'node:test';
import { textBoxOf } from '../../model/text-room.js';
import { enclose } from '../../geometry/rect.js';
import type { NodeRecord, Style } from '../../records/records.js';
import { listShapes } from '../../library/shapes/define.js';
import { Diagram } from '../../model/diagram.js';
import { layoutOf } from '../../model/node-geometry.js';
import { isHidden } from '../../model/structure.js';
import { toSvg } from '../svg/to-svg.js';
import { DiagramXmlSerializer } from '../xml/serializer.js';
import { importDrawio } from './index.js';
import { BUILT_INS } from './shapes/built-ins.js';
import { FIGURES } from './shapes/figures.js';
import { model, open, pack, point, tag, vertex } from './testing/files.js';

async function nodeOf(style: string, value = ''): Promise<NodeRecord> {
  return (await open(vertex('a', style, undefined, { value }))).diagram.getNode('a')!;
}

function assertStyle({ style }: NodeRecord, expected: Style): void {
  assert.deepEqual(Object.fromEntries(Object.keys(expected).map((key) => [key, style[key]])), expected);
}

const pathsOf = (diagram: Diagram, id: string): string[] =>
  layoutOf(diagram.getNode(id)!, diagram.library).paths.map(({ d }) => d);

test('nesting gives absolute places, parents and painting order, whatever the order in the file', async () => {
  const port = tag('mxGeometry', { x: 1, y: 0.5, width: 10, height: 10, relative: 1 }, point(-5, -5, 'offset'));
  const { diagram } = await open(
    vertex('child', 'rotation=90', [10, 20, 40, 20], { parent: 'group' }),
    vertex('group', 'group', [100, 100, 50, 40]),
    vertex('lane', 'swimlane'),
    tag('mxCell', { id: 'port', vertex: 1, parent: 'child' }, port),
  );
  assert.deepEqual(
    diagram.nodes.map(({ id, type, parent, x, y, rotation }) => [id, type, parent, x, y, rotation]),
    [
      ['group', 'group', null, 100, 100, 0],
      ['child', null, 'group', 110, 120, 90],
      ['port', null, 'child', 125, 145, 0],
      ['lane', 'container', null, 0, 0, 0],
    ],
  );
});

test('hidden cells, hidden layers and the contents of collapsed containers are kept hidden', async () => {
  const { diagram } = await open(
    tag('mxCell', { id: 'notes', value: 'Notes', parent: 0, visible: 0, style: 'locked=1' }),
    vertex('shown'),
    vertex('own', '', undefined, { visible: 0 }),
    vertex('shut', 'swimlane', undefined, { collapsed: 1 }),
    vertex('inside', '', undefined, { parent: 'shut' }),
    vertex('note', '', undefined, { parent: 'notes' }),
  );
  const hidden = diagram.nodes.filter((node) => isHidden(diagram, node)).map(({ id }) => id);
  assert.deepEqual(hidden, ['own', 'inside', 'note']);
  const { locked, extras } = diagram.getNode('note')!;
  assert.deepEqual([locked, extras], [true, { drawio: { layer: 'Notes' } }]);
});

test('a missing parent and a NaN are repaired with warnings', async () => {
  const { diagram, warnings } = await open(vertex('a', '', [NaN, 5, 10, 10], { parent: 'gone' }));
  assert.deepEqual([diagram.nodes[0].x, diagram.nodes[0].parent], [0, null]);
  assert.deepEqual(warnings.map(({ code }) => code).sort(), ['bad-number', 'missing-parent']);
});

test('custom properties become data, and placeholders are looked up through the ancestors', async () => {
  const { diagram } = await open(
    tag('UserObject', { id: 'p', label: '%site%', site: 'Oslo', link: 'https://example.com' }, vertex('')),
    tag(
      'object',
      { id: 'c', label: '%site% %page% 5% %none%', placeholders: 1 },
      vertex('', '', undefined, { parent: 'p' }),
    ),
  );
  assert.deepEqual(diagram.getNode('p')!.data, { site: 'Oslo', link: 'https://example.com' });
  assert.deepEqual(
    diagram.nodes.map(({ label }) => label),
    ['%site%', 'Oslo Page-1 5% %none%'],
  );
});

test('colours, strokes and fonts are kept', async () => {
  const style =
    'fillColor=#dae8fc;gradientColor=#7ea6e0;gradientDirection=west;strokeColor=#6c8ebf;strokeWidth=2;dashed=1;dashPattern=1 4;' +
    'opacity=60;shadow=1;fontColor=#003300;fontFamily=Georgia;fontSize=18;fontStyle=7;align=right;verticalAlign=bottom;flipH=1';
  assertStyle(await nodeOf(style, 'x'), {
    ...{ fill: '#7ea6e0', fillTo: '#dae8fc', fillDirection: 'right', stroke: '#6c8ebf', strokeWidth: 2, dash: '2 8' },
    ...{ opacity: 0.6, shadow: true, textColor: '#003300', fontFamily: 'Georgia', fontSize: 18, fontWeight: 'bold' },
    ...{ fontStyle: 'italic', textDecoration: 'underline', textAlign: 'right', verticalAlign: 'bottom', flipX: true },
  });
});

test('named styles, and colours that are none, inherited, paired or not colours at all', async () => {
  assertStyle(await nodeOf('plain-red;gradientColor=none'), { fill: '#F8CECC', fillTo: undefined, stroke: '#B85450' });
  assertStyle(await nodeOf('fillColor=light-dark(#eee,#111);strokeColor=none'), {
    fill: 'light-dark(#eee, #111)',
    stroke: 'none',
  });
  assertStyle(await nodeOf('fillColor=strokeColor;strokeColor=ff8800;fillOpacity=50'), {
    fill: 'rgba(255, 136, 0, 0.5)',
  });
  const { fill } = (await nodeOf('')).style;
  for (const given of ['default', 'url(https://example.com/x)', 'var(--x)'])
    assertStyle(await nodeOf(`fillColor=${given}`), { fill });
  const { diagram } = await open(
    vertex('p', 'strokeColor=#ff8800'),
    vertex('c', 'strokeColor=inherit', undefined, { parent: 'p' }),
  );
  assertStyle(diagram.getNode('c')!, { stroke: '#ff8800' });
});

test('text stays readable in the dark, on the page and on a fill', async () => {
  const text = (id: string, style: string, x: number): string =>
    vertex(id, `text;${style}`, [x, 0, 50, 20], { value: 'x' });
  const { diagram } = await open(
    vertex('ground', 'fillColor=#fff2cc'),
    text('onFill', '', 0),
    text('grey', 'fontColor=#333333', 0),
    text('onPage', '', 500),
    text('greyOnPage', 'fontColor=#333333', 500),
  );
  const colors = diagram.nodes.slice(1).map(({ style }) => style.textColor);
  assert.deepEqual(colors, [
    '#000000',
    '#333333',
    'light-dark(#000000, #e8ecf3)',
    'light-dark(#333333, rgb(194, 194, 194))',
  ]);
  const darkPage = model(text('a', 'fontColor=#ffffff', 0)).replace('>', ' background="#000000">');
  const [white] = (await importDrawio(darkPage)).pages[0].diagram.nodes;
  assertStyle(white, { textColor: 'light-dark(rgb(77, 77, 77), #ffffff)' });
});

test('HTML labels become text with their line breaks', async () => {
  const labels = {
    'a<br>b<br/><br>c': 'a\nb\n\nc',
    'a<div>b</div><div><br></div><div>c<br></div>': 'a\nb\n\nc',
    '<p>a   <b>b</b></p><p>c\nd</p>': 'a b\nc\nd',
    '&lt;b&gt; &amp;amp; &laquo;x&#187;&nbsp;&nbsp;&#x1F600; &constructor;': '<b> &amp; «x»  😀 &constructor;',
    '<ul><li>a</li><li>b</li></ul><ol><li>c</li></ol>': '• a\n• b\n1. c',
    '<table>\n<tr><td>a</td><td>b</td></tr>\n<tr><td>c</td></tr></table>': 'a  b\nc',
    '1 < 2 <a title="x>y">z</a><!-- c --><script>alert(1)</script><style>p{}</style>': '1 < 2 z',
  };
  for (const [html, text] of Object.entries(labels)) assert.equal((await nodeOf('html=1', html)).label, text);
  assert.equal((await nodeOf('', '<b>a</b>\n b')).label, '<b>a</b>\n b');
});

test('formatting is kept where it covers the whole label', async () => {
  const whole =
    '<div align="left"><font color="#990000" face="Courier" style="font-size: 15pt"><b><i>a</i></b></font></div>';
  const expected = {
    textAlign: 'left',
    textColor: '#990000',
    fontFamily: 'Courier',
    fontSize: 20,
    fontWeight: 'bold',
  } as const;
  assertStyle(await nodeOf('html=1', whole), { ...expected, fontStyle: 'italic' });
  assertStyle(await nodeOf('html=1', '<b>a</b> b'), { fontWeight: undefined });
  assertStyle(await nodeOf('html=1;fontStyle=1', '<span style="font-weight: normal">a</span>'), {
    fontWeight: undefined,
  });
});

test('labels go outside, in a title strip at any size, and wide enough for their longest word', async () => {
  assertStyle(await nodeOf('verticalLabelPosition=bottom;verticalAlign=top'), { labelPlacement: 'below', wrap: false });
  const { diagram } = await open(
    vertex('lane', 'swimlane;horizontal=0;startSize=30;spacing=0', [0, 0, 300, 100]),
    vertex('narrow', 'whiteSpace=wrap', [0, 0, 20, 20], { value: 'an unbreakable word' }),
  );
  diagram.update('lane', { width: 900 });
  const [lane, narrow] = diagram.nodes.map((node) => textBoxOf(node, diagram.library));
  assert.deepEqual(lane, { x: 0, y: 0, width: 30, height: 100 });
  assert.ok(pathsOf(diagram, 'lane')[0].startsWith('M30 0L0 0L0 100L30 100'));
  assert.ok(narrow.width > 66 && narrow.width < 75 && Math.abs(narrow.x + narrow.width / 2 - 10) < 0.01);
});

test('embedded pictures are kept, and others never cause a request', async () => {
  const { diagram, warnings } = await open(
    vertex('png', 'shape=image;image=data:image/png,iVBORw0KGgo=;imageAspect=0'),
    vertex('icon', 'label;image=data:image/png;base64,iVBORw0KGgo=;fontSize=9'),
    vertex('web', 'image;image=https://example.com/a.png'),
    vertex('script', 'image;image=javascript:alert(1)'),
  );
  const [png, icon, web, script] = diagram.nodes;
  assertStyle(png, { image: 'data:image/png;base64,iVBORw0KGgo=', imageFit: 'fill' });
  assert.match(
    atob(icon.style.image!.split(',')[1]),
    /x="7" y="9" width="42" height="42" href="data:image\/png;base64,iV/,
  );
  assert.deepEqual([web.style.image, script.style.image], ['https://example.com/a.png', undefined]);
  assert.deepEqual(
    warnings.map(({ code }) => code),
    ['remote-image', 'missing-image'],
  );
  assert.doesNotMatch(toSvg(diagram), /example\.com/);
});

test('built-in shapes are used where they fit', async () => {
  const shapes = {
    '': 'Rectangle',
    'rounded=1': 'RoundedRectangle',
    text: 'Text',
    ellipse: 'Ellipse',
    rhombus: 'Diamond',
  };
  for (const [style, shape] of Object.entries(shapes)) assert.equal((await nodeOf(style)).shape, shape);
  assert.equal((await nodeOf('shape=mxgraph.flowchart.decision')).shape, 'Decision');
  assert.match((await nodeOf('rounded=1;arcSize=50')).shape, /^drawio-rectangle-/);
});

test('every known shape stays about its box in each direction, and survives saving', async () => {
  const names = new Set([...FIGURES.keys(), ...BUILT_INS.keys()]);
  const styles = [...names].flatMap((name) => ['east', 'south', 'west'].map((way) => `shape=${name};direction=${way}`));
  const { diagram, warnings } = await open(...styles.map((style) => vertex(style, style)));
  assert.deepEqual(warnings, []);
  for (const node of diagram.nodes) {
    const { x, y, width, height } = enclose(layoutOf(node, diagram.library).outline.rings.flat())!;
    assert.ok(x > -4 && y > -4 && x + width < 124 && y + height < 64 && width > 50, node.id);
  }
  const serializer = new DiagramXmlSerializer();
  const picture = toSvg(diagram);
  assert.equal(toSvg(serializer.deserialize(serializer.serialize(diagram))), picture);
  assert.equal(toSvg(Diagram.fromJSON(JSON.parse(JSON.stringify(diagram)))), picture);
  assert.ok(listShapes().every(({ name }) => !name.startsWith('drawio')));
});

test('a direction turns the shape in its box, and not the node', async () => {
  const { diagram } = await open(vertex('a', 'shape=step;size=10;fixedSize=1;direction=south'));
  assert.deepEqual(pathsOf(diagram, 'a'), ['M120 0L120 50L60 60L0 50L0 0L60 10Z']);
  assertStyle(await nodeOf('triangle;direction=south'), { flipY: true });
});

test('a table has lines between its cells', async () => {
  const bare = 'shape=partialRectangle;top=0;left=0;right=0;bottom=0';
  const row = (id: string, y: number): string =>
    vertex(id, 'shape=tableRow;startSize=0;swimlaneHead=0;swimlaneBody=0', [0, y, 120, 30], { parent: 't' }) +
    [0, 60].map((x) => vertex(id + x, bare, [x, 0, 60, 30], { parent: id })).join('');
  const { diagram } = await open(vertex('t', 'shape=table;startSize=0'), row('a', 0), row('b', 30));
  const lines = ['a0', 'a60', 'b0', 'b60'].map((id) => pathsOf(diagram, id)[1]);
  assert.deepEqual(lines, [undefined, 'M0 0L0 30', 'M0 0L60 0', 'M0 0L60 0M0 0L0 30']);
});

test('a stencil in the file is drawn', async () => {
  const stencil = `<shape w="10" h="20"><background><path><move x="0" y="20"/><line x="5" y="0"/><line x="10" y="20"/><close/>
    </path></background><foreground><fillstroke/><fillcolor color="#ff0000"/><rect x="0" y="0" w="5" h="5"/><fill/></foreground></shape>`;
  const { diagram } = await open(vertex('a', `shape=stencil(${pack(stencil)})`));
  assert.deepEqual(pathsOf(diagram, 'a'), ['M0 60L60 0L120 60Z', 'M0 0L60 0L60 15L0 15Z']);
  assert.match(toSvg(diagram), /fill="#ff0000"/);
});

test('an unknown shape becomes a labelled box that shows, with one warning that names it', async () => {
  const style = 'shape=mxgraph.aws4.resourceIcon;resIcon=mxgraph.aws4.s3;fillColor=none;strokeColor=none';
  const { diagram, warnings } = await open(vertex('a', style, undefined, { value: 'Bucket' }), vertex('b', style));
  const [{ shape, label, style: look }] = diagram.nodes;
  assert.deepEqual([shape, label], ['Rectangle', 'Bucket']);
  assert.notEqual(look.stroke, 'none');
  assert.deepEqual(
    warnings.map(({ code, ids }) => [code, ids]),
    [['unknown-shape', ['a', 'b']]],
  );
  assert.match(warnings[0].message, /mxgraph\.aws4\.resourceIcon mxgraph\.aws4\.s3/);
});
