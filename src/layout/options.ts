import { DiagramError } from '../records/error.js';
import { describe, isObject } from '../records/json.js';

const ALGORITHMS = ['layered', 'tree', 'force', 'radial', 'circular', 'grid'] as const;
const DIRECTIONS = ['down', 'up', 'right', 'left'] as const;
const MAX_SPACING = 10_000;
/** Leaves room to round places to whole pixels. */
const MIN_SPACING = 2;

export interface LayoutOptions {
  /** The default is `layered`. */
  readonly algorithm?: 'layered' | 'tree' | 'force' | 'radial' | 'circular' | 'grid';
  /** The way that lines lead in `layered` and `tree`. The default is `down`. */
  readonly direction?: 'down' | 'up' | 'right' | 'left';
  /** The nodes to arrange, with what they contain; all by default. Ids of connections are ignored. */
  readonly nodes?: Iterable<string>;
  /** The gap between neighbours, in pixels. The default is 40. */
  readonly spacing?: number;
  /** Frees the ends on a shape's plain `left`, `top`, `right` and `bottom` points to take their best side again. */
  readonly releasePoints?: boolean;
  /** False keeps the layout out of the undo history. */
  readonly undoable?: boolean;
  /** Aborting leaves the diagram as it is, and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called with a fraction that rises from 0 to 1. */
  readonly onProgress?: (fraction: number) => void;
}

export type Settings = Required<Pick<LayoutOptions, 'algorithm' | 'direction' | 'spacing'>>;

function refuse(option: string, expected: string, value: unknown): never {
  throw new DiagramError('invalid-option', `The layout's ${option} must be ${expected}, not ${describe(value)}.`);
}

export function checkOptions(options: LayoutOptions): Settings {
  if (!isObject(options as unknown)) refuse('options', 'an object', options);
  const { algorithm = 'layered', direction = 'down', spacing = 40, nodes = [] } = options;
  if (!ALGORITHMS.includes(algorithm)) refuse('algorithm', `one of ${ALGORITHMS.join(', ')}`, algorithm);
  if (!DIRECTIONS.includes(direction)) refuse('direction', `one of ${DIRECTIONS.join(', ')}`, direction);
  if (typeof spacing !== 'number' || !(spacing >= 0 && spacing <= MAX_SPACING)) {
    refuse('spacing', `a number from 0 to ${MAX_SPACING}`, spacing);
  }
  if (typeof nodes === 'string' || !nodes?.[Symbol.iterator]) refuse('nodes', 'a list of ids', nodes);
  return { algorithm, direction, spacing: Math.max(spacing, MIN_SPACING) };
}
