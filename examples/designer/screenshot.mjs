// Retakes the README's picture from the built bundle: node examples/designer/screenshot.mjs
import { join } from 'node:path';
import { launchBrowser, openPage, root, startServer } from '../tests/support/index.mjs';

const server = await startServer();
const browser = await launchBrowser();
try {
  const prepare = (page) => page.setViewport({ width: 1400, height: 860 });
  const page = await openPage(browser, `${server.url}/examples/designer/`, { prepare });
  await page.$eval('diagram-designer', async (designer) => {
    await designer.updateComplete;
    designer.surface.selection = ['pack'];
    // The minimap paints a moment after the surface.
    await new Promise((resolve) => setTimeout(resolve, 1000));
  });
  await page.screenshot({ path: join(root, 'docs/images/designer.png') });
} finally {
  await browser.close();
  await server.close();
}
