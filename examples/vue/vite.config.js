import vue from '@vitejs/plugin-vue';

const isCustomElement = (tag) => tag.startsWith('diagram-') || tag === 'shape-node';

export default {
  base: './',
  // The shared state lies outside this folder, and has to get the same copy of the library.
  resolve: { dedupe: ['diagram-surface'] },
  build: { rolldownOptions: { input: ['index.html', 'workflow.html'] } },
  plugins: [vue({ template: { compilerOptions: { isCustomElement } } })],
};
