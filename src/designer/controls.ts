import { html, nothing, type TemplateResult } from 'lit';
import { icon } from '../elements/icons/icons.js';

export function iconButton(
  name: string,
  label: string,
  click: (event: MouseEvent) => unknown,
  pressed?: boolean,
): TemplateResult {
  return html`<button
    type="button"
    title=${label}
    aria-label=${label}
    aria-pressed=${pressed ?? nothing}
    @click=${click}
  >
    ${icon(name)}
  </button>`;
}

/** `fill-to` becomes "Fill to". */
export function asWords(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1).replaceAll('-', ' ');
}

/** Whether an event comes from something that has keys and a context menu of its own. */
export function isTyping(event: Event): boolean {
  const target = event.composedPath()[0] as HTMLElement;
  return target.isContentEditable || target.matches('textarea,input:not([type=checkbox],[type=range],[type=color])');
}
