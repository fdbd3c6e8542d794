import { dirname, join, relative, resolve, sep } from 'node:path';
import { root } from './root.mjs';

const sourcePath = (file) => relative(join(root, 'src'), file).split(sep).join('/');
const layerOf = (path) => path.split('/')[0];

/** An ESLint rule that keeps each folder of src to the folders it may import, and the optional entries lazy. */
export const layerImports = {
  meta: { type: 'problem', schema: [{ type: 'object' }] },
  create(context) {
    const [{ layers, lazy, entries }] = context.options;
    const importer = sourcePath(context.filename);
    const layer = layerOf(importer);

    function check(node) {
      const specifier = node.source?.value;
      if (typeof specifier !== 'string' || !specifier.startsWith('.')) return;
      const target = sourcePath(resolve(dirname(context.filename), specifier));
      if (target.startsWith('../shapes/')) return;
      const optional = lazy.find((folder) => target.startsWith(`${folder}/`) && !importer.startsWith(`${folder}/`));
      const eager = node.type !== 'ImportExpression' && (node.importKind ?? node.exportKind) !== 'type';
      if (entries[layer] && layerOf(target) !== layer && !entries[layer].includes(target)) {
        context.report({ node, message: `src/${layer} may import only the public entries.` });
      } else if (!entries[layer] && layerOf(target) !== layer && !layers[layer]?.includes(layerOf(target))) {
        context.report({ node, message: `src/${layer} may not import src/${layerOf(target)}.` });
      } else if (optional && eager) {
        context.report({ node, message: `src/${optional} is optional: load it on demand.` });
      }
    }

    return { 'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': check };
  },
};
