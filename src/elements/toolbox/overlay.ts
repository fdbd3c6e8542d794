import { tagBeside } from '../shared/registry.js';

/** A child of a surface floats over it, unless its author chose a slot. */
export function joinOverlay(element: HTMLElement): void {
  if (element.parentElement?.localName === tagBeside(element, 'diagram-surface')) element.slot ||= 'overlay';
}
