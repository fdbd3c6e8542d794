import json from '@rollup/plugin-json';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { join } from 'node:path';
import esbuild from 'rollup-plugin-esbuild';
import { cdnBundle } from './scripts/lib/cdn-bundle.mjs';
import { elkAsModule, elkAsPart } from './scripts/lib/elk-engine.mjs';
import { notices } from './scripts/lib/notices.mjs';
import { parts } from './scripts/lib/parts.mjs';
import { entries, packageJson, root } from './scripts/lib/root.mjs';

const compile = () => [esbuild({ target: 'es2022' }), json({ compact: true, namedExports: false })];
const dependencies = Object.keys({ ...packageJson.dependencies, ...packageJson.peerDependencies });

function onwarn(warning) {
  // Yjs has cycles, and ours have a check of their own. TypeScript's helpers in Lit's packages test a top-level `this`.
  if (!['CIRCULAR_DEPENDENCY', 'THIS_IS_UNDEFINED'].includes(warning.code)) throw new Error(warning.message);
}

/** One file for each source file, with every dependency left to the user's bundler. */
const modules = {
  input: [...entries.map(({ module }) => `src/${module}.ts`), 'src/cli/main.ts'],
  external: (id) => id.startsWith('node:') || dependencies.some((name) => id === name || id.startsWith(`${name}/`)),
  plugins: [elkAsModule(), ...compile()],
  treeshake: { moduleSideEffects: false },
  output: {
    dir: 'dist/modules',
    hoistTransitiveImports: false,
    preserveModules: true,
    preserveModulesRoot: 'src',
    sourcemap: true,
  },
};

/** Lit's own build for Node uses a DOM where there is one, so a bundle both runs in a page and imports on a server. */
function litForNode() {
  const plugin = nodeResolve({ exportConditions: ['node', 'production'] });
  return { ...plugin, resolveId: { ...plugin.resolveId, filter: { id: /^(@lit\/|lit($|[/-]))/ } } };
}

const bundles = cdnBundle({
  entry: join(root, 'src/bundle.ts'),
  parts,
  plugins: [
    elkAsPart(),
    ...compile(),
    litForNode(),
    nodeResolve({ browser: true, exportConditions: ['production'] }),
    notices([join(root, 'node_modules/elkjs')]),
  ],
});

/** `--configOnly modules` or `--configOnly bundles` builds one of the two, so that they can run side by side. */
export default ({ configOnly }) =>
  Object.entries({ modules, bundles })
    .filter(([name]) => !configOnly || name === configOnly)
    .map(([, options]) => ({ ...options, makeAbsoluteExternalsRelative: false, onwarn }));
