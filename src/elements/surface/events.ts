import type { Viewport } from '../../editor/viewport.js';
import type { End } from '../../records/records.js';
import type { ChangeSet } from '../../model/change.js';

/** The events of a surface. All bubble and are composed. */
export interface DiagramEventMap {
  'diagram-change': CustomEvent<ChangeSet>;
  'diagram-selection-change': CustomEvent<{ selection: string[] }>;
  'diagram-viewport-change': CustomEvent<{ viewport: Viewport }>;
  /** `id` is that of the connection whose end is being moved, or null for a new one. */
  'diagram-before-connect': CustomEvent<{ from: End; to: End; id: string | null }>;
  'diagram-before-delete': CustomEvent<{ ids: string[] }>;
  'diagram-error': CustomEvent<{ error: Error; message: string }>;
}

declare global {
  interface GlobalEventHandlersEventMap extends DiagramEventMap {}
}

/** Returns false if a listener cancelled the event. */
export function emit<Name extends keyof DiagramEventMap>(
  target: EventTarget,
  name: Name,
  detail: DiagramEventMap[Name]['detail'],
  cancelable = false,
): boolean {
  return target.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true, cancelable }));
}
