import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const NOTICES_FILE = 'THIRD-PARTY-NOTICES.txt';

const ALLOWED = ['MIT', 'ISC', 'BSD-2-Clause', 'BSD-3-Clause', 'Apache-2.0', 'EPL-2.0'];

function noticeOf(folder) {
  const { name, version, license, repository } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const chosen = license?.split(/[()]| OR /).find((option) => ALLOWED.includes(option));
  if (!chosen) throw new Error(`${name} is under ${license}, which may not go into a bundle.`);
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  const source = repository?.url ?? repository ?? `the npm package ${name}`;
  return [`${name} ${version}, used under ${chosen}\nSource: ${source}`, ...texts].join('\n\n');
}

/** A Rollup plugin that writes the licence of each bundled package, and fails on one that we may not ship. */
export function notices(alsoFolders) {
  return {
    name: 'notices',
    generateBundle() {
      const folders = [...this.getModuleIds()]
        .filter((id) => !id.startsWith('\0') && this.getModuleInfo(id).isIncluded)
        .flatMap((id) => /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0] ?? []);
      const sections = [...new Set([...folders, ...alsoFolders])].sort().map(noticeOf);
      const source = ['The files in this folder include these libraries.', ...sections];
      this.emitFile({ type: 'asset', fileName: NOTICES_FILE, source: `${source.join(`\n\n${'-'.repeat(80)}\n\n`)}\n` });
    },
  };
}
