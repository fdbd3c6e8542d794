// Pictures of the example applications, taken in a real browser from the built bundle.
import { launchBrowser, openPage, startServer } from '../../examples/tests/support/index.mjs';

const APPLICATIONS = ['schema', 'workflow', 'org-chart', 'monitor'];

/** What to do in an application before its picture is taken. */
const POSES = {
  designer: (page) => page.$eval('diagram-designer', ({ surface }) => void (surface.selection = ['pack'])),
  async workflow(page) {
    await page.click('#run');
    await page.waitForSelector('#run:enabled');
  },
};

async function capture({ browser, server }, name, { scheme = 'light', width = 1100, height = 660, ...format }) {
  const context = await browser.createBrowserContext();
  const page = await openPage(context, `${server.url}/examples/${name}/`, {
    async prepare(page) {
      await page.setViewport({ width, height });
      await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: scheme }]);
    },
  });
  await page.waitForFunction(() => {
    const element = document.querySelector('diagram-designer, diagram-surface');
    return element.diagram?.size > 0;
  });
  await POSES[name]?.(page);
  // Animations end, the minimap paints, and the monitor's services get into trouble.
  await new Promise((resolve) => setTimeout(resolve, 4000));
  const picture = Buffer.from(await page.screenshot(format));
  await context.close();
  if (page.problems.length > 0) throw new Error(`examples/${name}: ${page.problems.join('\n')}`);
  return picture;
}

/** The four applications in two rows, light and dark in turn. */
async function combine(session) {
  const page = await session.browser.newPage();
  let images = '';
  for (const [index, name] of APPLICATIONS.entries()) {
    const picture = await capture(session, name, { scheme: index % 3 ? 'dark' : 'light' });
    images += `<img src="data:image/png;base64,${picture.toString('base64')}">`;
  }
  await page.bringToFront();
  await page.setViewport({ width: 1616, height: 976 });
  await page.setContent(`<style>
    body { display: grid; grid-template-columns: 800px 800px; gap: 16px; margin: 0 }
    img { box-sizing: border-box; width: 800px; height: 480px; border: 1px solid #8a93a3; border-radius: 10px }
  </style>${images}`);
  return page.screenshot({ omitBackground: true });
}

async function inBrowser(take) {
  const server = await startServer();
  const browser = await launchBrowser();
  try {
    return await take({ browser, server });
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
}

/** A function that takes each picture, by the name of its file. */
export const screenshots = {
  'applications.png': () => inBrowser(combine),
  'designer.png': () => inBrowser((session) => capture(session, 'designer', { width: 1400, height: 860 })),
  ...Object.fromEntries(
    APPLICATIONS.map((name) => [
      `${name}.webp`,
      () => inBrowser((session) => capture(session, name, { type: 'webp', quality: 85 })),
    ]),
  ),
};
