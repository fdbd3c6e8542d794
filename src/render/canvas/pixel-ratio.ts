/**
 * Calls back when the device pixel ratio changes, as when a window moves to another screen. No size changes then, so
 * nothing else would have a canvas painted again. Returns a function that stops it.
 */
export function watchPixelRatio(listener: () => void): () => void {
  let query: MediaQueryList;
  const watch = (): void => {
    query = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    query.addEventListener('change', changed, { once: true });
  };
  const changed = (): void => {
    watch();
    listener();
  };
  watch();
  return () => query.removeEventListener('change', changed);
}
