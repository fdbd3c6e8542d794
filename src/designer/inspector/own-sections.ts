import type { ItemRecord } from '../../core.js';
import type { DiagramSurfaceElement } from '../../elements/index.js';
import { messageOf } from '../errors.js';
import { section } from './fields.js';

/** A section of your own in the designer's panel. */
export interface PanelSection {
  /** Its heading. */
  readonly title: string;
  /**
   * Gives its content for the selected items, of which there may be none: an element, a Lit template or text. Nothing
   * hides the section. It is called again after each change, so return the same element if that may hold the focus.
   */
  render(selection: readonly ItemRecord[], surface: DiagramSurfaceElement): unknown;
}

/** Reporting an error renders the panel again, so a section that keeps failing is reported once. */
const failing = new WeakSet<PanelSection>();

export function ownSections(surface: DiagramSurfaceElement, sections: readonly PanelSection[] = []): unknown[] {
  const selection = sections.length ? surface.selection.flatMap((id) => surface.diagram.get(id) ?? []) : [];
  return sections.map((own) => {
    try {
      const content = own.render(selection, surface);
      failing.delete(own);
      return content ? section(own.title, content) : '';
    } catch (error) {
      const detail = { error, message: messageOf(error) };
      const event = new CustomEvent('diagram-error', { detail, bubbles: true, composed: true, cancelable: true });
      if (!failing.has(own)) queueMicrotask(() => surface.dispatchEvent(event) && console.warn(error));
      failing.add(own);
      return '';
    }
  });
}
