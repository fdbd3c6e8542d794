import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, test } from 'node:test';
import { defineShape, listShapes } from '../library/shapes/define.js';
import { Diagram } from '../model/diagram.js';
import { diagramToJson, joinPages, splitPages, type Page } from '../model/pages.js';
import { assertRoundTrips, open, stateOf } from '../model/testing/check.js';
import { versionOneSample, versionTwoSample } from '../model/testing/samples.js';
import { readDiagram, readDiagramAsync } from './read-diagram.js';
import { readPages } from './read-pages.js';
import { JSON_TEXT, XML, xmlWith } from './testing/files.js';
import { XmlElement } from './xml/element.js';
import { DiagramXmlSerializer } from './xml/serializer.js';

const WRITERS = {
  xml: (diagram: Diagram) => new DiagramXmlSerializer().serialize(diagram),
  json: (diagram: Diagram) => JSON.stringify(diagram),
};
const statesOf = (pages: Page[]) => pages.map(({ id, name, diagram }) => [id, name, stateOf(diagram)]);
const samplePages = (): Page[] => [
  { id: 'main', name: 'Main & more', diagram: versionTwoSample() },
  { id: 'notes', name: '', diagram: versionOneSample() },
  { id: 'empty', name: 'Empty', diagram: new Diagram() },
];

class Workflows extends DiagramXmlSerializer {
  protected override writeDiagram() {
    return new XmlElement('workflow');
  }
  protected override createDiagram(element: XmlElement) {
    return element.name === 'workflow' ? new Diagram() : null;
  }
}

