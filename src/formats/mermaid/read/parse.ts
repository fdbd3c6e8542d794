import type { FileInput } from '../../text/decode.js';
import type { Chart } from './chart.js';
import { readClassDiagram } from './classes.js';
import { readEntityDiagram } from './entities.js';
import { readFlowchart } from './flowchart.js';
import type { Scanner } from './scanner.js';
import { openSource, type Source } from './source.js';
import { readStateDiagram } from './state.js';

const READERS: [keyword: RegExp, read: (scanner: Scanner) => Chart][] = [
  [/^(graph|flowchart)/i, readFlowchart],
  [/^stateDiagram/i, readStateDiagram],
  [/^erDiagram/i, readEntityDiagram],
  [/^classDiagram/i, readClassDiagram],
];

/** Reads Mermaid text of any kind that we support. Throws a `DiagramError` that names the place of a mistake. */
export function parseMermaid(input: FileInput): Source & { chart: Chart } {
  const source = openSource(input);
  const { scanner, keyword } = source;
  const read = READERS.find(([pattern]) => pattern.test(keyword))?.[1];
  if (!read) {
    const kind = keyword.slice(0, 40).replace(/Diagram$|-beta$/, '');
    const message =
      `Mermaid's ${kind} diagrams ("${keyword.slice(0, 40)}") cannot be imported. ` +
      'Flowcharts and state, entity-relationship and class diagrams can.';
    throw scanner.error(message, undefined, 'unsupported-diagram');
  }
  scanner.take(keyword);
  return { ...source, chart: read(scanner) };
}
