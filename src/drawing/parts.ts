import { isNode, type ItemRecord } from '../library/records.js';

/** A space would start another part. */
const token = (name: string): string => name.replace(/\s/g, '-');

/** The CSS parts through which a page styles an item. */
export function partsOf(record: ItemRecord): string {
  let parts = isNode(record) ? `node shape-${token(record.shape)}` : `connection line-${token(record.lineType)}`;
  if (record.type !== null) parts += ` type-${token(record.type)}`;
  for (const name of record.classes) parts += ` class-${name}`;
  return parts;
}
