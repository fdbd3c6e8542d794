import vue from '@vitejs/plugin-vue';

const isCustomElement = (tag) => tag.startsWith('diagram-') || tag === 'shape-node';

export default {
  base: './',
  build: { rolldownOptions: { input: ['index.html', 'workflow.html'] } },
  plugins: [vue({ template: { compilerOptions: { isCustomElement } } })],
};
