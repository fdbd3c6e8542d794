import react from '@vitejs/plugin-react';

export default ({ isSsrBuild }) => ({
  base: './',
  plugins: [react()],
  build: isSsrBuild ? {} : { rolldownOptions: { input: ['index.html', 'workflow.html'] } },
});
