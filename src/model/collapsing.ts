import type { Library } from '../library/library.js';
import { isObject } from '../records/json.js';
import type { NodeRecord } from '../records/records.js';
import { sizeFor } from './auto-size.js';
import { foldKindOf } from './folds.js';

const TITLE_ONLY = { width: 140, height: 40 };

/**
 * The fields that shrink a collapsed container to its title, or give an expanded one its size back; undefined where it
 * is as it should be. The size to go back to is kept in `extras`, so files, undo and collaborators all have it.
 */
export function foldingOf(
  node: NodeRecord,
  before: NodeRecord | undefined,
  library: Library,
): Partial<NodeRecord> | undefined {
  const { expanded, ...others } = node.extras;
  const isShrunk =
    isObject(expanded) && [expanded.width, expanded.height].every((side) => typeof side === 'number' && side >= 0);
  if (!node.collapsed)
    return isShrunk
      ? { width: expanded.width as number, height: expanded.height as number, extras: others }
      : undefined;
  if (foldKindOf(node, library) !== 'contents') return undefined;
  if (isShrunk) return before && before.label !== node.label ? sizeFor(node, library, 'grow') : undefined;
  const { width, height } = node;
  return {
    ...sizeFor({ ...node, ...TITLE_ONLY }, library, 'grow'),
    extras: { ...others, expanded: { width, height } },
  };
}