for (const [format, write] of Object.entries(WRITERS)) {
  describe(format, () => {
    const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}.${format}`, import.meta.url));

    test('the frozen version 2 files open', async () => {
      const { diagram, warnings } = open(fixture('version-2'));
      assert.deepEqual([stateOf(diagram), warnings], [stateOf(versionTwoSample()), []]);
      const read = await readPages(fixture('version-2-pages'));
      assert.deepEqual([statesOf(read.pages), read.warnings, read.format], [statesOf(samplePages()), [], format]);
    });

    test('one plain page is written as version 1 was', () => {
      const text = write(joinPages([{ id: 'a', name: 'A', diagram: versionOneSample() }]));
      assert.equal(text, format === 'xml' ? XML : JSON.stringify(JSON.parse(JSON_TEXT)));
    });

    test('a program that knows nothing of pages edits the first and keeps the others', () => {
      const diagram = readDiagram(write(joinPages(samplePages())));
      diagram.remove('box');
      const pages = splitPages(readDiagram(write(diagram)));
      assert.equal(pages[0].diagram.get('box'), undefined);
      assert.deepEqual(statesOf(pages).slice(1), statesOf(samplePages()).slice(1));
      assert.equal(pages[0].diagram.toJSON().pages, undefined);
      assert.ok(pages[1].diagram.library.shapes.get('Ticket'));
    });

    test("a saved node does not take autoSize from its type's definition", () => {
      const diagram = new Diagram();
      diagram.addNode({ type: 'entity', autoSize: 'none', width: 50, height: 20 });
      assert.deepEqual(stateOf(readDiagram(write(diagram))), stateOf(diagram));
    });

    test('reading in slices gives the same diagram, tells of progress, and can be cancelled', async (t) => {
      const diagram = new Diagram();
      diagram.transact(() => {
        for (let i = 0; i < 1500; i++) {
          diagram.addNode({ id: `n${i}`, label: `é ${i}`.padEnd(700, '€'), data: { i, text: '_x0007_ \x07 <&>' } });
          if (i > 0) diagram.connect(`n${i - 1}`, `n${i}`, { waypoints: [{ x: i, y: 1 }] });
        }
      });
      const bytes = new TextEncoder().encode(write(diagram));
      // With this clock each step is a slice of its own.
      let now = 0;
      t.mock.method(performance, 'now', () => (now += 1000));
      const shares: number[] = [];
      const copy = await readDiagramAsync(bytes, { onProgress: (share) => shares.push(share) });
      assert.deepEqual(stateOf(copy), stateOf(diagram));
      assert.equal(shares.at(-1), 1);
      assert.ok(shares.every((share, i) => share >= (shares[i - 1] ?? 0) && share - (shares[i - 1] ?? 0) < 0.1));

      const controller = new AbortController();
      let last = 0;
      const onProgress = (share: number) => (last = share) > 0.3 && controller.abort();
      await assert.rejects(readPages(bytes, { signal: controller.signal, onProgress }), { name: 'AbortError' });
      assert.ok(last < 0.4);
    });
  });
}

test('joining leaves the pages as they are, and refuses what cannot be saved', () => {
  const pages = samplePages();
  joinPages(pages);
  assert.equal(pages[0].diagram.toJSON().pages, undefined);
  assert.throws(() => joinPages([pages[0], pages[0]]), { code: 'duplicate-id' });
  assert.throws(() => joinPages([]), { code: 'invalid-field' });
});

test('pages can be typed by hand, and a mistake in one has its place', async () => {
  const files = [
    '<diagram><page name="A"><node id="a"/></page>\n<page><node id="a" x="X"/></page></diagram>',
    '{"pages":[{"name":"A","nodes":[{"id":"a"}]},\n{"nodes":[{"id":"a","x":"X"}]}]}',
  ];
  for (const text of files) {
    await assert.rejects(readPages(text), { code: 'invalid-field', line: 2 });
    const { pages } = await readPages(new Blob([text.replace('X', '4')]));
    assert.deepEqual(
      pages.map(({ id, name, diagram }) => [id, name, diagram.nodes[0].x]),
      [
        ['page-1', 'A', 0],
        ['page-2', '', 4],
      ],
    );
  }
});

test("in version 1, the names that came later are the user's own", () => {
  const files = [
    xmlWith('<node id="a" link="JIRA-1" collapsed="true"><point x="1"/></node><page/>'),
    '{"format":"diagram-surface","version":1,"pages":3,"nodes":[{"id":"a","link":"JIRA-1","collapsed":true,"points":5}]}',
  ];
  for (const [index, write] of Object.values(WRITERS).entries()) {
    const { diagram, warnings } = open(files[index]);
    const { link, collapsed, points } = diagram.nodes[0];
    assert.deepEqual([link, collapsed, points], [null, false, null]);
    assert.match(warnings.map(({ message }) => message).join(), /version 2/);
    assert.match(write(diagram), /version"?[=:]"?1[^]*link"?[=:]"JIRA-1"/);
    assertRoundTrips(diagram);
    diagram.update('a', { link: 'https://example.com' });
    assertRoundTrips(diagram);
  }
});

test("a serializer's subclass reads and writes pages, and other formats still open", async () => {
  const serializer = new Workflows();
  const text = serializer.serialize(joinPages(samplePages()));
  assert.match(text, /<workflow/);
  assert.deepEqual(statesOf((await readPages(text, { serializer })).pages), statesOf(samplePages()));
  const drawio = readFileSync(new URL('drawio/fixtures/order.drawio', import.meta.url));
  assert.equal((await readPages(drawio, { serializer })).format, 'drawio');
  assert.equal((await readPages(JSON_TEXT, { serializer })).format, 'json');
  await assert.rejects(readPages('Dear Sam', { serializer }), { code: 'wrong-format', message: /Dear Sam/ });
});

test('a subclass that overrides deserialize is asked', async () => {
  class Wrapped extends DiagramXmlSerializer {
    override deserialize(text: string) {
      return super.deserialize(text.replace('BEGIN', ''));
    }
  }
  const { pages } = await readPages(`BEGIN${XML}`, { serializer: new Wrapped() });
  assert.deepEqual(stateOf(pages[0].diagram), stateOf(versionOneSample()));
});

test('a name resolver may return a definition, which then belongs to that diagram', () => {
  const serializer = new DiagramXmlSerializer({
    shapeNameResolver: (name) =>
      name === 'old'
        ? listShapes().find((shape) => shape.name === 'Decision')
        : { name, geometry: 'M 0 0 L 1 1 L 0 1 Z', width: 33 },
    lineTypeNameResolver: () => ({ name: 'Dotted', dash: '1 3' }),
    onWarning: ({ message }) => assert.fail(message),
  });
  const diagram = serializer.deserialize(
    xmlWith('<node id="a" shape="Wedge"/><node shape="old"/><connection from="a" to="a" line-type="dots"/>'),
  );
  assert.deepEqual(
    [diagram.nodes[0].width, diagram.nodes[1].shape, diagram.connections[0].lineType],
    [33, 'Decision', 'Dotted'],
  );
  assert.deepEqual(open(WRITERS.json(diagram)).warnings, []);
  assert.ok(!listShapes().some(({ name }) => name === 'Wedge'));
});

test('global definitions are embedded when asked for', () => {
  defineShape({ name: 'Global', geometry: 'M 0 0 L 1 1 L 0 1 Z' });
  const diagram = new Diagram();
  diagram.addNode({ shape: 'Global' });
  assert.equal(diagramToJson(diagram).definitions, undefined);
  assert.match(JSON.stringify(diagramToJson(diagram, { embedDefinitions: true })), /geometry/);
  assert.match(new DiagramXmlSerializer().serialize(diagram, { embedDefinitions: true }), /geometry/);
});
