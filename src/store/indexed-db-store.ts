import { openDB, type DBSchema, type IDBPDatabase, type IDBPTransaction } from 'idb';
import { DiagramError, messageOf } from '../records/error.js';
import { newId } from '../model/create.js';
import { Diagram } from '../model/diagram.js';
import { describe } from '../records/json.js';
import type { ReadOptions } from '../model/load.js';
import type { DiagramStore, DiagramSummary, SaveTarget, StoredDiagram } from './types.js';

/** Summaries are apart from documents, so that listing reads no diagram. */
interface Schema extends DBSchema {
  summaries: { key: string; value: DiagramSummary };
  /** The diagram's JSON as text, which is stored much faster than as objects. */
  documents: { key: string; value: string };
}

type Stores = ['summaries', 'documents'];
type Transaction<Mode extends IDBTransactionMode> = IDBPTransaction<Schema, Stores, Mode>;

const DATABASE_VERSION = 1;

function explain(error: unknown): DiagramError {
  if (error instanceof DiagramError) return error;
  const details = { cause: error };
  switch ((error as Error | null)?.name) {
    case 'QuotaExceededError':
      return new DiagramError('quota-exceeded', "The browser's storage is full. Nothing was changed.", details);
    case 'VersionError':
      return new DiagramError(
        'newer-version',
        'A newer diagram-surface has used this store. Reload the page.',
        details,
      );
    default:
      return new DiagramError('store-failed', `The browser's storage failed: ${messageOf(error)}`, details);
  }
}

async function summaryOf(transaction: Transaction<'readonly' | 'readwrite'>, id: string): Promise<DiagramSummary> {
  const summary = await transaction.objectStore('summaries').get(id);
  if (!summary) throw new DiagramError('not-found', `No diagram is stored with the id ${describe(id)}.`);
  return summary;
}

/** Keeps diagrams in the browser. All tabs of an origin that use one database name share them. */
export class IndexedDbStore implements DiagramStore {
  readonly #databaseName: string;
  #database: Promise<IDBPDatabase<Schema>> | undefined;

  /** The database is opened on first use. */
  constructor(databaseName = 'diagram-surface') {
    this.#databaseName = databaseName;
  }

  async list(): Promise<DiagramSummary[]> {
    const summaries = await this.#run('readonly', (transaction) => transaction.objectStore('summaries').getAll());
    return summaries.sort((a, b) => b.savedAt - a.savedAt);
  }

  /** Rejects with `not-found` if the id is not stored. */
  async load(id: string, options?: ReadOptions): Promise<StoredDiagram> {
    const { summary, json } = await this.#run('readonly', async (transaction) => ({
      summary: await summaryOf(transaction, id),
      // Not `parseJson`: its size limit would lock in a diagram that was saved without complaint.
      json: JSON.parse((await transaction.objectStore('documents').get(id))!) as unknown,
    }));
    return { ...summary, diagram: Diagram.fromJSON(json, options) };
  }

  async save(diagram: Diagram, { id = newId(), name, revision }: SaveTarget = {}): Promise<DiagramSummary> {
    const text = JSON.stringify(diagram);
    return this.#run('readwrite', async (transaction) => {
      const summaries = transaction.objectStore('summaries');
      const stored = await summaries.get(id);
      if (stored && stored.revision !== revision) {
        const message = `"${stored.name}" has been saved from elsewhere. That version is kept; save yours as a copy.`;
        throw new DiagramError('conflict', message);
      }
      const summary = { id, name: name ?? stored?.name ?? 'Untitled', revision: newId(), savedAt: Date.now() };
      await summaries.put(summary);
      await transaction.objectStore('documents').put(text, id);
      return summary;
    });
  }

  /** Leaves the revision as it is. Rejects with `not-found` if the id is not stored. */
  rename(id: string, name: string): Promise<DiagramSummary> {
    return this.#run('readwrite', async (transaction) => {
      const summary = { ...(await summaryOf(transaction, id)), name };
      await transaction.objectStore('summaries').put(summary);
      return summary;
    });
  }

  delete(id: string): Promise<void> {
    return this.#run('readwrite', async (transaction) => {
      await transaction.objectStore('summaries').delete(id);
      await transaction.objectStore('documents').delete(id);
    });
  }

  /** Lets go of the database once running calls have finished. A later call opens it again. */
  close(): void {
    this.#database?.then(
      (database) => database.close(),
      () => {},
    );
    this.#database = undefined;
  }

  #open(): Promise<IDBPDatabase<Schema>> {
    return (this.#database ??= openDB<Schema>(this.#databaseName, DATABASE_VERSION, {
      upgrade(database) {
        database.createObjectStore('summaries', { keyPath: 'id' });
        database.createObjectStore('documents');
      },
      // Another tab wants to upgrade or delete the database, or the browser has cleared it.
      blocking: () => this.close(),
      terminated: () => this.close(),
    }));
  }

  /** One transaction, which applies whole or not at all, and resolves only when it is on disk. */
  async #run<Mode extends 'readonly' | 'readwrite', Result>(
    mode: Mode,
    work: (transaction: Transaction<Mode>) => Promise<Result>,
  ): Promise<Result> {
    let transaction: Transaction<Mode> | undefined;
    try {
      const database = await this.#open();
      transaction = database.transaction<Stores, Mode>(['summaries', 'documents'], mode, { durability: 'strict' });
      return (await Promise.all([work(transaction), transaction.done]))[0];
    } catch (error) {
      // A full disk may abort the transaction, and then its requests say only that.
      const cause = transaction?.error ?? error;
      try {
        transaction?.abort();
      } catch {
        // It has ended already.
      }
      if (!transaction) this.close();
      throw explain(cause);
    }
  }
}
