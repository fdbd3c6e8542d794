import { html, type TemplateResult } from 'lit';
import { messageOf } from '../../records/error.js';
import type { Json, NodeRecord } from '../../records/records.js';
import { displayNameOf } from '../../library/shapes/check.js';
import type { TemplateContext } from '../../library/template.js';

function controlFor(value: Json, set: (value: Json) => void): TemplateResult {
  const from = (read: (control: HTMLInputElement) => Json) => (event: Event) => {
    const control = event.target as HTMLInputElement;
    try {
      control.setCustomValidity('');
      set(read(control));
    } catch (error) {
      control.setCustomValidity(messageOf(error));
    }
  };
  if (typeof value === 'boolean') {
    return html`<input type="checkbox" .checked=${value} @change=${from(({ checked }) => checked)} />`;
  }
  if (typeof value === 'number') {
    return html`<input
      type="number"
      step="any"
      required
      .value=${String(value)}
      @change=${from((input) => Number(input.value))}
    />`;
  }
  if (typeof value === 'object' && value !== null) {
    return html`<textarea
      rows="4"
      .value=${JSON.stringify(value, null, 2)}
      @change=${from((area) => JSON.parse(area.value) as Json)}
    ></textarea>`;
  }
  const setText = from((control) => control.value);
  return value?.includes('\n')
    ? html`<textarea rows="3" .value=${value} @change=${setText}></textarea>`
    : html`<input .value=${value ?? ''} @change=${setText} />`;
}

/** A form with a control for each field of the node's data. Lists and objects are edited as JSON. */
export function generatedForm(node: NodeRecord): (context: TemplateContext<NodeRecord>) => unknown {
  // Controls are chosen from the starting values, so that none is swapped or rewritten while it is in use.
  return (context) =>
    Object.entries(node.data).map(([key, value]) => {
      const set = (next: Json): void => context.update({ data: { ...context.item.data, [key]: next } });
      return html`<label>${displayNameOf(key)}${controlFor(value, set)}</label>`;
    });
}
