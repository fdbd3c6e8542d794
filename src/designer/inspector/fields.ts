import { html, type TemplateResult } from 'lit';
import { write } from '../../render/views/dom.js';
import { ref } from 'lit/directives/ref.js';

/** A value and the name that people see. */
export type Option = readonly [value: string, label: string];

const valueOf = (event: Event): string => (event.target as HTMLInputElement).value;

export function section(title: string, content: unknown): TemplateResult {
  return html`<section>
    <h2>${title}</h2>
    ${content}
  </section>`;
}

export function field(label: string, control: unknown): TemplateResult {
  return html`<label class="field"><span>${label}</span>${control}</label>`;
}

/** Several buttons under one name. */
export function choices(label: string, buttons: unknown): TemplateResult {
  return html`<div class="field">
    <span aria-hidden="true">${label}</span>
    <div class="choices" role="group" aria-label=${label}>${buttons}</div>
  </div>`;
}

/** A value that is not among the options is added to them. */
export function select(label: string, value: string, options: Option[], set: (value: string) => void): TemplateResult {
  const all = options.some(([known]) => known === value) ? options : [[value, value], ...options];
  return field(
    label,
    html`<select @change=${(event: Event) => set(valueOf(event))}>
      ${all.map(([option, text]) => html`<option value=${option} .selected=${option === value}>${text}</option>`)}
    </select>`,
  );
}

/** An entry that is empty or out of range goes back to the value. */
export function number(value: number, set: (value: number) => void, min = -1e9, max = 1e9): TemplateResult {
  const shown = String(Math.round(value * 100) / 100);
  const change = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    if (input.value && input.validity.valid) set(input.valueAsNumber);
    else input.value = shown;
  };
  return html`<input type="number" step="any" min=${min} max=${max} .value=${shown} @change=${change} />`;
}

export function toggle(label: string, on: boolean, set: (on: boolean) => void): TemplateResult {
  return html`<label class="field toggle">
    <span>${label}</span><input type="checkbox" .checked=${on} @change=${() => set(!on)} />
  </label>`;
}

/** `value` is what the record holds, and `shown` a hex colour for the picker to start from. */
export function swatches(
  label: string,
  customLabel: string,
  options: Option[],
  value: string,
  shown: string,
  set: (color: string) => void,
): TemplateResult {
  const paint = (color: string): unknown =>
    ref((element) => element && write(element as HTMLElement, { '--_swatch': color }));
  const custom = !options.some(([color]) => color === value);
  return html`<div class="swatches" role="group" aria-label=${label}>
    <span aria-hidden="true">${label}</span>
    ${options.map(
      ([color, name]) =>
        html`<button
          class="swatch ${color === 'none' ? 'none' : ''}"
          title=${name}
          aria-label=${name}
          aria-pressed=${color === value}
          ${paint(color === 'none' ? '' : color)}
          @click=${() => set(color)}
        ></button>`,
    )}
    <label class="swatch picker ${custom ? 'chosen' : ''}" title=${customLabel} ${paint(custom ? shown : '')}>
      <input type="color" aria-label=${customLabel} .value=${shown} @change=${(event: Event) => set(valueOf(event))} />
    </label>
  </div>`;
}
