import type { Library } from '../library/library.js';
import { isNode, targetOf, type ItemRecord, type NodeRecord } from '../records/records.js';
import type { Change } from './change.js';
import { compareZ, type Table } from './table.js';

const NONE: ReadonlyMap<string, string> = new Map();
const byLibrary = new WeakMap<Library, Folds>();

/** What `collapsed` hides for a node: the branch below it, what it contains, or nothing. */
export function foldKindOf(node: NodeRecord, library: Library): 'branch' | 'contents' | undefined {
  const type = library.nodeTypes.get(node.type);
  if (type?.collapsible === 'branch') return 'branch';
  return type?.role === 'container' ? 'contents' : undefined;
}

/** How many nodes a node of the library's diagram hides. For drawing, which is given no diagram. */
export function foldedCountOf(node: NodeRecord, library: Library): number {
  return node.collapsed ? (byLibrary.get(library)?.hiddenBy(node.id).length ?? 0) : 0;
}

/** Works out which nodes the collapsed ones hide. It costs nothing while none is collapsed. */
export class Folds {
  readonly #table: Table;
  readonly #library: Library;
  #revision = -1;
  #holders = NONE;
  #hidden = new Map<string, string[]>();
  /** As observers last heard. */
  #told = NONE;

  constructor(table: Table, library: Library) {
    this.#table = table;
    this.#library = library;
    byLibrary.set(library, this);
  }

  /** For each hidden node, the visible collapsed node that stands for it. */
  get holders(): ReadonlyMap<string, string> {
    if (this.#table.collapsed.size === 0) return NONE;
    const revision = this.#table.structure + this.#library.revision;
    if (revision !== this.#revision) this.#workOut();
    this.#revision = revision;
    return this.#holders;
  }

  hiddenBy(id: string): readonly string[] {
    return (this.holders !== NONE && this.#hidden.get(id)) || [];
  }

  /** The changes, and one that changes nothing for each other node that they have hidden, shown or given a new count. */
  withRedrawn(changes: readonly Change[]): readonly Change[] {
    const [before, after] = [this.#told, this.holders];
    if (before === after) return changes;
    this.#told = after;
    const ids = new Set<string>();
    for (const [one, other] of [
      [before, after],
      [after, before],
    ]) {
      for (const [id, holder] of one) if (other.get(id) !== holder) ids.add(id).add(holder);
    }
    for (const { id } of changes) ids.delete(id);
    const nodes = [...ids].flatMap((id) => this.#node(id) ?? []);
    return [...changes, ...nodes.map((node) => ({ id: node.id, before: node, after: node }))];
  }

  #node(id: string | undefined): NodeRecord | undefined {
    const record = this.#table.entries.get(id ?? '')?.record;
    return isNode(record) ? record : undefined;
  }

  /** The nodes at the other end of a node's outgoing (`to`) or incoming (`from`) lines. */
  #neighbours(id: string, end: 'from' | 'to'): NodeRecord[] {
    const near = end === 'to' ? 'from' : 'to';
    return this.#table
      .dependantsOf(id)
      .flatMap((line: ItemRecord) =>
        isNode(line) || targetOf(line[near]) !== id ? [] : (this.#node(targetOf(line[end])) ?? []),
      );
  }

  #workOut(): void {
    const collapsed = [...this.#table.collapsed].map((id) => this.#node(id)!).sort(compareZ);
    const ofKind = (kind: string): NodeRecord[] => collapsed.filter((node) => foldKindOf(node, this.#library) === kind);
    const holders = this.#branchHolders(ofKind('branch'));
    // What is inside a hidden node is hidden with it. The outermost container has the last word.
    const outer = [...ofKind('contents').map(({ id }) => id), ...holders.keys()];
    const containers = new Map<string, string>();
    for (const id of outer) {
      if (containers.has(id)) continue;
      const inside = [id];
      for (const next of inside) {
        for (const child of this.#table.dependantsOf(next).filter(isNode)) {
          // A cycle of parents is refused when its transaction ends, which may be later than this.
          if (child.id === id) continue;
          containers.set(child.id, id);
          inside.push(child.id);
        }
      }
    }
    for (const [id, container] of containers) holders.set(id, container);
    this.#hidden = new Map();
    for (const [id, first] of holders) {
      const chain = new Set([first]);
      for (const next of chain) if (holders.has(next)) chain.add(holders.get(next)!);
      const holder = [...chain].at(-1)!;
      holders.set(id, holder);
      if (!this.#hidden.get(holder)?.push(id)) this.#hidden.set(holder, [id]);
    }
    this.#holders = holders;
  }

  /** A node is in a folded branch when every way to it leads through a collapsed node. */
  #branchHolders(roots: readonly NodeRecord[]): Map<string, string> {
    const folded = new Set(roots.map(({ id }) => id));
    const below = new Set<string>(roots.flatMap(({ id }) => this.#neighbours(id, 'to').map((node) => node.id)));
    for (const id of below) for (const next of this.#neighbours(id, 'to')) below.add(next.id);
    const isOpen = ({ id }: NodeRecord): boolean => !below.has(id) && !folded.has(id);
    const shown = new Set([...below].filter((id) => this.#neighbours(id, 'from').some(isOpen)));
    for (const id of shown) if (!folded.has(id)) for (const next of this.#neighbours(id, 'to')) shown.add(next.id);

    const holders = new Map<string, string>();
    const isHiddenBelow = (id: string): boolean => below.has(id) && !shown.has(id);
    // Those in a loop that nothing leads into come last, and the first of each loop stays in view.
    for (const { id } of [
      ...roots.filter(({ id }) => !isHiddenBelow(id)),
      ...roots.filter(({ id }) => isHiddenBelow(id)),
    ]) {
      if (holders.has(id)) continue;
      shown.add(id);
      const branch = [id];
      for (const next of branch) {
        for (const node of this.#neighbours(next, 'to')) {
          if (!isHiddenBelow(node.id) || holders.has(node.id)) continue;
          holders.set(node.id, id);
          branch.push(node.id);
        }
      }
    }
    return holders;
  }
}
