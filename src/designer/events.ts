import type { ChangeSet, Diagram, Page } from '../core.js';
import type { DiagramSurfaceElement } from '../elements/index.js';

/** The events that a designer adds to those of its surface. All bubble and are composed. */
export interface DesignerEvents {
  /** A new, opened or restored file is on the surface. `diagram` is the page that is showing. */
  'diagram-open': CustomEvent<{ diagram: Diagram; name: string }>;
  /** The user saved to the store. */
  'diagram-save': CustomEvent<{ id: string; name: string }>;
  /** Another page is showing, or pages were added, removed, renamed or reordered. `page` is the id of the one showing. */
  'diagram-page-change': CustomEvent<{ page: string; pages: readonly Page[] }>;
}

declare global {
  interface GlobalEventHandlersEventMap extends DesignerEvents {}
}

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
