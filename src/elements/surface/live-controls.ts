const CONTROLS = [
  'input, textarea, select, button, label, summary, a[href], audio[controls], video[controls], [tabindex]',
  '[contenteditable]:not([contenteditable=false])',
].join();

/** Whether an event is for a control inside an item, which then has it to itself. `data-drag` overrides either way. */
export function isForControl(event: Event, view: Element): boolean {
  const path = event.composedPath();
  const inner = path.slice(0, Math.max(0, path.indexOf(view))).filter((node): node is Element => 'matches' in node);
  const stated = inner.find((element) => element.hasAttribute('data-drag'));
  return stated ? stated.getAttribute('data-drag') === 'false' : inner.some((element) => element.matches(CONTROLS));
}
