import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { readDiagram } from '../formats/read-diagram.js';
import { toSvg } from '../formats/svg/to-svg.js';
import { DiagramXmlSerializer } from '../formats/xml/serializer.js';
import { containsRect } from '../geometry/rect.js';
import { defineNodeType } from '../library/nodes/define.js';
import { Diagram } from './diagram.js';
import { isHidden } from './structure.js';

const box = (diagram, id) => ['x', 'y', 'width', 'height'].map((key) => diagram.get(id)[key]);
const visible = (diagram) =>
  diagram
    .items()
    .filter((item) => !isHidden(diagram, item))
    .map(({ id }) => id)
    .sort()
    .join(' ');

function nested() {
  const diagram = new Diagram();
  diagram.addNode({ id: 'outer', type: 'container', label: 'Outer', x: 0, y: 0, width: 500, height: 400 });
  diagram.addNode({ id: 'inner', type: 'container', x: 40, y: 60, width: 300, height: 300, parent: 'outer' });
  diagram.addNode({ id: 'a', label: 'Secret', x: 80, y: 120, parent: 'inner', autoSize: 'grow' });
  diagram.addNode({ id: 'b', x: 80, y: 260, parent: 'inner' });
  diagram.addNode({ id: 'c', x: 700, y: 120 });
  diagram.connect('a', 'b', { id: 'ab' });
  diagram.connect('c', { node: 'a', point: 'right' }, { id: 'ca' });
  return diagram;
}

function tree(...links) {
  const diagram = new Diagram();
  defineNodeType({ name: 'person', collapsible: 'branch' }, diagram);
  [...new Set(links.join(''))].forEach((id, index) =>
    diagram.addNode({ id, type: 'person', x: index * 200, y: index * 100 }),
  );
  for (const link of links) diagram.connect(link[0], link[1], { id: link });
  return diagram;
}

function pool(type = 'pool', lane = 'swimlane') {
  const diagram = new Diagram();
  diagram.addNode({ id: 'p', type, x: 100, y: 100 });
  for (const id of 'abc') diagram.addNode({ id, type: lane, parent: 'p' });
  const { x, y } = diagram.getNode('b');
  diagram.addNode({ id: 'n', x: x + 50, y: y + 50, parent: 'b' });
  return diagram;
}

describe('a container', () => {
  it('grows, with those around it, when a node in it grows, in one undo step', () => {
    const diagram = nested();
    const before = diagram.toJSON();
    diagram.update('a', { label: 'A label of many words. '.repeat(60) });
    assert.ok(containsRect(diagram.get('inner'), diagram.get('a')), 'inner holds it');
    assert.ok(containsRect(diagram.get('outer'), diagram.get('inner')), 'outer holds inner');
    diagram.undo();
    assert.deepEqual(diagram.toJSON(), before);
  });

  it('collapses to its title, keeps the graph, and expands to exactly what it was, also after saving', () => {
    const diagram = nested();
    const before = diagram.toJSON();
    diagram.update('inner', { collapsed: true });
    diagram.update('outer', { collapsed: true });
    assert.deepEqual([visible(diagram), box(diagram, 'outer')], ['c ca outer', [0, 0, 140, 40]]);
    assert.deepEqual(diagram.get('ca').to, { node: 'a', point: 'right' });
    assert.doesNotMatch(toSvg(diagram), /Secret/);
    for (const copy of [
      diagram,
      Diagram.fromJSON(diagram.toJSON()),
      readDiagram(new DiagramXmlSerializer().serialize(diagram)),
    ]) {
      copy.update('outer', { collapsed: false });
      assert.equal(visible(copy), 'c ca inner outer');
      copy.update('inner', { collapsed: false });
      assert.deepEqual(copy.toJSON(), before);
    }
  });

  it('is shrunk when it is added or read as collapsed', () => {
    const xml =
      '<diagram xmlns="urn:diagram-surface" version="2"><node id="a" type="container" width="400" height="300" collapsed="true"/></diagram>';
    const added = new Diagram();
    added.addNode({ id: 'a', type: 'container', width: 400, height: 300, collapsed: true });
    for (const diagram of [added, readDiagram(xml)]) {
      assert.equal(diagram.get('a').height, 40);
      diagram.update('a', { collapsed: false });
      assert.deepEqual(box(diagram, 'a'), [0, 0, 400, 300]);
    }
  });
});

