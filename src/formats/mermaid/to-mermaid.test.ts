import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Diagram } from '../../model/diagram.js';
import { toMermaid } from './index.js';
import { unplaced } from './testing/read.js';
import { ourReading, theirReading } from './testing/mermaid.js';
import { KINDS, randomText, seeded } from './testing/texts.js';

const RUNS = Number(process.env.RUNS ?? 60);
const PIECES = [
  ...'"\'`#;:&<>[](){}|\\/%$*_~-=+.,@!?^ \n\t\r\u00a0\u2028\x01aZ1é日😀\ufb02°¶ß',
  ...'end style classDef class click call href graph subgraph default note state link o x v u to one many PK'.split(
    ' ',
  ),
  ...'--> %% %%{ }%% #quot; #35; &amp; <br> <b> </b> ** $$ ::: fa:fa-car [*] <<fork>> \\n --- ``` ="'.split(' '),
  ...['direction LR', 'direction', 'TB', 'end note', 'accTitle:', '<script>alert(1)</script>', 'style a:#f;'],
];

/** Two or three nodes of one kind of diagram, with awkward text wherever text can go. */
function awkwardDiagram(kind, seed) {
  const { pick, times } = seeded(Math.imul(seed, 2654435761));
  const text = () => times(4, () => pick(PIECES)).join('');
  const diagram = kind === 'state' ? unplaced('stateDiagram\n[*] --> first').diagram : new Diagram();
  const looks = {
    flowchart: () => ({ shape: pick(['Rectangle', 'Decision', 'Data', 'Document', 'Connector', 'Cube', 'Trapezoid']) }),
    state: () => ({ shape: 'RoundedRectangle' }),
    entities: () => ({ type: 'entity', data: { rows: [{ id: 'r', name: text(), type: text(), comment: text() }] } }),
    classes: () => ({ type: 'uml-class', data: { attributes: [text().replaceAll(/[)\n]/g, '.')], methods: [] } }),
  };
  const freeId = (id) => (diagram.get(id) ? freeId(id + text()) : id);
  const grouped = kind !== 'entities' && pick([true, false]);
  const parent = grouped ? diagram.addNode({ id: freeId(text()), type: 'container', label: text() }).id : null;
  const nodes = [parent, null].map((parent) =>
    diagram.addNode({
      ...looks[kind](),
      id: freeId(pick([text(), pick(PIECES)])),
      label: text(),
      parent,
      style: pick([{}, { fill: '#ff0000', dash: '4 2', opacity: 0.5 }, { stroke: 'rgb(1, 2, 3)' }, { fill: text() }]),
      link: pick([null, `https://example.com/${text().replace(/\p{Cc}/gu, '')}`]),
    }),
  );
  diagram.connect(nodes[0].id, nodes[1].id, { label: text(), labels: [{ text: text(), at: 0.1 }] });
  return diagram;
}

const KEYWORDS = { flowchart: 'flowchart', state: 'stateDiagram', entities: 'erDiagram', classes: 'classDiagram' };
const labelsOf = (diagram) => [...diagram.nodes, ...diagram.connections].map(({ label }) => label).sort();
const membersOf = (diagram) =>
  diagram.nodes.flatMap(({ data }) => data.attributes ?? data.rows?.map(({ id: _, ...row }) => row) ?? []);

