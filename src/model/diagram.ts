import { containsPoint, type Rect } from '../geometry/rect.js';
import { DiagramError } from '../records/error.js';
import { globalLibrary, Library } from '../library/library.js';
import {
  isConnection,
  isNode,
  targetOf,
  type ConnectionRecord,
  type ItemRecord,
  type JsonObject,
  type NodeRecord,
} from '../records/records.js';
import { netChanges, type Change, type ChangeSet } from './change.js';
import {
  createConnection,
  createNode,
  nameOf,
  withChanges,
  type ConnectionChanges,
  type ConnectionInit,
  type EndInit,
  type NodeInit,
} from './create.js';
import { foldingOf } from './collapsing.js';
import { holdInContainers } from './containing.js';
import { Folds } from './folds.js';
import type { PageOf } from './graph.js';
import { reverted } from './history.js';
import { brokenReferences, checkChanges, mayLosePoints, namesMissingPoint } from './integrity.js';
import { describe, EMPTY_OBJECT, sameJson } from '../records/json.js';
import { readJson } from './json-reader.js';
import { writeJson, type DiagramJson } from './json-writer.js';
import { Reading, type ReadOptions } from './load.js';
import { carrying } from './page-list.js';
import { atOnce, type Steps } from './steps.js';
import { fitGroupsAround, moveItems } from './move.js';
import { rememberScope } from './node-geometry.js';
import { settlePools } from './pools.js';
import { resizingOf, sameContent } from './resizing.js';
import { compareZ, Table, type Entry } from './table.js';
import { Writer, type Draft, type TransactionOptions } from './writer.js';

/** Nodes and connections, with transactions and undo. An edit applies whole, or throws and changes nothing. */
export class Diagram {
  /** @internal */
  readonly library = new Library(globalLibrary);
  /**
   * What a file held beside its items, by format, to be written back unchanged.
   * @internal
   */
  extras: JsonObject = EMPTY_OBJECT;
  /**
   * Set by file readers. A surface does not add its markup to a diagram that it is given from a file.
   * @internal
   */
  fromFile = false;
  /**
   * All pages, this diagram being the first, where it stands for several.
   * @internal
   */
  pages: readonly PageOf<Diagram>[] | undefined;

  readonly #table = new Table();
  readonly #undoSteps: (readonly Change[])[] = [];
  readonly #redoSteps: (readonly Change[])[] = [];
  /** Where the running undo or redo files its own changes. */
  #reverseSteps: (readonly Change[])[] | undefined;
  /** @internal */
  readonly folds: Folds = new Folds(this.#table, this.library);
  readonly #writer: Writer = new Writer(this.#table, {
    check: (changes, rules) => checkChanges(this, changes, rules),
    settle: (journal) => settlePools(this, journal),
    withRedrawn: (changes) => this.folds.withRedrawn(changes),
    remember: ({ changes }, undoable) => {
      if (this.#reverseSteps) this.#reverseSteps.push(changes);
      else if (undoable) {
        const last = undoable === 'join' ? this.#undoSteps.pop() : undefined;
        const step = last ? netChanges([...last, ...changes]) : changes;
        if (step.length > 0) this.#undoSteps.push(step);
        this.#redoSteps.length = 0;
      }
      this.#reverseSteps = undefined;
    },
  });

  /** Reads what `toJSON` returned. The new diagram has nothing to undo. For several pages, see `splitPages`. */
  static fromJSON(json: unknown, options?: ReadOptions): Diagram {
    const reading = new Reading();
    const pages = atOnce(readJson(json, () => new Diagram(), reading));
    reading.tell(options);
    return carrying(pages);
  }

  /** Vue leaves an object with a tag of its own unproxied, which private fields need. */
  get [Symbol.toStringTag](): string {
    return 'Diagram';
  }

  /** From back to front. */
  get nodes(): readonly NodeRecord[] {
    return this.#table.nodes;
  }

  /** From back to front. */
  get connections(): readonly ConnectionRecord[] {
    return this.#table.connections;
  }

  /** Whether there is a step to undo. Edits from elsewhere may have emptied it. */
  get canUndo(): boolean {
    return this.#undoSteps.length > 0;
  }

