import type { ExportOptions } from '../../formats/svg/to-svg.js';

/** What `exportPng` takes. */
export interface PngOptions extends Omit<ExportOptions, 'title'> {
  /** Pixels of the image for each of the diagram's; 1 by default. */
  readonly scale?: number;
  /**
   * With this, an image that would be too large is made at the largest scale that fits, and this is told that scale.
   * Without it, the export fails with `too-large`.
   */
  onShrink?(scale: number): void;
  /** Told of each picture that could not be included. By default the console is. */
  onWarning?(message: string): void;
}
