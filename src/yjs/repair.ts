// The valid diagram that a document stands for. It depends on the document and the definitions alone, and is never
// written back, so replicas agree without taking turns, and undoing the cause of a repair takes the repair back.
import type { Library } from '../library/library.js';
import {
  isConnection,
  isNode,
  type ConnectionRecord,
  type End,
  type ItemRecord,
  type NodeRecord,
} from '../records/records.js';
import { withChanges } from '../model/create.js';
import type { Diagram } from '../model/diagram.js';
import { namesMissingPoint } from '../model/integrity.js';
import { MAX_DEPTH, sameJson } from '../records/json.js';
import { hasOwnPoints } from '../model/node-points.js';
import { refusalAt } from '../model/rules.js';
import { compareZ, supportsOf } from '../model/table.js';
import type { Stored } from './format.js';
import type { SharedItems } from './shared-items.js';

/** What each changed id held before. */
export type Changed = Map<string, Stored | undefined>;

const ENDS = ['from', 'to'] as const;
/** What the repair of other items can depend on. */
const STRUCTURE = ['parent', 'type', 'shape', 'width', 'height', 'points', 'from', 'to', 'lineType'];

function structureOf(stored: Stored | undefined): unknown {
  if (!stored || stored.removed) return null;
  const { record, exempt } = stored;
  // A type can work its points out from these.
  const content = isNode(record) && record.type !== null && [record.data, record.label];
  return [
    exempt,
    content,
    isConnection(record) && record.z,
    ...STRUCTURE.map((field) => record[field as 'type'] ?? null),
  ];
}

/** Works out repaired records on demand. It remembers them, so it is good only until the document changes. */
export class Repair {
  readonly #items: SharedItems;
  readonly #library: Library;
  readonly #nesting = new Map<string, { readonly depth: number; readonly parent: string | null }>();
  /** How many lines a line hangs on, one after another; infinite for one that is left out. */
  readonly #lineDepths = new Map<string, number>();
  readonly #refusedAt = new Map<string, Set<string>>();

  #hasLineRules: boolean | undefined;

  constructor(items: SharedItems, library: Library) {
    this.#items = items;
    this.#library = library;
  }

