import { Launcher } from 'chrome-launcher';
import { existsSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const isFirefox = process.env.BROWSER === 'firefox';

const OFFLINE_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-domain-reliability',
  '--disable-quic',
  '--disable-sync',
  '--no-first-run',
  '--no-pings',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
];

// A headless browser has no mouse attached, and would tell style sheets that nothing can hover.
const CHROME_MOUSE_FLAG =
  '--blink-settings=primaryHoverType=2,availableHoverTypes=2,primaryPointerType=4,availablePointerTypes=4';
const FIREFOX_MOUSE_PREFS = { 'ui.primaryPointerCapabilities': 6, 'ui.allPointerCapabilities': 6 };

const UNWANTED_FEATURES = [
  // The test runner reuses its tab, and a cached page that saw two fingers swallows the next page's touches.
  'BackForwardCache',
  // Each window would load its address bar's pop-ups as pages, which takes a second of processor time.
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxFullPopup',
];

/** Puppeteer's launch options for Chrome, or for Firefox with `BROWSER=firefox`. */
export async function launchOptions() {
  const common = {
    headless: true,
    defaultViewport: { width: 1280, height: 800 },
    timeout: 120_000,
  };
  if (isFirefox) {
    return { ...common, browser: 'firefox', executablePath: findFirefox(), extraPrefsFirefox: FIREFOX_MOUSE_PREFS };
  }
  const sandbox = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  return {
    ...common,
    args: [...OFFLINE_FLAGS, CHROME_MOUSE_FLAG, `--disable-features=${UNWANTED_FEATURES}`, ...sandbox],
    ...(await findChrome()),
  };
}

async function findChrome() {
  const chosen = process.env.CHROME_PATH;
  if (chosen && !existsSync(chosen)) throw new Error(`CHROME_PATH is ${chosen}, which does not exist.`);
  const executablePath = chosen || installedChrome();
  if (executablePath) return { executablePath };
  if (process.platform === 'linux' && process.arch === 'x64') return packagedChromium();
  throw new Error('Found no Chrome or Chromium. Install one, or set CHROME_PATH.');
}

function installedChrome() {
  try {
    return Launcher.getFirstInstallation();
  } catch {
    // On Linux, finding none is an exception.
    return undefined;
  }
}

/** Unpacks the browser into the temporary folder, with the libraries and fonts that a bare machine lacks. */
async function packagedChromium() {
  const entry = import.meta.resolve('@sparticuz/chromium');
  const { default: chromium } = await import(entry);
  // The package unpacks its libraries by itself only on AWS Lambda.
  const { inflate } = await import(new URL('lambdafs.js', entry));
  const archives = fileURLToPath(new URL('../../bin/', entry));
  const executablePath = await chromium.executablePath();
  const libraries = join(await inflate(join(archives, 'al2023.tar.br')), 'lib');
  const env = { ...process.env, LD_LIBRARY_PATH: [libraries, process.env.LD_LIBRARY_PATH].filter(Boolean).join(':') };
  if (!existsSync('/etc/fonts/fonts.conf')) env.FONTCONFIG_PATH ??= join(dirname(executablePath), 'fonts');
  return { executablePath, headless: 'shell', env };
}

function findFirefox() {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['firefox', 'firefox-esr', 'firefox.exe'].map((name) => join(folder, name)));
  const found =
    process.env.FIREFOX_PATH ?? [...onPath, '/Applications/Firefox.app/Contents/MacOS/firefox'].find(existsSync);
  if (!found) throw new Error('Found no Firefox. Install it, or set FIREFOX_PATH.');
  return found;
}
