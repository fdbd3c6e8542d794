import { DiagramError } from '../records/error.js';
import type { Diagram } from './diagram.js';
import { describe } from '../records/json.js';

/** Goes by the tag and not the class, as a page may hold two copies of the library. */
export function checkDiagram(diagram: Diagram, taker: string): void {
  if (diagram?.[Symbol.toStringTag] === 'Diagram') return;
  throw new DiagramError(
    'not-a-diagram',
    `${taker} needs a Diagram, not ${describe(diagram)}. Pass surface.diagram, or Diagram.fromJSON() of saved data.`,
  );
}
