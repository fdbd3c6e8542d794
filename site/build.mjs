import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../scripts/lib/root.mjs';
import { run } from '../scripts/lib/steps.mjs';
import { stage } from './stage.mjs';

const cwd = join(root, 'site');

/** Installs the generator on first use, and again when its lock file has changed. */
async function install() {
  const lock = readFileSync(join(cwd, 'package-lock.json'), 'utf8');
  const installed = join(cwd, 'node_modules/.installed-from');
  if (existsSync(installed) && readFileSync(installed, 'utf8') === lock) return;
  console.log('Installing the site generator…');
  await run('npm ci --prefer-offline --include=dev --ignore-scripts', { cwd });
  writeFileSync(installed, lock);
}

/** Builds the manual as a static site. Resolves to its folder. */
export async function buildSite() {
  await install();
  console.log('Building the site…');
  stage();
  await run('node node_modules/vitepress/bin/vitepress.js build', { cwd });
  return join(cwd, 'dist/public');
}
