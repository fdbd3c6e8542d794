// The command `diagram-surface`. Importing this module runs it.
import { createRequire } from 'node:module';
import { DiagramError, messageOf } from '../records/error.js';
import { Failure } from './failure.js';
import { readInput, writeOutput } from './files.js';
import { HELP, readArguments, type Conversion } from './options.js';

/** Messages quote the file, whose control characters must not reach the terminal. */
function report(message: string): void {
  process.stderr.write(`${message.replace(/\p{Cc}/gu, ' ')}\n`);
}

async function run(conversion: Conversion): Promise<void> {
  const { convert, read } = await import('./convert.js');
  const input = conversion.input === '-' ? '<stdin>' : conversion.input;
  const file = await readInput(conversion.input)
    .then((content) => read(content, input))
    .catch((error: unknown) => {
      if (!(error instanceof DiagramError)) throw error;
      const message = error.message.replace(/^Line \d+, column \d+: /, '');
      throw new Failure(`${input}:${error.line ?? 1}:${error.column ?? 1}: ${message}`);
    });
  const warn = (message: string): void => (conversion.quiet ? undefined : report(`${input}: warning: ${message}`));
  await writeOutput(conversion.output, await convert(file, { ...conversion, input }, warn));
}

try {
  const request = readArguments(process.argv.slice(2));
  if (request === 'help') await writeOutput('-', HELP);
  else if (request !== 'version') await run(request);
  else await writeOutput('-', `${createRequire(import.meta.url)('diagram-surface/package.json').version}\n`);
} catch (error) {
  report(error instanceof Failure ? error.message : `diagram-surface: ${messageOf(error)}`);
  process.exitCode = error instanceof Failure ? error.status : 1;
}