for (const kind of KINDS) {
  test(`${kind}: Mermaid accepts any label and id, and the labels come back the same`, async () => {
    for (let seed = 1; seed <= RUNS; seed++) {
      const diagram = awkwardDiagram(kind, seed);
      const { text } = toMermaid(diagram);
      assert.ok(text.startsWith(KEYWORDS[kind]), text);
      const theirs = await theirReading(text).catch((error) => assert.fail(`${error.message}\n${text}`));
      assert.deepEqual(theirs.links, ourReading(text).links, text);
      assert.equal(theirs.nodes.length, ourReading(text).nodes.length, text);
      const back = unplaced(text).diagram;
      assert.deepEqual([labelsOf(back), membersOf(back)], [labelsOf(diagram), membersOf(diagram)], text);
    }
  });

  test(`${kind}: what was imported is written so that Mermaid reads as many nodes and links`, async () => {
    for (let seed = 1; seed <= RUNS / 2; seed++) {
      const source = randomText(kind, seed);
      if (!(await theirReading(source).catch(() => false))) continue;
      const { diagram } = unplaced(source);
      const { text } = toMermaid(diagram);
      const theirs = await theirReading(text).catch((error) => assert.fail(`${error.message}\n${text}`));
      assert.deepEqual(theirs.links, ourReading(text).links, text);
      const back = unplaced(text).diagram;
      assert.deepEqual(
        [back.nodes.length, back.connections.length],
        [diagram.nodes.length, diagram.connections.length],
        text,
      );
    }
  });
}

test('writes a flowchart as a person would', () => {
  const text = `flowchart LR
  subgraph shop ["The <b>shop</b>"]
    direction LR
    cart(["Cart"])
    pay{"Paid?"}
  end
  bill@{ shape: doc, label: "Bill" }
  done
  cart --> pay
  pay -.->|"say #quot;no#quot;"| bill
  bill <==> done
  cart ~~~ done
  style cart fill:#ff0000,stroke-width:2px
  click done "https://example.com/"
  linkStyle 0 stroke:green
`;
  const { diagram } = unplaced(text);
  ['cart', 'pay', 'bill', 'done'].forEach((id, index) => diagram.update(id, { x: index * 400, y: 0 }));
  assert.deepEqual(toMermaid(diagram), { text, warnings: [] });
});

test('warns of what it leaves out or changes', () => {
  const diagram = new Diagram();
  diagram.addNode({ id: 'end', shape: 'Cube', rotation: 10, data: { cost: 1 }, style: { shadow: true } });
  diagram.addNode({ id: 'secret', label: 'Not shown', hidden: true });
  diagram.addNode({ id: 'b', link: '#page=2' });
  diagram.connect('end', { x: 0, y: 0 }, { id: 'loose' });
  diagram.connect('end', 'b', { id: 'bent', waypoints: [{ x: 1, y: 1 }], style: { endArrow: 'many' } });
  const { text, warnings } = toMermaid(diagram);
  assert.doesNotMatch(text, /secret|Not shown/);
  assert.deepEqual(
    warnings.map(({ id, message }) => `${id}: ${message}`),
    [
      'secret: Hidden items are left out.',
      'loose: Lines that do not join two nodes are left out.',
      'end: Some styles are left out.',
      'end: Data values are left out.',
      'end: Rotations are left out.',
      'bent: Waypoints are left out.',
      'end: Ids that Mermaid cannot read are changed.',
      'end: The shape Cube is written as a rectangle.',
      'bent: Some arrowheads are written as the nearest that a flowchart has.',
      'b: Some addresses are left out.',
    ],
  );
});

test('writes an empty diagram, and refuses what is none', async () => {
  assert.deepEqual(await theirReading(toMermaid(new Diagram()).text), { nodes: [], links: [] });
  assert.throws(() => toMermaid({}), { name: 'DiagramError' });
});

test('an attribute with parentheses stays one, and Mermaid accepts a method that is not shaped like one', async () => {
  const diagram = new Diagram();
  const attributes = ['price: decimal(10,2)', '(derived) age'];
  diagram.addNode({ id: 'A', type: 'uml-class', data: { attributes, methods: ['pay(sum)', '(x)', 'a) b'] } });
  const { text } = toMermaid(diagram);
  assert.deepEqual((await theirReading(text)).nodes, [['A', undefined, 5]]);
  const { data } = unplaced(text).diagram.get('A');
  assert.deepEqual(data, { attributes: [...attributes, '(x)', 'a) b'], methods: ['pay(sum)'] });
});
