import { esbuildPlugin } from '@web/dev-server-esbuild';
import { chromeLauncher, puppeteerCore } from '@web/test-runner-chrome';
import { inputCommandsPlugin } from './scripts/lib/input-commands.mjs';
import { isFirefox, launchOptions } from './scripts/lib/browser.mjs';
import { startServer } from './scripts/lib/server.mjs';

const options = await launchOptions();

async function freePort() {
  const server = await startServer();
  await server.close();
  return Number(new URL(server.url).port);
}

async function createPage({ context }) {
  const page = await context.newPage();
  // The launcher sets 800 by 600 before each file, and has no option for it.
  const goto = page.goto.bind(page);
  page.goto = (url) => page.setViewport(options.defaultViewport).then(() => goto(url, { timeout: 120_000 }));
  return page;
}

export default {
  files: ['src/{render,elements,designer,store}/**/*.test.ts'],
  hostname: '127.0.0.1',
  port: await freePort(),
  nodeResolve: { browser: true, exportConditions: ['browser', 'production'] },
  // Real input goes to the page that has focus, so files run one at a time.
  concurrency: 1,
  browsers: [chromeLauncher({ launchOptions: options, createPage, puppeteer: isFirefox ? puppeteerCore : undefined })],
  // The runner itself adds the commands for the mouse, keys, media and viewport.
  plugins: [esbuildPlugin({ ts: true, target: 'esnext', tsconfig: 'tsconfig.json' }), inputCommandsPlugin()],
  browserStartTimeout: 180_000,
  testsStartTimeout: 180_000,
  testsFinishTimeout: 600_000,
  testFramework: { config: { timeout: 30_000 } },
};
