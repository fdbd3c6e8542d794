import MagicString from 'magic-string';

/**
 * Numbers the private names of each class from zero, and turns `const` into `let`. Terser gives every distinct private
 * name in a bundle a name of its own, so without this few are short and none repeats for gzip to find.
 */
export function makeCompressible(code, tree) {
  const output = new MagicString(code);
  function visit(node, names) {
    if (node.type === 'ClassBody') {
      // A class within a class goes on counting, as it can use the outer one's names.
      names = new Map(names);
      for (const { key } of node.body) {
        if (key?.type === 'PrivateIdentifier' && !names.has(key.name)) names.set(key.name, `#p${names.size}`);
      }
    } else if (node.type === 'PrivateIdentifier') output.update(node.start, node.end, names.get(node.name));
    else if (node.type === 'VariableDeclaration' && node.kind === 'const')
      output.update(node.start, node.start + 5, 'let');
    for (const child of Object.values(node).flat()) if (child?.type) visit(child, names);
  }
  visit(tree, new Map());
  return output;
}

/** A Rollup plugin. It has to come before the minifier. */
export function compressible() {
  return {
    name: 'compressible',
    renderChunk(code) {
      const output = makeCompressible(code, this.parse(code));
      return { code: output.toString(), map: output.generateMap({ hires: 'boundary' }) };
    },
  };
}
