import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { startServer } from './server.mjs';

const server = await startServer();
after(() => server.close());

test('keeps hidden files to itself, however the dot is written', async () => {
  for (const path of ['/.npmrc', '/%2enpmrc', '/.ci/run'])
    assert.equal((await fetch(server.url + path)).status, 404, path);
  assert.equal((await fetch(`${server.url}/package.json`)).status, 200);
});

test("adds the slash to a folder's address", async () => {
  assert.equal((await fetch(`${server.url}/examples/plain`)).url, `${server.url}/examples/plain/`);
});
