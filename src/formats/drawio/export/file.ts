import { checkDiagram } from '../../../model/check-diagram.js';
import type { Diagram } from '../../../model/diagram.js';
import { DiagramError } from '../../../records/error.js';
import { variablesOf } from '../build.js';
import { freeId } from '../free-id.js';
import { keptPageIn } from '../kept.js';
import { cellsOf } from './page.js';
import { cellLines, element } from './xml.js';

/** One diagram, or pages in order. A page without an `id` or a `name` gets one from its place. */
export type DrawioContent =
  Diagram | readonly { readonly id?: string; readonly name?: string; readonly diagram: Diagram }[];

/**
 * The text of a `.drawio` file. Imported items keep their cells' styles, with only what has been edited since written
 * over them. Other items get the default theme's light colours: a page's CSS and templates do not go into the file.
 */
export function exportDrawio(content: DrawioContent): string {
  const pages = (Array.isArray(content) ? content : [{ diagram: content }]) as Exclude<DrawioContent, Diagram>;
  if (pages.length === 0) throw new DiagramError('invalid-option', 'exportDrawio needs at least one page.');
  for (const page of pages) checkDiagram(page?.diagram, 'exportDrawio');
  const kept = pages.map(({ diagram }) => keptPageIn(diagram.extras));
  const variables = new Map(kept.flatMap((page) => Object.entries(page.variables ?? {})));
  const ids = new Set<string>();
  const lines = pages.flatMap(({ id, name: given, diagram }, index) => {
    const name = given || `Page-${index + 1}`;
    const { settings = { page: '0' } } = kept[index];
    const cells = cellsOf(diagram, {
      settings: new Map(Object.entries(settings)),
      variable: variablesOf(name, index, pages.length, variables),
    });
    const model = element('mxGraphModel', settings, element('root', {}, cells.flatMap(cellLines)));
    return element('diagram', { id: freeId(id || `page-${index + 1}`, ids), name }, model);
  });
  const vars = variables.size > 0 ? JSON.stringify(Object.fromEntries(variables)) : undefined;
  return `${element('mxfile', { host: 'diagram-surface', vars }, lines).join('\n')}\n`;
}
