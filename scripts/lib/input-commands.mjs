/** Test runner commands for the input that `@web/test-runner-commands` lacks: touch, the wheel, double presses and `cdp`. */
export function inputCommandsPlugin() {
  const fingersBySession = new Map();
  const clients = new WeakMap();

  async function touch(page, { type, id = 0, x, y }, session) {
    const fingers = fingersBySession.get(session.id) ?? new Map();
    fingersBySession.set(session.id, fingers);
    if (type === 'start') fingers.set(id, await page.touchscreen.touchStart(x, y));
    else if (!fingers.has(id)) throw new Error(`Finger ${id} is not down.`);
    else if (type === 'move') await fingers.get(id).move(x, y);
    else if (type === 'end')
      await fingers
        .get(id)
        .end()
        .finally(() => fingers.delete(id));
    else throw new Error(`A touch is 'start', 'move' or 'end', not '${type}'.`);
  }

  async function wheel(page, { x, y, deltaX = 0, deltaY = 0 }) {
    await page.mouse.move(x, y);
    await page.mouse.wheel({ deltaX, deltaY });
  }

  // Emulation lasts as long as the client that asked for it, so each page keeps one.
  async function cdp(page, { method, params }) {
    if (!clients.has(page)) clients.set(page, await page.createCDPSession());
    return clients.get(page).send(method, params);
  }

  // In one command, as two would be too far apart in time on a busy machine.
  const doubleClick = (page, { x, y }) => page.mouse.click(x, y, { count: 2 });

  async function doubleTap(page, { x, y }) {
    await page.touchscreen.tap(x, y);
    await page.touchscreen.tap(x, y);
  }

  const commands = new Map(Object.entries({ touch, wheel, cdp, 'double-click': doubleClick, 'double-tap': doubleTap }));
  return {
    name: 'input-commands',
    async executeCommand({ command, payload, session }) {
      const run = commands.get(command);
      if (run) return (await run(session.browser.getPage(session.id), payload, session)) ?? true;
    },
  };
}
