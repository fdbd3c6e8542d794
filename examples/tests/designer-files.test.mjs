import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { test } from 'node:test';
import { useDesigners } from './support/designer.mjs';

const open = useDesigners();

const drawioPage = (
  name,
  style,
) => `<diagram name="${name}"><mxGraphModel><root><mxCell id="0"/><mxCell id="1" parent="0"/>
  <mxCell id="a" value="On ${name}" style="${style}" vertex="1" parent="1"><mxGeometry width="80" height="40" as="geometry"/></mxCell>
  </root></mxGraphModel></diagram>`;
const TWO_PAGES = `<mxfile>${drawioPage('Front', '')}${drawioPage('Back', 'shape=mxgraph.unheard.of')}</mxfile>`;
const jsonWith = (label) => JSON.stringify({ nodes: [{ id: 'n', label }] });

test('saves, lists, renames, reopens and deletes, and asks before discarding', async (t) => {
  const app = await open(t, '/empty.html');
  await app.addNode('One');
  await app.click('File', 'New', 'Cancel');
  assert.deepEqual(await app.labels(), ['One']);
  await app.click('File', 'New', 'Save');
  await app.fill('Name', 'Plan');
  await app.keys('Enter');
  await app.until(({ diagram }) => diagram.nodes.length === 0);

  await app.addNode('Two');
  await app.click('File', 'Saved diagrams', 'Rename Plan');
  await app.fill('Name', '<b>Map</b>');
  await app.keys('Enter');
  await app.click('<b>Map</b>', 'Discard');
  await app.shows('Saved');
  await app.reload();
  assert.deepEqual(await app.labels(), ['One']);

  await app.click('File', 'Saved diagrams', 'Delete <b>Map</b>', 'Delete');
  await app.shows('Nothing is saved yet.');
  await app.shows('Edited');
});

test('opens picked and dropped files, with their pages and warnings, and survives bad ones', async (t) => {
  const app = await open(t, '/empty.html');
  await app.pick('Site.drawio', TWO_PAGES);
  await app.click('Back');
  assert.deepEqual(await app.labels(), ['On Back']);
  assert.doesNotMatch(await app.read(({ shadowRoot }) => shadowRoot.querySelector('.notice').textContent), /mxgraph/);
  await app.click('Show all');
  await app.shows('mxgraph.unheard.of');
  await app.click('Close', 'Front');

  await app.drop('cut.json', jsonWith('Cut').slice(0, -3));
  await app.shows('column');
  await app.drop('typed.xml', '<diagram version="1"><nodes><node id="a"/></nodes></diagram>');
  await app.shows('"typed.xml" could not be opened. Line 1');
  await app.drop('notes.txt', 'Buy milk');
  await app.shows('"notes.txt" holds no diagram');
  assert.deepEqual(await app.labels(), ['On Front']);
  assert.equal(await app.drop('Dropped.json', jsonWith('Fell')), true);
  await app.shows('Dropped');
  assert.deepEqual(await app.labels(), ['Fell']);
});

test('exports pictures, and files that open again unchanged', async (t) => {
  const app = await open(t);
  const original = await app.read(({ diagram }) => diagram.toJSON());
  const exported = (item, name) => app.download(name, 'Export', item);
  assert.match(await exported('SVG image', 'Checkout.svg'), /<svg.*Parcel arrives/s);
  assert.match(await exported('PNG image', 'Checkout.png'), /^.PNG/);
  for (const [item, name] of [
    ['XML file', 'Checkout.xml'],
    ['JSON file', 'Checkout.json'],
  ]) {
    const text = await exported(item, name);
    await app.read(({ diagram }) => void (window.before = diagram));
    await app.drop(name, text);
    await app.until(({ diagram }) => diagram !== window.before);
    assert.deepEqual(await app.read(({ diagram }) => diagram.toJSON()), original);
  }
});

