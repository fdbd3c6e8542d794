import type { ChangeSet, Diagram } from '../core.js';
import type { DiagramSurfaceElement } from '../elements/index.js';

/**
 * Until the returned function is called, the page hears of a diagram's changes of one origin as it does of the user's
 * other edits. It is for edits that cannot go through `surface.edit`.
 */
export function reportChanges(
  surface: DiagramSurfaceElement,
  diagram: Diagram,
  origin: string,
  listener?: (changeSet: ChangeSet) => void,
): () => void {
  return diagram.subscribe((detail) => {
    if (detail.origin !== origin) return;
    listener?.(detail);
    surface.dispatchEvent(new CustomEvent('diagram-change', { detail, bubbles: true, composed: true }));
  });
}
