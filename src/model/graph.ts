// What the model's parts need of a diagram. `Diagram` is built from those parts, so they cannot refer to it.
import type { Library } from '../library/library.js';
import type { ConnectionRecord, ItemRecord, JsonObject, NodeRecord } from '../records/records.js';
import type { ConnectionChanges, NodeInit } from './create.js';
import type { Folds } from './folds.js';
import type { Entry } from './table.js';

/** Records, how they refer to each other, and the definitions that they name. */
export interface Graph {
  readonly library: Library;
  readonly folds: Folds;
  readonly entries: ReadonlyMap<string, Readonly<Entry>>;
  readonly nodes: readonly NodeRecord[];
  readonly connections: readonly ConnectionRecord[];
  items(): ItemRecord[];
  get(id: string): ItemRecord | undefined;
  getNode(id: string): NodeRecord | undefined;
  getConnection(id: string): ConnectionRecord | undefined;
  childrenOf(id: string): NodeRecord[];
  connectionsOf(id: string): ConnectionRecord[];
  dependantsOf(id: string): ItemRecord[];
}

export interface EditableGraph extends Graph {
  update(id: string, changes: NodeInit | ConnectionChanges): void;
  transact<Result>(edit: () => Result): Result;
}

export interface PageOf<Content> {
  readonly id: string;
  readonly name: string;
  readonly diagram: Content;
}

/** A diagram as files hold it. */
export interface StoredGraph extends Graph {
  extras: JsonObject;
  fromFile: boolean;
  pages: readonly PageOf<StoredGraph>[] | undefined;
  readonly nextZ: number;
  restore(record: ItemRecord): void;
}
