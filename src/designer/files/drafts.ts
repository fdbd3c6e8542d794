import type { Diagram } from '../../core.js';
import { IndexedDbStore, type DiagramSummary } from '../../store/index.js';
import { codeOf } from '../errors.js';
import type { Typed } from '../shell.js';

const DATABASE = 'diagram-surface-drafts';
const VERSION = 1;
/** A page that is being reloaded may take a moment to let go of its draft. */
const HANDOVER_MS = 500;

/** Kept as JSON in the name of a stored draft. */
export interface DraftNote {
  /** The web page, and the designer on it. */
  readonly place: string;
  readonly name: string;
  /** The saved diagram that the work started from. */
  readonly saved?: Pick<DiagramSummary, 'id' | 'revision'>;
  /** The page that was showing, and the text being typed on it. */
  readonly page?: string;
  readonly typed?: Typed;
}

export interface Draft extends DraftNote {
  readonly id: string;
  readonly savedAt: number;
}

const lockName = (id: string): string => `${DATABASE} ${id}`;

/**
 * Takes a draft's lock, and returns the function that frees it; undefined if a live designer holds it. The browser
 * frees it when a tab closes or crashes. Where there are no locks, revisions still keep two writers apart.
 */
function claim(id: string): Promise<(() => void) | undefined> {
  return new Promise((resolve) => {
    const unguarded = (): void => resolve(() => {});
    if (!navigator.locks) return unguarded();
    navigator.locks
      .request(
        lockName(id),
        { signal: AbortSignal.timeout(HANDOVER_MS) },
        () => new Promise<void>((free) => resolve(free)),
      )
      .catch((error: Error) => (error.name === 'SecurityError' ? unguarded() : resolve(undefined)));
  });
}

/** Unsaved work, in a database of its own. Each designer writes one draft, which no other touches while it lives. */
export class Drafts {
  readonly #store = new IndexedDbStore(DATABASE);
  #own: { id: string; revision?: string; free?: () => void } | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  get id(): string | undefined {
    return this.#own?.id;
  }

  /** The drafts that no live designer holds, newest first. `expected` is the one that this tab had before. */
  async abandoned(expected?: string): Promise<Draft[]> {
    await this.#queue;
    if (expected) (await claim(expected))?.();
    const stored = await this.#store.list();
    const locks = await navigator.locks?.query().catch(() => undefined);
    return stored
      .filter(({ id }) => id !== this.id && !locks?.held?.some(({ name }) => name === lockName(id)))
      .map(({ id, name, savedAt }) => ({ ...(JSON.parse(name) as DraftNote & { version: number }), id, savedAt }))
      .filter(({ version }) => version === VERSION);
  }

  /** Reads a draft; undefined if another designer was quicker. Call `adopt` to go on writing it, or else `free`. */
  async take(id: string): Promise<{ diagram: Diagram; adopt(): void; free(): void } | undefined> {
    const free = await claim(id);
    if (!free) return undefined;
    try {
      const { diagram, revision } = await this.#store.load(id);
      return { diagram, free, adopt: () => void this.#inTurn(() => (this.#own = { id, revision, free })) };
    } catch (error) {
      free();
      throw error;
    }
  }

  write(diagram: Diagram, note: DraftNote): Promise<void> {
    const name = JSON.stringify({ version: VERSION, ...note });
    const save = async (): Promise<void> => {
      const own = (this.#own ??= { id: Math.random().toString(36).slice(2) });
      own.free ??= await claim(own.id);
      own.revision = (await this.#store.save(diagram, { ...own, name })).revision;
    };
    return this.#inTurn(() =>
      save().catch((error: unknown) => {
        if (codeOf(error) !== 'conflict') throw error;
        this.#letGo();
        return save();
      }),
    );
  }

  /** Ends this designer's draft. One that is not discarded stays, to be restored later. */
  finish(discard: boolean): Promise<void> {
    return this.#inTurn(async () => {
      const own = this.#own;
      // A draft that another designer has written since is no longer this one's to discard.
      const isOwn = ({ id, revision }: DiagramSummary): boolean => id === own!.id && revision === own!.revision;
      const remove = async (): Promise<unknown> => (await this.#store.list()).some(isOwn) && this.delete(own!.id);
      if (discard && own) await remove().catch(() => {});
      this.#letGo();
    });
  }

  /** Lets go of the lock and the database. A later write goes on with the same draft. */
  pause(): void {
    void this.#inTurn(() => {
      this.#own?.free?.();
      if (this.#own) this.#own.free = undefined;
      this.#store.close();
    });
  }

  delete(id: string): Promise<void> {
    return this.#store.delete(id);
  }

  #letGo(): void {
    this.#own?.free?.();
    this.#own = undefined;
  }

  #inTurn<Result>(step: () => Result | Promise<Result>): Promise<Result> {
    const result = this.#queue.then(step);
    this.#queue = result.catch(() => {});
    return result;
  }
}
