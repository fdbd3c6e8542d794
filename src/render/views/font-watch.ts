import { Listeners } from '../../library/listeners.js';
import { forgetWidths } from '../../library/text/measure.js';

/** A label that is off by more pixels than this was laid out in another font than it shows in. */
const DRIFT = 2;

const listeners = new Listeners<void>();
const expectedWidths = new WeakMap<Element, number>();
let observer: ResizeObserver | undefined;
let listening = false;

function changed(): void {
  forgetWidths();
  listeners.emit();
}

/** Calls the listener when text has to be laid out again because a web font has arrived. */
export function onFontChange(listener: () => void): () => void {
  if (!listening) document.fonts.addEventListener('loadingdone', changed);
  listening = true;
  return listeners.add(listener);
}

/** A font that a script loads first and adds afterwards sends no event; it shows only in a label's width. */
export function expectWidth(label: HTMLElement, width: number | undefined): void {
  if (width === undefined) {
    if (expectedWidths.delete(label)) observer!.unobserve(label);
    return;
  }
  observer ??= new ResizeObserver((entries) => {
    const drifted = entries.some(
      ({ target, contentRect }) =>
        contentRect.width > 0 && Math.abs(contentRect.width - expectedWidths.get(target)!) > DRIFT,
    );
    if (drifted) setTimeout(changed);
  });
  expectedWidths.set(label, width);
  observer.observe(label);
}
