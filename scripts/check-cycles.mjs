// Fails if files in src import each other in a circle, counting imports of types and imports on demand.
import { cyclesIn, importsOf } from './lib/cycles.mjs';
import { filesIn, isTestFile } from './lib/root.mjs';

const files = filesIn('src').filter((path) => path.endsWith('.ts') && !isTestFile(path));
const cycles = cyclesIn(new Map(files.map((path) => [path, importsOf(path)])));

for (const cycle of cycles) console.error([...cycle, cycle[0]].join(' > '));
console.log(`${cycles.length} import cycles among ${files.length} files`);
if (cycles.length > 0) process.exitCode = 1;
