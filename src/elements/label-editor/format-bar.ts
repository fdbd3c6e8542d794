import { html, render, type TemplateResult } from 'lit';
import type { StringKey } from '../../editor/strings.js';
import { isColor } from '../../library/shapes/paint.js';
import type { Format } from '../../library/text/spans.js';
import { isLink } from '../../records/links.js';
import type { RichField, Toggle } from './rich-field.js';

type Panel = 'color' | 'background' | 'link';

const TOGGLES: readonly (readonly [Toggle, string])[] = [
  ['bold', 'B'],
  ['italic', 'I'],
  ['underline', 'U'],
  ['strike', 'S'],
  ['code', '<>'],
];
const HUES = ['red', 'orange', 'green', 'blue', 'purple'] as const;
/** By hue. The text colours read on light and on dark, and the backgrounds take dark text. */
const COLORS = {
  color: ['#e5383b', '#c96a04', '#1f9550', '#3b7ded', '#a259e6'],
  background: ['#ffc9c9', '#ffe8a3', '#c3f0ca', '#c5defc', '#e5d0fb'],
};
const SIZES = [8, 10, 12, 14, 16, 18, 20, 24, 28, 32, 40, 48, 64, 96];
const NO_FORMAT = Object.fromEntries(
  [...TOGGLES.map(([key]) => key), 'color', 'background', 'fontSize', 'link'].map((key) => [key, undefined]),
);

const icon = (d: string): TemplateResult => html`<svg viewBox="0 0 20 20"><path d=${d} /></svg>`;

/** People leave out the scheme. */
function linkFrom(typed: string): string {
  if (/^[^\s@/:]+@[^\s@/]+$/.test(typed)) return `mailto:${typed}`;
  return /^[^\s/:#]+\.[^\s/:]+(:\d+)?([/?#]|$)/.test(typed) ? `https://${typed}` : typed;
}

/** The buttons that format a field's selection. */
export class FormatBar {
  readonly element = document.createElement('div');
  readonly #field: RichField;
  readonly #string: (key: StringKey) => string;
  readonly #fontSize: number;
  readonly #resized: () => void;
  #panel: Panel | undefined;

  /** `fontSize` is that of text without a mark. */
  constructor(field: RichField, fontSize: number, string: (key: StringKey) => string, resized: () => void) {
    const { element } = this;
    this.#field = field;
    this.#fontSize = fontSize;
    this.#string = string;
    this.#resized = resized;
    Object.assign(element, { role: 'toolbar', ariaLabel: string('format.bar'), tabIndex: -1 });
    element.setAttribute('part', 'format-bar');
    // The field keeps the focus, and with it its selection and the on-screen keyboard.
    element.addEventListener(
      'mousedown',
      (event) => event.target instanceof HTMLInputElement || event.preventDefault(),
    );
    element.addEventListener('keydown', (event) => this.#onKey(event));
    this.update();
  }

  focus(): void {
    this.element.querySelector('button')!.focus({ preventScroll: true });
  }

  update(): void {
    const field = this.#field;
    const { color, background, fontSize = this.#fontSize, link } = field.format;
    const resize = (size = fontSize): void => field.setFormat({ fontSize: size === this.#fontSize ? undefined : size });
    const opens = (panel: Panel, face: unknown): TemplateResult =>
      this.#button(panel, face, () => this.#show(this.#panel === panel ? undefined : panel), this.#panel === panel);
    const buttons = [
      TOGGLES.map(([key, face]) => this.#button(key, face, () => field.toggle(key), field.isOn(key))),
      this.#button('smaller', icon('M2 15l3.5-8 3.5 8M3.3 12.5h4.4M12 7h6'), () =>
        resize(SIZES.findLast((size) => size < fontSize)),
      ),
      this.#button('larger', icon('M1 15l4.5-11 4.5 11M2.7 11.5h5.6M12 7h6M15 4v6'), () =>
        resize(SIZES.find((size) => size > fontSize)),
      ),
      opens('color', html`<span .style=${`border-color:${isColor(color) ? color : COLORS.color[0]}`}>A</span>`),
      opens(
        'background',
        html`<span .style=${`background:${isColor(background) ? background : COLORS.background[1]}`}>A</span>`,
      ),
      opens('link', icon('M8 12l4-4M9 6l1-1a3.5 3.5 0 015 5l-1 1M11 14l-1 1a3.5 3.5 0 01-5-5l1-1')),
      this.#button('clear', icon('M4 5h10M9 5l-2 10M12 12l4 4M16 12l-4 4'), () => field.setFormat(NO_FORMAT)),
    ];
    const panel = this.#panel && (this.#panel === 'link' ? this.#linkInput(link) : this.#swatches(this.#panel));
    render(
      html`<div>${buttons}</div>
        <div>${panel}</div>`,
      this.element,
    );
  }

  #button(name: string, face: unknown, run: () => void, pressed?: boolean): TemplateResult {
    const label = this.#string(`format.${name}` as StringKey);
    return html`<button
      type="button"
      tabindex="-1"
      class=${name}
      title=${label}
      aria-label=${label}
      .ariaPressed=${pressed?.toString() ?? null}
      @click=${run}
    >
      ${face}
    </button>`;
  }

  #swatches(key: 'color' | 'background'): TemplateResult[] {
    const choose = (color?: string): void => {
      this.#show(undefined);
      this.#field.setFormat({ [key]: color } satisfies Format);
    };
    const other = this.#string('format.other');
    return [
      this.#button('none', '∅', () => choose()),
      ...HUES.map((hue, i) =>
        this.#button(hue, html`<i .style=${`background:${COLORS[key][i]}`}></i>`, () => choose(COLORS[key][i])),
      ),
      html`<input
        type="color"
        tabindex="-1"
        title=${other}
        aria-label=${other}
        @change=${(event: Event) => choose((event.target as HTMLInputElement).value)}
      />`,
    ];
  }

  #linkInput(link = ''): TemplateResult {
    const onKey = (event: KeyboardEvent): void => {
      const input = event.target as HTMLInputElement;
      input.setCustomValidity('');
      if (event.key !== 'Enter' || event.isComposing) return;
      event.preventDefault();
      const address = linkFrom(input.value.trim());
      if (address && !isLink(address)) {
        input.setCustomValidity(this.#string('format.bad-link'));
        input.reportValidity();
      } else {
        this.#show(undefined);
        this.#field.setLink(address || undefined);
      }
    };
    return html`<input
      inputmode="url"
      dir="ltr"
      placeholder="https://"
      aria-label=${this.#string('format.address')}
      .value=${link}
      @keydown=${onKey}
    />`;
  }

  #show(panel: Panel | undefined): void {
    const byKeyboard = this.element.matches(':focus-within');
    this.#panel = panel;
    if (!panel) this.#field.focus();
    this.update();
    this.#resized();
    if (panel === 'link' || (panel && byKeyboard)) {
      this.element.lastElementChild!.querySelector<HTMLElement>('button, input')!.focus({ preventScroll: true });
    }
  }

  #onKey(event: KeyboardEvent): void {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const controls = [...this.element.querySelectorAll<HTMLElement>('button, [type=color]')];
    const at = controls.indexOf(event.target as HTMLElement);
    if (event.key === 'Escape' || event.key === 'Tab') this.#show(undefined);
    else if (step && at >= 0)
      controls.at((at + (this.element.matches(':dir(rtl)') ? -step : step)) % controls.length)!.focus();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }
}
