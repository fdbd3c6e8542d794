import { build } from '../read/build.js';
import { parseMermaid } from '../read/parse.js';

/** An import without the layout, which takes most of the time. */
export function unplaced(input) {
  const { chart, scanner } = parseMermaid(input);
  return { ...build(chart, scanner), warnings: scanner.warnings };
}
