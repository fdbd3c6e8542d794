import { scenes } from '../scenes.mjs';

export const VIEW = { width: 1280, height: 800 };
const QUIET_MS = 400;
const LONGEST_ANIMATION_MS = 4000;

/** Resolves just after the next frame has been painted. */
function painted() {
  return new Promise((resolve) =>
    requestAnimationFrame(() => {
      const channel = new MessageChannel();
      channel.port1.onmessage = () => resolve(performance.now());
      channel.port2.postMessage(0);
    }),
  );
}

/**
 * Puts a library under the benchmark's control, as `window.bench`. The library has `load(container, scene)`,
 * `setView({ x, y, zoom })` and `positionOf(id)`, and may have `fit()`, `drawn()` and `extras`.
 */
export function expose(library) {
  const container = document.getElementById('container');
  const elements = container.getElementsByTagName('*');
  let facts;
  let longestFrame = 0;
  // The browser tells only of frames that take over 50 ms.
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) longestFrame = Math.max(longestFrame, duration);
  }).observe({ type: 'long-animation-frame' });

  /** Milliseconds to the last painted frame in which the library still added or removed elements, or drew. */
  async function timed(action) {
    await painted();
    longestFrame = 50;
    const start = performance.now();
    await action();
    await library.drawn?.();
    let end = await painted();
    for (let count = elements.length, frames = 0, now = end; frames < 3 || now - end < QUIET_MS; frames++) {
      now = await painted();
      if (elements.length !== count) [count, end, frames] = [elements.length, now, 0];
    }
    return end - start;
  }

  /** The mean time of a frame, over frames that each take one step. */
  async function animated(frames, step) {
    const start = await painted();
    let [done, now] = [0, start];
    while (done < frames && (now - start < LONGEST_ANIMATION_MS || done < 3 || library.extras)) {
      step(++done);
      now = await painted();
    }
    return (now - start) / done;
  }

  window.bench = {
    async load(name, count) {
      const scene = scenes[name](count);
      const last = scene.nodes.at(-1);
      const right = Math.max(...scene.nodes.slice(0, scene.columns).map(({ x, width }) => x + width));
      const zoom = Math.min((VIEW.width - 64) / right, (VIEW.height - 64) / (last.y + last.height));
      const fitted = { x: (right - VIEW.width / zoom) / 2, y: (last.y + last.height - VIEW.height / zoom) / 2, zoom };
      facts = { fitted, dragged: scene.nodes[scene.draggedIndex ?? 2 * scene.columns + 2], columns: scene.columns };
      return timed(() => library.load(container, scene));
    },
    facts: () => facts,
    longestFrameOfLastStep: () => longestFrame,
    positionOf: (id) => library.positionOf(id),
    show: (view) => timed(() => library.setView(view)),
    pan: () => animated(90, (step) => library.setView({ x: step * 12, y: step * 6, zoom: 1 })),
    fit: () => timed(() => (library.fit ? library.fit() : library.setView(facts.fitted))),
    panFitted() {
      const { x, y, zoom } = facts.fitted;
      return animated(60, (step) => library.setView({ x: x + (step * 3) / zoom, y: y + step / zoom, zoom }));
    },
    extra: (name, id) => library.extras[name]({ timed, animated, painted, facts, id }),
  };
}
