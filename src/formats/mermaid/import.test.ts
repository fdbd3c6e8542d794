import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { containsRect, intersects } from '../../geometry/rect.js';
import { readDiagram } from '../read-diagram.js';
import { toSvg } from '../svg/to-svg.js';
import { DiagramXmlSerializer } from '../xml/serializer.js';
import { importMermaid, isMermaid } from './index.js';
import { unplaced } from './testing/read.js';

const flow = (text) => unplaced(`flowchart TD\n${text}`).diagram;
const pick = (record, ...fields) => fields.map((field) => record[field]);
const ends = ({ connections }) => connections.map(({ from, to }) => `${from.node}>${to.node}`);
const labelOf = (text) => pick(flow(`a[${text}]`).get('a'), 'label', 'marks');

test('gives nodes that fit their text, laid out in the direction, with nothing to undo', async () => {
  const text = '---\ntitle: "An order"\n---\nflowchart LR\na[Short] --> b[A much longer label than the first] --> c';
  const { diagram, title, warnings } = await importMermaid(text);
  const [a, b, c] = diagram.nodes;
  assert.deepEqual([title, warnings, diagram.canUndo, diagram.nodes.length], ['An order', [], false, 3]);
  assert.ok(a.x + a.width < b.x && b.x + b.width < c.x && b.width > a.width);
  diagram.update('c', { label: 'Several\nmore\nlines\nof text' });
  assert.ok(diagram.get('c').height > c.height);
});

test('nests subgraphs around their nodes, and links to them', async () => {
  const { diagram } = await importMermaid(`flowchart TB
    start --> outer
    subgraph outer [The outer one]
      subgraph inner
        a --> b
      end
      c --> a
    end`);
  const [start, outer, inner, a, c] = ['start', 'outer', 'inner', 'a', 'c'].map((id) => diagram.get(id));
  assert.deepEqual(
    [outer.label, outer.type, inner.parent, a.parent, c.parent],
    ['The outer one', 'container', 'outer', 'inner', 'outer'],
  );
  assert.ok(containsRect(outer, inner) && containsRect(inner, a) && !intersects(inner, c) && !intersects(start, outer));
  assert.deepEqual(ends(diagram), ['start>outer', 'a>b', 'c>a']);
});

test('a subgraph that mentions itself or one around it makes no circle', () => {
  const diagram = flow('subgraph a\nsubgraph b\nb --> a\nend\nend\nsubgraph c\nd\nend\nsubgraph d\nc\nend');
  assert.deepEqual(
    ['a', 'b', 'c', 'd'].map((id) => diagram.get(id).parent),
    [null, 'a', null, 'c'],
  );
});

test('reads the classic shapes and named ones, which are saved with the diagram', () => {
  const { diagram, warnings } = unplaced(String.raw`graph
    a[x]; b(x); c([x]); d[[x]]; e[(x)]; f((x)); g>x]; h{x}; i{{x}}; j[/x/]; k[\x\]; l[/x\]; m[\x/]; n(((x)))
    o@{ shape: manual-input, label: 'It''s' }; p@{ shape: fork }; q@{ shape: unheard-of }`);
  assert.equal(
    diagram.nodes.map(({ shape }) => shape).join(' '),
    'Rectangle RoundedRectangle Terminator PredefinedProcess Cylinder Connector Ribbon Decision Preparation Data Data ' +
      'Trapezoid ManualOperation DoubleCircle ManualInput ForkBar Rectangle',
  );
  assert.deepEqual(
    [diagram.get('k').style, diagram.get('o').label, diagram.get('p').label],
    [{ flipX: true }, "It's", ''],
  );
  assert.deepEqual(
    warnings.map(({ code, id }) => [code, id]),
    [['unknown-shape', 'q']],
  );
  assert.equal(toSvg(readDiagram(new DiagramXmlSerializer().serialize(diagram))), toSvg(diagram));
});

test('a circle stays round however long its text', () => {
  for (const { width, height } of flow('a((x)); b((Some words)); c(((Many more words than the one before has)))')
    .nodes) {
    assert.equal(width, height);
  }
});

