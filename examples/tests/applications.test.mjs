import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { root, useSite } from './support/index.mjs';
import { centreOf, click, drag, press, recordsOf, settled, toClient } from './support/user.mjs';
import { testWorkflow } from './support/workflow-suite.mjs';

const site = useSite();

async function ready(page) {
  await page.waitForFunction(() => document.querySelector('diagram-surface').diagram?.size > 0);
  await settled(page);
  return page;
}

const open = async (t, name) => ready(await site.open(t, `/examples/${name}/`));
const recordOf = (page, id) => page.$eval('diagram-surface', ({ diagram }, own) => diagram.get(own), id);
const textOf = (page, selector) => page.$eval(selector, ({ textContent }) => textContent);

test('each application has at most 200 lines of script, with what they share, and keeps out of shadow roots', () => {
  const examples = join(root, 'examples');
  for (const name of ['schema', 'workflow', 'org-chart', 'monitor']) {
    const own = readdirSync(join(examples, name)).filter((file) => file.endsWith('.js'));
    const files = ['shared/app.js', ...own.map((file) => `${name}/${file}`)];
    const script = files.map((file) => readFileSync(join(examples, file), 'utf8')).join('');
    const lines = script.match(/\n/g).length;
    assert.ok(lines <= 200, `${name} has ${lines} lines`);
    assert.doesNotMatch(script, /shadowRoot|renderRoot/);
  }
});

testWorkflow(site, 'workflow', '/examples/workflow/');

test('schema: a typed column, a dragged key and pasted Mermaid all reach the SQL', async (t) => {
  const page = await open(t, 'schema');
  const { x, y } = await recordOf(page, 'categories');
  await click(page, { x: x + 50, y: y + 70 }, { count: 2 });
  await press(page, 'Enter');
  await page.keyboard.type('own"er');
  await press(page, 'Shift+Enter');
  const [many, one] = [await recordOf(page, 'categories'), await recordOf(page, 'customers')];
  const over = await toClient(page, centreOf(many));
  await page.mouse.move(over.x, over.y);
  await drag(page, { x: many.x + many.width, y: many.y + 95 }, { x: one.x + 70, y: one.y + 47 });
  assert.match(
    await textOf(page, '#sql'),
    /ALTER TABLE "categories"\s+ADD FOREIGN KEY \("own""er"\)\s+REFERENCES "customers" \("id"\)/,
  );

  assert.equal((await recordOf(page, 'categories')).data.rows[2].key, 'FK');

  await page.click('#import');
  await page.type('textarea', 'erDiagram\nauthor ||--');
  await page.click('dialog .primary');
  await page.waitForFunction(() => document.querySelector('dialog[open] #mistake').textContent.startsWith('Line 2'));
  await page.type(
    'textarea',
    'o{ book : writes\nauthor { int id PK }\nbook { int author_id FK\nstring code FK }\n' +
      'shelf ||--|| book : holds\nshelf { string code PK }\nbook }o--o{ tag : has',
  );
  await page.click('dialog .primary');
  await page.waitForFunction(() => document.querySelector('#sql').textContent.includes('"book"'));
  await page.reload();
  await ready(page);
  assert.match(await textOf(page, '#sql'), /"book"\s+ADD FOREIGN KEY \("author_id"\)\s+REFERENCES "author" \("id"\)/);
  assert.match(await textOf(page, '#sql'), /"book"\s+ADD FOREIGN KEY \("code"\)\s+REFERENCES "shelf" \("code"\)/);
  assert.match(await textOf(page, '#sql'), /-- No column joins "book" and "tag"/);
});

test('org-chart: a drag changes the manager in one undo step, and a search flies to a folded card', async (t) => {
  const page = await open(t, 'org-chart');
  const managerOf = (id) =>
    page.$eval(
      'diagram-surface',
      ({ diagram }, own) => diagram.connectionsOf(own).find(({ to }) => to.node === own).from.node,
      id,
    );
  const before = await recordsOf(page);
  assert.equal(before.nodes.length, 2000);
  await page.$eval(
    'diagram-surface',
    ({ diagram }) => void diagram.subscribe(({ origin }) => (globalThis.origin_ = origin)),
  );
  await drag(page, centreOf(await recordOf(page, 'p2')), centreOf(await recordOf(page, 'p12')));
  assert.equal(await textOf(page, '#status'), 'Uma Tanaka works under Hugo Larsen.');
  await drag(page, centreOf(await recordOf(page, 'p1')), centreOf(await recordOf(page, 'p2')));
  await page.waitForFunction(() => globalThis.origin_ === 'layout');
  assert.equal(await managerOf('p1'), 'p2');
  assert.ok((await recordOf(page, 'p1')).y > (await recordOf(page, 'p2')).y, 'it is laid out below its manager');
  await press(page, 'Control+z');
  assert.deepEqual(await recordsOf(page), before);

  await page.type('#search', (await recordOf(page, 'p1777')).label);
  await page.keyboard.press('Enter');
  await page.waitForFunction(() => {
    const surface = document.querySelector('diagram-surface');
    const { x, y, width, height } = surface.getBoundingClientRect();
    return (
      surface.viewport.zoom === 1 &&
      surface.itemAt(surface.toDiagram({ x: x + width / 2, y: y + height / 2 }))?.id === 'p1777'
    );
  });
});

test('monitor: shows status without edits, has tooltips and details, and remembers a folded group', async (t) => {
  const page = await open(t, 'monitor');
  const service = await recordOf(page, 'Storefront Europe cache');
  await click(page, centreOf(service));
  assert.match(await textOf(page, '.tip'), /^cache: (Answers in \d+ ms|Down)$/);
  assert.equal(await textOf(page, '#name'), 'cache in Storefront · Europe');
  await page.waitForFunction(() => document.querySelector('.slow b').textContent > 0);
  assert.equal(await page.evaluate(() => localStorage.getItem('monitor')), null);
  await click(page, { x: 14, y: 14 });
  await page.reload();
  await ready(page);
  assert.equal((await recordOf(page, 'Storefront Europe')).collapsed, true);

  await page.click('#fold');
  const [first, second] = [await recordOf(page, 'Storefront Europe'), await recordOf(page, 'Checkout Europe')];
  assert.ok(second.x - first.x - first.width < 150, 'folded groups close up');
  await page.click('#worst');
  await page.waitForFunction(() => document.querySelector('#name').textContent.includes(' in '));
});
