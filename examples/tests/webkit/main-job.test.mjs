// Needs Debian's webkit2gtk-driver and a display: xvfb-run -a node --test examples/tests/webkit/main-job.test.mjs
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startServer } from '../support/index.mjs';
import { doMainJob, exportMainJob, mainJobPage } from '../support/main-job.mjs';
import { openInWebKit } from './driver.mjs';

const SCRIPTS = `<script>
    // In the session's storage, so that they outlast a reload.
    const note = (problem) => (sessionStorage.problems = (sessionStorage.problems ?? '') + problem + '\\n');
    addEventListener('error', ({ message }) => note(message));
    addEventListener('unhandledrejection', ({ reason }) => note(reason));
    console.error = note;
  </script>
  <script src="/dist/diagram-surface.min.js"></script>`;

test('drops, connects, labels, undoes, saves and exports in WebKitGTK', async (t) => {
  const server = await startServer({ routes: { '/page.html': mainJobPage(SCRIPTS) } });
  t.after(() => server.close());
  const page = await openInWebKit(t, `${server.url}/page.html`);
  await doMainJob(page);
  await exportMainJob(page);
  assert.equal(await page.evaluate(() => sessionStorage.problems ?? ''), '');
});
