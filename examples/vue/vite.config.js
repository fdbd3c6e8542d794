import vue from '@vitejs/plugin-vue';

const isCustomElement = (tag) => tag.startsWith('diagram-') || tag === 'shape-node';

export default { base: './', plugins: [vue({ template: { compilerOptions: { isCustomElement } } })] };
