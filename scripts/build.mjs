// Builds dist. With --if-stale, only if a source has changed since the last build.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { hashSources, isBuiltFrom, rememberBuild } from './lib/build-stamp.mjs';
import { root } from './lib/root.mjs';
import { run } from './lib/steps.mjs';

if (!process.argv.includes('--if-stale') || !isBuiltFrom(hashSources())) {
  // On stderr, as `npm pack` prints the name of its file on stdout.
  console.error('Building dist…');
  await import('./wrap-elk.mjs');
  const sources = hashSources();
  rmSync(join(root, 'dist'), { recursive: true, force: true });
  const rollup = (only) => run(`npx rollup --config --silent --configOnly ${only}`);
  await Promise.all([rollup('bundles'), rollup('modules'), run('node --import tsx scripts/build-types.mjs')]);
  rememberBuild(sources);
}