  /** Whether there is a step to redo. A new edit drops them all. */
  get canRedo(): boolean {
    return this.#redoSteps.length > 0;
  }

  /** The node or connection with an id. A record never changes: an edit puts a new one in its place. */
  get(id: string): ItemRecord | undefined {
    return this.#table.entries.get(id)?.record;
  }

  /** Undefined if the id is unknown or a connection's. */
  getNode(id: string): NodeRecord | undefined {
    const record = this.get(id);
    return isNode(record) ? record : undefined;
  }

  /** Undefined if the id is unknown or a node's. */
  getConnection(id: string): ConnectionRecord | undefined {
    const record = this.get(id);
    return isConnection(record) ? record : undefined;
  }

  /** The nodes directly inside a node, from back to front. */
  childrenOf(id: string): NodeRecord[] {
    return this.dependantsOf(id).filter(isNode).sort(compareZ);
  }

  /** The connections with an end on a node or connection. */
  connectionsOf(id: string): ConnectionRecord[] {
    return this.dependantsOf(id).filter(isConnection).sort(compareZ);
  }

  /** Adds a node in front, and returns its record. Without an id it gets a random one. */
  addNode(init: NodeInit = {}): NodeRecord {
    if (!this.#writer.journal) return this.transact(() => this.addNode(init));
    const node = this.#folded(createNode(init, this.#table.nextZ, this.library));
    const sized =
      node.autoSize !== 'none' && (this.#writer.rules || init.width === undefined || init.height === undefined);
    const added = this.#add(sized ? this.#sized(node) : node);
    // A node that lies outside its parent is still to be placed.
    const parent = added !== node && this.#writer.rules ? this.getNode(node.parent ?? '') : undefined;
    if (parent && containsPoint(parent, node)) holdInContainers(this, [node.id]);
    return added;
  }

  /** Adds a connection, and returns its record. Throws if an end is missing or the rules refuse it. */
  connect(from: EndInit, to: EndInit, init: ConnectionInit = {}): ConnectionRecord {
    if (!this.#writer.journal) return this.transact(() => this.connect(from, to, init));
    return this.#add(createConnection(from, to, init, this.#table.nextZ));
  }

  /** Replaces the given fields of one item. An end whose point goes with the change keeps its node. */
  update(id: string, changes: NodeInit | ConnectionChanges): void {
    if (!this.#writer.journal) return this.transact(() => this.update(id, changes));
    const before = this.#require(id);
    const given = withChanges(before, changes);
    if (given === before) return;
    const sized = isNode(given) && given.autoSize !== 'none' && this.#writer.rules;
    const folded =
      isNode(given) && (given.collapsed || (before as NodeRecord).collapsed)
        ? this.#folded(given, before as NodeRecord)
        : given;
    const after = sized && folded === given ? this.#sized(given, before as NodeRecord) : folded;
    this.#write(after);
    if (after !== given && this.#writer.rules) {
      fitGroupsAround(this, [id]);
      if (!(after as NodeRecord).collapsed || folded === given) holdInContainers(this, [id]);
    }
    if (isNode(before) && isNode(after) && mayLosePoints(before, after, this.library)) this.#releaseMissingPoints(id);
  }

  /**
   * Moves items as a drag does: with everything inside them, and the waypoints of the lines between them.
   * It is one undo step. Nothing snaps, no parent changes, and locked items move too.
   */
  move(ids: string | Iterable<string>, dx: number, dy: number): void {
    if (!Number.isFinite(dx) || !Number.isFinite(dy)) {
      throw new DiagramError(
        'invalid-field',
        `dx and dy must be finite numbers, not ${describe(dx)} and ${describe(dy)}.`,
      );
    }
    const known = Array.from(typeof ids === 'string' ? [ids] : ids, (id) => this.#require(id).id);
    moveItems(this, known, dx, dy);
  }

  /** Removes an item with its children and the connections that hang on any of them. */
  remove(id: string): void {
    this.transact(() => this.#removeWithDependants(this.#require(id).id));
  }

  /** Makes the edits one change set and one undo step. If `edit` throws or its result is invalid, none of them apply. */
  transact<Result>(edit: () => Result, options?: TransactionOptions): Result {
    return this.#writer.transact(edit, options);
  }

  /** Returns whether there was anything to undo. */
  undo(): boolean {
    return this.#reverse(this.#undoSteps, this.#redoSteps, 'undo');
  }

  /** Returns whether there was anything to redo. */
  redo(): boolean {
    return this.#reverse(this.#redoSteps, this.#undoSteps, 'redo');
  }

  /** Forgets all undo and redo steps. */
  clearHistory(): void {
    this.#undoSteps.length = this.#redoSteps.length = 0;
  }

  /** Calls the listener after each transaction; a drag is one, at its end. Returns the function that stops it. */
  subscribe(listener: (change: ChangeSet) => void): () => void {
    return this.#writer.committed.add(listener);
  }

  /** The diagram as plain data, for `JSON.stringify` and `Diagram.fromJSON`. */
  toJSON(): DiagramJson {
    return writeJson(this);
  }

  /** The number of nodes and connections. */
  get size(): number {
    return this.#table.size;
  }

  /**
   * Every record, in no particular order.
   * @internal
   */
  items(): ItemRecord[] {
    return this.#table.items();
  }

  /**
   * For code that follows references among many items.
   * @internal
   */
  get entries(): ReadonlyMap<string, Readonly<Entry>> {
    return this.#table.entries;
  }

  /**
   * The rectangle around all nodes but those that are folded away.
   * @internal
   */
  get nodeBounds(): Rect | undefined {
    return this.#unfolded.bounds;
  }

  /**
   * The nodes whose bounds touch an area, in no particular order. Those that are folded away are left out.
   * @internal
   */
  nodesIn(area: Rect): NodeRecord[] {
    return this.#unfolded.search(area);
  }

  /** @internal */
  hasMoreNodesIn(area: Rect, limit: number): boolean {
    return this.#unfolded.search(area, limit).length > limit;
  }

  /**
   * An item's children and connections, in no particular order.
   * @internal
   */
  dependantsOf(id: string): ItemRecord[] {
    return this.#table.dependantsOf(id);
  }

  /**
   * For views and caches: hears of drafts too, and before any subscriber. The listener must not edit.
   * @internal
   */
  observe(listener: (changes: readonly Change[]) => void): () => void {
    return this.#writer.live.add(listener);
  }

  /**
   * The writes of the running transaction, which observers have not heard of and may never; undefined outside one.
   * @internal
   */
  get journal(): readonly Change[] | undefined {
    return this.#writer.journal;
  }

  /**
   * Tells observers that nodes are drawn differently, though their records are the same.
   * @internal
   */
  redraw(nodes: readonly NodeRecord[]): void {
    this.#writer.live.emit(nodes.map((node) => ({ id: node.id, before: node, after: node })));
  }

  /**
   * Sizes nodes whose templates could not be measured when they were edited. Each is given as it was then, and is left
   * alone if its content has changed since. The new size joins the last undo step, if that is the edit's.
   * @internal
   */
  resize(nodes: readonly NodeRecord[]): void {
    const sizes = new Map<string, Partial<NodeRecord>>();
    const sizeAll = (): void => {
      for (const edited of nodes) {
        const node = this.getNode(edited.id);
        if (!node || node.autoSize === 'none' || !sameContent(node, edited)) continue;
        const { width, height } = this.#sized(node);
        sizes.set(node.id, { width, height });
        this.update(node.id, { width, height });
      }
      fitGroupsAround(this, sizes.keys());
      const joined = (change: Change): Change =>
        change.after && sizes.has(change.id)
          ? { ...change, after: withChanges(change.after, sizes.get(change.id)!) }
          : change;
      if (this.canUndo) this.#undoSteps.push(this.#undoSteps.pop()!.map(joined));
    };
    if (nodes.length > 0) this.transact(sizeAll, { undoable: false, rules: false });
  }

  /**
   * Does, in steps, the indexing that the first paint of a new diagram would do at once.
   * @internal
   */
  indexNodes(): Steps<void> {
    return this.#table.indexNodes();
  }

  /** @internal */
  get nextZ(): number {
    return this.#table.nextZ;
  }

  /**
   * Puts a record into a diagram that is still being made. Nothing is checked, and nobody hears of it.
   * @internal
   */
  restore(stored: ItemRecord): void {
    const record = isNode(stored) ? this.#folded(stored) : stored;
    if (isNode(record)) rememberScope(record, this.library);
    this.#table.write(record.id, record);
  }

  /** @internal */
  openDraft(origin: string): Draft {
    return this.#writer.openDraft(origin);
  }

  get #unfolded(): Table['nodeIndex'] {
    return this.#table.indexWithout(this.folds.holders);
  }

  #require(id: string): ItemRecord {
    const record = this.get(id);
    if (!record && id && typeof id === 'object')
      throw new DiagramError('unknown-id', `Give one id, not ${describe(id)}.`);
    if (!record) throw new DiagramError('unknown-id', `There is no node or connection with the id ${describe(id)}.`);
    return record;
  }

  #add<Item extends ItemRecord>(record: Item): Item {
    if (this.get(record.id)) throw new DiagramError('duplicate-id', `${nameOf(record)}: the id is already in use.`);
    this.#write(record);
    return record;
  }

  /** A container with the size that goes with its `collapsed`. */
  #folded(node: NodeRecord, before?: NodeRecord): NodeRecord {
    const changes = node.collapsed || before?.collapsed ? foldingOf(node, before, this.library) : undefined;
    return changes ? withChanges(node, changes) : node;
  }

  #sized(node: NodeRecord, before?: NodeRecord): NodeRecord {
    const changes = resizingOf(node, before, this.library, () => this.dependantsOf(node.id).some(isNode));
    return changes ? withChanges(node, changes) : node;
  }

  #write(record: ItemRecord): void {
    if (isNode(record)) rememberScope(record, this.library);
    this.#writer.write(record.id, record);
  }

