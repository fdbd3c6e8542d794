import type { ItemRecord } from '../records/records.js';
import { Listeners } from '../library/listeners.js';
import { inverseOf, netChanges, type Change, type ChangeSet, type Journal } from './change.js';
import type { Table } from './table.js';

/** How a transaction is recorded. Those of a transaction inside another are ignored. */
export interface TransactionOptions {
  /** Passed on in the change set. The default is `api`. */
  readonly origin?: string;
  /** False keeps the change out of the undo history. `'join'` adds it to the last undo step, as what follows from that. */
  readonly undoable?: boolean | 'join';
  /**
   * False skips the checks that depend on definitions: point names and connection rules.
   * What was stored must open, whatever the definitions say today. It also keeps the sizes that nodes are given.
   */
  readonly rules?: boolean;
}

/** A gesture's edit in progress. Views show it, but history and subscribers hear of it only when it is committed. */
export interface Draft {
  /** Takes back the previous edit and makes this one instead. */
  update(edit: () => void): void;
  commit(): void;
  cancel(): void;
}

interface WriterOwner {
  /** Throws unless the changes are valid. */
  check(changes: readonly Change[], rules: boolean): void;
  /** Makes the further edits that valid changes call for. */
  settle(journal: Journal): void;
  remember(changeSet: ChangeSet, undoable: boolean | 'join'): void;
  /** The changes, and those of items that only look different for them. */
  withRedrawn(changes: readonly Change[]): readonly Change[];
}

interface OpenDraft {
  edit?: () => void;
  journal: Journal;
}

/** The one write path: transactions, drafts, and the order in which listeners hear of them. */
export class Writer {
  readonly committed = new Listeners<ChangeSet>();
  /** Every change to the table, drafts included, told at once so that no cache is ever stale. */
  readonly live = new Listeners<readonly Change[]>();
  readonly #table: Table;
  readonly #owner: WriterOwner;
  readonly #outbox: ChangeSet[] = [];
  #journal: Journal | undefined;
  #draft: OpenDraft | undefined;
  #rules = true;

  constructor(table: Table, owner: WriterOwner) {
    this.#table = table;
    this.#owner = owner;
  }

  /** The writes of the running transaction; undefined outside one. */
  get journal(): Journal | undefined {
    return this.#journal;
  }

  /** Whether the running transaction is a new edit, and does not bring back what was stored or made elsewhere. */
  get rules(): boolean {
    return this.#rules;
  }

  write(id: string, record: ItemRecord | undefined): void {
    this.#journal!.push({ id, before: this.#table.write(id, record), after: record });
  }

  transact<Result>(edit: () => Result, options: TransactionOptions = {}): Result {
    if (this.#journal) return this.#attempt(this.#journal, edit);
    // An edit from elsewhere goes underneath the draft, which is then made again on top of it.
    const draft = this.#draft;
    if (draft) this.#redraft(draft, undefined);
    try {
      const { result, changes } = this.#run([], edit, options.rules ?? true);
      if (changes.length > 0) {
        const changeSet = { changes, origin: options.origin ?? 'api' };
        this.#owner.remember(changeSet, options.undoable ?? true);
        this.live.emit(this.#owner.withRedrawn(changes));
        this.#publish(changeSet);
      }
      return result;
    } finally {
      if (draft && draft === this.#draft) this.#redraft(draft, draft.edit);
    }
  }

  /** Opening a draft cancels the one before it. */
  openDraft(origin: string): Draft {
    if (this.#draft) this.#redraft(this.#draft, undefined);
    const draft: OpenDraft = (this.#draft = { journal: [] });
    const close = (): boolean => {
      if (this.#draft !== draft) return false;
      this.#draft = undefined;
      return true;
    };
    return {
      update: (edit) => {
        if (this.#draft === draft) this.#redraft(draft, (draft.edit = edit));
      },
      cancel: () => {
        if (close()) this.#redraft(draft, undefined);
      },
      commit: () => {
        if (!close()) return;
        // While listeners hear of an edit from elsewhere, the draft is taken back.
        if (draft.journal.length === 0 && !this.#journal) this.#redraft(draft, draft.edit);
        const changeSet = { changes: netChanges(draft.journal), origin };
        if (changeSet.changes.length === 0) return;
        this.#owner.remember(changeSet, true);
        this.#publish(changeSet);
      },
    };
  }

  /** Replaces what the draft has written. An edit that the diagram refuses leaves the draft empty. */
  #redraft(draft: OpenDraft, edit: (() => void) | undefined): void {
    const undone = draft.journal.map(inverseOf).reverse();
    this.#rollBack(draft.journal, 0);
    try {
      if (edit) this.#run(draft.journal, edit, true);
    } catch (error) {
      if (!(error instanceof Error && error.name === 'DiagramError')) console.error(error);
    }
    const changes = netChanges(undone.concat(draft.journal));
    if (changes.length > 0) this.live.emit(this.#owner.withRedrawn(changes));
  }

  #run<Result>(journal: Journal, edit: () => Result, rules: boolean): { result: Result; changes: Change[] } {
    this.#journal = journal;
    this.#rules = rules;
    try {
      return this.#attempt(journal, () => {
        const result = edit();
        const changes = netChanges(journal);
        this.#owner.check(changes, rules);
        const written = journal.length;
        if (rules) this.#owner.settle(journal);
        return { result, changes: journal.length > written ? netChanges(journal) : changes };
      });
    } finally {
      this.#journal = undefined;
    }
  }

  #attempt<Result>(journal: Journal, edit: () => Result): Result {
    const mark = journal.length;
    try {
      return edit();
    } catch (error) {
      this.#rollBack(journal, mark);
      throw error;
    }
  }

  #rollBack(journal: Journal, mark: number): void {
    while (journal.length > mark) {
      const { id, before } = journal.pop()!;
      this.#table.write(id, before);
    }
  }

  /** A listener may edit; its change set waits until every listener has heard of the one before. */
  #publish(changeSet: ChangeSet): void {
    // The history holds the same array.
    Object.freeze(changeSet.changes);
    if (this.#outbox.push(changeSet) > 1) return;
    for (const next of this.#outbox) this.committed.emit(next);
    this.#outbox.length = 0;
  }
}
