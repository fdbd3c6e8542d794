// Writes src/layout/elk/engine.js: the worker script of elkjs, unchanged, inside a function.
// Bundlers do not agree on how a library ships a worker, but all of them can load a module on demand,
// and a function's text can be run as a worker from any origin.
import { readFile, writeFile } from 'node:fs/promises';

const read = (path) => readFile(new URL(import.meta.resolve(`elkjs/${path}`)), 'utf8');
const { version } = JSON.parse(await read('package.json'));

await writeFile(
  new URL('../src/layout/elk/engine.js', import.meta.url),
  `/*! elkjs ${version}, (c) Kiel University and others, under the Eclipse Public License 2.0:
 * https://www.eclipse.org/legal/epl-2.0. Source code: https://github.com/kieler/elkjs */
export function start(self, window, document, module) {
${await read('lib/elk-worker.min.js')}
}
export const url = import.meta.url;
if (globalThis.name === 'diagram-surface-elk' && !globalThis.document) start(globalThis, globalThis);
`,
);
