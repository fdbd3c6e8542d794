import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { Diagram } from '../model/diagram.js';
import { assertRoundTrips, attempt, open, stateOf } from '../model/testing/check.js';
import { DiagramXmlSerializer, readDiagram, readPages, type XmlElement } from '../xml.js';
import { xmlWith } from './testing/files.js';

const node = (attributes: string, children = '') => xmlWith(`<node id="a" ${attributes}>${children}</node>`);
const line = (attributes: string) => xmlWith(`<node id="a"/><connection id="c" from="a" to="a" ${attributes}/>`);
const json = (fields: string) => `{"nodes":[{"id":"a",${fields}}]}`;
const jsonLine = (fields: string) => `{"nodes":[{"id":1}],"connections":[{"id":2,${fields}}]}`;

describe('what has one clear meaning takes effect', () => {
  const cases: [typed: string, exact: string][] = [
    [line('from-point="Bottom" to-point="West"'), line('from-point="bottom" to-point="left"')],
    [line('fromPoint="south" lineType="elbow-arrow"'), line('from-point="bottom" line-type="ElbowArrow"')],
    [
      node(
        '',
        '<style stroke-width="3px" Fill="red" textAlign="Left" font_weight="Bold" arrowSize="2" shaded="false"/>',
      ),
      json(
        '"style":{"strokeWidth":3,"fill":"red","textAlign":"left","fontWeight":"bold","arrowSize":2,"shaded":false}',
      ),
    ],
    [
      json('"style":{"font-size":"12px","Wrap":"false","endArrow":"Open"}'),
      node('', '<style fontSize="12" wrap="false" endArrow="open"/>'),
    ],
    [node('width="120px" rotation="45deg" Label="A" X="4"'), node('width="120" rotation="45" label="A" x="4"')],
    [
      json('"type":"entity","data":{"rows":[{"id":1,"name":"a"},{"name":"b"},{"name":"b"},"c"]}'),
      json(
        '"type":"entity","data":{"rows":[{"id":"1","name":"a"},{"name":"b","id":"b"},{"name":"b","id":"rows-3"},{"name":"c","id":"c"}]}',
      ),
    ],
    [node('shape="decision"'), node('shape="Decision"')],
    [json('"shape":"DECISION","type":"Group"'), json('"shape":"Decision","type":"group"')],
    [
      json('"x":"40","Width":"90px","label":42,"locked":"true","classes":"a b"'),
      node('x="40" width="90" label="42" locked="1" class="a b"'),
    ],
    [json('"label":null,"x":null,"style":null,"data":null,"shape":null'), node('')],
    [jsonLine('"from":1,"to":{"node":1,"point":"Top"}'), jsonLine('"from":"1","to":{"node":"1","point":"top"}')],
    [
      jsonLine('"from":1,"fromPoint":"left","to":{"x":"1","y":2},"waypoints":[{"x":"3","y":"4px"}]'),
      jsonLine('"from":{"node":"1","point":"left"},"to":{"x":1,"y":2},"waypoints":[{"x":3,"y":4}]'),
    ],
    [
      '<Diagram><Node id="a" label="ab" autoSize="Grow" width="200" height="90"><mark from="0" to="1" fontSize="9px"/></Node></Diagram>',
      json('"label":"ab","auto-size":"grow","width":200,"height":90,"marks":[{"from":"0","to":1,"font-size":9}]'),
    ],
    ['{"Nodes":[{"id":"a"}]}', node('')],
  ];
  for (const [typed, exact] of cases) {
    test(typed.replace(/<diagram xmlns.*\n|\n.*$/g, ''), () => {
      const { diagram, warnings } = open(typed);
      assert.deepEqual([stateOf(diagram), warnings], [stateOf(open(exact).diagram), []]);
    });
  }
});

