import { DiagramError } from '../records/error.js';
import { describe, isObject } from '../records/json.js';

const ALGORITHMS = ['layered', 'tree', 'force', 'radial', 'circular', 'grid'] as const;
const DIRECTIONS = ['down', 'up', 'right', 'left'] as const;
const MAX_LENGTH = 20;
const MAX_SPACING = 10_000;
/** Leaves room to round places to whole pixels. */
const MIN_SPACING = 2;

export type Direction = (typeof DIRECTIONS)[number];

/** What `layout` takes. */
export interface LayoutOptions {
  /** The default is `layered`. */
  readonly algorithm?: 'layered' | 'tree' | 'force' | 'radial' | 'circular' | 'grid';
  /** The way that lines lead in `layered` and `tree`. The default is `down`. */
  readonly direction?: 'down' | 'up' | 'right' | 'left';
  /**
   * Other directions inside containers, by id; containers within those inherit them. With `layered`, one has no effect
   * on a container that a line leads into, since that is part of the flow around it.
   */
  readonly directions?: Readonly<Record<string, 'down' | 'up' | 'right' | 'left'>>;
  /** For `layered`: the least number of layers that a connection spans, by id, up to 20. A hidden one counts only if it is listed. */
  readonly lengths?: Readonly<Record<string, number>>;
  /** For `tree`: puts the leaves of each parent in a column, as in an org chart. */
  readonly compact?: boolean;
  /**
   * Keeps the arrangement that there is, and only places new nodes beside those that they are joined to. The new ones
   * are `nodes`, or else those that lie on another node, outside their container, or were last added at 0, 0.
   */
  readonly keep?: boolean;
  /** The nodes to arrange, with what they contain; all by default. Ids of connections are ignored. */
  readonly nodes?: Iterable<string>;
  /** The gap between neighbours, in pixels. The default is 40. */
  readonly spacing?: number;
  /** Frees the ends on a shape's plain `left`, `top`, `right` and `bottom` points to take their best side again. */
  readonly releasePoints?: boolean;
  /** A node that stays where it is, with the result shifted to suit: say, the one that was just folded. */
  readonly anchor?: string;
  /** False keeps the layout out of the undo history, and `join` makes it part of the last undo step. */
  readonly undoable?: boolean | 'join';
  /** Aborting leaves the diagram as it is, and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called with a fraction that rises from 0 to 1. */
  readonly onProgress?: (fraction: number) => void;
}

export interface Settings extends Required<
  Pick<LayoutOptions, 'algorithm' | 'direction' | 'spacing' | 'compact' | 'releasePoints'>
> {
  readonly directions: ReadonlyMap<string, Direction>;
  readonly lengths: ReadonlyMap<string, number>;
}

function refuse(option: string, expected: string, value: unknown): never {
  throw new DiagramError('invalid-option', `The layout's ${option} must be ${expected}, not ${describe(value)}.`);
}

function byId<Value>(
  option: string,
  given: Readonly<Record<string, Value>>,
  expected: string,
  isValid: (value: Value) => boolean,
): Map<string, Value> {
  if (!isObject(given as unknown)) refuse(option, 'an object with ids as its keys', given);
  const entries = Object.entries(given);
  for (const [id, value] of entries) if (!isValid(value)) refuse(`${option}[${describe(id)}]`, expected, value);
  return new Map(entries);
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
  const lengths = byId(
    'lengths',
    options.lengths ?? {},
    'a whole number from 1',
    (length) => Number.isInteger(length) && length > 0,
  );
  for (const [id, length] of lengths) lengths.set(id, Math.min(length, MAX_LENGTH));
  return {
    algorithm,
    direction,
    spacing: Math.max(spacing, MIN_SPACING),
    compact: !!options.compact,
    releasePoints: !!options.releasePoints,
    directions: byId('directions', options.directions ?? {}, `one of ${DIRECTIONS.join(', ')}`, (own) =>
      DIRECTIONS.includes(own),
    ),
    lengths,
  };
}
