import assert from 'node:assert/strict';
import { after, before } from 'node:test';
import puppeteer from 'puppeteer-core';
import { isFirefox, launchOptions } from '../../../scripts/lib/browser.mjs';
import { startServer } from '../../../scripts/lib/server.mjs';

export { root } from '../../../scripts/lib/root.mjs';
export { isFirefox, startServer };

export async function launchBrowser(flags = []) {
  const { args = [], ...options } = await launchOptions();
  return puppeteer.launch({ ...options, args: [...args, ...flags] });
}

async function filterRequests(page, isAllowed) {
  // The page may close while a request is on its way.
  const ignore = () => {};
  if (isFirefox) {
    page.on('request', (request) => (isAllowed(request.url()) ? request.continue() : request.abort()).catch(ignore));
    return page.setRequestInterception(true);
  }
  // In Chromium, Puppeteer's own interception now and then never releases what a module worker imports.
  const client = await page.createCDPSession();
  client.on('Fetch.requestPaused', ({ requestId, request }) => {
    const answer = isAllowed(request.url)
      ? client.send('Fetch.continueRequest', { requestId })
      : client.send('Fetch.failRequest', { requestId, errorReason: 'BlockedByClient' });
    answer.catch(ignore);
  });
  await client.send('Fetch.enable');
}

/**
 * Opens a page that cannot reach any origin but its own and those in `allow`.
 * `page.problems` collects uncaught errors, console errors and blocked requests. `prepare(page)` runs before it loads.
 */
export async function openPage(browser, url, { allow = [], prepare } = {}) {
  const page = await browser.newPage();
  const origins = [url, ...allow].map((address) => new URL(address).origin);
  page.problems = [];
  page.setDefaultTimeout(60_000);
  page.on('pageerror', (error) => page.problems.push(`Uncaught: ${error?.stack ?? error}`));
  page.on('console', (message) => message.type() === 'error' && page.problems.push(`Console: ${message.text()}`));
  await filterRequests(page, (address) => {
    const { protocol, origin } = new URL(address);
    const allowed = !/^https?:$/.test(protocol) || origins.includes(origin);
    if (!allowed) page.problems.push(`Blocked: ${address}`);
    return allowed;
  });
  await prepare?.(page);
  await page.goto(url);
  return page;
}

/**
 * Gives a test file one server and one browser. `site.open(t, pathOrUrl)` opens a page with storage of its own, closes
 * it after the test, and fails the test if any of `page.problems` are left.
 */
export function useSite(serverOptions) {
  const site = {
    async open(test, path, options) {
      const context = options?.context ?? (await site.browser.createBrowserContext());
      const page = await openPage(context, new URL(path, site.server.url).href, options);
      test.after(async () => {
        const problems = [...page.problems];
        if (!options?.context) await context.close();
        assert.deepEqual(problems, []);
      });
      return page;
    },
  };
  before(async () => {
    site.server = await startServer(serverOptions);
    site.browser = await launchBrowser();
  });
  after(() => Promise.all([site.browser?.close(), site.server?.close()]));
  return site;
}
