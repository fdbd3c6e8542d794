import { DiagramError } from '../records/error.js';
import { isNode } from '../records/records.js';
import { checkDiagram } from '../model/check-diagram.js';
import type { Diagram } from '../model/diagram.js';
import { describe } from '../records/json.js';
import { cellsOf } from './cells.js';
import { checkOptions, type LayoutOptions } from './options.js';
import { planLayout } from './plan.js';
import { settle } from './settle.js';
import { writeCells } from './write.js';

export type { LayoutOptions } from './options.js';

/**
 * Arranges a diagram's nodes, or some of them, in one undo step.
 * The diagram can be edited meanwhile: a node that is moved or added stays where it was put.
 */
export async function layout(diagram: Diagram, options: LayoutOptions = {}): Promise<void> {
  checkDiagram(diagram, 'layout');
  const settings = checkOptions(options);
  const { signal, onProgress, undoable, releasePoints = false } = options;
  const ids = options.nodes && new Set(options.nodes);
  for (const id of ids ?? []) {
    if (!diagram.get(id)) throw new DiagramError('unknown-id', `There is no node with the id ${describe(id)}.`);
  }
  signal?.throwIfAborted();
  onProgress?.(0);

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

  diagram.transact(
    () => {
      // The places are settled into the diagram as it is now, whatever was resized, added or removed.
      const { byId, levels } = cellsOf(diagram, ids, held);
      for (const level of levels) settle(level, plan, settings.spacing, diagram.library);
      writeCells(diagram, byId.values(), releasePoints);
    },
    { origin: 'layout', undoable, rules: false },
  );
  onProgress?.(1);
}
