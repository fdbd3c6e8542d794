import type { Diagram } from '../../model/diagram.js';
import type { Warning } from '../../model/load.js';
import type { ProgressOptions } from '../../model/steps.js';
import type { FileInput } from '../text/decode.js';
import { build } from './read/build.js';
import { placeEndLabels } from './read/end-labels.js';
import { parseMermaid } from './read/parse.js';

export { isMermaid } from '../text/is-mermaid.js';
export { toMermaid, type MermaidExport } from './write/to-mermaid.js';

/** What `importMermaid` makes of a text. */
export interface MermaidImport {
  /** Sized and laid out, with an empty undo history. Nodes and subgraphs have Mermaid's ids. */
  readonly diagram: Diagram;
  /** The title in the front matter, or an empty string. It is not drawn. */
  readonly title: string;
  /** What could not be imported as it is. Each message comes once, with the first item that it concerns. */
  readonly warnings: Warning[];
}

/**
 * Reads a Mermaid flowchart, or a state, entity-relationship or class diagram, from text or a file's bytes. Of Markdown
 * it reads the first Mermaid code block. Rejects with a `DiagramError`, which has the line and column of a mistake.
 * `signal` and `onProgress` apply to the layout, which takes most of the time.
 */
export async function importMermaid(
  input: FileInput,
  { signal, onProgress }: ProgressOptions = {},
): Promise<MermaidImport> {
  const { chart, scanner, title } = parseMermaid(input);
  const { diagram, arrangement } = build(chart, scanner);
  const { layout } = await import('../../layout/index.js');
  await layout(diagram, { ...arrangement, undoable: false, signal, onProgress });
  const finish = (): void => {
    for (const { id, collapsed } of chart.nodes.values()) if (collapsed) diagram.update(id, { collapsed });
    placeEndLabels(diagram);
  };
  diagram.transact(finish, { undoable: false });
  diagram.fromFile = true;
  return { diagram, title, warnings: scanner.warnings };
}
