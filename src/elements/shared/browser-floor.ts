let checked = false;

/** Says once in the console if the browser lacks what the elements need. It would otherwise just draw them wrongly. */
export function reportOldBrowser(): void {
  // A DOM that tests simulate has no CSS to ask.
  if (checked || !globalThis.CSS?.supports) return;
  checked = true;
  const needs = {
    'light-dark()': CSS.supports('color', 'light-dark(#000, #fff)'),
    'Intl.Segmenter': 'Segmenter' in Intl,
    popovers: 'popover' in HTMLElement.prototype,
  };
  const missing = Object.entries(needs).flatMap(([name, present]) => (present ? [] : name));
  if (missing.length === 0) return;
  console.error(
    `diagram-surface needs Chrome 123, Firefox 125, Safari 17.5 or later. This browser lacks ${missing.join(', ')}.`,
  );
}
