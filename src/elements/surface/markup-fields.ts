// Carries one element's properties into its record.
import { createConnection, createNode } from '../../model/create.js';
import type { Diagram } from '../../model/diagram.js';
import { namesMissingPoint } from '../../model/integrity.js';
import { endMeant } from '../../model/mend.js';
import { DiagramError } from '../../records/error.js';
import type { End, ItemRecord } from '../../records/records.js';
import type { AnyItemElement, Authored } from '../shared/item-element.js';

/** The properties that name another item. */
export const REFERENCES: ReadonlySet<string> = new Set(['parent', 'from', 'fromPoint', 'to', 'toPoint']);
const NOWHERE = { x: 0, y: 0 };

export function isNodeElement(element: AnyItemElement): boolean {
  return 'shape' in element;
}

function fieldsFor(diagram: Diagram, element: AnyItemElement, names: Iterable<string>): [string, unknown][] {
  return Object.entries(element.fieldsOf(names)).map(([field, value]) => [
    field,
    (field === 'from' || field === 'to') && value && typeof value === 'object'
      ? endMeant(diagram, value as End)
      : value,
  ]);
}

/** The fields that the author states, of the named properties or else of all. */
export function givenBy(diagram: Diagram, element: AnyItemElement, names = Object.keys(element.authored)): Authored {
  const usable = names.filter((name) => name in element.authored && !element.ignored.has(name));
  return Object.fromEntries(fieldsFor(diagram, element, usable).filter(([, value]) => value !== null));
}

/** The record as the markup alone would make it. */
export function declaredBy(diagram: Diagram, element: AnyItemElement, names?: string[]): ItemRecord {
  const id = element.itemId!;
  const init = { ...givenBy(diagram, element, names), id };
  const { from = NOWHERE, to = NOWHERE, z = 0 } = { ...diagram.get(id), ...init } as Authored;
  return isNodeElement(element)
    ? createNode(init, z as number, diagram.library)
    : createConnection(from as End, to as End, init, z as number);
}

/** Writes the named properties to the element's record. */
export function update(diagram: Diagram, element: AnyItemElement, names: Iterable<string>): void {
  const fields = fieldsFor(diagram, element, names);
  // Only these bear on the defaults of other fields.
  const defaults = fields.some(([, value]) => value === null) && declaredBy(diagram, element, ['type', 'shape']);
  const resolved = fields.map(([key, value]) => [key, value ?? (defaults as ItemRecord)[key as keyof ItemRecord]]);
  diagram.update(element.itemId!, Object.fromEntries(resolved));
}

/** Has the element ignore each property that is wrong in itself, and returns the errors. */
export function ignoreBadProperties(diagram: Diagram, element: AnyItemElement): unknown[] {
  const errors: unknown[] = [];
  // An end goes before its point, and a label before its marks.
  for (const name of Object.keys(element.authored).sort()) {
    if (element.ignored.has(name) || (!element.unsent.has(name) && element.record)) continue;
    try {
      const which = /^(from|to)Point$/.exec(name)?.[1];
      if (which) checkPoint(diagram, element, givenBy(diagram, element, [name])[which] as End | undefined);
      else if (name !== 'marks' || !element.record)
        declaredBy(diagram, element, name === 'marks' ? ['type', 'label', name] : [name]);
    } catch (error) {
      errors.push(error);
      element.ignored.add(name);
      element.unsent.delete(name);
    }
  }
  return errors;
}

function checkPoint(diagram: Diagram, { itemId }: AnyItemElement, end: End | undefined): void {
  if (!end || !('node' in end) || !namesMissingPoint(diagram, end)) return;
  const message = `Connection "${itemId}": node "${end.node}" has no connection point "${end.point}".`;
  throw new DiagramError('unknown-point', message);
}