test('each tab gets its own unsaved work back, and a closed tab’s work can be recovered', async (t) => {
  const first = await open(t, '/empty.html');
  const context = first.page.browserContext();
  await first.addNode('First');
  await first.drafted();
  const second = await open(t, '/empty.html', { context });
  assert.deepEqual(await second.labels(), []);
  await second.addNode('Second');
  await second.drafted();
  await second.page.close();

  await first.page.bringToFront();
  await first.reload();
  assert.deepEqual(await first.labels(), ['First']);
  await first.shows('restored');
  await first.click('File', 'Saved diagrams');
  await first.shows('Unsaved work,');
  await first.click('Untitled', 'Discard');
  await first.until(({ diagram }) => diagram.nodes[0].label === 'Second');
  await first.drafted();
  await first.page.close();
  assert.deepEqual(await (await open(t, '/empty.html', { context })).labels(), ['Second']);
});

test('autosave writes each change once, however often it is hurried', async (t) => {
  const app = await open(t, '/empty.html');
  await app.read(({ diagram }) => {
    const { prototype } = DiagramSurface.IndexedDbStore;
    const { save } = prototype;
    window.writes = 0;
    prototype.save = function (...values) {
      window.writes++;
      return save.apply(this, values);
    };
    for (const id of 'ab') {
      diagram.addNode({ id });
      for (let i = 0; i < 3; i++) document.dispatchEvent(new Event('visibilitychange'));
    }
  });
  await app.drafted();
  assert.equal(await app.read(() => window.writes), 2);
});

test('two designers on a page keep their work apart', async (t) => {
  const app = await open(t, '/two.html');
  await app.page.$$eval('diagram-designer', (all) =>
    all.forEach(({ diagram }, i) => diagram.addNode({ label: `In ${i}` })),
  );
  await app.drafted();
  await app.reload();
  const labels = await app.page.$$eval('diagram-designer', (all) => all.map(({ diagram }) => diagram.nodes[0]?.label));
  assert.deepEqual(labels, ['In 0', 'In 1']);
});

test('restores a draft of format version 1', async (t) => {
  const app = await open(t, '/empty.html');
  const name = await readFile(new URL('fixtures/draft-note-v1.json', import.meta.url), 'utf8');
  await app.read(async (_, name) => {
    const diagram = DiagramSurface.Diagram.fromJSON({ nodes: [{ id: 'a', label: 'Old' }] });
    await new DiagramSurface.IndexedDbStore('diagram-surface-drafts').save(diagram, { name });
  }, name);
  await app.reload();
  assert.deepEqual(await app.labels(), ['Old']);
  await app.click('Save');
  await app.shows('Saved');
  assert.deepEqual(await app.read(async ({ store }) => (await store.list()).map(({ id, name }) => [id, name])), [
    ['plan', 'Plan'],
  ]);
});

test('only offers unsaved work when the page supplies the diagram', async (t) => {
  const app = await open(t, '/empty.html');
  await app.addNode('Earlier');
  await app.drafted();
  await app.read((designer) => {
    const next = document.createElement('diagram-designer');
    next.diagram = DiagramSurface.Diagram.fromJSON({ nodes: [{ id: 'a', label: 'Given' }] });
    designer.replaceWith(next);
  });
  await app.ready();
  assert.deepEqual(await app.labels(), ['Given']);
  await app.click('Restore');
  await app.until(({ diagram }) => diagram.nodes[0].label === 'Earlier');
});

test('unsaved work outlives a diagram that the page puts in its place', async (t) => {
  const app = await open(t, '/empty.html');
  await app.addNode('Earlier');
  await app.read((designer) => void (designer.diagram = new DiagramSurface.Diagram()));
  await app.shows('kept under Saved diagrams');
  await app.click('File', 'Saved diagrams');
  await app.shows('Unsaved work,');
  await app.click('Untitled');
  await app.until(({ diagram }) => diagram.nodes[0]?.label === 'Earlier');
});

