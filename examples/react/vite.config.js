import react from '@vitejs/plugin-react';

export default ({ isSsrBuild }) => ({
  base: './',
  // The shared state lies outside this folder, and has to get the same copy of the library.
  resolve: { dedupe: ['diagram-surface'] },
  plugins: [react()],
  build: isSsrBuild ? {} : { rolldownOptions: { input: ['index.html', 'workflow.html'] } },
});
