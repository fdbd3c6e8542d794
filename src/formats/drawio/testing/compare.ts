import type { Diagram } from '../../../model/diagram.js';
import { inPaintOrder } from '../../../model/structure.js';
import { exportDrawio, importDrawio } from '../index.js';

/** Every record by id, without what only says where it came from or how it is numbered. */
export function contentsOf(diagram: Diagram): Record<string, object> {
  const entries = inPaintOrder(diagram, diagram.items()).map((record) => {
    const extras = Object.entries(record.extras).filter(([format]) => format !== 'drawio');
    return [record.id, { ...record, z: 0, extras }];
  });
  return Object.fromEntries(entries);
}

/** An export as a program that knows only draw.io's own keys sees it. */
export const withoutOwnFields = (xml: string): string => xml.replace(/diagramSurface=[^;]*;/g, '');

/** The diagram after an export, perhaps an edit of the file, and an import. */
export async function outAndIn(diagram: Diagram, edit = (xml: string): string => xml): Promise<Diagram> {
  return (await importDrawio(edit(exportDrawio(diagram)))).pages[0].diagram;
}
