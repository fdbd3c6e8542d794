import type { RowList } from '../../../library/rows/types.js';
import { blankRow, spliceRows, withCells } from '../../../model/row-edits.js';
import type { Draft } from '../../../model/writer.js';
import type { Diagram } from '../../../model/diagram.js';
import { isObject } from '../../../records/json.js';
import type { Editor } from '../../editor.js';
import { addressOf, findList, findRow, type FoundList, type FoundRow, type RowAddress } from './current-row.js';

/** A row while it is typed. The node shows it and grows with it, but history and others hear of it only at the end. */
export class RowDraft {
  /** The text that each column started with. */
  readonly initial: readonly string[];
  readonly list: RowList;
  readonly #editor: Editor;
  readonly #diagram: Diagram;
  readonly #address: RowAddress;
  readonly #isNew: boolean;
  readonly #draft: Draft;
  #texts: readonly string[];
  #index: number;

  /** `index` is that of a row, or with `isNew` where to put one. */
  constructor(editor: Editor, { node, list: placed }: FoundList, index: number, isNew: boolean) {
    const { list } = placed;
    const value = blankRow(list);
    const id = isObject(value) ? (value.id as string) : undefined;
    this.list = list;
    this.#editor = editor;
    this.#diagram = editor.diagram;
    this.#isNew = isNew;
    this.#index = index;
    this.#address = isNew
      ? { node: node.id, field: list.field, index, id, value }
      : addressOf(node, placed.rows[index]);
    this.#texts = this.initial = isNew ? (list.columns ?? ['']).map(() => '') : placed.rows[index].cells;
    this.#draft = this.#diagram.openDraft('user');
    this.type(this.initial);
  }

  /** The row as it shows now. Undefined once someone else has deleted it. */
  get found(): FoundRow | undefined {
    const found = findList(this.#diagram, this.#address);
    const row = found?.list.rows[this.#index];
    return row && (row.id === this.#address.id ? { ...found, row } : findRow(this.#diagram, this.#address));
  }

  get isBlank(): boolean {
    return this.#texts.every((text) => !text.trim());
  }

  type(texts: readonly string[]): void {
    this.#texts = texts;
    // Filters see the finished row. One that refuses a row with no name must not stop the first letter.
    this.#draft.update(() => this.#write(false));
  }

  /** Makes it one undo step. A row that is left blank goes. Returns false if the edit was refused. */
  commit(): boolean {
    this.#draft.cancel();
    const isSame = this.#isNew ? this.isBlank : this.#texts.every((text, i) => text === this.initial[i]);
    return isSame || (this.#editor.diagram === this.#diagram && this.#editor.edit(() => this.#write(true)));
  }

  cancel(): void {
    this.#draft.cancel();
  }

  #write(final: boolean): void {
    const diagram = this.#diagram;
    const address = this.#address;
    const { list } = this;
    const rows = findList(diagram, address)?.list.rows;
    const old = this.#isNew ? undefined : findRow(diagram, address)?.row;
    if (!rows || (!old && !this.#isNew)) return;
    // Only the cells that were typed in are written, so that someone else's edit of another cell stays.
    const typed = [...this.#texts.entries()].filter(([i, text]) => text !== this.initial[i]);
    const cells = new Map(typed.map(([i, text]) => [i, final ? text.trim() : text]));
    const row = final && this.isBlank ? [] : [withCells(list, old?.value ?? address.value, cells)];
    this.#index = old?.index ?? Math.min(address.index, rows.length);
    spliceRows(diagram, address.node, [list, this.#index, old ? 1 : 0, ...row]);
  }
}
