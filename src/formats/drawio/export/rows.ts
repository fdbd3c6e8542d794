// A node with rows goes out as draw.io's own kind of list: a lane that stacks a text cell for each row.
import { tidy } from '../../../geometry/point.js';
import type { PlacedRow, RowLayout } from '../../../library/rows/layout.js';
import type { NodeRecord } from '../../../records/records.js';
import { withKeys, type StyleKeys } from '../cell-style.js';
import type { PlainCell } from '../kept.js';
import { writable } from '../properties.js';

const ROW =
  'text;align=left;verticalAlign=middle;spacingLeft=6;spacingRight=6;overflow=hidden;rotatable=0;points=[[0,0.5],[1,0.5]];portConstraint=eastwest;';
const DIVIDER = 'line;strokeWidth=1;fillColor=none;strokeColor=inherit;rotatable=0;points=[];';

/** The shape of the cell that holds the rows. */
export function listKeysOf({ titleHeight }: RowLayout): StyleKeys {
  return {
    shape: 'swimlane',
    startSize: titleHeight,
    childLayout: 'stackLayout',
    horizontalStack: 0,
    resizeParent: 1,
    resizeParentMax: 0,
  };
}

export interface RowCells {
  readonly cells: readonly PlainCell[];
  /** The cell of each row that has an id. */
  readonly byRow: ReadonlyMap<string, PlainCell>;
}

function textOf({ cells, list }: PlacedRow): string {
  const columns = cells.map((text, i) =>
    text && i > 0 && list.columns?.[i].look === 'faint' ? `: ${text}` : text && ` ${text}`,
  );
  return writable(columns.join('').trim());
}

/** `font` holds the node's own font keys. */
export function rowCellsOf(
  node: NodeRecord,
  layout: RowLayout,
  font: StyleKeys,
  newId: (wanted: string) => string,
): RowCells {
  const cells: PlainCell[] = [];
  const byRow = new Map<string, PlainCell>();
  const style = withKeys(ROW, { ...font, fontSize: layout.font.fontSize });
  let top = layout.titleHeight;
  const add = (name: string, value: string, written: string, bottom: number): PlainCell => {
    const geometry = { y: tidy(top), width: node.width, height: tidy(Math.max(0, bottom - top)) };
    cells.push({
      id: newId(`${node.id}-${name}`),
      value,
      style: written,
      geometry,
      attributes: { vertex: '1', parent: node.id },
    });
    top = Math.max(top, bottom);
    return cells.at(-1)!;
  };
  layout.lists.forEach(({ rows, y, height }, index) => {
    // Stacked cells have no gaps, so the padding of the lists goes to the line between them, or to the outer rows.
    if (index > 0) add('line', '', DIVIDER, rows[0]?.y ?? y);
    for (const row of rows) {
      const cell = add(row.id ?? 'row', textOf(row), style, row.y + row.height);
      if (row.id !== undefined) byRow.set(row.id, cell);
    }
    if (rows.length === 0) add('row', '', style, y + height);
  });
  return { cells, byRow };
}