test('reads the kinds and lengths of links', () => {
  const { diagram, arrangement } = unplaced('graph\na --> b --- c -..-> d <===> e --x f o--o g ~~~ h -- say ----> i');
  assert.deepEqual(
    diagram.connections.map((line) => pick(line, 'lineType', 'style', 'hidden', 'label')),
    [
      ['ElbowArrow', {}, false, ''],
      ['Elbow', {}, false, ''],
      ['ElbowArrow', { dash: '4 4' }, false, ''],
      ['ElbowDoubleArrow', { strokeWidth: 3.5 }, false, ''],
      ['Elbow', { startArrow: 'none', endArrow: 'cross' }, false, ''],
      ['Elbow', { startArrow: 'circle', endArrow: 'circle' }, false, ''],
      ['Elbow', {}, true, ''],
      ['ElbowArrow', {}, false, 'say'],
    ],
  );
  assert.deepEqual(Object.values(arrangement.lengths), [1, 1, 2, 2, 1, 1, 1, 3]);
  assert.deepEqual(ends(flow('a & b --> c & d --> a-c\na --> c')), [
    'a>c',
    'a>d',
    'b>c',
    'b>d',
    'c>a-c',
    'd>a-c',
    'a>c',
  ]);
});

test('takes ids in any script, and ones that JavaScript gives a meaning', () => {
  const ids = ['開始', 'मुख्य', 'مرحبا', '𠮷', '🙂', '__proto__', 'constructor'];
  assert.deepEqual(
    flow(ids.join('-->')).nodes.map(({ id, label }) => [id, label]),
    ids.map((id) => [id, id]),
  );
});

test('styles come from the default class, then classes, then style', () => {
  const diagram = flow(`a:::hot --> b e1@--> c
    style a stroke:rgb(1, 2, 3),stroke-width:4px;
    class b,e1 cold
    classDef default color:#111
    classDef hot fill:#f96,stroke:#333,stroke-dasharray: 5\\, 5,rx:8;
    classDef cold stroke:blue !important, font-size:12pt, fill:url(#x)
    linkStyle default color:green
    linkStyle 0 stroke:#f00,fill:none`);
  assert.deepEqual(
    diagram.items().map(({ style }) => style),
    [
      { textColor: '#111', fill: '#f96', stroke: 'rgb(1, 2, 3)', dash: '5 5', strokeWidth: 4 },
      { textColor: '#111', stroke: 'blue', fontSize: 16 },
      { textColor: '#111' },
      { textColor: 'green', stroke: '#f00' },
      { textColor: 'green', stroke: 'blue', fontSize: 16 },
    ],
  );
  assert.deepEqual(pick(diagram.get('a'), 'classes', 'shape'), [['hot'], 'RoundedRectangle']);
});

test('formatting becomes marks', () => {
  assert.deepEqual(labelOf('"`**Bold _and_** snake_case_name\n   2 * 3`"'), [
    'Bold and snake_case_name\n2 * 3',
    [
      { from: 0, to: 8, bold: true },
      { from: 5, to: 8, italic: true },
    ],
  ]);
  assert.deepEqual(labelOf('"😀 <font color="red">red</font> <br/> <a href="https://a.example">go</a>"'), [
    '😀 red\ngo',
    [
      { from: 3, to: 6, color: 'red' },
      { from: 7, to: 9, link: 'https://a.example' },
    ],
  ]);
  assert.deepEqual(labelOf('"**as is** #quot;#9829;#quot; &lt;b&gt; #35;1 List<T> a\\nb"'), [
    '**as is** "♥" <b> #1 List<T> a\nb',
    [],
  ]);
});

test('only a web or mail address becomes a link, and markup stays text', () => {
  const { diagram, warnings } = unplaced(`graph
    a["<script>alert(1)</script><img src=x onerror=alert(1)><a href='javascript:alert(1)'>x</a>"] --> b --> c
    click a "https://example.com/a" "A tip" _blank
    click b href "javascript:alert(1)"
    click c call alert("x")`);
  assert.deepEqual(
    diagram.nodes.map(({ link }) => link),
    ['https://example.com/a', null, null],
  );
  assert.deepEqual(pick(diagram.get('a'), 'label', 'marks'), ['<script>alert(1)</script>x', []]);
  assert.deepEqual(warnings.map(({ code }) => code).sort(), ['callback', 'icon', 'unsupported-link']);
  assert.doesNotMatch(toSvg(diagram), /<script|javascript:|onerror/);
});

