import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Diagram } from 'diagram-surface/core';
import { HttpStore } from '../http-store/http-store.mjs';
import { diagramHandler } from '../http-store/server.mjs';
import { startServer } from './support/index.mjs';

async function openStore(t) {
  const routes = { '/diagrams': diagramHandler({ maxBytes: 10_000 }), '/down': (request) => request.destroy() };
  const server = await startServer({ routes });
  t.after(() => server.close());
  return { store: new HttpStore(`${server.url}/diagrams`), down: new HttpStore(`${server.url}/down`) };
}

function labelled(label) {
  const diagram = new Diagram();
  diagram.addNode({ id: 'a', label });
  return diagram;
}

test('the HTTP store saves, lists, loads, renames and deletes', async (t) => {
  const { store } = await openStore(t);
  const saved = await store.save(labelled('Zoë'), { id: '../a?b', name: 'Orders' });
  assert.deepEqual((await store.load(saved.id)).diagram.toJSON(), labelled('Zoë').toJSON());
  await store.rename(saved.id, 'Sales');
  assert.deepEqual(await store.list(), [{ ...saved, name: 'Sales' }]);
  await store.delete(saved.id);
  await assert.rejects(store.load(saved.id), { code: 'not-found' });
});

test('a stale, oversized or unanswered save is reported, and the stored version stays', async (t) => {
  const { store, down } = await openStore(t);
  const first = await store.save(labelled('first'));
  const second = await store.save(labelled('second'), first);
  await assert.rejects(store.save(labelled('stale'), first), { code: 'conflict' });
  await assert.rejects(store.save(labelled('x'.repeat(20_000)), second), { code: 'quota-exceeded' });
  await assert.rejects(down.save(labelled('lost')), { code: 'store-failed' });
  assert.equal((await store.load(first.id)).diagram.get('a').label, 'second');
});
