import { nextTask, type ProgressOptions, type Steps } from '../../model/steps.js';

const SLICE_MS = 12;

/** Runs the many parts of an import in short tasks, and reports their progress as one. */
export class Pace {
  readonly #options: ProgressOptions;
  #done = 0;
  #until = performance.now() + SLICE_MS;

  constructor(options: ProgressOptions) {
    this.#options = options;
  }

  /** Lets other tasks run if this one has lasted long enough. Throws once the import has been cancelled. */
  async pause(): Promise<void> {
    if (performance.now() >= this.#until) {
      this.#options.onProgress?.(this.#done);
      await nextTask();
      this.#until = performance.now() + SLICE_MS;
    }
    this.#options.signal?.throwIfAborted();
  }

  /** Runs a part, after which the share `to` of the import is done. */
  async run<Result>(steps: Steps<Result>, to = this.#done): Promise<Result> {
    const from = this.#done;
    await this.pause();
    for (;;) {
      const step = steps.next();
      this.#done = Math.max(this.#done, from + (to - from) * (step.done ? 1 : step.value));
      if (step.done) return step.value;
      if (performance.now() >= this.#until) await this.pause();
    }
  }

  /** Settles as the promise does, or at once when the import is cancelled. */
  async wait(promise: Promise<unknown>): Promise<void> {
    const { signal } = this.#options;
    let stop = (): void => {};
    const cancelled = new Promise<void>((resolve) => signal?.addEventListener('abort', (stop = () => resolve())));
    if (signal?.aborted) stop();
    await Promise.race([promise, cancelled]).finally(() => signal?.removeEventListener('abort', stop));
    await this.pause();
  }
}
