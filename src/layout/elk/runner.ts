// Runs ELK off the main thread wherever the platform and the page's policy allow it.
import type { Point } from '../../geometry/point.js';
import { DiagramError, messageOf } from '../../records/error.js';

type Engine = typeof import('./engine.js');

/** The part of ELK's JSON graph that we use. */
export interface ElkNode {
  id: string;
  x?: number;
  y?: number;
  width?: number;
  height?: number;
  children?: ElkNode[];
  ports?: ElkNode[];
  edges?: ElkEdge[];
  individualSpacings?: Record<string, number>;
  layoutOptions?: Record<string, string | number | boolean>;
}

export interface ElkEdge {
  id: string;
  sources: string[];
  targets: string[];
  sections?: { startPoint: Point; bendPoints?: Point[]; endPoint: Point }[];
  layoutOptions: ElkNode['layoutOptions'];
}

interface Reply {
  readonly data?: ElkNode;
  readonly error?: unknown;
}

interface Thread {
  post(message: object): void;
  stop(): void;
  /** Whether the thread may keep a Node process alive. */
  setBusy?(busy: boolean): void;
}

type Hear = (reply: Reply) => void;
type Launch = (engine: Engine, hear: Hear) => Thread;

interface NodeWorker {
  on(event: string, listener: (value: never) => void): void;
  postMessage(message: object): void;
  terminate(): unknown;
  ref(): void;
  unref(): void;
}

interface Platform {
  process?: { getBuiltinModule?(name: string): { Worker: new (source: string, options: object) => NodeWorker } };
  trustedTypes?: { createPolicy(name: string, rules: object): { createScriptURL(url: string): string } };
}

const WORKER_NAME = 'diagram-surface-elk';
const REGISTER = { cmd: 'register', algorithms: ['layered', 'mrtree', 'radial', 'force', 'stress'] };
/** A worker takes long to start and much memory to keep. */
const IDLE_MS = 30_000;

let policy: { createScriptURL(url: string): string } | undefined;

/** Pages with Trusted Types take no plain string. Only the engine's own addresses come here. */
function trusted(url: string): string {
  try {
    policy ??= (globalThis as Platform).trustedTypes?.createPolicy(WORKER_NAME, { createScriptURL: String });
  } catch {
    // The page does not list our policy, but may have a default one.
  }
  return policy?.createScriptURL(url) ?? url;
}

function webWorker(url: string, type: 'classic' | 'module', hear: Hear): Thread {
  const worker = new globalThis.Worker(trusted(url), { type, name: WORKER_NAME });
  worker.onmessage = ({ data }) => hear(data as Reply);
  worker.onerror = (event) => {
    event.preventDefault();
    hear({ error: event.message ?? 'the worker did not start' });
  };
  return { post: (message) => worker.postMessage(message), stop: () => worker.terminate() };
}

const inNodeWorker: Launch = ({ start }, hear) => {
  // Asked for like this, the module stays out of sight of browser bundlers.
  const threads = (globalThis as Platform).process!.getBuiltinModule!('node:worker_threads');
  const source = `const { parentPort } = require('node:worker_threads');
    const scope = { postMessage: (reply) => parentPort.postMessage(reply) };
    (${start})(scope, globalThis);
    parentPort.on('message', (data) => scope.onmessage({ data }));`;
  const worker = new threads.Worker(source, { eval: true, execArgv: [] });
  worker.on('message', hear);
  worker.on('error', (error) => hear({ error }));
  return {
    post: (message) => worker.postMessage(message),
    stop: () => void worker.terminate(),
    setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
  };
};

const inBlobWorker: Launch = ({ start }, hear) => {
  const url = URL.createObjectURL(new Blob([`(${start})(self, self)`], { type: 'text/javascript' }));
  try {
    return webWorker(url, 'classic', hear);
  } finally {
    URL.revokeObjectURL(url);
  }
};

const inFileWorker: Launch = ({ url }, hear) => {
  // A bundler that makes no chunks has put the whole application at that address.
  if (!url?.startsWith(`${globalThis.origin}/`) || url === import.meta.url)
    throw new Error('The engine has no file of its own on this origin.');
  return webWorker(url, 'module', hear);
};

const inThisThread: Launch = ({ start }, hear) => {
  const scope: { postMessage: Hear; onmessage?(event: object): void } = { postMessage: hear };
  let timer: ReturnType<typeof setTimeout>;
  start(scope, globalThis);
  return {
    post: (data) => (timer = setTimeout(() => scope.onmessage!({ data }))),
    stop: () => clearTimeout(timer),
  };
};

const LAUNCHES = [inNodeWorker, inFileWorker, inBlobWorker, inThisThread];

/** One ELK, which answers one request at a time. */
class Elk {
  readonly thread: Thread;
  #hear: Hear | undefined;

  constructor(launch: Launch, engine: Engine) {
    this.thread = launch(engine, (reply) => this.#hear?.(reply));
  }

  /** A request that fails or is aborted stops the thread. */
  ask(message: object, signal: AbortSignal | undefined): Promise<ElkNode | undefined> {
    return new Promise((resolve, reject) => {
      const abort = (): void => this.#hear?.({ error: 'aborted' });
      this.#hear = ({ data, error }) => {
        this.#hear = undefined;
        signal?.removeEventListener('abort', abort);
        this.thread.setBusy?.(false);
        if (error === undefined) return resolve(data);
        this.thread.stop();
        reject(error);
      };
      if (signal?.aborted) return abort();
      signal?.addEventListener('abort', abort);
      this.thread.setBusy?.(true);
      this.thread.post(message);
    });
  }
}

/** The way that worked last, so that a page's policy is not tried again and again. */
let firstLaunch = 0;
let idle: { elk: Elk; timer: ReturnType<typeof setTimeout> } | undefined;

async function startElk(signal: AbortSignal | undefined): Promise<Elk> {
  const engine = await import('./engine.js');
  for (let index = firstLaunch; ; index++) {
    signal?.throwIfAborted();
    try {
      const elk = new Elk(LAUNCHES[index], engine);
      await elk.ask(REGISTER, signal);
      firstLaunch = index;
      return elk;
    } catch (error) {
      if (index === LAUNCHES.length - 1) throw error;
    }
  }
}

function takeIdle(): Elk | undefined {
  const elk = idle?.elk;
  clearTimeout(idle?.timer);
  idle = undefined;
  return elk;
}

function keepIdle(elk: Elk): void {
  takeIdle()?.thread.stop();
  idle = { elk, timer: setTimeout(() => takeIdle()?.thread.stop(), IDLE_MS) };
  (idle.timer as { unref?(): void }).unref?.();
}

/** Runs that overlap get a worker each, so aborting one leaves the others be. */
export async function runElk(graph: ElkNode, signal: AbortSignal | undefined): Promise<ElkNode> {
  try {
    const elk = takeIdle() ?? (await startElk(signal));
    const result = await elk.ask({ cmd: 'layout', graph }, signal);
    keepIdle(elk);
    return result!;
  } catch (cause) {
    signal?.throwIfAborted();
    throw new DiagramError('layout-failed', `The layout engine failed: ${messageOf(cause)}`, { cause });
  }
}
