import type { ConnectEnd } from '../../editor/editor.js';
import type { Drop } from '../../editor/extension.js';
import type { Point } from '../../geometry/point.js';
import type { Viewport } from '../../editor/viewport.js';
import type { End, ItemRecord } from '../../records/records.js';
import type { ChangeSet } from '../../model/change.js';

/** What the events on items carry. */
export interface ItemEventDetail {
  /** The node or connection. Within a group it is the member itself. */
  readonly id: string;
  /** The pointer in diagram coordinates, or the item's centre when a key was used. */
  readonly point: Point;
  /** The browser's event. */
  readonly originalEvent: Event;
}

/** The events of a surface. All bubble and are composed. */
export interface DiagramEventMap {
  /** The user changed the diagram; once for each undo step. */
  'diagram-change': CustomEvent<ChangeSet>;
  /** The user changed the selection. */
  'diagram-selection-change': CustomEvent<{ selection: string[] }>;
  /** The user panned or zoomed. */
  'diagram-viewport-change': CustomEvent<{ viewport: Viewport }>;
  /** `id` is that of the connection whose end is being moved, or null for a new one. */
  'diagram-before-connect': CustomEvent<{ from: End; to: End; id: string | null }>;
  /** The user is about to delete or cut these items. Cancelable. */
  'diagram-before-delete': CustomEvent<{ ids: string[] }>;
  /** Also for a tap, and for Space on a selected item. */
  'diagram-item-click': CustomEvent<ItemEventDetail>;
  /** Cancel it to keep the label editor or the dialog from opening. */
  'diagram-item-dblclick': CustomEvent<ItemEventDetail>;
  /** Cancel it to keep any menu from opening. */
  'diagram-item-contextmenu': CustomEvent<ItemEventDetail>;
  /** The pointer has come onto an item. */
  'diagram-item-enter': CustomEvent<ItemEventDetail>;
  /** The pointer has left an item. */
  'diagram-item-leave': CustomEvent<ItemEventDetail>;
  /** For each move of a drag of items. */
  'diagram-drag': CustomEvent<Drop>;
  /** The items are at their new place. A listener's edits join the undo step, and stay even if it cancels the drop. */
  'diagram-before-drop': CustomEvent<Drop>;
  /** The user has let go of a new line, which is in the diagram if it was taken. A listener's edits join its undo step. */
  'diagram-connect-end': CustomEvent<ConnectEnd>;
  /**
   * The text in the label editor has changed, and is not committed yet. `changes` is what `diagram.update` would take.
   * When the editor closes, the event comes once more with both null.
   */
  'diagram-label-input': CustomEvent<{ id: string; text: string | null; changes: Partial<ItemRecord> | null }>;
  /** Cancel it to keep the address from opening. `page` is the id in a `#page=ID` link, which the surface leaves to you. */
  'diagram-link-open': CustomEvent<{ id: string; link: string; page: string | null }>;
  /** A load, a definition, a template or an extension failed. Cancel it to keep it out of the console. */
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
