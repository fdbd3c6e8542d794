// Seeded generators of Mermaid text, from the statements that people write, spaced in the ways that they do.
export function seeded(seed: number) {
  const next = () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const pick = (list) => list[Math.floor(next() * list.length)];
  return { next, pick, times: (most, make) => Array.from({ length: 1 + Math.floor(next() * most) }, make) };
}

const words = (text) => text.split(' ');

const GRAMMARS = {
  flowchart: {
    start: [
      'graph TD\n<body>',
      'flowchart LR;<body>',
      'graph\n<body>',
      'flowchart-elk BT \n<body>',
      'graph RL;\n<body>',
    ],
    line: [
      ...Array(5).fill('<nodes><link><nodes><close>'),
      '<nodes><link><nodes><link><nodes><close>',
      '<node><close>',
      '<id>\n  --> <id>',
      'subgraph <head>\n<body>\nend',
      'subgraph <head>\n direction <way>\n<body>\n end<close>',
      'style <id> <css><close>',
      'classDef <class> <css><close>',
      'class <id>,<id> <class><close>',
      'linkStyle default <css>',
      'linkStyle default interpolate basis',
      'click <id> "https://example.com/?a=1;b" "tip" _blank',
      'click <id> call show("a;b", 2)',
      'click <id> href "/page"<close>',
      '%% A --> "comment" [',
      'accTitle: A --> B',
      'accDescr {\n A --> B\n}',
      'direction <way>',
    ],
    head: [
      'G<n>',
      'G<n> [<text>]',
      'G<n>[<text>]',
      'Two words <n>',
      '"Quoted (<n>)"',
      '群<n>',
      'a-b.<n>',
      '"`**M** <n>`"',
      'A & B <n>',
    ],
    nodes: ['<node>', '<node>', '<node>', '<node> & <node>'],
    node: ['<id>', '<id>', '<id><shape>', '<id><shape>', '<id>:::<class>', '<id><shape>:::<class>'],
    id: words(
      "A B c1 1 2.5 a-b a_b a.b x1 ox v 日本 Ünï привет a/b a:b A&B ending classy styles a,b $x #1 * a+b it's End graphs defaults",
    ),
    shape: [
      ...words(
        '[<text>] (<text>) ([<text>]) [[<text>]] [(<text>)] ((<text>)) (((<text>))) ><text>] {<text>} {{<text>}}',
      ),
      ...words('[/<text>/] [\\<text>\\] [/<text>\\] [\\<text>/]'),
      '@{ shape: doc, label: "a, b: }" }',
      '@{\n shape: cyl\n label: One, two\n}',
    ],
    text: [
      'a',
      'two words',
      ' padded ',
      '"q (1) [2] {3} |4|"',
      '"`**m**\n  n`"',
      'a<br/>b',
      'a #quot;b#quot;; c',
      '50% > x',
      'a --> b',
      '"a" b',
      '<a href="https://e.com">x</a>',
      'é 😀',
      'a/b',
      'end',
      'a\nb',
      '" "',
      'a &amp; b',
    ],
    link: [
      '<arrow>',
      ' <arrow> ',
      ' <arrow> ',
      ' <arrow>|<text>| ',
      '<arrow> |<text>|',
      ' -- <caption> --> ',
      '--<caption>--- ',
      ' == <caption> ==> ',
      ' -. <caption> .-> ',
      ' <-- <caption> ---> ',
      ' -. <caption> -.- ',
      ' e<n>@--> ',
      ' -->\n ',
    ],
    arrow: words('--> --> --- ---> ----- -.-> -.- -..-> ==> === ====> ~~~ <--> <-.-> <==> <---'),
    caption: ['yes', 'a-b (c) [d]', '"q --> r"', '是', 'a;b', 'a|b'],
    css: ['fill:#f9f,stroke:#333,stroke-width:4px', 'color:red', 'stroke-dasharray: 5 5', 'fill:none, stroke:blue'],
  },
  state: {
    start: ['stateDiagram-v2\n<body>', 'stateDiagram\nhide empty description\n<body>'],
    line: [
      ...Array(4).fill('<end><arrow><end><label>'),
      '<id>',
      '<id><label>',
      'state "A <text>" as <id>',
      'state F<n> <<fork>>',
      'state C<n><<choice>>',
      'state G<n> {\n<body>\n}',
      'state G<n>\n{\n<body>\n}',
      'state "Long name" as G<n>{\n direction LR\n<id>\n--\n<id> --> <id>\n}',
      'note left of <id> : <text>',
      'note right of <id>\n A --> B\n two: lines\n end note',
      'classDef <class> fill:#f00,color:white',
      'class A, B <class>',
      'direction LR',
      '%% comment',
      'A --> B %% comment',
      '# comment',
    ],
    end: ['<id>', '<id>', '[*]', '<id>:::<class>'],
    arrow: [' --> ', '-->'],
    id: [...words('A B c1 1 a_b a.b 日本 Ünï a/b (x) states noted End'), 'Two words'],
    label: ['', '', ' : <text>', ':<text>'],
    text: ['go', 'a (b) [c] {d}', 'x --> y', 'a<br>b', '#9829; é', 'a: b', '50%'],
  },
  entities: {
    start: ['erDiagram\n<body>'],
    line: [
      ...Array(3).fill('<id><relation><id> : <role>'),
      '<id>',
      '<id> {\n<row>\n<row>\n}',
      '<id>{ <row> <row> }',
      '<id> {}',
      '<id>["An alias"] {\n<row>\n}',
      '<id>[alias]',
      '<id>:::<class>',
      'style A fill:#f9f,stroke:#333',
      'classDef <class> fill:#f96',
      'class A,B <class>',
      'direction LR',
      '%% comment',
      'subgraph G<n>\nA\nend',
    ],
    relation: [
      ' <left>--<right> ',
      '<left>..<right>',
      ' one or more to zero or one ',
      ' 1 optionally to many(0) ',
      ' 1--0+ ',
    ],
    left: words('|| |o }o }|'),
    right: words('|| o| o{ |{'),
    id: [...words('A B LINE-ITEM users a_b 日本 public.users Order onerous total'), '"two words"', '"a.b(c)"'],
    role: ['has', '"a b; c"', '""', '持つ', 'is-a', 'two words'],
    row: [
      'int id',
      'string name PK',
      'varchar(99) x FK, UK "a } comment"',
      'decimal(10,2) y',
      'string[] tags "t"',
      'List~int~ z',
      '文字 名前 pk',
      'int? n',
      'int *id',
      '`a b` `c d`',
      'int pk_id PK,FK',
    ],
  },
  classes: {
    start: ['classDiagram\n<body>', 'classDiagram-v2\n<body>'],
    line: [
      ...Array(4).fill('<id><count><relation><count><id><label>'),
      'class <id>',
      'class <id>["A label"]',
      'class <id>:::<class>',
      'class <id> {\n<member>\n\n  <member>\n}',
      'class <id>{ <member> }',
      'class <id> {\n<<interface>>\n}',
      'class <id> { }',
      '<id> : <member>',
      'class A\n<<enum>> A',
      'namespace N<n> {\n class P<n>\n class Q<n> {\n<member>\n}\n}',
      'namespace a.b<n> {\n namespace c {\n class P<n>\n}\n}',
      'note "a\\nb"',
      'class A\nnote for A "text"',
      'class A\nstyle A fill:#f9f,stroke:#333',
      'classDef <class> fill:#f96',
      'class A\ncssClass "A" <class>',
      'class A\nlink A "https://example.com" "tip"',
      'class A\nclick A call show() "tip"',
      'direction RL',
      'title Some words',
      '%% comment',
    ],
    relation: [' <arrow> ', ' <arrow> ', '<arrow> '],
    arrow: words('<|-- --|> *-- --* --o --> <-- -- .. ..> ..|> <|.. <|--|> --()').concat(' o--', ' ()--'),
    count: ['', '', ' "1" ', '"0..*"'],
    id: [...words('A B Foo Zoo c1 a_b a-b a.b 日本 Box~T~ classes linked order'), '`a b!`'],
    label: ['', ' : uses', ':a (b) "c"'],
    member: ['+int age', '-run(a, b) bool', '#List~List~int~~ all$', '~go()*', 'RED', '+get(): Map~K, V~'],
  },
};

export const KINDS = Object.keys(GRAMMARS);

export function randomText(kind: string, seed: number): string {
  const { pick, times } = seeded(Math.imul(seed, 2654435761));
  const rules = {
    way: words('TB LR RL BT'),
    class: words('hot a_b default1'),
    close: ['', '', ';', ' ', '; '],
    ...GRAMMARS[kind],
  };
  let count = 0;
  const expand = (template, depth) =>
    template.replace(/<(\w+)>/g, (whole, name) => {
      if (name === 'n') return ++count;
      if (name !== 'body') return name in rules ? expand(pick(rules[name]), depth) : whole;
      const lines = depth < 3 ? rules.line : rules.line.slice(0, 3);
      return times(3, () => pick(['', '  ', '\t']) + expand(pick(lines), depth + 1)).join('\n');
    });
  return expand(pick(rules.start), 0) + pick(['', '\n']);
}
