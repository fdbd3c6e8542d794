// Refreshes the two bundles in dist/ for development. They are not minified, and hold the optional entries themselves.
import { build } from 'esbuild';
import { mkdir, rename, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { root } from './lib/root.mjs';
import { forgetBuild } from './lib/build-stamp.mjs';
import './wrap-elk.mjs';

const bundles = [
  { outfile: 'dist/diagram-surface.min.js', format: 'iife', globalName: 'DiagramSurface' },
  { outfile: 'dist/diagram-surface.esm.min.js', format: 'esm' },
];

const results = await Promise.all(
  bundles.map((bundle) =>
    build({
      ...bundle,
      absWorkingDir: root,
      entryPoints: ['src/bundle.ts'],
      bundle: true,
      target: 'es2022',
      write: false,
      logLevel: 'error',
    }),
  ),
).catch(() => process.exit(1));

forgetBuild();

// A page that loads meanwhile gets the old file or the new one, never half of one.
for (const { path, contents } of results.flatMap((result) => result.outputFiles)) {
  await mkdir(dirname(path), { recursive: true });
  await writeFile(`${path}.${process.pid}`, contents);
  await rename(`${path}.${process.pid}`, path);
}
