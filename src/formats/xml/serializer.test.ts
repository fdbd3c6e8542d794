import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { defineLineType } from '../../library/lines/define.js';
import { defineNodeType } from '../../library/nodes/define.js';
import type { ConnectionRecord, ItemRecord, JsonObject, NodeRecord } from '../../records/records.js';
import { defineShape } from '../../library/shapes/define.js';
import type { ConnectionChanges, NodeInit } from '../../model/create.js';
import { Diagram } from '../../model/diagram.js';
import { assertRoundTrips, open, stateOf } from '../../model/testing/check.js';
import { pair, versionOneSample } from '../../model/testing/samples.js';
import { XML, xmlWith } from '../testing/files.js';
import { XmlElement } from './element.js';
import { DiagramXmlSerializer } from './serializer.js';

const plain = new DiagramXmlSerializer();
const geometry = 'M 0 0 H 1 V 1 Z';

test('the sample is written as its frozen file, and an edit changes one line', () => {
  const diagram = versionOneSample();
  assert.equal(plain.serialize(diagram), XML);
  diagram.update('b', { x: 301 });
  assert.equal(plain.serialize(diagram), XML.replace('x="300"', 'x="301"'));
});

test('any label comes back, from a file that holds only what XML 1.0 allows', () => {
  const diagram = new Diagram();
  const controls = String.fromCharCode(...Array(160).keys());
  for (const label of [
    '007',
    'true',
    'a < b & c',
    '  a ',
    'a\r\nb',
    controls,
    '😀\ud83d\uffff',
    '_x0007_',
    '_x0007\x07',
  ]) {
    diagram.addNode({ label, data: { [label]: label } });
  }
  assertRoundTrips(diagram);
  assert.match(plain.serialize(diagram), /^[\n -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]*$/u);
  assert.doesNotMatch(plain.serialize(diagram), /&#(?!(9|10|13|\d{3,});)/);
});

test('very long values come back', () => {
  const diagram = new Diagram();
  diagram.addNode({ style: { image: 'é😀'.repeat(4e6) }, data: { text: '_x0007_'.repeat(3e4) } });
  assertRoundTrips(diagram);
});

test("a saved node ignores its type's defaults, and one written by hand takes them", () => {
  defineNodeType({
    name: 'task',
    shape: 'Decision',
    width: 77,
    label: 'Task',
    data: { done: false },
    style: { fill: 'red' },
  });
  const diagram = new Diagram();
  diagram.addNode({ type: 'task', label: '', data: {}, style: {} });
  assertRoundTrips(diagram);
  const { shape, width, label, data } = plain.deserialize(xmlWith('<node type="task"/>')).nodes[0];
  assert.deepEqual([shape, width, label, data], ['Decision', 77, 'Task', { done: false }]);
});

test('resolvers map names, and null falls back on the library', () => {
  const diagram = new DiagramXmlSerializer({
    shapeNameResolver: (name) => (name === 'Old' ? 'Decision' : null),
    lineTypeNameResolver: (name) => (name === 'Old' ? 'Elbow' : null),
    onWarning: ({ message }) => assert.fail(message),
  }).deserialize(
    xmlWith(`<node id="a" shape="Old"/><node shape="Process"/>
      <connection from="a" to="a" line-type="Old"/><connection from="a" to="a" line-type="ElbowArrow"/>`),
  );
  assert.deepEqual(
    diagram.nodes.map(({ shape }) => shape),
    ['Decision', 'Process'],
  );
  assert.deepEqual(
    diagram.connections.map(({ lineType }) => lineType),
    ['Elbow', 'ElbowArrow'],
  );
});

test('definitions are embedded as the option says, and stay in the file', () => {
  const diagram = pair();
  defineShape({ name: 'Global', geometry });
  defineShape({ name: 'Scoped', geometry }, diagram);
  defineShape({ name: 'Unused', geometry }, diagram);
  defineLineType({ name: 'Dashes', dash: '2 2' });
  defineLineType({ name: 'Code', pathFinder: ({ from, to }) => [from, to] }, diagram);
  for (const shape of ['Global', 'Scoped']) diagram.addNode({ shape });
  for (const lineType of ['Dashes', 'Code']) diagram.connect('a', 'b', { lineType });
  const namesIn = (text: string): string[] => Array.from(text.matchAll(/"name": ?"(\w+)"/g), (match) => match[1]);
  const save = (embedDefinitions?: boolean): string =>
    new DiagramXmlSerializer({ embedDefinitions }).serialize(diagram);
  assert.deepEqual([false, undefined, true].map(save).map(namesIn), [[], ['Scoped'], ['Global', 'Scoped', 'Dashes']]);
  const copy = plain.deserialize(save(true));
  for (const { id } of copy.nodes) copy.remove(id);
  assert.deepEqual(namesIn(plain.serialize(copy)), ['Global', 'Scoped', 'Dashes']);
});

describe('data callbacks', () => {
  const save = ({ data }: ItemRecord, element: XmlElement): boolean => {
    element.content.push(new XmlElement('owner', {}, [String(data.owner)]));
    return 'owner' in data;
  };
  const load = ({ children }: XmlElement): JsonObject | null => (children[0] ? { owner: children[0].text } : null);
  const custom = new DiagramXmlSerializer({
    saveNodeData: save,
    loadNodeData: load,
    saveConnectionData: save,
    loadConnectionData: load,
  });
  const diagram = pair();
  diagram.update('a', { data: { owner: 'A & \x01' } });
  diagram.update('b', { data: { declined: 1 } });
  diagram.update('ab', { data: { owner: 'B' } });
  diagram.connect('b', 'a', { data: { declined: 2 } });

  test('save and load, or decline', () => {
    const text = custom.serialize(diagram);
    assert.deepEqual([text.match(/<owner>/g)?.length, text.match(/<data>\{"declined"/g)?.length], [2, 2]);
    assert.deepEqual(stateOf(custom.deserialize(text)), stateOf(diagram));
  });

  test('lose nothing to a reader that lacks them', () => {
    const { diagram: copy, codes } = open(custom.serialize(diagram));
    assert.ok(codes.includes('unknown-field'));
    assert.deepEqual(stateOf(custom.deserialize(plain.serialize(copy))), stateOf(diagram));
  });
});

describe('a subclass', () => {
  class Workflow extends DiagramXmlSerializer {
    protected override writeDiagram(): XmlElement {
      return new XmlElement('workflow', { engine: 'x' });
    }
    protected override createDiagram(element: XmlElement): Diagram | null {
      return element.name === 'workflow' && element.take('engine') ? new Diagram() : null;
    }
    protected override writeNode(node: NodeRecord): XmlElement {
      return node.data.owner ? new XmlElement('step', { owner: String(node.data.owner) }) : super.writeNode(node);
    }
    protected override createNode(element: XmlElement): NodeInit | null {
      return element.name === 'step' ? { data: { owner: element.take('owner')! } } : super.createNode(element);
    }
    protected override writeConnection({ data }: ConnectionRecord): XmlElement {
      return new XmlElement('link', data as Record<string, string>);
    }
    protected override createConnection(element: XmlElement): ConnectionChanges | null {
      return element.name === 'link' ? {} : null;
    }
  }
  const workflow = new Workflow();

  test('uses its own names and gets the common fields', () => {
    const text = workflow.serialize(versionOneSample());
    assert.match(text, /<workflow engine="x"[^]*<step owner="Zoë" id="a"[^]*<link id="ab"/);
    assert.deepEqual(stateOf(workflow.deserialize(text)), stateOf(versionOneSample()));
    assert.equal(workflow.deserialize(text.replace('owner="Zoë"', 'owner="Sam"')).get('a')?.data.owner, 'Sam');
  });

  test('cannot write a file that would be misread', () => {
    for (const data of [{ label: 'mine' }, { 'no name': '' }] as JsonObject[]) {
      const diagram = pair();
      diagram.update('ab', { data });
      assert.throws(() => workflow.serialize(diagram), { code: 'invalid-name' });
    }
  });
});

test('unknown names, attributes and elements are written back unchanged, at every level', () => {
  const text = `<?xml version="1.0" encoding="UTF-8"?>
<diagram xmlns="urn:diagram-surface" version="1" xmlns:acme="urn:acme" acme:rev="a_x0020_b">
  <node id="a" type="robot" shape="Blob" x="0" y="0" width="9" height="9" z="1" acme:id="7" colour="&#10;">
    <style fill="red" acme:theme="dark"/>
    <data acme:schema="2"/>
    <acme:note>Some <b>bold</b> <i>text</i> &amp; more</acme:note>
    <acme:list>
      <acme:item> </acme:item>
    </acme:list>
  </node>
  <connection id="c" from="a" to="a" line-type="Wavy" z="2">
    <waypoint x="1" y="2" acme:speed="3"/>
  </connection>
  <acme:node id="a"/>
  <node xmlns="urn:other"/>
</diagram>
`;
  const diagram = plain.deserialize(text);
  assert.equal(plain.serialize(diagram), text);
  diagram.update('a', { x: 5 });
  assert.equal(plain.serialize(Diagram.fromJSON(diagram.toJSON())), text.replace('x="0"', 'x="5"'));
});

test('extras cannot put markup or items into a file', () => {
  const diagram = pair();
  diagram.update('a', { extras: { xml: { self: [{ 'a="1"><script': '' }] } } });
  diagram.extras = { xml: { self: [{}, ['node', { id: 'smuggled' }]] } };
  assert.doesNotMatch(plain.serialize(diagram), /<script|id="smuggled"/);
  assertRoundTrips(diagram);
});
