import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The checkout's folder. */
export const root = fileURLToPath(new URL('../../', import.meta.url));

export const packageJson = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/** The package's entries that hold code: the name users import, and the module's path in src and dist/modules. */
export const entries = Object.entries(packageJson.exports).flatMap(([subpath, target]) => {
  const module = /^\.\/dist\/modules\/(.*)\.js$/.exec(target.default)?.[1];
  return module ? [{ specifier: packageJson.name + subpath.slice(1), module }] : [];
});

/** The files under a folder of the checkout, as sorted paths from its top. Installed and built files are left out. */
export function filesIn(folder) {
  return readdirSync(join(root, folder), { withFileTypes: true })
    .filter(({ name }) => !['node_modules', 'dist'].includes(name) && !name.startsWith('.'))
    .flatMap((entry) => (entry.isDirectory() ? filesIn(`${folder}/${entry.name}`) : `${folder}/${entry.name}`))
    .sort();
}

export const isTestFile = (path) => /\.test\.|\/(testing|fixtures)\//.test(path);
