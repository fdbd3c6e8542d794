import type { Scope } from '../library.js';
import { isNode, targetOf, type ConnectionRecord, type ItemRecord, type NodeRecord } from '../../records/records.js';

/** The part of a diagram that is needed here. */
interface StarDiagram extends Scope {
  /** As on a `Diagram`. */
  readonly nodes: readonly NodeRecord[];
  /** As on a `Diagram`. */
  get(id: string): ItemRecord | undefined;
  /** As on a `Diagram`. */
  connectionsOf(id: string): ConnectionRecord[];
  /** As on a `Diagram`. */
  update(id: string, changes: Partial<NodeRecord>): void;
  /** As on a `Diagram`. */
  transact(edit: () => void, options: { origin: string; undoable: boolean }): void;
}

const LAST_LEVEL = 3;

/**
 * Gives each star node the type and colours for its distance from a `star-0` node. Colours that were changed by hand
 * stay. Levels follow from the lines, so this adds no undo step.
 */
export function updateStarLevels(diagram: StarDiagram): void {
  const levels = new Map(diagram.nodes.filter(({ type }) => type === 'star-0').map((node) => [node, 0]));
  for (const [{ id }, level] of levels) {
    for (const end of diagram.connectionsOf(id).flatMap(({ from, to }) => [from, to])) {
      const next = diagram.get(targetOf(end) ?? '');
      if (isNode(next) && /^star-[1-3]$/.test(next.type ?? '') && !levels.has(next)) levels.set(next, level + 1);
    }
  }
  const relevel = (level: number, node: NodeRecord): void => {
    const type = `star-${Math.min(level, LAST_LEVEL)}`;
    const [before, after] = [node.type, type].map((name) => diagram.library.nodeTypes.get(name)?.style ?? {});
    const untouched = Object.entries(after).filter(([key]) => node.style[key] === before[key]);
    diagram.update(node.id, { type, style: { ...node.style, ...Object.fromEntries(untouched) } });
  };
  diagram.transact(() => levels.forEach(relevel), { origin: 'star-levels', undoable: false });
}