  #removeWithDependants(id: string): void {
    const doomed = new Set([id]);
    for (const next of doomed) {
      for (const dependant of this.dependantsOf(next)) doomed.add(dependant.id);
      this.#writer.write(next, undefined);
    }
  }

  #releaseMissingPoints(id: string): void {
    for (const connection of this.connectionsOf(id)) {
      for (const which of ['from', 'to'] as const) {
        const end = connection[which];
        if (targetOf(end) === id && namesMissingPoint(this, end)) this.update(connection.id, { [which]: id });
      }
    }
  }

  /** Takes back the newest step that still changes anything: edits from elsewhere may have emptied some. */
  #reverse(steps: (readonly Change[])[], opposite: (readonly Change[])[], origin: string): boolean {
    if (this.#writer.journal) throw new DiagramError('in-transaction', `Cannot ${origin} inside a transaction.`);
    let changed = false;
    while (!changed && steps.length > 0) {
      const step = steps.pop()!;
      this.transact(
        () => {
          this.#revert(step);
          changed = this.#changesSoFar().length > 0;
          if (changed) this.#reverseSteps = opposite;
        },
        { origin, rules: false },
      );
    }
    return changed;
  }

  #changesSoFar(): Change[] {
    return netChanges(this.#writer.journal!);
  }

  #revert(step: readonly Change[]): void {
    for (const change of step) this.#writer.write(change.id, reverted(change, this.get(change.id), this.library));
    // What follows finds work only after edits that are not in the history, such as a collaborator's.
    for (;;) {
      const changes = this.#changesSoFar();
      const broken = new Set(Array.from(brokenReferences(this, changes), ([record]) => record));
      if (broken.size === 0) return;
      const previous = new Map(changes.map(({ id, before }) => [id, before]));
      // Nodes go first, so that none is removed along with a connection.
      const nodes = [...broken].filter(isNode);
      for (const { id } of nodes) this.update(id, { parent: null });
      if (nodes.length > 0) continue;
      for (const { id, from, to } of broken as Set<ConnectionRecord>) {
        const before = previous.get(id);
        if (!isConnection(before) || sameJson([from, to], [before.from, before.to])) this.#removeWithDependants(id);
        else if (this.get(id)) this.update(id, { from: before.from, to: before.to });
      }
    }
  }
}
