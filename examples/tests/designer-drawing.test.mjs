// The first minute in the designer as it opens, with the view left to itself.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useDesigners } from './support/designer.mjs';

const open = useDesigners();
const NEXT = 'Control+Enter';
const TO_DECISION = ['Start', NEXT, 'Fill in the order form and sign it', NEXT, 'Check', NEXT, 'Control+.', 'Valid?'];
const TO_END = ['Pay', 'Alt+Enter', 'Yes', NEXT, 'Ship', NEXT, 'Done', 'Enter'];

/** Counts each chord and each typed label as a gesture. */
async function perform(app, gestures) {
  for (const gesture of gestures) {
    await (/^(Control|Alt|Enter|Arrow)/.test(gesture) ? app.keys(gesture) : app.page.keyboard.type(gesture));
  }
  return gestures.length;
}

async function openEmpty(t) {
  const app = await open(t, '/off.html', { prepare: (page) => page.setViewport({ width: 1280, height: 800 }) });
  return Object.assign(app, {
    /** A place on the screen, by fractions of a node's box. */
    on: (label, across = 0.5, down = 0.5) =>
      app.read(
        ({ surface }, label, across, down) => {
          const { x, y, width, height } = surface.diagram.nodes.find((node) => node.label === label);
          return Object.values(surface.toClient({ x: x + width * across, y: y + height * down }));
        },
        label,
        across,
        down,
      ),
  });
}

async function expectChart(app, gestures) {
  app.test.diagnostic(`${gestures} gestures`);
  assert.ok(gestures <= 28, `${gestures} gestures`);
  const { links, crowded } = await app.read(({ diagram, surface }) => ({
    links: diagram.connections.map(({ from, to, label }) =>
      [diagram.get(from.node).label, label, diagram.get(to.node).label].filter(Boolean).join(' > '),
    ),
    // Nothing but a node's own lines comes near it.
    crowded: diagram.nodes.filter(({ id, x, y, width, height }) =>
      surface
        .itemsIn({ x: x - 10, y: y - 10, width: width + 20, height: height + 20 })
        .some((item) => ![item.id, item.from?.node, item.to?.node].includes(id)),
    ),
  }));
  assert.deepEqual(links.sort(), [
    'Check > Valid?',
    'Fill in the order form and sign it > Check',
    'Fix > Check',
    'Pay > Ship',
    'Ship > Done',
    'Start > Fill in the order form and sign it',
    'Valid? > No > Fix',
    'Valid? > Yes > Pay',
  ]);
  assert.deepEqual(crowded, []);
}

test('eight nodes with a decision and a loop, by mouse and keyboard with one rough drag', async (t) => {
  const app = await openEmpty(t);
  const { mouse } = app.page;
  await mouse.click(500, 200, { count: 2 });
  let gestures =
    1 + (await perform(app, [...TO_DECISION, NEXT, 'Fix', 'Control+Alt+Enter', 'Alt+Enter', 'No', 'Enter']));
  const [x, y] = await app.on('Check', 1);
  await mouse.move(...(await app.on('Fix', 0.3, 0)));
  await mouse.down();
  await mouse.move(x + 15, y + 12, { steps: 4 });
  await mouse.up();
  await mouse.click(...(await app.on('Valid?')));
  gestures += 2 + (await perform(app, [NEXT, ...TO_END]));
  await expectChart(app, gestures);
});

test('the same by keyboard alone, from when the surface has the focus', async (t) => {
  const app = await openEmpty(t);
  await app.read(({ surface }) => surface.focus());
  const failure = [NEXT, 'Fix', 'Control+Alt+Enter', 'Alt+Enter', 'No', 'Enter', 'Alt+c', 'ArrowUp', 'Enter', 'Alt+b'];
  await expectChart(app, await perform(app, [NEXT, ...TO_DECISION, ...failure, 'Control+Shift+Enter', ...TO_END]));
});

test('the lanes of the template grow together, and arrow keys go along the style bar', async (t) => {
  const app = await openEmpty(t);
  await app.click(['Swimlanes', 'Or start from a template']);
  await app.until(({ diagram }) => diagram.size > 0);
  await app.read(({ surface }) => surface.fit());
  await app.page.mouse.click(...(await app.on('Solved')));
  await perform(app, [NEXT, 'Say thanks', 'Enter']);
  const widths = await app.read(({ diagram }) =>
    diagram.nodes.filter(({ type }) => type === 'swimlane').map(({ width }) => width),
  );
  assert.ok(widths[0] > 800);
  assert.deepEqual(widths, [widths[0], widths[0], widths[0]]);

  await app.control('Change the shape');
  await app.keys('Tab', 'ArrowLeft');
  assert.match(await app.read(({ shadowRoot }) => shadowRoot.activeElement.ariaLabel), /text size/);
});
