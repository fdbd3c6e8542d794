import type { Json, NodePoint } from '../../records/records.js';

/** One field of each row, shown as a column. */
export interface RowColumn {
  /** The key in the row's object. */
  readonly field: string;
  /** What the row editor calls the column. By default it is made from `field`. */
  readonly displayName?: string;
  /** A `badge` is small and bold, and `faint` text is paler. The first column with neither is the main one. */
  readonly look?: 'badge' | 'faint';
  /** The default is `left`. The main column takes the spare width, so those after it stand at the right. */
  readonly align?: 'left' | 'right';
}

/** A connection point beside a row. Its name is the row's id, a colon and the side, such as `sku:right`. */
export interface RowPoint extends Pick<NodePoint, 'direction' | 'kind' | 'max'> {
  /** The side of the node that it is on. */
  readonly side: 'left' | 'right';
}

/** A list in a node's `data` that is drawn as rows below the label. A line parts one list from the next. */
export interface RowList {
  /** The key of `data` that holds the list. */
  readonly field: string;
  /** With columns, each row is an object with an `id` that no other row of the node has. Without, it is a string. */
  readonly columns?: readonly RowColumn[];
  /** The points of each row, which needs `columns`. True gives it one on both sides. */
  readonly points?: boolean | readonly RowPoint[] | ((row: Json) => readonly RowPoint[]);
}
