import type { Point } from '../geometry/point.js';
import type { ItemRecord } from '../records/records.js';

/** Run-time state that a surface shows on an item, set by its `decorate`. */
export interface Decoration {
  /** Names for `::part(class-…)`, beside the item's own classes. */
  readonly classes: readonly string[];
  /** Any values for the item's template. */
  readonly data: Readonly<Record<string, unknown>>;
}

/** What a template is given. */
export interface TemplateContext<Item extends ItemRecord> {
  /** The item's newest record. */
  readonly item: Item;
  /** Whether the surface is read-only, so that the template should switch its controls off. */
  readonly readonly: boolean;
  /** What `surface.decorate` has put on the item; both fields are empty if nothing. */
  readonly decoration: Decoration;
  /** A connection's route, in the coordinates of the template's box. Empty for a node. */
  readonly points: readonly Point[];
  /** Changes the item as one undo step. In a dialog it changes the copy. */
  update(changes: Partial<Omit<Item, 'id'>>): void;
  /** Opens the item's data dialog. */
  openDialog(): void;
}

/** What a `mount` function may return to hear of changes and to clean up. */
export interface Mounted<Item extends ItemRecord> {
  /** Called when the item or its decoration has changed. */
  update?(context: TemplateContext<Item>): void;
  /** Called when the item is removed or leaves the view, and after an export or the canvas has read the template. */
  destroy?(): void;
}

/** An HTML `<template>`, a function that returns a Lit template, or an object whose `mount` builds any DOM. */
export type Template<Item extends ItemRecord> =
  | HTMLTemplateElement
  | ((context: TemplateContext<Item>) => unknown)
  | { mount(host: HTMLElement, context: TemplateContext<Item>): Mounted<Item> | (() => void) | void };
