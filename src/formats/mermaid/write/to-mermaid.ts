import { checkDiagram } from '../../../model/check-diagram.js';
import type { Diagram } from '../../../model/diagram.js';
import type { Warning } from '../../../model/load.js';
import { isClassDiagram, writeClassDiagram } from './classes.js';
import { isEntityDiagram, writeEntityDiagram } from './entities.js';
import { writeFlowchart } from './flowchart.js';
import { Outline } from './outline.js';
import { isStateDiagram, writeStateDiagram } from './state.js';

/** What `toMermaid` makes of a diagram. */
export interface MermaidExport {
  /** Without a code fence. */
  readonly text: string;
  /** What the text leaves out or changes, besides places and sizes. Each message comes once, with the first item. */
  readonly warnings: Warning[];
}

/**
 * Writes a diagram as Mermaid text: an entity-relationship, class or state diagram if it consists of what those have,
 * and otherwise a flowchart. Mermaid does its own layout, so of places and sizes only the direction is kept.
 */
export function toMermaid(diagram: Diagram): MermaidExport {
  checkDiagram(diagram, 'toMermaid');
  const outline = new Outline(diagram);
  let write = writeFlowchart;
  if (isEntityDiagram(outline)) write = writeEntityDiagram;
  else if (isClassDiagram(outline)) write = writeClassDiagram;
  else if (isStateDiagram(outline)) write = writeStateDiagram;
  return { text: `${write(outline).join('\n')}\n`, warnings: outline.warnings };
}
