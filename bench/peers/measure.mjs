import { writeFile } from 'node:fs/promises';
import { PNG } from 'pngjs';

const DRAG_STEPS = 60;
const LONGEST_DRAG_MS = 5000;
const ORIGIN = { x: 0, y: 0, zoom: 1 };

class OutOfTime extends Error {}

/** Throws unless each part of a 4 by 4 grid over the middle of the screenshot has something drawn in it. */
async function checkPicture(page, file) {
  const bytes = Buffer.from(await page.screenshot());
  await writeFile(file, bytes);
  const { data, width } = PNG.sync.read(bytes);
  for (let cell = 0; cell < 16; cell++) {
    const [left, top] = [340 + (cell % 4) * 150, 160 + Math.floor(cell / 4) * 120];
    let inked = 0;
    for (let y = top; y < top + 120; y++) {
      for (let x = left; x < left + 150; x++) if (data.readUIntBE((y * width + x) * 4, 3) < 0xfafafa) inked++;
    }
    if (inked < 30) throw new Error(`the scene is not drawn near ${left}, ${top}; see ${file}`);
  }
}

/** Drags with the browser's real mouse. Each move is answered once its frame has run, so a move is a frame. */
async function drag(page, id, { x, y }) {
  const position = () => page.evaluate((id) => window.bench.positionOf(id), id);
  const before = await position();
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 6, y + 6);
  const start = performance.now();
  let steps = 0;
  while (steps < DRAG_STEPS && (steps < 3 || performance.now() - start < LONGEST_DRAG_MS)) {
    steps++;
    await page.mouse.move(x + 6 + steps * 4, y + 6 + steps * 2);
  }
  const perFrame = (performance.now() - start) / steps;
  await page.mouse.up();
  if ((await position()) === before) throw new Error('the drag did not move the node');
  return perFrame;
}

/** Types into a label with real keys. The mean time from a key to the end of the frame that shows it. */
async function type(page, id) {
  await page.evaluate((id) => window.bench.extra('startTyping', id), id);
  await page.keyboard.type('customer_order_lines_archive', { delay: 80 });
  await page.keyboard.press('Enter');
  return page.evaluate(() => window.bench.extra('typingTime'));
}

/**
 * The heap after a load, on a page of its own. Forcing a collection lowers V8's limits, so on a page that is timed it
 * would bring on a full collection in the middle of a later step.
 */
export async function measureHeap(page, { scene, count }) {
  await page.evaluate((scene, count) => window.bench.load(scene, count), scene, count);
  const client = await page.createCDPSession();
  await client.send('HeapProfiler.collectGarbage');
  return (await client.send('Runtime.getHeapUsage')).usedSize / 1e6;
}

/** For a browser that does not wait for the display, which no figure can otherwise be below. */
export async function measureUnpacedPan(page, { scene, count }) {
  await page.evaluate((scene, count) => window.bench.load(scene, count), scene, count);
  await page.evaluate(() => window.bench.fit());
  return page.evaluate(() => window.bench.panFitted());
}

/** One run of one library on one scene. A step past the time limit counts as Infinity and ends the run, as does `stopAt`. */
export async function measure(page, { scene, count, limit, picture, extras, types, stopAt }) {
  const figures = {};
  const call = (name, ...values) => page.evaluate((name, values) => window.bench[name](...values), name, values);
  async function step(name, work) {
    if (name === stopAt) throw new OutOfTime();
    let timer;
    const late = new Promise((_, reject) => (timer = setTimeout(() => reject(new OutOfTime()), limit)));
    figures[name] = Infinity;
    figures[name] = await Promise.race([work(), late]).finally(() => clearTimeout(timer));
  }

  async function common() {
    await step('load', () => call('load', scene, count));
    await checkPicture(page, `${picture}-loaded.png`);
    const { dragged } = await call('facts');
    // Off the centre, which some libraries run a line through.
    const grip = { x: dragged.x + dragged.width * 0.65, y: dragged.y + Math.min(18, dragged.height * 0.35) };
    await step('drag', () => drag(page, dragged.id, grip));
    await step('pan', () => call('pan'));
    await call('show', ORIGIN);
    await page.emulateCPUThrottling(4);
    await step('panBusy', () => call('pan')).finally(() => page.emulateCPUThrottling(null));
    await call('show', ORIGIN);
    if (types) await step('type', () => type(page, dragged.id));
    await step('fit', () => call('fit'));
    figures.longestFrame = await call('longestFrameOfLastStep');
    await checkPicture(page, `${picture}-fitted.png`);
    await step('panFitted', () => call('panFitted'));
  }

  async function oursAlone() {
    const { dragged, fitted } = await call('facts');
    await step('zoom', () => call('extra', 'zoom'));
    await call('extra', 'selectBlock');
    for (const [name, view] of Object.entries({ dragMany: ORIGIN, dragManyFitted: fitted })) {
      await call('show', view);
      await step(name, async () => drag(page, dragged.id, await call('extra', 'centreOfDragged')));
    }
    await step('selectAll', () => call('extra', 'selectAll'));
    await step('remove', () => call('extra', 'remove'));
    if ((await call('extra', 'count')) !== 0) throw new Error('delete left nodes behind');
    await step('undo', () => call('extra', 'undo'));
    if ((await call('extra', 'count')) !== count) throw new Error('undo did not bring the nodes back');
  }

  try {
    await common();
    if (extras) await oursAlone();
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
  }
  return figures;
}
