import { spawn } from 'node:child_process';
import { stripVTControlCharacters } from 'node:util';
import { root } from './root.mjs';

/** Runs a shell command to its end. Resolves to whether it succeeded, and all that it printed. */
export function attempt(command, { cwd = root, env } = {}) {
  return new Promise((resolve, reject) => {
    const child = spawn(command, {
      cwd,
      env: { ...process.env, ...env },
      shell: true,
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    const chunks = [];
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => chunks.push(chunk));
    child.on('error', reject);
    child.on('close', (code) =>
      resolve({ ok: code === 0, output: stripVTControlCharacters(`${Buffer.concat(chunks)}`) }),
    );
  });
}

/** As `attempt`, but resolves to the output, and rejects with it on failure. */
export async function run(command, options) {
  const { ok, output } = await attempt(command, options);
  if (!ok) throw new Error(`${command} failed:\n${output}`);
  return output;
}

/** Reads the closing lines of Node's test runner, of the browser's, or of `runSteps`. */
export function countsIn(output) {
  const last = (pattern) => Number([...output.matchAll(pattern)].at(-1)?.[1] ?? 0);
  if (/^ℹ pass \d+$/m.test(output) && !/^\d+ passed, \d+ failed$/m.test(output)) {
    return { passed: last(/^ℹ pass (\d+)$/gm), failed: last(/^ℹ fail (\d+)$/gm) + last(/^ℹ cancelled (\d+)$/gm) };
  }
  return { passed: last(/(\d+) passed, \d+ failed/g), failed: last(/\d+ passed, (\d+) failed/g) };
}

/**
 * Runs `{ name, command, env }` steps two at a time, printing each one's output whole, then the count of tests.
 * A step that fails outside any test counts as one failure.
 */
export async function runSteps(steps) {
  const waiting = [...steps];
  const results = [];
  async function work() {
    for (let step; (step = waiting.shift());) {
      const started = Date.now();
      console.log(`Started: ${step.name}`);
      const { ok, output } = await attempt(step.command, { env: step.env });
      const { passed, failed } = countsIn(output);
      const title = `${ok ? 'ok    ' : 'FAILED'} ${step.name} (${Math.round((Date.now() - started) / 1000)} s)`;
      console.log(`\n===== ${title}\n${output}`);
      results.push({ title, passed, failed: ok ? failed : Math.max(failed, 1) });
    }
  }
  await Promise.all([work(), work()]);
  const total = (key) => results.reduce((sum, result) => sum + result[key], 0);
  console.log(
    `${results.map(({ title }) => title).join('\n')}\n\n${total('passed')} passed, ${total('failed')} failed`,
  );
  if (total('failed') > 0) process.exitCode = 1;
}

/** The command that runs files in Node's test runner, one at a time. */
export function nodeTests(files, flags = '') {
  if (files.length === 0) throw new Error('Found no test files.');
  return `node ${flags} --test --test-concurrency=1 --test-reporter=spec ${files.join(' ')}`;
}
