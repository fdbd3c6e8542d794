import type { Diagram } from '../model/diagram.js';
import type { ReadOptions } from '../model/load.js';

/** What a store knows of a diagram without reading it. */
export interface DiagramSummary {
  /** Given by the store at the first save, unless the caller chose one. */
  readonly id: string;
  /** What people see. It need not be unique. */
  readonly name: string;
  /** Changes with each save, and not with a rename. Compare it only for equality. */
  readonly revision: string;
  /** The time of the last save, in milliseconds since 1970. */
  readonly savedAt: number;
}

/** A diagram that was loaded, with its summary. */
export interface StoredDiagram extends DiagramSummary {
  /** A new diagram with nothing to undo. For its pages, see `splitPages`. */
  readonly diagram: Diagram;
}

/** Where to save. The summary from the last load or save will do. */
export interface SaveTarget {
  /** Left out, the diagram is saved as a new one. */
  readonly id?: string;
  /** Left out, the stored name stays. */
  readonly name?: string;
  /** The revision that the edits started from. Saving over a stored diagram needs it. */
  readonly revision?: string;
}

/**
 * Keeps diagrams. A call that fails changes nothing, and rejects with a `DiagramError` whose code is
 * `not-found`, `conflict`, `quota-exceeded` or `store-failed`, or that of a file which cannot be read.
 */
export interface DiagramStore {
  /** The most recently saved first. */
  list(): Promise<DiagramSummary[]>;
  /** Rejects with `not-found` if the id is not stored. */
  load(id: string, options?: ReadOptions): Promise<StoredDiagram>;
  /**
   * Saves the diagram as it is at the call. Rejects with `conflict` if the id is stored at another revision than the
   * target's. An id that is not stored, perhaps deleted meanwhile, is created.
   */
  save(diagram: Diagram, target?: SaveTarget): Promise<DiagramSummary>;
  /** Leaves the revision as it is. Rejects with `not-found` if the id is not stored. */
  rename(id: string, name: string): Promise<DiagramSummary>;
  /** Does nothing if the id is not stored. */
  delete(id: string): Promise<void>;
}
