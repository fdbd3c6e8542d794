import json from '@rollup/plugin-json';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { join, sep } from 'node:path';
import esbuild from 'rollup-plugin-esbuild';
import { cdnBundle } from './scripts/lib/cdn-bundle.mjs';
import { elkAsModule, elkAsPart } from './scripts/lib/elk-engine.mjs';
import { litWithoutDom } from './scripts/lib/lit-without-dom.mjs';
import { minifyTemplates } from './scripts/lib/minify-templates.mjs';
import { notices } from './scripts/lib/notices.mjs';
import { trimXmlParser } from './scripts/lib/trim-xml-parser.mjs';
import { entries, packageJson, root } from './scripts/lib/root.mjs';

const compile = () => [esbuild({ target: 'es2022' }), json({ compact: true, namedExports: false }), minifyTemplates()];
const dependencies = Object.keys({ ...packageJson.dependencies, ...packageJson.peerDependencies });

function onwarn(warning) {
  // A cycle is harmless while no module runs code on import, and Yjs has several.
  if (warning.code !== 'CIRCULAR_DEPENDENCY') throw new Error(warning.message);
}

/** One file for each source file, with every dependency left to the user's bundler. */
const modules = {
  input: entries.map(({ module }) => `src/${module}.ts`),
  external: (id) => dependencies.some((name) => id === name || id.startsWith(`${name}/`)),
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

const PARTS = { 'formats/drawio/index.ts': 'drawio', 'layout/index.ts': 'layout', 'bundle-yjs.ts': 'yjs' };

const bundles = cdnBundle({
  entry: join(root, 'src/bundle.ts'),
  partName({ moduleIds, name }) {
    const paths = moduleIds.map((id) => id.split(sep).join('/'));
    return Object.entries(PARTS).find(([file]) => paths.some((path) => path.endsWith(`/src/${file}`)))?.[1] ?? name;
  },
  plugins: [
    elkAsPart(),
    trimXmlParser(),
    litWithoutDom(),
    ...compile(),
    nodeResolve({ browser: true, exportConditions: ['production'] }),
    notices([join(root, 'node_modules/elkjs')]),
  ],
});

export default [modules, bundles].map((options) => ({ ...options, makeAbsoluteExternalsRelative: false, onwarn }));
