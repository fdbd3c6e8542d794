// Installs the packed library into the framework examples and builds them: all four, or those that are named.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pack } from './lib/pack.mjs';
import { root } from './lib/root.mjs';
import { run } from './lib/steps.mjs';

// React's strict mode does nothing in a production build.
const ENVIRONMENTS = { vue: {}, svelte: {}, react: { NODE_ENV: 'development' }, angular: {} };

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(ENVIRONMENTS);
const unknown = names.find((name) => !Object.hasOwn(ENVIRONMENTS, name));
if (unknown)
  throw new Error(`There is no example named ${unknown}. Choose from ${Object.keys(ENVIRONMENTS).join(', ')}.`);

const folder = mkdtempSync(join(tmpdir(), 'diagram-surface-'));
try {
  const tarball = await pack(folder);
  for (const name of names) {
    const cwd = join(root, 'examples', name);
    // The library stays out of the lock file, whose hash of it would be wrong after the next change.
    await run(`npm ci --prefer-offline && npm install --prefer-offline --no-save "${tarball}"`, { cwd });
    await run('npm run build', { cwd, env: ENVIRONMENTS[name] });
    console.log(`Built examples/${name}/dist`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
