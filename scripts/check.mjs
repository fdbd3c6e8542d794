// All that CI checks. The slowest steps come first, so that both cores stay busy to the end.
import { nodeTests, runSteps } from './lib/steps.mjs';

const firefox = { BROWSER: 'firefox' };

await runSteps([
  { name: 'npm test', command: 'npm test' },
  {
    name: 'Frameworks',
    command: `npm run build:frameworks && ${nodeTests(['examples/tests/installed/frameworks.test.mjs'])}`,
  },
  { name: 'Element tests in Firefox', command: 'npx wtr', env: firefox },
  { name: 'The site, its demos and links', command: 'npm run docs:check' },
  { name: 'Installs from npm pack and git', command: nodeTests(['examples/tests/installed/install.test.mjs']) },
  { name: 'Collaboration example', command: 'cd examples/collaboration && npm ci --prefer-offline && npm test' },
  { name: 'Main job in Firefox', command: nodeTests(['examples/tests/main-job.test.mjs']), env: firefox },
  { name: 'Main job in WebKitGTK', command: `xvfb-run -a ${nodeTests(['examples/tests/webkit/main-job.test.mjs'])}` },
  { name: 'ESLint', command: 'npx eslint . --max-warnings 0' },
  { name: 'Types', command: 'npx tsc && npx tsc -p src/cli' },
  { name: 'Import cycles', command: 'node scripts/check-cycles.mjs' },
  { name: 'The designer uses only public members', command: 'node scripts/check-designer.mjs' },
  { name: 'Size', command: 'npm run size' },
  { name: 'Package', command: 'npx publint --strict && npx attw --pack --profile esm-only' },
  { name: 'Reference and API report', command: 'node scripts/write-reference.mjs --check' },
  { name: 'Samples and links in the docs', command: 'node scripts/check-docs.mjs' },
]);
