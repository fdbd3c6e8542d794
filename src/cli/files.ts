import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { checkSize } from '../formats/limits.js';
import { Failure } from './failure.js';

function failureOf(action: string, path: string, error: unknown): unknown {
  const { errno } = error as NodeJS.ErrnoException;
  const reason = errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
  return reason ? new Failure(`${path}: Could not ${action} it: ${reason}.`) : error;
}

/** Reads a file, or standard input for `-`. Whatever is past the limit on size is refused without being read. */
export async function readInput(path: string): Promise<Uint8Array> {
  try {
    if (path !== '-') checkSize(fs.statSync(path).size);
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of path === '-' ? process.stdin : fs.createReadStream(path)) {
      checkSize((size += chunk.length));
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw failureOf('read', path, error);
  }
}

/** The file that a path leads to, though it may not exist yet, so that a symbolic link stays one. */
function targetOf(path: string): string {
  const isLink = fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? targetOf(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path))) : path;
}

/** Writes beside the file and then renames, so that the file is always either the old one or all of the new one. */
function replaceFile(path: string, content: string | Uint8Array): void {
  const old = fs.statSync(path, { throwIfNoEntry: false });
  // A pipe or a device cannot be replaced.
  if (old && !old.isFile()) return fs.writeFileSync(path, content);
  if (old) fs.accessSync(path, fs.constants.W_OK);
  const target = targetOf(path);
  const temporary = join(dirname(target), `.diagram-surface-${randomBytes(6).toString('hex')}.tmp`);
  try {
    fs.writeFileSync(temporary, content, { flag: 'wx', flush: true, mode: old?.mode });
    if (old) fs.chmodSync(temporary, old.mode);
    fs.renameSync(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

function writeStandardOutput(content: string | Uint8Array): Promise<void> {
  return new Promise((done, fail) => {
    // A reader that has seen enough, such as `head`, closes the pipe.
    const settle = (error?: NodeJS.ErrnoException | null): void =>
      error && error.code !== 'EPIPE' ? fail(error) : done();
    process.stdout.on('error', settle).write(content, settle);
  });
}

/** Writes a file, or standard output for `-`. */
export async function writeOutput(path: string, content: string | Uint8Array): Promise<void> {
  try {
    if (path === '-') await writeStandardOutput(content);
    else replaceFile(path, content);
  } catch (error) {
    throw failureOf('write', path, error);
  }
}