  /** The ids that may be repaired differently now that some items have changed from what they were. */
  affectedBy(changed: Changed): Set<string> {
    const items = this.#items;
    const spreading = new Set<string>();
    for (const [id, was] of changed) {
      if (sameJson(structureOf(was), structureOf(items.stored(id)))) continue;
      spreading.add(id);
      // The lines that compete for room with one that came, went or moved.
      const lines = [was?.record, items.get(id), ...Array.from(items.dependantsOf(id), (next) => items.get(next))];
      for (const support of lines.filter(isConnection).flatMap(supportsOf)) {
        if (this.#hasRules(support)) spreading.add(support);
      }
    }
    for (const id of spreading) for (const dependant of items.dependantsOf(id)) spreading.add(dependant);
    return new Set([...changed.keys(), ...spreading]);
  }

  /** The item as the diagram shows it; undefined if it is deleted or left out. */
  get(id: string): ItemRecord | undefined {
    const record = this.#items.get(id);
    if (!record) return undefined;
    if (isNode(record)) return withChanges(record, { parent: this.#parentOf(record) });
    return this.#depthOfLine(record) > MAX_DEPTH ? undefined : this.#onExistingPoints(record);
  }

  /** Whether a line is left out because a node has no room for it, or takes none. */
  isRefused(id: string): boolean {
    const line = this.#items.get(id);
    return isConnection(line) && supportsOf(line).some((support) => this.#refusalsAt(support).has(id));
  }

  /** Whether a line asks for room at a node with rules, whether or not it is shown. */
  competes(id: string): boolean {
    const line = this.#items.get(id);
    return isConnection(line) && this.#hasItsNodes(line) && supportsOf(line).some((support) => this.#hasRules(support));
  }

  #node(id: string | null): NodeRecord | undefined {
    const record = id === null ? undefined : this.#items.get(id);
    return isNode(record) ? record : undefined;
  }

  #hasRules(id: string): boolean {
    const node = this.#node(id);
    const { nodeTypes, lineTypes } = this.#library;
    const type = nodeTypes.get(node?.type ?? null);
    if (!node || type?.rules || hasOwnPoints(node, type)) return node !== undefined;
    // Not only the lines that are there now count: one with rules may just have left.
    return (this.#hasLineRules ??= lineTypes.all().some(({ rules }) => rules));
  }

  /** A node leaves a parent that is missing or too deep. A cycle opens at its lowest id. */
  #parentOf(node: NodeRecord): string | null {
    const nesting = this.#nesting;
    while (!nesting.has(node.id)) {
      const chain = new Set<NodeRecord>();
      let above: NodeRecord | undefined = node;
      for (; above && !nesting.has(above.id) && !chain.has(above); above = this.#node(above.parent)) chain.add(above);
      const path = [...chain];
      if (above && chain.has(above)) {
        const lowest = path.slice(path.indexOf(above)).reduce((a, b) => (a.id < b.id ? a : b));
        nesting.set(lowest.id, { depth: 0, parent: null });
        continue;
      }
      for (const { id, parent } of path.reverse()) {
        const depth = 1 + ((parent === null ? undefined : nesting.get(parent)?.depth) ?? Infinity);
        nesting.set(id, depth > MAX_DEPTH ? { depth: 0, parent: null } : { depth, parent });
      }
    }
    return nesting.get(node.id)!.parent;
  }

  #hasItsNodes(line: ConnectionRecord): boolean {
    return ENDS.every((which) => !('node' in line[which]) || this.#node(line[which].node));
  }

  /** Keeps its own stack: a document can chain more lines than the call stack holds. */
  #depthOfLine(first: ConnectionRecord): number {
    const depths = this.#lineDepths;
    const entered = new Set<string>();
    for (const stack = [first]; !depths.has(first.id);) {
      const line = stack.at(-1)!;
      entered.add(line.id);
      const carriers = ENDS.flatMap((which) => ('connection' in line[which] ? [line[which].connection] : []));
      const next = carriers
        .filter((id) => !depths.has(id) && !entered.has(id))
        .map((id) => this.#items.get(id))
        .find(isConnection);
      if (next) stack.push(next);
      else {
        // A carrier with no depth by now is missing, or closes a cycle.
        const depth = Math.max(0, ...carriers.map((id) => 1 + (depths.get(id) ?? Infinity)));
        depths.set(stack.pop()!.id, this.#hasItsNodes(line) && !this.isRefused(line.id) ? depth : Infinity);
      }
    }
    return depths.get(first.id)!;
  }

  /** As much of a diagram as the model's checks read. */
  #asDiagram(lines: readonly ConnectionRecord[]): Diagram {
    const view: Pick<Diagram, 'library' | 'get' | 'connectionsOf'> = {
      library: this.#library,
      get: (id) => this.#items.get(id),
      connectionsOf: () => lines as ConnectionRecord[],
    };
    return view as Diagram;
  }

  #isExempt({ id }: ConnectionRecord): boolean {
    return this.#items.stored(id)!.exempt;
  }

  #onExistingPoints(line: ConnectionRecord): ConnectionRecord {
    const kept = (end: End): End =>
      'node' in end && namesMissingPoint(this.#asDiagram([]), end) ? { node: end.node } : end;
    return this.#isExempt(line) ? line : withChanges(line, { from: kept(line.from), to: kept(line.to) });
  }

  /** Lines take a node's room from back to front. Each node decides alone, so no verdict travels through the diagram. */
  #refusalsAt(id: string): ReadonlySet<string> {
    let refused = this.#refusedAt.get(id);
    if (refused) return refused;
    this.#refusedAt.set(id, (refused = new Set()));
    if (!this.#hasRules(id)) return refused;
    const lines = Array.from(this.#items.dependantsOf(id), (dependant) => this.#items.get(dependant))
      .filter(isConnection)
      .filter((line) => this.#hasItsNodes(line))
      .map((line) => this.#onExistingPoints(line))
      .sort(compareZ);
    const taken: ConnectionRecord[] = [];
    const diagram = this.#asDiagram(taken);
    for (const line of lines) {
      const ends = ENDS.filter((which) => 'node' in line[which] && line[which].node === id);
      if (!this.#isExempt(line) && ends.some((which) => refusalAt(diagram, line, which))) refused.add(line.id);
      else taken.push(line);
    }
    return refused;
  }
}