describe('anything else warns, and suggests the nearest name', () => {
  const cases: [typed: string, code: string, message: RegExp][] = [
    [line('from-point="botom"'), 'unknown-point', /"botom".*"bottom"/],
    [line('from-point="middle"'), 'unknown-point', /left, top, right, bottom/],
    [line('line-type="ElbowArow"'), 'unknown-line-type', /"ElbowArrow"/],
    [node('shape="Decison"'), 'unknown-shape', /"Decision"/],
    [node('shape="decision" z="1"'), 'unknown-shape', /"Decision"/],
    [node('lable="A"'), 'unknown-field', /"label"/],
    [node('style="fill: red"'), 'unknown-field', /as an element/],
    [node('', '<style stroke-widht="3"/>'), 'unknown-style', /"strokeWidth"/],
    [node('', '<style color="red"/>'), 'unknown-style', /"textColor"/],
    [node('', '<style textAlign="centre"/>'), 'unknown-style', /mean "center"/],
    [node('', '<style fill="red" Fill="blue"/>'), 'unknown-style', /"Fill".*"fill"/],
    [node('', '<style endArrow="dimond"/>'), 'unknown-style', /"diamond"/],
    [node('', '<style team="blue"/>'), 'unknown-style', /"team" has no effect. It is kept.$/],
    [xmlWith('<node id="a"/><edge from="a" to="a"/>'), 'unknown-field', /"connection"/],
    [json('"heigth":4'), 'unknown-field', /"height"/],
    [json('"points":5'), 'unknown-field', /"points"/],
    ['{"nodes":[],"conections":[]}', 'unknown-field', /"connections"/],
  ];
  for (const [typed, code, message] of cases) {
    test(typed.replace(/<diagram xmlns.*\n|\n.*$/g, ''), () => {
      const { diagram, warnings, codes } = open(typed);
      assert.deepEqual(codes, [code]);
      assert.match(warnings[0].message, message);
      assertRoundTrips(diagram);
    });
  }
});

test("names of the user's own survive, even where they look like ours", () => {
  const diagram = new Diagram();
  diagram.addNode({ shape: 'decision', style: { Fill: 'red', 'stroke-width': '3', textAlign: 'Left', mine: 'x' } });
  assertRoundTrips(diagram);
});

test('rows that cannot be edited, and lines in a wrapper, warn with the remedy', () => {
  const cases: [typed: string, message: RegExp][] = [
    [json('"type":"entity","data":{"rows":[{"id":"r"},{"id":"r"}]}'), /"a": data\.rows\[1\]\.id/],
    [xmlWith('<node id="a"/><connections><connection from="a" to="a"/></connections>'), /Remove <connections>/],
  ];
  for (const [typed, expected] of cases) {
    const messages: string[] = [];
    readDiagram(typed, { onWarning: ({ message }) => messages.push(message) });
    assert.match(messages.join(), expected);
  }
});

test('a slip is named with its place, and is not taken for another kind of file', () => {
  const cases: [typed: string, message: RegExp][] = [
    ['<diagram version="1"><nodes><node id="a"/></nodes></diagram>', /column 22: <nodes>.*directly in <diagram>/],
    [xmlWith('<graph><node id="a"/></graph>'), /Line 2, column 1: <graph>/],
    [jsonLine('"source":1,"target":1'), /column 36: .*Write "from" for "source"/],
    ['{"nodes":[{"x":"left"}]}', /column 11: A new node: x must be/],
    ['{"version":"1","nodes":[]}', /column 12: version.*without quotes/],
    ['<diagram version="0"><node/></diagram>', /version must be/],
    ['{"format":"diagram-surfce","nodes":[]}', /column 11: format must be/],
    [json('"width":"50%"'), /"a": width.*"50%"/],
    [node('rotation="4px"'), /rotation must be a number/],
    ['{"nodes":[{"id":12345678901234567890}]}', /id must be a string/],
    ['<diagram><node id="a" label="x"><mark from="0" to="5"/></node></diagram>', /column 10.*marks\[0\]\.to/],
  ];
  for (const [typed, message] of cases) {
    const error = attempt(() => open(typed));
    assert.match(error?.message ?? 'no error', message);
    assert.equal(error?.code, 'invalid-field');
  }
});

test('a file that no reader knows is refused in the words of the nearest', async () => {
  const cases: [typed: string, message: RegExp][] = [
    ['{"nodes":[],"edges":[]}', /Lines go in "connections"/],
    ['flowchat TD\n a --> b', /not XML, JSON, draw\.io or Mermaid.*Did you mean "flowchart"/],
    ['a --> b\nb --> c', /starts with a line such as "flowchart TD"/],
    ['<svg xmlns="http://www.w3.org/2000/svg"><rect/></svg>', /only a picture/],
    ['<mxlibrary>[]</mxlibrary>', /library of saved cells/],
  ];
  for (const [typed, message] of cases) await assert.rejects(readPages(typed), { code: 'wrong-format', message });
});

test("a typed file may hold only a subclass's own elements", () => {
  class Tasks extends DiagramXmlSerializer {
    protected override createNode(element: XmlElement) {
      return element.name === 'task' ? { data: { owner: element.take('owner') ?? '' } } : super.createNode(element);
    }
  }
  assert.deepEqual(new Tasks().deserialize('<diagram><task id="a" owner="Zoë"/></diagram>').get('a')?.data, {
    owner: 'Zoë',
  });
  assert.throws(() => new Tasks().deserialize('<diagram><other/></diagram>'), { code: 'wrong-format' });
});
