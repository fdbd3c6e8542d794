import type { Point } from '../../geometry/point.js';
import type { ItemRecord } from '../../records/records.js';

/** Where the pointer is, and which keys are held. */
export interface PointerInput {
  /** In diagram coordinates. */
  readonly point: Point;
  /** In CSS pixels from the surface's top left corner. */
  readonly screen: Point;
  /** Whether Shift is held. */
  readonly shift: boolean;
  /** Whether Alt or Option is held. */
  readonly alt: boolean;
  /** Whether Ctrl or Cmd is held. */
  readonly command: boolean;
}

/** The place where a drag or a double click began. */
export interface Press extends PointerInput {
  /** The item under the pointer, if any. */
  readonly item: ItemRecord | undefined;
  /** Set on a connection's caption: an index into `labels`, or -1 for `label`. */
  readonly caption: number | undefined;
  /** True on empty space and on what counts as such: a locked item, or the floor of a container that is not selected. */
  readonly background: boolean;
  /** True for a finger. */
  readonly touch: boolean;
}

/** One activity of the user, such as a drag, from its start to its end. A surface runs one at a time. */
export interface Gesture {
  /** The gesture is cancelled when any of these items is removed. */
  readonly subjects?: readonly string[];
  /** Whether resting at the edge scrolls the view. It does by default in a drag. */
  readonly scrolls?: boolean;
  /** A CSS cursor. */
  readonly cursor?: string;
  /**
   * Edits the diagram for this place of the pointer. The edit before it has been taken back, so work from the diagram
   * as it was at the start. The last edit becomes one undo step, and cancelling takes it back. It may run more than once
   * for one place, and never runs on a read-only surface.
   */
  edit?(input: PointerInput): void;
  /** Runs once on release, after the last `edit` and in the same undo step. */
  drop?(input: PointerInput): void;
  /** Called on each move, for what is only shown. Overlays are asked for again afterwards. */
  move?(input: PointerInput): void;
  /**
   * For two fingers, with their places on the screen.
   * @internal
   */
  pinch?(a: Point, b: Point): void;
  /**
   * For gestures made with the keyboard. Returns whether the key was used.
   * @internal
   */
  key?(key: string): boolean;
  /** Called last, when the pointer is released. */
  finish?(): void;
  /** Called in place of `finish` after Escape, a second finger or an error. */
  cancel?(): void;
}