describe('a collapsed branch', () => {
  it('hides what is below it, shows the count, and takes it along', () => {
    const diagram = tree('ra', 'rb', 'ac', 'ad', 'ce');
    diagram.update('c', { collapsed: true });
    diagram.update('a', { collapsed: true });
    assert.equal(visible(diagram), 'a b r ra rb');
    assert.match(toSvg(diagram), />3</);
    const { x } = diagram.get('e');
    const everywhere = { x: -9e3, y: -9e3, width: 2e4, height: 2e4 };
    assert.deepEqual([diagram.nodesIn(everywhere).length, diagram.nodeBounds.width], [3, 520]);
    diagram.move(['a'], 30, 0);
    assert.equal(diagram.get('e').x, x + 30);
    diagram.update('a', { collapsed: false });
    assert.equal(visible(diagram), 'a ac ad b c d r ra rb');
    assert.equal(diagram.nodesIn(everywhere).length, 5);
  });

  it('leaves a node that another way leads to, and never hides itself', () => {
    const shared = tree('ra', 'rb', 'ac', 'cd', 'bd');
    shared.update('a', { collapsed: true });
    assert.equal(visible(shared), 'a b bd cd d r ra rb');
    const loop = tree('ab', 'bc', 'ca');
    loop.update('a', { collapsed: true });
    loop.update('b', { collapsed: true });
    assert.equal(visible(loop), 'a');
  });

  it('tells observers of the nodes that a new line hides', () => {
    const diagram = tree('ab', 'cd');
    diagram.update('a', { collapsed: true });
    const heard = [];
    diagram.observe((changes) => heard.push(...changes.map(({ id }) => id)));
    diagram.connect('b', 'c', { id: 'bc' });
    assert.deepEqual(heard.sort(), ['a', 'bc', 'c', 'd']);
  });
});

describe('a pool', () => {
  const tops = (diagram, ids) => [...ids].map((id) => diagram.get(id)?.y);

  it('stacks the lanes that are added to it', () => {
    const diagram = pool();
    assert.deepEqual(
      [box(diagram, 'p'), box(diagram, 'c')],
      [
        [100, 100, 588, 480],
        [128, 420, 560, 160],
      ],
    );
    const upright = pool('vertical-pool', 'vertical-swimlane');
    assert.deepEqual(
      [box(upright, 'p'), box(upright, 'c')],
      [
        [100, 100, 600, 448],
        [500, 128, 200, 420],
      ],
    );
  });

  it('closes the gap of a removed lane, and contents follow', () => {
    const diagram = pool();
    diagram.remove('a');
    assert.deepEqual([tops(diagram, 'bcn'), diagram.get('p').height], [[100, 260, 150], 320]);
  });

  it('reorders a lane that is moved past another', () => {
    const diagram = pool();
    diagram.move(['b'], 37, -190);
    assert.deepEqual([tops(diagram, 'bacn'), diagram.get('n').x], [[100, 260, 420, 150], 178]);
  });

  it('follows a resized lane in both directions, and never cuts off its contents', () => {
    const diagram = pool();
    diagram.update('a', { width: 700, height: 600 });
    assert.deepEqual(
      [box(diagram, 'b'), box(diagram, 'p'), diagram.get('n').y],
      [[128, 700, 700, 160], [100, 100, 728, 920], 750],
    );
    diagram.update('b', { width: 60, height: 60 });
    assert.deepEqual(
      [box(diagram, 'b'), box(diagram, 'c')],
      [
        [128, 700, 186, 126],
        [128, 826, 186, 160],
      ],
    );
  });

  it('gives its own new size to the lanes', () => {
    const diagram = pool();
    diagram.update('p', { width: 828, height: 520 });
    assert.deepEqual(
      [box(diagram, 'a'), box(diagram, 'c')],
      [
        [128, 100, 800, 160],
        [128, 420, 800, 200],
      ],
    );
  });

  it('closes up around a collapsed lane, and opens again exactly', () => {
    const diagram = pool();
    const before = diagram.toJSON();
    diagram.update('b', { collapsed: true });
    assert.deepEqual([box(diagram, 'b'), diagram.get('c').y], [[128, 260, 560, 40], 300]);
    diagram.update('b', { collapsed: false });
    assert.deepEqual(diagram.toJSON(), before);
  });
});
