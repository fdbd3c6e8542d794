import { css } from 'lit';
import { columnsOf, mainColumnOf } from '../../library/rows/columns.js';
import type { RowList } from '../../library/rows/types.js';
import { displayNameOf } from '../../library/shapes/check.js';
import { append } from '../../render/views/dom.js';

const styles = css`
  :host {
    all: initial;
    display: flex;
    box-sizing: border-box;
    border-radius: 3px;
    outline: 1.5px solid var(--_selection);
    background: var(--_panel);
    color: var(--_panel-text);
    color-scheme: inherit;
    pointer-events: auto;
  }
  input,
  button {
    min-width: 0;
    margin: 0;
    border: 0;
    border-radius: 0;
    outline: 0;
    background: none;
    color: inherit;
    font: inherit;
  }
  input {
    flex: 1 1 0;
    width: 0;
    padding: 0 0.45em;
    border-right: 1px solid var(--_panel-border);
  }
  input::placeholder {
    color: var(--_panel-muted);
    font-style: italic;
  }
  .badge {
    flex: 0 0 2.6em;
  }
  input:focus {
    box-shadow: inset 0 -2px var(--_selection);
  }
  button {
    flex: 0 0 2em;
    order: 1000;
    padding: 0;
    color: var(--_panel-muted);
    cursor: pointer;
  }
  button:hover {
    color: var(--_danger);
  }
`;

interface Words {
  readonly title: string;
  readonly delete: string;
  text(key: string, english: string): string;
}

export interface RowFields {
  readonly element: HTMLElement;
  /** By column. */
  readonly inputs: readonly HTMLInputElement[];
  /** The same in the order of the Tab key: the main column first. */
  readonly stops: readonly HTMLInputElement[];
  readonly deleteButton: HTMLElement;
}

/** A text field for each column of a list. They have a shadow root, as the page's rules for inputs are not for them. */
export function createRowFields(list: RowList, words: Words): RowFields {
  const element = document.createElement('div');
  Object.assign(element, { role: 'group', ariaLabel: words.title, className: 'diagram-row-editor' });
  const root = element.attachShadow({ mode: 'open' });
  root.adoptedStyleSheets = [styles.styleSheet!];
  const main = mainColumnOf(list);
  const inputs = columnsOf(list).map(({ field, displayName, look }) => {
    const key = field || list.field;
    const name = words.text(`column.${key}`, displayName ?? displayNameOf(key));
    const input = append(root, 'input', look) as HTMLInputElement;
    Object.assign(input, { placeholder: name, ariaLabel: name, dir: 'auto', enterKeyHint: 'enter' });
    Object.assign(input, { autocomplete: 'off', autocapitalize: 'off', spellcheck: false });
    input.setAttribute('part', 'row-field');
    return input;
  });
  const deleteButton = append(root, 'button');
  Object.assign(deleteButton, {
    type: 'button',
    textContent: '×',
    tabIndex: -1,
    ariaLabel: words.delete,
    title: words.delete,
  });
  // The focus stays in the field, which would otherwise close before the click.
  deleteButton.addEventListener('mousedown', (event) => event.preventDefault());
  return { element, inputs, stops: [...inputs.slice(main), ...inputs.slice(0, main)], deleteButton };
}
