import { filesIn } from './lib/root.mjs';
import { nodeTests, runSteps } from './lib/steps.mjs';

const unitTests = ['src', 'scripts']
  .flatMap(filesIn)
  .filter((path) => /\.test\.(ts|mjs)$/.test(path) && !/^src\/(render|elements|designer|store)\//.test(path));
const exampleTests = filesIn('examples/tests').filter((path) => /^examples\/tests\/[^/]+\.test\.mjs$/.test(path));

await runSteps([
  { name: 'Element tests', command: 'npx wtr' },
  { name: 'Node tests', command: nodeTests(unitTests, '--import tsx') },
  { name: 'Example and bundle tests', command: nodeTests(exampleTests) },
]);
