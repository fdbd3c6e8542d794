// Remembers what dist was built from, so that install, test, start and pack do not each build it again.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { filesIn, isTestFile, root } from './root.mjs';

const STAMP = join(root, 'dist/.sources');

export function hashSources() {
  const files = ['src', 'shapes', 'scripts'].flatMap(filesIn).filter((path) => !isTestFile(path));
  const hash = createHash('sha256');
  for (const path of [...files, 'package.json', 'package-lock.json', 'rollup.config.mjs', 'tsconfig.json']) {
    hash.update(path).update(readFileSync(join(root, path)));
  }
  return hash.digest('hex');
}

export const isBuiltFrom = (hash) => existsSync(STAMP) && readFileSync(STAMP, 'utf8') === hash;
export const rememberBuild = (hash) => writeFileSync(STAMP, hash);
export const forgetBuild = () => rmSync(STAMP, { force: true });