test('reads states, with their marks, regions and notes', () => {
  const { diagram } = unplaced(`stateDiagram-v2
    [*] --> On : press; hold
    state "Switched on" as On {
      [*] --> a
      --
      [*] --> b
    }
    a : first
    a : second
    note right of b : Mind this
    On --> [*]`);
  assert.deepEqual(
    diagram.nodes.map((node) => pick(node, 'shape', 'label', 'parent')),
    [
      ['InitialState', '', null],
      ['Container', 'Switched on', null],
      ['Rectangle', '', 'On'],
      ['InitialState', '', 'On-region'],
      ['RoundedRectangle', 'first\nsecond', 'On-region'],
      ['Rectangle', '', 'On'],
      ['InitialState', '', 'On-region-1'],
      ['RoundedRectangle', 'b', 'On-region-1'],
      ['Note', 'Mind this', 'On-region-1'],
      ['FinalState', '', null],
    ],
  );
  assert.equal(diagram.connections[0].label, 'press; hold');
});

test('reads entities with their rows and cardinalities', () => {
  const { diagram } = unplaced(`erDiagram
    user["A user"] |o..|{ "order line" : places
    user { int id PK,FK "Its number"
      decimal(10, 2) id }`);
  assert.deepEqual(pick(diagram.get('user'), 'type', 'label', 'data'), [
    'entity',
    'A user',
    {
      rows: [
        { id: 'id', name: 'id', type: 'int', key: 'PK, FK', comment: 'Its number' },
        { id: 'id-2', name: 'id', type: 'decimal(10, 2)' },
      ],
    },
  ]);
  assert.deepEqual(pick(diagram.connections[0], 'label', 'style', 'to'), [
    'places',
    { dash: '4 4', startArrow: 'zero-or-one', endArrow: 'one-or-many' },
    { node: 'order line' },
  ]);
});

test('reads classes with their members and relations', () => {
  const { diagram } = unplaced(`classDiagram
    namespace shop { class Box~T~ {
      <<interface>>
      +List~List~int~~ items
      ~add(T item) bool
    } }
    Box "1" <|.. "*" Crate : is`);
  assert.deepEqual(pick(diagram.get('Box'), 'type', 'label', 'parent', 'data'), [
    'uml-class',
    '«interface»\nBox<T>',
    'shop',
    { attributes: ['+List<List<int>> items'], methods: ['~add(T item) bool'] },
  ]);
  const [{ label, labels, style }] = diagram.connections;
  assert.deepEqual(
    [label, labels.map(({ text }) => text), style],
    ['is', ['1', '*'], { dash: '4 4', startArrow: 'hollow', endArrow: 'none' }],
  );
});

test('multiplicities stand beside their ends, clear of the classes', async () => {
  for (const direction of ['TB', 'LR', 'BT', 'RL']) {
    const { diagram } = await importMermaid(`classDiagram\ndirection ${direction}\nA "1" *-- "0..*" B`);
    const [a, b] = diagram.nodes;
    const [start, end] = diagram.connections[0].labels;
    const along = ({ dx, dy }) => Math.sign(/T/.test(direction) ? dy * (b.y - a.y) : dx * (b.x - a.x));
    assert.deepEqual([start.at, along(start), end.at, along(end), diagram.canUndo], [0, 1, 1, -1, false], direction);
  }
});

test("the layout follows a subgraph's own direction, the lengths of links and invisible links", async () => {
  const { diagram } = await importMermaid(`flowchart TB
    subgraph row
      direction RL
      a --> b
    end
    top --> row
    c --> near ~~~ unseen
    c ----> far`);
  const [a, b, top, row, near, far, unseen] = 'a b top row near far unseen'.split(' ').map((id) => diagram.get(id));
  assert.ok(b.x + b.width < a.x && top.y + top.height < row.y);
  assert.ok(near.y < unseen.y && unseen.y < far.y);
});

