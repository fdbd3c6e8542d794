/**
 * The files that the CDN bundles load on demand, as `diagram-surface.NAME.min.js`, each with the module in src that
 * `import()` asks for. Whatever else is imported that way stays in the main file, which has to work alone.
 */
export const parts = {
  drawio: 'formats/drawio/index.ts',
  icons: 'formats/icons/index.ts',
  layout: 'layout/index.ts',
  mermaid: 'formats/mermaid/index.ts',
  yjs: 'bundle-yjs.ts',
};
