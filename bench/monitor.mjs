// Frames a second in the monitor example while its statuses change. After `npm run build`: node bench/monitor.mjs
import { launchBrowser, openPage, startServer } from '../examples/tests/support/index.mjs';

const FRAMES = 300;

/** Runs in the page. Moves the view by `step` screen pixels in each frame. */
async function framesASecond(frames, zoom, step) {
  const surface = document.querySelector('diagram-surface');
  if (zoom) surface.viewport = { zoom };
  await new Promise((resolve) => setTimeout(resolve, 1000));
  const start = await new Promise(requestAnimationFrame);
  let now = start;
  for (let frame = 0; frame < frames; frame++) {
    const { x, zoom } = surface.viewport;
    surface.viewport = { x: x + (frame < frames / 2 ? step : -step) / zoom };
    now = await new Promise(requestAnimationFrame);
  }
  return Number(((1000 * frames) / (now - start)).toFixed(1));
}

const server = await startServer();
const browser = await launchBrowser();
const table = {};
try {
  const page = await openPage(browser, new URL('examples/monitor/index.html', server.url).href);
  await page.waitForFunction(() => document.querySelector('diagram-surface').diagram?.nodes.length >= 1000);
  for (const [name, zoom] of Object.entries({ 'As it opens': undefined, 'At 100%': 1 })) {
    table[name] = {
      'Still, frames a second': await page.evaluate(framesASecond, FRAMES, zoom, 0),
      Panning: await page.evaluate(framesASecond, FRAMES, zoom, 4),
    };
  }
} finally {
  await browser.close();
  await server.close();
}
console.table(table);
