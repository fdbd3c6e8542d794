import type { Diagram } from '../../../model/diagram.js';
import { atOnce } from '../../../model/steps.js';
import { Artwork } from '../artwork.js';
import { buildPage } from '../build.js';
import { CellStyle } from '../cell-style.js';
import { arrangeCells, isSet, type Cell } from '../cells.js';
import type { PlainCell } from '../kept.js';
import { Page, type PageOptions } from '../page.js';

const ignore = (): void => {};

/** The cells as the importer would find them in a file. */
export function asRead(plain: Iterable<PlainCell>): Map<string, Cell> {
  const cells = new Map<string, Cell>();
  const styles = new Map<string, CellStyle>();
  for (const { id, value = '', style = '', geometry = {}, attributes = {}, properties = {} } of plain) {
    const own = { attributes: new Map(Object.entries(attributes)) };
    const { x = 0, y = 0, width = 0, height = 0, relative = false, offset = { x: 0, y: 0 }, points = [] } = geometry;
    if (!styles.has(style)) styles.set(style, new CellStyle(style));
    cells.set(id, {
      ...own,
      id,
      kind: isSet(own, 'edge') ? 'edge' : isSet(own, 'vertex') ? 'vertex' : 'layer',
      value,
      style: styles.get(style)!,
      geometry: { ...geometry, x, y, width, height, relative, offset, points },
      properties: new Map(Object.entries(properties)),
      place: { line: 0, column: 0 },
      children: [],
      z: -1,
    });
  }
  return atOnce(arrangeCells(cells, ignore));
}

/** The diagram that importing the cells would give, with boxes for stencils. */
export function reread(plain: Iterable<PlainCell>, options: Pick<PageOptions, 'settings' | 'variable'>): Diagram {
  const page = new Page({ ...options, cells: asRead(plain), artwork: new Artwork(), warn: ignore, spend: ignore });
  atOnce(buildPage(page));
  return page.diagram;
}