test('a subgraph can be collapsed', async () => {
  const { diagram } = await importMermaid('graph\nsubgraph s\na\nend\ns@{ view: collapsed }');
  assert.deepEqual([diagram.get('s').collapsed, diagram.get('a').parent], [true, 's']);
});

const WRAPPINGS = {
  'a code fence': (text) => `\`\`\`mermaid\n${text}\n\`\`\`\n`,
  'a bare fence': (text) => `~~~\n${text}\n~~~`,
  'a Markdown page': (text) => `# Title\n\n\`\`\`js\ngraph();\n\`\`\`\n\n\`\`\` mermaid\n${text}\n\`\`\`\nMore.`,
  'a byte-order mark': (text) => `\ufeff${text}`,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  indentation: (text) => text.replace(/^/gm, '\t  '),
  'spaces at the ends of lines': (text) => text.replace(/$/gm, ' '),
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
};
const SAMPLES = [
  '---\ntitle: T\n---\n%%{init: {\n"theme": "dark"}}%%\ngraph LR\n%% c\n%%\nsubgraph s\na["`one\ntwo`"] --> é\nend\ns --> c',
  'stateDiagram\nstate s {\na --> b : c\n}\nnote left of a\none\ntwo\nend note',
  'erDiagram\na {\nint b PK\n}\na ||--o{ c : d',
  'classDiagram\nclass a {\n+b()\n}\na --> c : d',
];

for (const [name, wrap] of Object.entries(WRAPPINGS)) {
  test(`${name} changes nothing`, () => {
    for (const text of SAMPLES) {
      assert.deepEqual(unplaced(wrap(text)).diagram.toJSON(), unplaced(text).diagram.toJSON());
      if (name !== 'UTF-16') assert.ok(isMermaid(wrap(text)));
    }
  });
}

test('other text is not taken for Mermaid', () => {
  const texts = ['', 'graph theory is fun', 'pie is good', 'flowcharts', '{"a":1}', '<a>\n```mermaid\ngraph\n```</a>'];
  assert.deepEqual(texts.filter(isMermaid), []);
});

test('a mistake names its line and column in the file', async () => {
  const mistakes = [
    ['graph TD\n  a --> b[open\n  c --> d[x]', 2, 10, /never closed with "]"/],
    ['graph TD\r\n  a[f(x)]', 2, 6, /needs double quotes/],
    ['Intro\n\n```mermaid\n%% c\ngraph TD\n  a -> b\n```', 6, 5, /Expected a link/],
    ['---\ntitle: x\n---\ngraph TD\n  a -->', 5, 8, /a node after the link/],
    ['graph TD\n  a --> end', 2, 9, /cannot be an id/],
    ['graph TD\n  a -- b', 2, 5, /half a link/],
    ['graph TD\n  subgraph s\n  a', 2, 3, /never closed with "end"/],
    ['graph TD\n  a\n  end', 3, 3, /no subgraph/],
    ['graph TD\n  a["b]', 2, 5, /string is never closed/],
    ['graph XY\n  a', 1, 7, /a direction/],
    ['graph TD\n  a --> b\n  linkStyle 1 color:red', 3, 13, /no link 1/],
    ['stateDiagram\n  a -> b', 2, 5, /Expected/],
    ['stateDiagram\n  state a {\n b', 2, 11, /never closed/],
    ['erDiagram\n  a ||--o{ b\n', 2, 13, /a label/],
    ['erDiagram\n  a {\n int\n }', 3, 5, /name of an attribute/],
    ['classDiagram\n  a ==> b', 2, 5, /a relation/],
    ['classDiagram\n  class a {\n b', 2, 11, /never closed/],
  ];
  for (const [text, line, column, message] of mistakes) {
    await assert.rejects(importMermaid(text), { name: 'DiagramError', code: 'syntax', line, column, message }, text);
  }
});

