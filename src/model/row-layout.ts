import type { Library } from '../library/library.js';
import { layOutRows, type RowLayout } from '../library/rows/layout.js';
import type { NodeRecord } from '../records/records.js';

/** Undefined for a node whose type has no rows, or shows a template in their place. */
export function rowLayoutOf(node: NodeRecord, library: Library): RowLayout | undefined {
  const type = library.nodeTypes.get(node.type);
  return type?.rows && !type.template ? layOutRows(node, type.rows) : undefined;
}
