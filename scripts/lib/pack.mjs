import { join } from 'node:path';
import { run } from './steps.mjs';

/** Packs the library into a folder, as it would be published. Resolves to the file's path. */
export async function pack(folder) {
  const output = await run(`npm pack --pack-destination "${folder}"`);
  return join(folder, /^\S+\.tgz$/m.exec(output)[0]);
}