test('another kind of diagram is refused by name', async () => {
  for (const keyword of ['sequenceDiagram', 'gantt', 'pie', 'gitGraph', 'mindmap', 'C4Context', 'xychart-beta']) {
    const refusal = { code: 'unsupported-diagram', line: 2, message: new RegExp(keyword) };
    await assert.rejects(importMermaid(`%% c\n${keyword}\n a`), refusal);
  }
  await assert.rejects(importMermaid('Dear reader'), { code: 'wrong-format', line: 1 });
});

test('what is past a limit is refused', async () => {
  const ids = (count, prefix = 'n') => Array.from({ length: count }, (_, index) => prefix + index);
  const cases = [
    [' '.repeat(2_000_001), /2 million characters/],
    [ids(5001).join('\n'), /5,000 nodes/],
    [`${ids(2000).join(' & ')} --> ${ids(2000, 'm').join(' & ')}`, /10,000 links/],
    [`a -->|${'x'.repeat(10_000)}| ${ids(300).join(' & ')}`, /characters on links/],
    [`a[${'x'.repeat(20_001)}]`, /20,000 characters in one label/],
    ['subgraph s\n'.repeat(51), /50 levels/],
    [
      ids(200)
        .map((id, index) => `subgraph ${id}\nn${index - 1}\nend`)
        .join('\n'),
      /50 levels/,
    ],
  ];
  for (const [text, message] of cases)
    await assert.rejects(importMermaid(`graph\n${text}`), { code: 'too-large', message });
});

const folder = new URL('../../../../shared/mermaid/', import.meta.url);

test(
  'real files give the nodes and links that Mermaid finds',
  { skip: !existsSync(folder) && 'no real files here' },
  () => {
    const read = (name) => readFileSync(new URL(name, folder), 'utf8');
    for (const [name, { kind, nodes, groups = 0, links }] of Object.entries(JSON.parse(read('expected.json')))) {
      const { diagram } = unplaced(read(name));
      const isGroup = ({ type }) => kind === 'flowchart' && type === 'container';
      const named = diagram.nodes.filter((node) => !isGroup(node) && !/(Initial|Final)State/.test(node.shape));
      assert.deepEqual(
        [named.map(({ id }) => id).sort(), diagram.nodes.filter(isGroup).length, diagram.connections.length],
        [nodes.sort(), groups, links],
        name,
      );
    }
  },
);

test("a label in @{ … } may have escaped quotes, as Mermaid's own editor writes them", () => {
  const diagram = flow(String.raw`a@{ label: "Say \"hi\"" } --> b@{ label: "<span style=\"color:red\">Red</span>" }`);
  assert.equal(diagram.get('a').label, 'Say "hi"');
  assert.deepEqual(pick(diagram.get('b'), 'label', 'marks'), ['Red', [{ from: 0, to: 3, color: 'red' }]]);
});

test('a fill may be faint or clear, and a colour may have escaped commas', () => {
  const { diagram, warnings } = unplaced(String.raw`graph TD
    style a fill:#ff0000,fill-opacity:0.5,line-height:1.2
    style b fill-opacity:0,stroke:rgb(1\,2\,3)`);
  assert.deepEqual(diagram.get('a').style, { fill: 'rgba(255, 0, 0, 0.5)', lineHeight: 1.2 });
  assert.deepEqual([diagram.get('b').style, warnings], [{ fill: 'transparent', stroke: 'rgb(1,2,3)' }, []]);
});

test('no-break spaces between words of the syntax are spaces', () => {
  for (const text of [
    'flowchart LR\n subgraph s [T]\n direction TB\n a & b --> c\n end\n style a fill:red',
    'stateDiagram-v2\n [*] --> A\n note right of A\n hi\n end note',
    'classDiagram\n class A\n A <|-- B : is',
    'erDiagram\n A only one to zero or more B : has',
  ]) {
    const pasted = text.replaceAll(' ', '\u00a0');
    assert.ok(isMermaid(pasted));
    assert.deepEqual(unplaced(pasted).diagram.toJSON(), unplaced(text).diagram.toJSON());
  }
  assert.equal(labelOf('"5\u00a0kg"')[0], '5\u00a0kg');
});
