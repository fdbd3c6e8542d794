// The controls of the panel. A value of undefined means that the selected items differ.
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { ref } from 'lit/directives/ref.js';
import type { Shell } from '../shell.js';

/** A value and the name that people see. */
export type Option = readonly [value: string, label: string];

export const valueOf = (event: Event): string => (event.target as HTMLInputElement).value;

export const mixedText = ({ text }: Shell): string => text('inspector.mixed', 'Mixed');

/** Sets custom properties. A `style` attribute would break a strict content security policy. */
export function paint(properties: Readonly<Record<string, string>>): unknown {
  return ref((element) => {
    for (const [name, value] of Object.entries(properties))
      (element as HTMLElement | undefined)?.style.setProperty(name, value);
  });
}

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
export function select(
  shell: Shell,
  label: string,
  value: string | undefined,
  options: Option[],
  set: (value: string) => void,
): TemplateResult {
  const all =
    value === undefined || options.some(([known]) => known === value) ? options : [[value, value], ...options];
  return field(
    label,
    html`<select @change=${(event: Event) => set(valueOf(event))}>
      ${value === undefined ? html`<option disabled .selected=${live(true)}>${mixedText(shell)}</option>` : ''}
      ${all.map(([option, text]) => html`<option value=${option} .selected=${live(option === value)}>${text}</option>`)}
    </select>`,
  );
}

/** An entry that is empty or out of range goes back to the value. */
export function number(
  shell: Shell,
  value: number | undefined,
  set: (value: number) => void,
  min = -1e9,
  max = 1e9,
): TemplateResult {
  const shown = value === undefined ? '' : String(Math.round(value * 100) / 100);
  const change = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    const entered = input.value && input.validity.valid ? input.valueAsNumber : undefined;
    // The edit may be refused or adjusted. If it changes the value, the next render shows that.
    input.value = shown;
    if (entered !== undefined) set(entered);
  };
  return html`<input
    type="number"
    step="any"
    min=${min}
    max=${max}
    placeholder=${value === undefined ? mixedText(shell) : nothing}
    .value=${shown}
    @change=${change}
  />`;
}

export function toggle(label: string, on: boolean | undefined, set: (on: boolean) => void): TemplateResult {
  return html`<label class="field toggle">
    <span>${label}</span>
    <input type="checkbox" .checked=${live(!!on)} .indeterminate=${live(on === undefined)} @change=${() => set(!on)} />
  </label>`;
}

/** `value` is what the records hold, and `shown` a hex colour for the picker to start from. */
export function swatches(
  shell: Shell,
  label: string,
  options: Option[],
  value: string | undefined,
  shown: string,
  set: (color: string) => void,
): TemplateResult {
  const custom = value !== undefined && !options.some(([color]) => color === value);
  const customLabel = shell.text('color.custom', 'Custom colour');
  return html`<div class="swatches" role="group" aria-label=${label}>
    <span><span aria-hidden="true">${label}</span> <small>${value === undefined ? mixedText(shell) : ''}</small></span>
    ${options.map(
      ([color, name]) =>
        html`<button
          class="swatch ${color === 'none' ? 'none' : ''}"
          title=${name}
          aria-label=${name}
          aria-pressed=${color === value}
          ${paint({ '--_swatch': color === 'none' ? '' : color })}
          @click=${() => set(color)}
        ></button>`,
    )}
    <label
      class="swatch picker ${custom ? 'chosen' : ''}"
      title=${customLabel}
      ${paint({ '--_swatch': custom ? shown : '' })}
    >
      <input type="color" aria-label=${customLabel} .value=${shown} @change=${(event: Event) => set(valueOf(event))} />
    </label>
  </div>`;
}
