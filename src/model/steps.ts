// Long work is written once, as a generator, and is then run either at once or in slices that leave the page responsive.

/** Work that can pause at each `yield`, which gives the share done so far, from 0 to 1. */
export type Steps<Result> = Generator<number, Result, void>;

/** For work that runs in slices. */
export interface ProgressOptions {
  /** Stops the work, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Hears of the share done, which never falls and ends at 1. */
  onProgress?(fraction: number): void;
}

/** Far below what people notice, which leaves room for a slow step or a garbage collection. */
const SLICE_MS = 12;
const ITEMS_IN_A_STEP = 200;

export function atOnce<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Timers would do, but browsers slow them to one a second in a background tab. */
export function nextTask(): Promise<void> {
  // Node handles a port's messages without giving its timers a turn.
  const { setImmediate } = globalThis as { setImmediate?: (run: () => void) => void };
  return new Promise((resolve) => {
    if (setImmediate) return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });
}

export async function inSlices<Result>(steps: Steps<Result>, options: ProgressOptions = {}): Promise<Result> {
  const { signal } = options;
  for (let done = 0; ; await nextTask()) {
    signal?.throwIfAborted();
    const until = performance.now() + SLICE_MS;
    let step = steps.next();
    while (!step.done && performance.now() < until) step = steps.next();
    options.onProgress?.((done = step.done ? 1 : Math.max(done, step.value)));
    signal?.throwIfAborted();
    if (step.done) return step.value;
  }
}

/** Makes some work the stretch of a larger one between two shares. */
export function* part<Result>(from: number, to: number, steps: Steps<Result>): Steps<Result> {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    yield from + (to - from) * step.value;
  }
}

/** A loop that can pause every so many items. */
export function* each<Item>(items: readonly Item[], visit: (item: Item, index: number) => void): Steps<void> {
  for (let index = 0; index < items.length; index++) {
    if (index % ITEMS_IN_A_STEP === 0) yield index / items.length;
    visit(items[index], index);
  }
}
