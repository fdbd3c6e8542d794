import { isNode, type ItemRecord } from '../records/records.js';

const MAX_REMEMBERED = 1000;
const shapeParts = new Map<string, string>();
const lineParts = new Map<string, string>();

/** A space would start another part, and a colon or a comma cannot be exported. */
export const exportable = (name: string): string => name.replace(/[\s:,]/g, '-');

/** A space would start another part. */
const token = (name: string): string => name.replace(/\s/g, '-');

/** The canvas looks up the parts of every item, and a string that is already made and hashed is found far sooner. */
function remembered(known: Map<string, string>, prefix: string, name: string): string {
  let parts = known.get(name);
  if (parts) return parts;
  if (known.size > MAX_REMEMBERED) known.clear();
  known.set(name, (parts = prefix + token(name)));
  return parts;
}

/** The CSS parts through which a page styles an item. */
export function partsOf(record: ItemRecord): string {
  let parts = isNode(record)
    ? remembered(shapeParts, 'node shape-', record.shape)
    : remembered(lineParts, 'connection line-', record.lineType);
  if (record.type !== null) parts += ` type-${token(record.type)}`;
  return record.classes.length > 0 ? [parts, ...record.classes].join(' class-') : parts;
}
