import { join } from 'node:path';
import { minify } from 'terser';
import { startBundle } from './bundle-runtime.mjs';
import { NOTICES_FILE } from './notices.mjs';
import { packageJson, root } from './root.mjs';

const { name, version } = packageJson;
const ENTRY = '\0bundle';
const MAIN = `${name}.min.js`;
const HEADER = `/*! ${name} ${version} | MIT | bundled libraries: see ${NOTICES_FILE} */`;

/** The main chunk becomes a function of where it was loaded from. The script and the module differ only in the call. */
const OPEN_MAIN = `(url, nonce) => (${startBundle})({ version: '${version}', url, nonce }, (exports, loadPart) => { 'use strict';`;
const SCRIPT_START = 'globalThis.DiagramSurface=(';
const SCRIPT_END = `)(...(page=>[page?.currentScript?.src||page?.baseURI,page?.currentScript?.nonce])(globalThis.document));`;

export const CLOSE_PART = '}});';

/** The start of a file that `startBundle` loads on demand. `needs` are the other such files that it requires. */
export function openPart(file, needs = []) {
  const facts = `version:'${version}',needs:${JSON.stringify(needs.map((other) => `./${other}`))}`;
  return `globalThis[Symbol.for('${name}')]?.parts.set('./${file}',{${facts},run(exports,require,loadPart,partUrl){'use strict';`;
}

async function exportsOf(context, id) {
  const lists = Object.entries(context.getModuleInfo(id).exportedBindings).map(async ([source, bindings]) => {
    const named = bindings.filter((binding) => binding !== '*');
    if (named.length === bindings.length) return named;
    return [...named, ...(await exportsOf(context, (await context.resolve(source, id)).id))];
  });
  return (await Promise.all(lists)).flat();
}

function bundlePlugin(entry) {
  return {
    name: 'cdn-bundle',
    // Rollup adds what the parts share to the entry's exports, so the public ones are kept apart as `api`.
    resolveId: (id) => (id === ENTRY ? id : null),
    load: (id) => (id === ENTRY ? `export * as api from ${JSON.stringify(entry)};` : null),
    resolveImportMeta: (property) => (property === 'url' ? 'partUrl' : null),
    renderDynamicImport: () => ({ left: 'loadPart(', right: ')' }),
    async renderChunk(source, { isEntry }) {
      const { code, map } = await minify(source, {
        ecma: 2022,
        compress: { expression: isEntry },
        // A page that states no encoding reads its scripts as Windows-1252.
        format: { ascii_only: true, comments: false, preamble: isEntry ? `${HEADER}\n${SCRIPT_START}` : HEADER },
        sourceMap: true,
      });
      return { code: isEntry ? code.replace(/;$/, SCRIPT_END) : code, map };
    },
    // What changes is on a line of its own or at the end, so the script's source map fits the module too.
    async generateBundle(_, bundle) {
      const start = `export const{${await exportsOf(this, entry)}}=(`;
      const source = bundle[MAIN].code.replace(SCRIPT_START, start).replace(SCRIPT_END, ')(import.meta.url);');
      this.emitFile({ type: 'asset', fileName: `${name}.esm.min.js`, source });
    },
  };
}

/**
 * The modules of the main file: all that the entry imports, at once or on demand, short of the parts. What two parts
 * share goes there too, so that each part is one file.
 */
function mainModules({ getModuleInfo }, partNames) {
  function reachedFrom(start) {
    const reached = new Set([start]);
    for (const id of reached) {
      const { importedIds = [], dynamicallyImportedIds = [] } = getModuleInfo(id) ?? {};
      for (const other of [...importedIds, ...dynamicallyImportedIds]) if (!partNames.has(other)) reached.add(other);
    }
    return [...reached];
  }
  const inParts = [...partNames.keys()].flatMap(reachedFrom);
  return new Set([...reachedFrom(ENTRY), ...inParts.filter((id, i) => inParts.indexOf(id) < i)]);
}

/**
 * Rollup's options for the CDN files. It splits one graph into CommonJS chunks, and each is wrapped for `startBundle`.
 * So the classic script and the module share one set of optional files, and those copy no code from them.
 */
export function cdnBundle({ entry, parts, plugins }) {
  const partNames = new Map(Object.entries(parts).map(([part, path]) => [join(root, 'src', path), part]));
  // What several parts use, and the main file does not, gets a file of its own. Rollup numbers any further ones.
  const partName = (chunk) =>
    partNames.get(chunk.moduleIds.find((id) => partNames.has(id))) ?? (chunk.name === 'index' ? 'shared' : chunk.name);
  let inMain;
  return {
    input: ENTRY,
    preserveEntrySignatures: 'allow-extension',
    plugins: [bundlePlugin(entry), ...plugins],
    output: {
      dir: 'dist',
      format: 'cjs',
      exports: 'named',
      strict: false,
      esModule: false,
      generatedCode: { preset: 'es2015', symbols: false },
      hoistTransitiveImports: false,
      sourcemap: true,
      manualChunks: (id, graph) => ((inMain ??= mainModules(graph, partNames)).has(id) ? 'main' : undefined),
      entryFileNames: MAIN,
      chunkFileNames: (chunk) => `${name}.${partName(chunk)}.min.js`,
      banner: ({ isEntry, fileName, imports }) =>
        isEntry
          ? OPEN_MAIN
          : openPart(
              fileName,
              imports.filter((file) => file !== MAIN),
            ),
      footer: ({ isEntry }) => (isEntry ? '});' : CLOSE_PART),
    },
  };
}
