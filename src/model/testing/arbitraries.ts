import fc from 'fast-check';
import type { JsonObject } from '../../records/records.js';
import type { ConnectionChanges, EndInit, NodeInit } from '../create.js';
import type { Diagram } from '../diagram.js';

// prettier-ignore
const AWKWARD = [
  '007', 'true', '1e3', 'a < b & c', '"\'', ' ', '\n', '\r\n', '\t', '\0', '\x07', '\x7f', '\x85', '\u2028', '\ufeff',
  '\uffff', '\ud83d', '\ude00', '😀', 'é', ']]>', '<!--', '&amp;', '&#10;', '_', 'x0007', '_x0007_', '_x005F_', 'x005F',
  '__proto__', 'constructor', 'toString', '\\', '//',
];

export const text = fc.oneof(
  fc.array(fc.constantFrom(...AWKWARD), { maxLength: 4 }).map((pieces) => pieces.join('')),
  fc.string({ unit: 'binary', maxLength: 6 }),
);

const number = fc.oneof(
  fc.integer({ min: -500, max: 500 }),
  fc.double({ min: -1e15, max: 1e15, noNaN: true }),
  fc.constant(1e15),
);
const size = number.map(Math.abs);
const fraction = fc.double({ min: 0, max: 1, noNaN: true });
const name = text.map((value) => value || 'name');

function objectOf<Value>(key: fc.Arbitrary<string>, value: fc.Arbitrary<Value>): fc.Arbitrary<Record<string, Value>> {
  return fc.array(fc.tuple(key, value), { maxLength: 3 }).map(Object.fromEntries);
}

const scalar = fc.oneof(text, number, fc.boolean());
const json = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    scalar,
    fc.constant(null),
    fc.array(tie('value'), { maxLength: 2 }),
    objectOf(text, tie('value')),
  ),
})).value;
const data = objectOf(fc.oneof(text, fc.constantFrom('a', 'b')), json) as fc.Arbitrary<JsonObject>;
const style = objectOf(
  fc.oneof(text, fc.constantFrom('fill', 'opacity', 'fontWeight', 'wrap', 'xmlns', 'a:b', 'id')),
  scalar,
);

/** Close to what the readers keep, so that both what can and what cannot go back as markup are met. */
const xmlName = fc.constantFrom(
  'note',
  'a:b',
  'id',
  'x',
  'format',
  'style',
  'data',
  'node',
  'version',
  'extras',
  'link',
  'mark',
  'page',
  'Label',
  'no name',
);
const keptElement = fc
  .tuple(xmlName, objectOf(xmlName, text), fc.array(text, { maxLength: 2 }))
  .map((parts) => parts.flat());
const kept = fc
  .tuple(objectOf(xmlName, text), fc.array(fc.oneof(keptElement, text), { maxLength: 2 }))
  .map((parts) => parts.flat());
export const extras = fc.record(
  {
    drawio: json,
    json: fc.oneof(
      json,
      objectOf(fc.constantFrom('note', 'id', 'nodes', 'shape', 'from', 'link', 'pages', 'Label', '__proto__'), json),
    ),
    xml: fc.oneof(json, objectOf(fc.constantFrom('self', 'self', 'style', 'data'), kept)),
  },
  { requiredKeys: [] },
) as fc.Arbitrary<JsonObject>;

function endsOn(id: fc.Arbitrary<string>): fc.Arbitrary<EndInit> {
  return fc.oneof(
    id,
    fc.record({ node: id, point: fc.constantFrom('left', 'bottom') }),
    fc.record({ node: id, at: fc.record({ x: fraction, y: number }) }),
    fc.record({ connection: id, at: fraction }),
    fc.record({ x: number, y: number }),
  );
}

