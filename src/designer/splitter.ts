import { html, type TemplateResult } from 'lit';
import { clamp } from './controls.js';
import type { Shell } from './shell.js';

const MIN_WIDTH = 112;
const MAX_WIDTH = 480;
const KEY_STEP = 20;

/** The handle that sets the toolbox's width. */
export class Splitter {
  width = 232;
  readonly #shell: Shell;
  /** The width at client x of zero, and its growth for each pixel from there. */
  #drag: { readonly base: number; readonly rate: number } | undefined;

  constructor(shell: Shell) {
    this.#shell = shell;
  }

  render(): TemplateResult {
    return html`<div
      class="splitter"
      role="separator"
      tabindex="0"
      aria-orientation="vertical"
      aria-label=${this.#shell.text('toolbox.width', 'Width of the toolbox')}
      aria-valuemin=${MIN_WIDTH}
      aria-valuemax=${MAX_WIDTH}
      aria-valuenow=${this.width}
      @pointerdown=${this.#press}
      @pointermove=${({ clientX }: PointerEvent) => this.#drag && this.#resize(this.#drag.base + clientX * this.#drag.rate)}
      @lostpointercapture=${() => (this.#drag = undefined)}
      @keydown=${this.#keyDown}
    ></div>`;
  }

  readonly #press = (event: PointerEvent): void => {
    if (event.button !== 0) return;
    const handle = event.target as HTMLElement;
    const rate = (directionOf(handle) * handle.offsetHeight) / handle.getBoundingClientRect().height;
    this.#drag = { base: this.width - event.clientX * rate, rate };
    handle.setPointerCapture(event.pointerId);
    event.preventDefault();
  };

  readonly #keyDown = (event: KeyboardEvent): void => {
    const step = KEY_STEP * directionOf(event.target as HTMLElement);
    const width = { ArrowLeft: this.width - step, ArrowRight: this.width + step, Home: MIN_WIDTH, End: MAX_WIDTH }[
      event.key
    ];
    if (width === undefined) return;
    event.preventDefault();
    this.#resize(width);
  };

  #resize(width: number): void {
    this.width = Math.round(clamp(width, MIN_WIDTH, MAX_WIDTH));
    this.#shell.requestUpdate();
  }
}

function directionOf(element: Element): number {
  return getComputedStyle(element).direction === 'rtl' ? -1 : 1;
}
