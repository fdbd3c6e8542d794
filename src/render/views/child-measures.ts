import type { Size } from '../../model/page-measures.js';
import { COMFORTABLE_WIDTH } from './template-measures.js';

const AT_REST = `display:flex;flex-direction:column;flex:none;width:max-content;max-width:${COMFORTABLE_WIDTH}px;min-width:min-content`;

/**
 * Measures the children that a page gives a `<shape-node>`. Unlike a template they cannot be copied, so they are
 * measured in place, while the node is in view.
 */
export class ChildMeasures {
  readonly #requestFrame: () => void;
  readonly #sizes = new Map<string, Size>();
  readonly #watched = new Map<HTMLSlotElement, { id: string; children: Element[] }>();
  readonly #stale = new Set<HTMLSlotElement>();
  readonly #observer = new ResizeObserver((entries) =>
    entries.forEach(({ target }) => this.#mark(target.assignedSlot)),
  );
  readonly #onSlotChange = ({ currentTarget }: Event): void => this.#mark(currentTarget as HTMLSlotElement);

  constructor(requestFrame: () => void) {
    this.#requestFrame = requestFrame;
  }

  /** As last measured; undefined for a node without children, or one that has not been in view. */
  sizeOf(id: string): Size | undefined {
    return this.#sizes.get(id);
  }

  /** Follows the children in a node's slot from now on. */
  watch(id: string, slot: HTMLSlotElement): void {
    if (this.#watched.get(slot)?.id === id) return;
    this.#forget(slot);
    this.#watched.set(slot, { id, children: [] });
    slot.addEventListener('slotchange', this.#onSlotChange);
    this.#stale.add(slot);
  }

  /** Measures what may have changed. Returns the nodes whose children have another size, or one for the first time. */
  update(): { id: string; isFirst: boolean }[] {
    if (this.#stale.size === 0) return [];
    for (const slot of this.#watched.keys()) if (!slot.isConnected) this.#forget(slot);
    const slots = [...this.#stale];
    this.#stale.clear();
    // All are styled before any is read, so that the browser lays them out once.
    for (const slot of slots) slot.style.cssText = AT_REST;
    const sizes = slots.map((slot) => slot.offsetParent && { width: slot.offsetWidth + 1, height: slot.offsetHeight });
    return slots.flatMap((slot, index) => {
      slot.style.cssText = '';
      const { id } = this.#observeChildren(slot);
      const [before, size] = [this.#sizes.get(id), sizes[index]];
      if (!size || (size.height === 0 ? !before : size.width === before?.width && size.height === before.height))
        return [];
      if (size.height > 0) this.#sizes.set(id, size);
      else this.#sizes.delete(id);
      return { id, isFirst: !before };
    });
  }

  clear(): void {
    for (const slot of this.#watched.keys()) this.#forget(slot);
  }

  #mark(slot: HTMLSlotElement | null): void {
    if (!slot || !this.#watched.has(slot)) return;
    this.#stale.add(slot);
    this.#requestFrame();
  }

  #observeChildren(slot: HTMLSlotElement): { id: string } {
    const watched = this.#watched.get(slot)!;
    const children = slot.assignedElements();
    for (const child of watched.children) if (!children.includes(child)) this.#observer.unobserve(child);
    for (const child of children) if (!watched.children.includes(child)) this.#observer.observe(child);
    watched.children = children;
    return watched;
  }

  #forget(slot: HTMLSlotElement): void {
    const watched = this.#watched.get(slot);
    if (!watched) return;
    for (const child of watched.children) this.#observer.unobserve(child);
    slot.removeEventListener('slotchange', this.#onSlotChange);
    this.#sizes.delete(watched.id);
    this.#watched.delete(slot);
    this.#stale.delete(slot);
  }
}
