import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { root, useSite } from './support/index.mjs';
import { doMainJob, exportMainJob, mainJobPage } from './support/main-job.mjs';
import { temporaryFolder } from './support/temporary.mjs';
import { connect, dropTool, recordsOf } from './support/user.mjs';

const site = useSite({ routes: { '/page.html': mainJobPage('<script src="/dist/diagram-surface.min.js"></script>') } });

test('draws, connects, labels, saves and reopens a diagram from one script tag', async (t) => {
  const page = await site.open(t, '/page.html');
  await doMainJob(page);
  await exportMainJob(page);
  assert.deepEqual(
    new Set(site.server.requests.filter((path) => path.endsWith('.js'))),
    new Set(['/dist/diagram-surface.min.js']),
  );
});

/** Opens a page of the manual from disk, with the bundle where its script tag looks for it. */
function openSample(t, html) {
  const [, script] = /<script src="(.*?)"/.exec(html);
  const bundle = readFileSync(join(root, 'dist/diagram-surface.min.js'));
  const folder = temporaryFolder(t, { 'page.html': html, [script]: bundle });
  return site.open(t, pathToFileURL(join(folder, 'page.html')));
}

const firstSampleIn = (file) => /```html\n([^]*?)\n```/.exec(readFileSync(join(root, file), 'utf8'))[1];

test("does the same on the README's page, opened from disk", async (t) => {
  const html = firstSampleIn('README.md');
  assert.ok(html.split('\n').length < 15);
  await doMainJob(await openSample(t, html));
});

test('the getting started page has its custom shape and its rule', async (t) => {
  const page = await openSample(t, firstSampleIn('docs/getting-started.md'));
  await dropTool(page, 'Ticket', { x: 150, y: 200 });
  await dropTool(page, 'archive', { x: 450, y: 200 });
  const [ticket, archive] = (await recordsOf(page)).nodes;
  await connect(page, ticket, archive);
  await connect(page, archive, ticket);
  assert.deepEqual(
    (await recordsOf(page)).connections.map(({ from, to }) => [from.node, to.node]),
    [[ticket.id, archive.id]],
  );
});