test('a conflict keeps both versions, and a full store loses nothing', async (t) => {
  const app = await open(t, '/empty.html');
  await app.addNode('Mine');
  await app.saveAs('Plan');
  await app.read(async ({ store }) => {
    const stored = await store.load((await store.list())[0].id);
    stored.diagram.addNode({ label: 'Theirs' });
    await store.save(stored.diagram, stored);
  });
  await app.addNode('More');
  await app.keys('Control+s');
  await app.click('Save as a copy');
  await app.shows('Plan (copy)');
  const versions = await app.read(async ({ store }) =>
    Promise.all((await store.list()).map(async ({ id }) => (await store.load(id)).diagram.nodes.at(-1).label)),
  );
  assert.deepEqual(versions, ['More', 'Theirs']);

  await app.addNode('Last');
  await app.drafted();
  await app.read(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('Full', 'QuotaExceededError');
    };
  });
  await app.click('File', 'New', 'Save');
  await app.shows('storage is full');
  await app.reload();
  assert.deepEqual(await app.labels(), ['Last', 'Mine', 'More']);
});

test('without storage it works, says so, and has the browser ask before leaving', async (t) => {
  const deny = () => {
    const refuse = () => {
      throw new DOMException('Denied', 'SecurityError');
    };
    IDBFactory.prototype.open = Storage.prototype.getItem = Storage.prototype.setItem = refuse;
  };
  const app = await open(t, undefined, { prepare: (page) => page.evaluateOnNewDocument(deny) });
  await app.addNode('Fragile');
  await app.shows('Autosave is not working');
  assert.ok((await app.labels()).includes('Parcel arrives'));
  assert.equal(await app.read(() => window.dispatchEvent(new Event('beforeunload', { cancelable: true }))), false);
});

for (const path of ['/off.html', '/shared.html']) {
  test(`${path} keeps no draft`, async (t) => {
    const app = await open(t, path);
    await app.addNode('Passing');
    await app.drafted();
    await app.reload();
    assert.deepEqual(await app.labels(), []);
  });
}

test('a shared diagram stays the same object when a file is opened, and undo brings it back', async (t) => {
  const app = await open(t, '/shared.html');
  await app.addNode('Ours');
  await app.read(({ diagram }) => void (window.bound = diagram));
  await app.drop('Other.json', jsonWith('Other'));
  await app.click('Replace');
  await app.until(({ diagram }) => diagram === window.bound && diagram.nodes[0].label === 'Other');
  await app.click('Undo');
  assert.deepEqual(await app.labels(), ['Ours']);
});

test('src seeds a shared diagram with the same ids on every page, and is no undo step', async (t) => {
  const state = ({ diagram }) => [diagram.nodes.length, diagram.connections.map(({ id }) => id), diagram.canUndo];
  const first = await (await open(t, '/seeded.html')).read(state);
  assert.deepEqual(first, [2, ['seed-1'], false]);
  assert.deepEqual(await (await open(t, '/seeded.html')).read(state), first);
});

test('src leaves a room that came first as it is, and asks nothing', async (t) => {
  const app = await open(t, '/shared.html');
  await app.read(async (designer) => {
    designer.diagram.transact(() => designer.diagram.addNode({ id: 'a', label: 'Edited' }), { origin: 'remote' });
    designer.src = '/seed.json';
    await designer.updateComplete;
  });
  assert.deepEqual(await app.labels(), ['Edited']);
  assert.equal(await app.read(({ shadowRoot }) => shadowRoot.querySelector('dialog')), null);
});

test('text being typed in the panel comes back after a reload', async (t) => {
  const app = await open(t);
  const record = () => app.read(({ diagram }) => diagram.get('confirm'));
  for (const [field, read] of [
    ['Label', ({ label }) => label],
    ['team', ({ data }) => data.team],
  ]) {
    await app.page.mouse.click(...(await app.at('confirm')));
    await app.fill(field, 'Half a wo');
    await app.drafted();
    await app.reload();
    assert.equal(read(await record()), 'Half a wo');
  }
});

test('text being typed on a node or in a row comes back after a reload', async (t) => {
  const app = await open(t);
  await app.page.mouse.click(...(await app.at('confirm')), { count: 2 });
  await app.page.keyboard.type('Half a wo');
  await app.drafted();
  await app.reload();
  assert.ok((await app.labels()).includes('Half a wo'));
  await app.read((designer) => {
    designer.diagram.addNode({ id: 't', type: 'entity', data: { rows: [{ id: 'r', name: 'old' }] } });
    designer.surface.selection = ['t'];
    designer.focus();
  });
  await app.keys('Shift+F2', 'Enter');
  await app.page.keyboard.type('half');
  await app.drafted();
  await app.reload();
  assert.deepEqual(await app.read(({ diagram }) => diagram.get('t').data.rows.map(({ name }) => name)), ['half']);
});

