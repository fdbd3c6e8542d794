import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import ts from 'typescript';
import { root } from './root.mjs';

/** The files that a source file imports in any way: as values or types, at once or on demand. */
export function importsOf(path, text = readFileSync(join(root, path), 'utf8')) {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => posix.join(posix.dirname(path), fileName.replace(/\.js$/, '.ts')));
}

/** The shortest chain of imports that leads from a file back to it, if there is one. */
function cycleThrough(start, graph) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    for (const next of graph.get(file) ?? []) {
      if (next === start) return chain;
      if (!chains.has(next)) chains.set(next, [...chain, next]);
    }
  }
  return undefined;
}

/** Takes each file's imports. Returns cycles, the shortest first, so that each file that is in any is in one. */
export function cyclesIn(graph) {
  const all = [...graph.keys()].map((file) => cycleThrough(file, graph)).filter(Boolean);
  const listed = new Set();
  return all
    .sort((a, b) => a.length - b.length)
    .filter((cycle) => {
      if (listed.has(cycle[0])) return false;
      for (const file of cycle) listed.add(file);
      return true;
    });
}
