import { Buffer } from 'node:buffer';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

// Bundled from the source, so that the benchmark needs no build and runs what a user's bundler would make.
const { outputFiles } = await build({
  stdin: {
    contents: `export { Diagram } from './model/diagram.js';
      export { RouteCache } from './routing/route-cache.js';
      export { routeConnections } from './routing/route-connections.js';`,
    resolveDir: fileURLToPath(new URL('../../src', import.meta.url)),
  },
  bundle: true,
  format: 'esm',
  target: 'es2022',
  write: false,
});
const source = Buffer.from(`${outputFiles[0].text}\n//# sourceURL=diagram-surface.js`).toString('base64');
export const { Diagram, RouteCache, routeConnections } = await import(`data:text/javascript;base64,${source}`);
