import type { Point } from '../../geometry/point.js';

export interface PointerInput {
  /** In diagram coordinates. */
  readonly point: Point;
  readonly screen: Point;
  readonly shift: boolean;
  readonly alt: boolean;
  /** Ctrl or Cmd. */
  readonly command: boolean;
}

/**
 * One activity, from its start to its end. It recomputes from its starting state on each move,
 * and leaves no trace when cancelled. The editor runs one at a time.
 */
export interface Gesture {
  /** The gesture is cancelled when any of these is removed. They keep their elements while out of view. */
  readonly subjects?: readonly string[];
  /** Whether reaching the edge scrolls the view. */
  readonly scrolls?: boolean;
  readonly cursor?: string;
  move?(input: PointerInput): void;
  /** For two fingers, with their places on the screen. */
  pinch?(a: Point, b: Point): void;
  /** For gestures made with the keyboard. Returns whether the key was used. */
  key?(key: string): boolean;
  finish?(): void;
  cancel?(): void;
}
