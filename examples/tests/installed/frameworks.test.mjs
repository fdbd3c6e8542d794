// Needs the applications that scripts/build-frameworks.mjs builds.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { root, useSite } from '../support/index.mjs';
import { clickButton, openPlan, testPlan } from '../support/plan-suite.mjs';
import { click, drag, toClient } from '../support/user.mjs';
import { testWorkflow } from '../support/workflow-suite.mjs';

const site = useSite();

testPlan(site, 'Vue', '/examples/vue/dist/');
testPlan(site, 'Svelte', '/examples/svelte/dist/');
testPlan(site, 'Angular', '/examples/angular/dist/');
testPlan(site, 'React', '/examples/react/dist/');
testPlan(site, 'React, hydrated', '/examples/react/dist/prerendered.html');
testWorkflow(site, 'Workflow in React', '/examples/react/dist/workflow.html');
testWorkflow(site, 'Workflow in Vue', '/examples/vue/dist/workflow.html');

test('React: the server writes the nodes into the page', () => {
  const html = readFileSync(join(root, 'examples/react/dist/prerendered.html'), 'utf8');
  assert.match(html, /<shape-node id="draft" shape="Ticket" x="40"/);
});

test('React: strict mode is at work in the build under test', async (t) => {
  const prepare = (page) =>
    page.evaluateOnNewDocument(() => {
      globalThis.__REACT_DEVTOOLS_GLOBAL_HOOK__ = {
        supportsFiber: true,
        inject: ({ bundleType }) => void (globalThis.bundleType = bundleType),
      };
    });
  const page = await openPlan(site, t, '/examples/react/dist/', { prepare });
  // Only React's development build, type 1, renders and runs effects twice.
  assert.equal(await page.evaluate(() => globalThis.bundleType), 1);
});

test('Angular: no change detection while idle or hovering', async (t) => {
  const page = await openPlan(site, t, '/examples/angular/dist/');
  // Angular detects changes after each task that runs in its zone.
  await page.evaluate(() => {
    const { prototype } = globalThis.Zone;
    const { runTask } = prototype;
    globalThis.tasks = [];
    prototype.runTask = function (task, ...rest) {
      if (this.name === 'angular') globalThis.tasks.push(task.source);
      return runTask.call(this, task, ...rest);
    };
  });
  const takeTasks = () => setTimeout(400).then(() => page.evaluate(() => globalThis.tasks.splice(0)));
  async function assertQuiet() {
    await takeTasks();
    for (const point of [
      { x: 110, y: 90 },
      { x: 180, y: 90 },
      { x: 230, y: 90 },
      { x: 360, y: 60 },
      { x: -90, y: 110 },
      { x: 500, y: 600 },
    ]) {
      const { x, y } = await toClient(page, point);
      await page.mouse.move(x, y, { steps: 4 });
    }
    assert.deepEqual(await takeTasks(), []);
  }

  await assertQuiet();
  await clickButton(page, 'Add');
  assert.notDeepEqual(await takeTasks(), []);
  await drag(page, { x: 600, y: 90 }, { x: 600, y: 300 });
  await click(page, { x: 110, y: 90 });
  await assertQuiet();
});
