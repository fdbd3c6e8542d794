import { DiagramError } from '../records/error.js';
import { isNode } from '../records/records.js';
import { checkDiagram } from '../model/check-diagram.js';
import type { Diagram } from '../model/diagram.js';
import { describe } from '../records/json.js';
import { cellsOf } from './cells.js';
import { insert, unplacedAmong } from './insert.js';
import { linksOf } from './links.js';
import { checkOptions, type LayoutOptions, type Settings } from './options.js';
import { planLayout } from './plan.js';
import { emptyPlan, settle } from './settle.js';
import { writeCells } from './write.js';

export type { LayoutOptions } from './options.js';

function placeNewNodes(diagram: Diagram, ids: ReadonlySet<string> | undefined, settings: Settings): void {
  const cells = cellsOf(diagram, new Set());
  const { within } = linksOf(diagram, cells, settings.lengths);
  const nothing = emptyPlan();
  for (const level of cells.levels) {
    // This makes way for the parents that have grown.
    settle(level, nothing, settings.spacing, diagram.library);
    const unplaced = ids
      ? level.cells.filter(({ node }) => ids.has(node.id))
      : level.parent?.role === 'group'
        ? []
        : unplacedAmong(level);
    const added = unplaced.filter(({ pinned }) => !pinned);
    if (added.length > 0) insert(level, added, within.get(level.parent) ?? [], settings, diagram.library);
  }
  writeCells(diagram, cells.byId, nothing.guides, settings.releasePoints);
}

/**
 * Arranges a diagram's nodes, or some of them, in one undo step.
 * The diagram can be edited meanwhile: a node that is moved or added stays where it was put.
 */
export async function layout(diagram: Diagram, options: LayoutOptions = {}): Promise<void> {
  checkDiagram(diagram, 'layout');
  const settings = checkOptions(options);
  const { signal, onProgress, undoable, anchor } = options;
  const ids = options.nodes && new Set(options.nodes);
  for (const id of [...(ids ?? []), ...(anchor === undefined ? [] : [anchor])]) {
    if (!diagram.get(id)) throw new DiagramError('unknown-id', `There is no node with the id ${describe(id)}.`);
  }
  signal?.throwIfAborted();
  onProgress?.(0);

  const transaction = { origin: 'layout', undoable, rules: false };
  if (options.keep) {
    diagram.transact(() => placeNewNodes(diagram, ids, settings), transaction);
    return onProgress?.(1);
  }

  const held = new Set<string>();
  const stop = diagram.subscribe(({ changes, origin }) => {
    for (const { id, before, after } of origin === 'layout' ? [] : changes) {
      if (!isNode(after)) continue;
      if (!isNode(before) || before.x !== after.x || before.y !== after.y || before.parent !== after.parent)
        held.add(id);
    }
  });
  const plan = await planLayout(diagram, ids, settings, options).finally(stop);
  signal?.throwIfAborted();

  diagram.transact(() => {
    // The places are settled into the diagram as it is now, whatever was resized, added or removed.
    const { byId, levels } = cellsOf(diagram, ids, held);
    for (const level of levels) settle(level, plan, settings.spacing, diagram.library, byId.get(anchor ?? ''));
    writeCells(diagram, byId, plan.guides, settings.releasePoints);
  }, transaction);
  onProgress?.(1);
}
