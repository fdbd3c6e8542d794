import { html, type TemplateResult } from 'lit';
import { isLink, linkedPage, type ItemRecord } from '../../core.js';
import type { Shell } from '../shell.js';
import { field, select, valueOf, type Option } from './fields.js';

/** People leave out `https://` and `mailto:`. */
function linkFrom(entered: string): string | null {
  const text = entered.trim();
  if (/^[^\s/:@]+@[^\s/@]+$/.test(text)) return `mailto:${text}`;
  return /^[^\s/:#]+\.[^\s/:]+(:\d+)?(\/\S*)?$/.test(text) ? `https://${text}` : text || null;
}

/** An item's link: an address, or one of `pages`. */
export function linkFields(shell: Shell, { id, link }: ItemRecord, pages: Option[]): TemplateResult {
  const { text, surface } = shell;
  const page = link === null ? undefined : linkedPage(link);
  const address = page === undefined ? (link ?? '') : '';
  const set = (link: string | null): boolean => surface.edit(() => surface.diagram.update(id, { link }));
  const input = (event: Event): void => {
    const typed = linkFrom(valueOf(event));
    shell.typing(isLink(typed) ? { id, changes: { link: typed } } : undefined);
  };
  const change = (event: Event): void => {
    const entered = linkFrom(valueOf(event));
    (event.target as HTMLInputElement).value = address;
    if (entered === null || isLink(entered)) set(entered);
    else
      shell.notify({
        text: text('link.invalid', '"{link}" is no web or mail address.', { link: entered }),
        error: true,
      });
  };
  const isGone = page !== undefined && !pages.some(([id]) => id === page);
  const options: Option[] = [
    ['', text('link.no-page', 'None')],
    ...pages,
    ...(isGone ? [[page, text('link.missing-page', 'A page that is gone')] as const] : []),
  ];
  const setPage = (chosen: string): boolean => set(chosen ? `#page=${chosen}` : null);
  return html`${field(
    text('inspector.link', 'Link'),
    html`<input
      inputmode="url"
      dir="ltr"
      autocapitalize="off"
      spellcheck="false"
      .value=${address}
      @input=${input}
      @change=${change}
    />`,
  )}
  ${pages.length > 1 || page !== undefined ? select(shell, text('inspector.page-link', 'To page'), page ?? '', options, setPage) : ''}`;
}
