import { join } from 'node:path';
import ts from 'typescript';
import { root } from './root.mjs';

const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);

export const compilerOptions = ts.convertCompilerOptionsFromJson(config.compilerOptions, root).options;

export function throwOn(diagnostics) {
  const host = { getCanonicalFileName: (name) => name, getCurrentDirectory: () => root, getNewLine: () => '\n' };
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, host));
}