/** Few ids, so that edits meet: nodes and connections take turns with the same one. */
const id = fc.constantFrom('a', 'b', 'ab', '__proto__', ' <\n&\0');
const end = endsOn(id);
const position = { at: fraction, dx: number, dy: number };
const common = {
  type: fc.option(fc.oneof(name, fc.constantFrom('group', 'title', 'comment'))),
  z: number,
  label: text,
  data,
  classes: fc.array(
    name.map((value) => value.replace(/\s/g, '-')),
    { maxLength: 2 },
  ),
  style,
  locked: fc.boolean(),
  hidden: fc.boolean(),
  link: fc.constantFrom(null, 'https://example.com/?a&b', '#page= <2>'),
  marks: fc.array(
    fc.record(
      { from: fc.constant(0), to: fc.constant(1), bold: fc.boolean(), color: name },
      { requiredKeys: ['from', 'to'] },
    ),
    { maxLength: 1 },
  ),
  extras,
};

const nodeFields: fc.Arbitrary<NodeInit> = fc.record(
  {
    ...common,
    shape: fc.oneof(name, fc.constant('Decision')),
    x: number,
    y: number,
    width: size,
    height: size,
    rotation: number,
    collapsed: fc.boolean(),
    points: fc.option(
      fc.array(
        fc.record(
          { name, side: fc.constant('left' as const), x: number, label: text },
          { requiredKeys: ['name', 'side'] },
        ),
        { maxLength: 2 },
      ),
    ),
  },
  { requiredKeys: [] },
);

const connectionFields: fc.Arbitrary<ConnectionChanges> = fc.record(
  {
    ...common,
    lineType: name,
    waypoints: fc.array(fc.record({ x: number, y: number, pin: fc.constantFrom('x', 'y', undefined) }), {
      maxLength: 2,
    }),
    labelPosition: fc.option(fc.record(position, { requiredKeys: ['at'] })),
    labels: fc.array(fc.record({ text, style, ...position }, { requiredKeys: ['text', 'at'] }), { maxLength: 2 }),
  },
  { requiredKeys: [] },
);

export type Edit =
  | readonly ['add', string, NodeInit]
  | readonly ['connect', string, EndInit, EndInit, ConnectionChanges]
  | readonly ['update', string, NodeInit | ConnectionChanges]
  | readonly ['remove', string]
  | readonly ['transact', readonly Edit[]];

function editsWith(node: fc.Arbitrary<NodeInit>, connection: fc.Arbitrary<ConnectionChanges>): fc.Arbitrary<Edit> {
  const single: fc.Arbitrary<Edit> = fc.oneof(
    { weight: 3, arbitrary: fc.tuple(fc.constant('add'), id, node) },
    { weight: 3, arbitrary: fc.tuple(fc.constant('connect'), id, end, end, connection) },
    { weight: 2, arbitrary: fc.tuple(fc.constant('update'), id, fc.oneof(node, connection)) },
    { weight: 2, arbitrary: fc.tuple(fc.constant('update'), id, fc.record({ parent: fc.option(id) })) },
    {
      weight: 2,
      arbitrary: fc.tuple(fc.constant('update'), id, fc.oneof(fc.record({ from: end }), fc.record({ to: end }))),
    },
    { weight: 2, arbitrary: fc.tuple(fc.constant('remove'), id) },
  );
  return fc.oneof(
    { weight: 3, arbitrary: single },
    fc.tuple(fc.constant('transact'), fc.array(single, { maxLength: 6 })),
  );
}

/** Any edit, valid or not, with every field. */
export const anyEdit = editsWith(nodeFields, connectionFields);

/** Edits that vary what refers to what, and little else. */
export const structuralEdit = editsWith(
  fc.record({ parent: id, x: fc.nat(2) }, { requiredKeys: [] }),
  fc.record({ z: fc.nat(1) }),
);

export function apply(diagram: Diagram, edit: Edit): void {
  if (edit[0] === 'add') diagram.addNode({ ...edit[2], id: edit[1] });
  else if (edit[0] === 'connect') diagram.connect(edit[2], edit[3], { ...edit[4], id: edit[1] });
  else if (edit[0] === 'update') diagram.update(edit[1], edit[2]);
  else if (edit[0] === 'remove') diagram.remove(edit[1]);
  else {
    diagram.transact(() => {
      for (const inner of edit[1]) {
        try {
          apply(diagram, inner);
        } catch {
          // The others go on, or hardly any transaction would be valid.
        }
      }
    });
  }
}
