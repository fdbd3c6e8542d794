import type { Point } from '../geometry/point.js';
import type { Strings } from './strings.js';

/** What the `disable` attribute can switch off, besides single commands. */
export const FEATURES = [
  'select',
  'band',
  'move',
  'nudge',
  'resize',
  'rotate',
  'connect',
  'reconnect',
  'branch',
  'reroute',
  'captions',
  'labels',
  'formatting',
  'links',
  'dialogs',
  'add',
  'delete',
  'clipboard',
  'groups',
  'containers',
  'order',
  'align',
  'locking',
  'history',
  'guides',
  'autoscroll',
  'scrollbars',
  'pan',
  'zoom',
  'keyboard',
] as const;

export type Feature = (typeof FEATURES)[number];

export interface Settings {
  readonly readonly: boolean;
  /** Features and commands that are switched off. */
  readonly disabled: ReadonlySet<string>;
  /** Features that are off by default and have been switched on, or `all`. */
  readonly enabled: ReadonlySet<string>;
  /** The snap step along each axis; 0 is off. */
  readonly grid: Point;
  /** The line type of new connections, unless the node's type has its own. */
  readonly lineType: string | undefined;
  readonly strings: Strings;
}

export const DEFAULT_SETTINGS: Settings = {
  readonly: false,
  disabled: new Set(),
  enabled: new Set(),
  grid: { x: 0, y: 0 },
  lineType: undefined,
  strings: {},
};

export function isEnabledIn({ enabled, disabled }: Settings, feature: string): boolean {
  return (enabled.has('all') || enabled.has(feature)) && !disabled.has(feature);
}