test('opening shows progress, and Cancel leaves the diagram as it was', async (t) => {
  const app = await open(t, '/off.html');
  await app.read(({ diagram, shadowRoot }) => {
    diagram.addNode({ label: 'Kept' });
    // No person is as quick as the reader.
    new MutationObserver(() => {
      const progress = shadowRoot.querySelector('progress[value]');
      window.fraction ??= progress?.value;
      progress?.nextElementSibling.click();
    }).observe(shadowRoot, { childList: true, subtree: true });
  });
  await app.drop(
    'Large.json',
    JSON.stringify({ nodes: Array.from({ length: 40_000 }, (_, i) => ({ id: `n${i}`, x: i })) }),
  );
  await app.until(({ shadowRoot }) => window.fraction < 1 && !shadowRoot.querySelector('progress'));
  assert.deepEqual(await app.labels(), ['Kept']);
  assert.equal(await app.read(({ shadowRoot }) => shadowRoot.querySelector('dialog,.notice')), null);
});

test('Mermaid text is pasted, opened and copied, and a mistake names its place', async (t) => {
  const app = await open(t, '/lax.html');
  const paste = (text) =>
    app.read((designer, text) => {
      designer.focus();
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', text);
      document.dispatchEvent(Object.assign(new Event('paste', { cancelable: true }), { clipboardData }));
    }, text);
  for (const count of [2, 4]) {
    await paste('```mermaid\nflowchart LR\n  a[Ask] -->|then| b{Sure?}\n```');
    await app.until(({ diagram }, count) => diagram.nodes.length === count, count);
  }
  assert.ok(await app.read(({ diagram: { nodes } }) => nodes[2].x > nodes[1].x + nodes[1].width));
  await app.keys('Control+z');
  assert.deepEqual(await app.labels(), ['Ask', 'Sure?']);
  await paste('flowchart LR\n  a --> b[Open');
  await app.shows('Line 2, column');
  assert.deepEqual(await app.labels(), ['Ask', 'Sure?']);

  await app.read(() => void (navigator.clipboard.writeText = async (text) => (window.copied = text)));
  await app.click('Export', 'Copy as Mermaid');
  await app.shows('Copied');
  await app.drop('Again.mmd', await app.read(() => window.copied));
  await app.click('Discard');
  await app.shows('Again');
  assert.deepEqual(await app.labels(), ['Ask', 'Sure?']);
});

test('a newcomer with the same src undoes nothing in a room, whether the file or the sync comes first', async (t) => {
  const app = await open(t, '/seeded.html');
  const results = await app.read(async (first) => {
    const { Y, bindYjs } = await DiagramSurface.loadYjs();
    const room = new Y.Doc();
    bindYjs(first.diagram, room);
    first.diagram.update('a', { label: 'Edited' });
    first.diagram.remove('b');
    const join = async (syncFirst) => {
      const [designer, doc] = [document.createElement('diagram-designer'), new Y.Doc()];
      const sync = () =>
        [
          [doc, room],
          [room, doc],
        ].forEach(([to, from]) => Y.applyUpdate(to, Y.encodeStateAsUpdate(from)));
      bindYjs(designer.diagram, doc);
      if (syncFirst) sync();
      first.after(Object.assign(designer, { shared: true, src: first.src }));
      await designer.updateComplete;
      designer.surface.execute('undo');
      sync();
      return [first, designer].map(({ diagram }) => diagram.nodes.map(({ label }) => label).join());
    };
    const results = [await join(true), await join(false)];
    first.diagram.remove('a');
    return [...results, await join(true)];
  });
  assert.deepEqual(results, [
    ['Edited', 'Edited'],
    ['Edited', 'Edited'],
    ['', ''],
  ]);
});
