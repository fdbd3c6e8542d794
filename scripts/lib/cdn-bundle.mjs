import { minify } from 'terser';
import { startBundle } from './bundle-runtime.mjs';
import { NOTICES_FILE } from './notices.mjs';
import { packageJson } from './root.mjs';

const ENTRY = '\0bundle';
const { name, version } = packageJson;
const header = `/*! ${name} ${version} | MIT | bundled libraries: see ${NOTICES_FILE} */`;

export const CLOSE_PART = '}});';

/** The start of a file that `startBundle` loads on demand. `needs` are the other such files that it requires. */
export function openPart(file, needs = []) {
  const facts = `version:'${version}',needs:${JSON.stringify(needs.map((other) => `./${other}`))}`;
  return `globalThis[Symbol.for('${name}')]?.parts.set('./${file}',{${facts},run(exports,require,loadPart,partUrl){'use strict';`;
}

/**
 * The plugin and outputs of the CDN build. Rollup splits one graph into CommonJS chunks, and each is wrapped for
 * `startBundle`. So the classic script and the module share one set of optional files, and those copy no code from them.
 */
export function cdnBundle({ entry, partName }) {
  let names;

  async function exportsOf(context, id) {
    const lists = Object.entries(context.getModuleInfo(id).exportedBindings).map(async ([source, bindings]) => {
      const named = bindings.filter((binding) => binding !== '*');
      if (named.length === bindings.length) return named;
      return [...named, ...(await exportsOf(context, (await context.resolve(source, id)).id))];
    });
    return (await Promise.all(lists)).flat();
  }

  // Rollup adds what the parts share to the entry's exports, so the public ones are kept apart as `api`.
  const plugin = {
    name: 'cdn-bundle',
    resolveId: (id) => (id === ENTRY ? id : null),
    load: (id) => (id === ENTRY ? `export * as api from ${JSON.stringify(entry)};` : null),
    async buildEnd(error) {
      if (!error) names = await exportsOf(this, entry);
    },
    renderDynamicImport: () => ({ left: 'loadPart(', right: ')' }),
  };

  function output(file, { assign, place, withParts }) {
    const openMain = () =>
      `${assign()} = (${startBundle})({ version: '${version}', ${place} }, (exports, loadPart) => { 'use strict';`;
    return {
      dir: 'dist',
      format: 'cjs',
      exports: 'named',
      strict: false,
      esModule: false,
      generatedCode: { preset: 'es2015', symbols: false },
      hoistTransitiveImports: false,
      sourcemap: true,
      entryFileNames: file,
      chunkFileNames: (chunk) => `${name}.${partName(chunk)}.min.js`,
      banner: (chunk) =>
        chunk.isEntry
          ? openMain()
          : openPart(
              chunk.fileName,
              chunk.imports.filter((other) => other !== file),
            ),
      footer: (chunk) => (chunk.isEntry ? '});' : CLOSE_PART),
      plugins: [minifyChunks(withParts)],
    };
  }

  return {
    input: ENTRY,
    plugin,
    outputs: [
      output(`${name}.min.js`, {
        assign: () => 'globalThis.DiagramSurface',
        place: `url: globalThis.document?.currentScript?.src || globalThis.document?.baseURI,
          nonce: globalThis.document?.currentScript?.nonce`,
        withParts: true,
      }),
      output(`${name}.esm.min.js`, {
        assign: () => `export const { ${names.join(', ')} }`,
        place: 'url: import.meta.url',
        withParts: false,
      }),
    ],
  };
}

function minifyChunks(withParts) {
  return {
    name: 'minify-chunks',
    renderChunk(code, { isEntry }) {
      if (!isEntry && !withParts) return null;
      const format = { comments: false, preamble: header };
      return minify(code, { ecma: 2022, compress: { passes: 2 }, format, sourceMap: true });
    },
    generateBundle(_, bundle) {
      for (const { fileName, type, isEntry } of Object.values(bundle)) {
        if (withParts || type !== 'chunk' || isEntry) continue;
        delete bundle[fileName];
        delete bundle[`${fileName}.map`];
      }
    },
  };
}
