// Puppeteer cannot drive WebKit, so this gives WebKitGTK's WebDriver the few members of a page that the main job uses.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { startServer } from '../support/index.mjs';

const KEYS = { Enter: '\uE007', Shift: '\uE008', Control: '\uE009', Delete: '\uE017' };
const TIMEOUT = 60_000;
/** Long enough that a click does not pair with the one before. */
const CLICK_PAUSE = 500;

async function until(attempt, what) {
  for (const end = Date.now() + TIMEOUT; Date.now() < end; await sleep(100)) if (await attempt()) return;
  throw new Error(`Gave up waiting for ${what}.`);
}

async function startDriver() {
  const { url, close } = await startServer();
  await close();
  const child = spawn('WebKitWebDriver', [`--port=${new URL(url).port}`], { stdio: 'ignore' });
  await once(child, 'spawn');
  async function send(method, path, body) {
    const response = await fetch(url + path, { method, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  }
  await until(() => send('GET', '/status').catch(() => false), 'WebKitWebDriver');
  return { send, stop: () => child.kill() };
}

/** Opens an address in WebKitGTK, which needs a display. The browser closes after the test. */
export async function openInWebKit(test, url) {
  const driver = await startDriver();
  let sessionId;
  test.after(async () => {
    if (sessionId) await driver.send('DELETE', `/session/${sessionId}`).catch(() => {});
    driver.stop();
  });
  ({ sessionId } = await driver.send('POST', '/session', { capabilities: {} }));
  const post = (path, body = {}) => driver.send('POST', `/session/${sessionId}${path}`, body);
  const run = (call, ...args) => post('/execute/sync', { script: `return (${call})(...arguments)`, args });

  const mouse = (...actions) => post('/actions', { actions: [{ type: 'pointer', id: 'mouse', actions }] });
  const keys = (...actions) => post('/actions', { actions: [{ type: 'key', id: 'keys', actions }] });
  const key = (type, name) => ({ type, value: KEYS[name] ?? name });
  const [down, up] = ['pointerDown', 'pointerUp'].map((type) => ({ type, button: 0 }));
  let at = { x: 0, y: 0 };
  function movesTo(x, y, steps = 1) {
    const from = at;
    at = { x, y };
    return Array.from({ length: steps }, (_, i) => ({
      type: 'pointerMove',
      x: Math.round(from.x + ((x - from.x) * (i + 1)) / steps),
      y: Math.round(from.y + ((y - from.y) * (i + 1)) / steps),
    }));
  }

  /** WebDriver can only send two clicks, and on a busy machine they may be too far apart for WebKit to pair them. */
  async function doubleClick(x, y) {
    await run(() => {
      globalThis.doubleClicked = false;
      addEventListener('dblclick', () => (globalThis.doubleClicked = true), { capture: true, once: true });
    });
    await until(async () => {
      await sleep(CLICK_PAUSE);
      await mouse(...movesTo(x, y), down, up, down, up);
      return run(() => globalThis.doubleClicked);
    }, 'a double click');
  }

  const handleOf = (element) => ({
    evaluate: (call) => run(call, element),
    scrollIntoView: () => run((target) => target.scrollIntoView({ block: 'nearest' }), element),
    boundingBox: () => run((target) => target.getBoundingClientRect().toJSON(), element),
  });
  function findDeep(selector, root = document) {
    return [...root.querySelectorAll('*')].flatMap((element) => [
      ...(element.matches(selector) ? [element] : []),
      ...(element.shadowRoot ? findDeep(selector, element.shadowRoot) : []),
    ]);
  }

  await post('/timeouts', { script: TIMEOUT });
  await post('/window/rect', { width: 1200, height: 900 });
  await post('/url', { url });
  return {
    evaluate: run,
    $eval: (selector, call, ...args) =>
      run(`(selector, ...args) => (${call})(document.querySelector(selector), ...args)`, selector, ...args),
    $$: async (selector) => (await run(findDeep, selector.replace('pierce/', ''))).map(handleOf),
    waitForFunction: (call) => until(() => run(`() => Boolean((${call})())`), call),
    reload: () => post('/refresh'),
    mouse: {
      move: (x, y, { steps } = {}) => mouse(...movesTo(x, y, steps)),
      down: () => mouse(down),
      up: () => mouse(up),
      click: (x, y, { count } = {}) => (count === 2 ? doubleClick(x, y) : mouse(...movesTo(x, y), down, up)),
    },
    keyboard: {
      down: (name) => keys(key('keyDown', name)),
      up: (name) => keys(key('keyUp', name)),
      type: (text) => keys(...[...text].flatMap((letter) => [key('keyDown', letter), key('keyUp', letter)])),
    },
  };
}
