import { html, type TemplateResult } from 'lit';
import { listNodeTypes, type ItemRecord, type Json } from '../../core.js';
import { iconButton } from '../controls.js';
import type { Shell } from '../shell.js';
import { section } from './fields.js';

type Entry = [key: string, value: Json];

/** Text stays text. Anything else is JSON, and so is a new value that JSON writes in the very same way, unlike `007`. */
function parse(entered: string, before: Json): Json | undefined {
  if (typeof before === 'string' && before) return entered;
  try {
    const value = JSON.parse(entered) as Json;
    return before === '' && JSON.stringify(value) !== entered ? entered : value;
  } catch {
    return before === '' || entered === '' ? entered : undefined;
  }
}

/** One row for each field of an item's data. */
export function dataSection(shell: Shell, { id, type, data }: ItemRecord): TemplateResult {
  const { text, surface } = shell;
  const entries = Object.entries(data);
  // The rows of an entity or a class are edited on the node itself.
  const rows = surface.allows('rows') ? listNodeTypes(surface.diagram).find(({ name }) => name === type)?.rows : [];
  const write = (next: Entry[]): boolean =>
    surface.edit(() => surface.diagram.update(id, { data: Object.fromEntries(next) }));
  const typing = (next: Entry[]): void => shell.typing({ id, changes: { data: Object.fromEntries(next) } });

  const row = ([name, value]: Entry, index: number): TemplateResult => {
    const shown = typeof value === 'string' ? value : JSON.stringify(value);
    const refuse = (input: HTMLInputElement | HTMLTextAreaElement, restored: string, reason: string): void => {
      shell.notify({ text: reason, error: true });
      input.value = restored;
    };
    const rename = ({ target }: Event): void => {
      const input = target as HTMLInputElement;
      if (input.value && !Object.hasOwn(data, input.value)) write(entries.with(index, [input.value, value]));
      else refuse(input, name, text('data.bad-name', 'Each field needs a name of its own.'));
    };
    const change = ({ target }: Event): void => {
      const input = target as HTMLTextAreaElement;
      const parsed = parse(input.value, value);
      if (parsed !== undefined) write(entries.with(index, [name, parsed]));
      else
        refuse(
          input,
          shown,
          text('data.bad-value', '"{name}" holds JSON, and {value} is not JSON. Put text in quotes.', {
            name,
            value: input.value,
          }),
        );
    };
    const typeName = ({ target }: Event): void => {
      const typed = (target as HTMLInputElement).value;
      typing(typed && !Object.hasOwn(data, typed) ? entries.with(index, [typed, value]) : entries);
    };
    // JSON that is only half typed comes back as text.
    const typeValue = ({ target }: Event): void => {
      const typed = (target as HTMLTextAreaElement).value;
      const parsed = parse(typed, value);
      typing(entries.with(index, [name, parsed === undefined ? typed : parsed]));
    };
    return html`<div class="datum">
      <input
        dir="auto"
        aria-label=${text('data.name', 'Field name')}
        .value=${name}
        @input=${typeName}
        @change=${rename}
      />
      <textarea dir="auto" rows="1" aria-label=${name} .value=${shown} @input=${typeValue} @change=${change}></textarea>
      ${iconButton('close', text('data.remove', 'Remove {name}', { name }), () => write(entries.toSpliced(index, 1)))}
    </div>`;
  };
  const add = (): void => {
    const nameFor = (number: number): string => text('data.new-name', 'field{number}', { number });
    let number = entries.length + 1;
    while (number <= 2 * entries.length + 1 && Object.hasOwn(data, nameFor(number))) number++;
    write([...entries, [nameFor(number), data[nameFor(number)] ?? '']]);
  };
  return section(text('inspector.data', 'Data'), [
    entries.map((entry, index) => (rows?.some(({ field }) => field === entry[0]) ? '' : row(entry, index))),
    html`<button class="text" @click=${add}>${text('data.add', 'Add a field')}</button>`,
  ]);
}
