// Rollup plugins that copy the layout engine unparsed: it is large, minified already, and runs from its own text.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CLOSE_PART, openPart } from './cdn-bundle.mjs';
import { root } from './root.mjs';

const ENGINE = join(root, 'src/layout/elk/engine.js');

function copyEngine(fileName, specifierFor, convert) {
  return {
    name: 'elk-engine',
    resolveId(source, importer) {
      return importer && join(dirname(importer), source) === ENGINE
        ? { id: specifierFor(source), external: true }
        : null;
    },
    generateBundle() {
      this.emitFile({ type: 'asset', fileName, source: convert(readFileSync(ENGINE, 'utf8')) });
    },
  };
}

export function elkAsModule() {
  return copyEngine(
    'layout/elk/engine.js',
    (source) => source,
    (code) => code,
  );
}

/** The same file loads as a script, as a module and as a worker. */
export function elkAsPart() {
  const file = 'diagram-surface.elk.min.js';
  return copyEngine(
    file,
    () => `./${file}`,
    (code) => {
      const script = code.replace(/^export const url = .*$/m, '').replace(/^export function start/m, 'function start');
      if (/^export /m.test(script))
        throw new Error('The layout engine has an export that the CDN build does not know.');
      return `(()=>{'use strict';${script}\n${openPart(file)}exports.start=start;exports.url=partUrl${CLOSE_PART}})();\n`;
    },
  );
}
