import { FIELDS } from '../../records/fields.js';
import type { NodePoint } from '../../records/records.js';
import type { NodeTypeDefinition } from './types.js';

/** The points that the `data-point` elements of a type's HTML template declare; undefined where there are none. */
export function templatePointsOf({ template, content }: NodeTypeDefinition): readonly NodePoint[] | undefined {
  const markup = template ?? content;
  if (!markup || !('localName' in markup)) return undefined;
  // Frameworks that build a template by hand put the children on the element itself.
  const elements = [markup.content, markup].flatMap((root) => [...root.querySelectorAll<HTMLElement>('[data-point]')]);
  const points = elements
    .map(({ dataset: { point: name, side, label, direction, kind, max } }) => ({
      name,
      side: side ?? (direction === 'in' ? 'left' : 'right'),
      label,
      direction,
      kind,
      max: max === undefined ? undefined : Number(max),
    }))
    // A name that is bound to the data is known only for a node, so the type's `points` has to give it.
    .filter(({ name }) => !name?.includes('{{'));
  return points.length > 0 ? FIELDS.points.check(points, 'data-point')! : undefined;
}
