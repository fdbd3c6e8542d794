import { expect } from '@open-wc/testing';
import { deleteDB, openDB } from 'idb';
import type { DiagramError } from '../records/error.js';
import { Diagram } from '../model/diagram.js';
import { pair, versionOneSample } from '../model/testing/samples.js';
import { IndexedDbStore } from './index.js';

const NAME = 'store-test';

function codeOf(call: Promise<unknown>): Promise<string> {
  return call.then(
    () => 'resolved',
    (error: DiagramError) => error.code,
  );
}

function labelled(label: string): Diagram {
  const diagram = new Diagram();
  diagram.addNode({ label });
  return diagram;
}

describe('IndexedDbStore', () => {
  const store = new IndexedDbStore(NAME);
  /** A connection of its own, as another tab has. */
  const otherTab = new IndexedDbStore(NAME);
  const labelIn = async (id: string): Promise<string> => (await store.load(id)).diagram.nodes[0].label;
  const { put } = IDBObjectStore.prototype;

  // This ends only if both stores let go of the database when asked.
  afterEach(() => {
    IDBObjectStore.prototype.put = put;
    return deleteDB(NAME);
  });

  it('saves, lists, loads, renames and deletes', async () => {
    const saved = await store.save(versionOneSample(), { name: 'Orders' });
    expect(await otherTab.list()).to.deep.equal([saved]);
    const { diagram, ...summary } = await otherTab.load(saved.id);
    expect(summary).to.deep.equal(saved);
    expect(diagram.toJSON()).to.deep.equal(versionOneSample().toJSON());
    expect(diagram.library.shapes.get('Ticket')?.name).to.equal('Ticket');

    await otherTab.rename(saved.id, 'Sales');
    expect((await store.save(pair(), { id: saved.id, revision: saved.revision })).name).to.equal('Sales');
    await store.delete(saved.id);
    expect(await store.list()).to.deep.equal([]);
    expect(await codeOf(store.load(saved.id))).to.equal('not-found');
    expect(await codeOf(store.rename(saved.id, 'Gone'))).to.equal('not-found');
  });

  it('lists the latest first', async () => {
    const first = await store.save(pair(), { id: 'a' });
    while (Date.now() <= first.savedAt) await store.list();
    await store.save(pair(), { id: 'b' });
    expect((await store.list()).map(({ id }) => id)).to.deep.equal(['b', 'a']);
  });

  it('saves the diagram as it was at the call', async () => {
    const diagram = labelled('then \ud83d');
    const saving = store.save(diagram, { id: '__proto__' });
    diagram.remove(diagram.nodes[0].id);
    expect(await labelIn((await saving).id)).to.equal('then \ud83d');
  });

  it('lets one of two saves from the same revision win, and the other be saved as a copy', async () => {
    const start = await store.save(labelled('start'));
    const codes = await Promise.all([store, otherTab].map((tab, i) => codeOf(tab.save(labelled(`tab ${i}`), start))));
    expect(codes).to.have.members(['resolved', 'conflict']);
    const [winner, loser] = ['resolved', 'conflict'].map((code) => `tab ${codes.indexOf(code)}`);
    const copy = await store.save(labelled(loser));
    expect([await labelIn(start.id), await labelIn(copy.id)]).to.deep.equal([winner, loser]);
    expect(await codeOf(store.save(pair(), { id: start.id }))).to.equal('conflict');
  });

  it('saves again what another tab has deleted, but not over what has taken its id', async () => {
    const start = await store.save(labelled('start'));
    await otherTab.delete(start.id);
    await otherTab.save(labelled('again'), start);
    expect(await codeOf(store.save(pair(), start))).to.equal('conflict');
    expect(await labelIn(start.id)).to.equal('again');
  });

  it('changes nothing when a save fails half way', async () => {
    const start = await store.save(labelled('start'));
    IDBObjectStore.prototype.put = function (...values) {
      if (this.name === 'documents') throw new DOMException('Full', 'QuotaExceededError');
      return put.apply(this, values);
    };
    expect(await codeOf(store.save(labelled('more'), start))).to.equal('quota-exceeded');
    expect([await store.list(), await labelIn(start.id)]).to.deep.equal([[start], 'start']);
  });

  it('reads the frozen version 1 database', async () => {
    const fixture = await (await fetch(new URL('./fixtures/version-1.json', import.meta.url))).json();
    const database = await openDB(NAME, fixture.databaseVersion, {
      upgrade(created) {
        void created.createObjectStore('summaries', { keyPath: 'id' }).put(fixture.summary);
        void created.createObjectStore('documents').put(fixture.document, fixture.summary.id);
      },
    });
    database.close();
    const { diagram, ...summary } = await store.load(fixture.summary.id);
    expect([summary, diagram.toJSON()]).to.deep.equal([fixture.summary, versionOneSample().toJSON()]);
  });

  it('makes way for a newer version, and says so', async () => {
    await store.save(pair());
    (await openDB(NAME, 2)).close();
    expect(await codeOf(store.list())).to.equal('newer-version');
  });
});
