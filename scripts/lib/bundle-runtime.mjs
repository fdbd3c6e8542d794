/**
 * Runs in the browser, at the top of each CDN bundle: the build copies its text, so it can use nothing from outside.
 * It starts the library once for a page, and loads the files beside the bundle. Those are written to be valid both as
 * scripts and as modules, and get the bundle's own classes through `require`.
 */
export function startBundle({ version, url, nonce }, main) {
  const key = Symbol.for('diagram-surface');
  const running = globalThis[key];
  if (running) {
    if (running.version !== version) {
      console.warn(`diagram-surface ${running.version} is already on this page, and is used in place of ${version}.`);
    }
    return running.api;
  }

  const parts = new Map();
  const loading = new Map();
  const loaded = new Map();
  const shared = {};

  const addScript = (src) =>
    new Promise((onload, onerror) => {
      document.head.append(Object.assign(document.createElement('script'), { src, nonce, onload, onerror }));
    });

  async function fetchPart(href) {
    // Trusted Types allow only import(). A page on disk, or a server without CORS, allows only a script element.
    if (href.startsWith('file:') && globalThis.document) await addScript(href);
    else await import(/* webpackIgnore: true */ /* @vite-ignore */ href).catch(() => addScript(href));
  }

  async function runPart(file) {
    const { href } = new URL(file, url);
    await fetchPart(href).catch(() => {});
    const part = parts.get(file);
    if (part?.version !== version) {
      const message = `Could not load ${file} from beside the diagram-surface ${version} bundle. Copy it there from dist.`;
      throw new shared.api.DiagramError('load-failed', message);
    }
    await Promise.all(part.needs.map(load));
    const exports = {};
    part.run(exports, (name) => loaded.get(name) ?? shared, load, href);
    loaded.set(file, exports);
    return exports;
  }

  function load(file) {
    if (!loading.has(file)) {
      // A failure is forgotten, so that the next use tries again.
      loading.set(file, runPart(file));
      loading.get(file).catch(() => loading.delete(file));
    }
    return loading.get(file);
  }

  // The library's elements may ask for a part while it starts.
  const state = (globalThis[key] = { version, parts });
  main(shared, load);
  return (state.api = shared.api);
}
