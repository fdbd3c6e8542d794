import { tidy } from '../../geometry/point.js';
import { displayNameOf } from '../../library/shapes/check.js';
import type { ShapeDefinition } from '../../library/shapes/types.js';
import { DiagramError } from '../../records/error.js';
import { describe } from '../../records/json.js';
import { tooLarge } from '../limits.js';
import type { FileInput } from '../text/decode.js';
import { parseXml } from '../xml/parse.js';
import { readStencil, stencilsIn } from './shapes/stencil.js';

const MAX_SHAPES = 20_000;
/** The longer side of a new node lies between these, whatever units the stencil is drawn in. */
const [SMALLEST, LARGEST] = [48, 120];

/**
 * The shapes of a draw.io stencil library, a `<shapes>` element, ready for `defineShape`. They have draw.io's names,
 * such as `mxgraph.aws4.lambda`, so once they are defined an import draws them too. A file that uses one holds it.
 * Text and pictures in a stencil are left out, and so is a stencil that has nothing else.
 */
export function readStencils(input: FileInput): ShapeDefinition[] {
  const root = parseXml(input);
  const found = /^(stencils|shapes?)$/.test(root.name) ? stencilsIn(root) : undefined;
  if (!found?.size) {
    const holds = found
      ? 'no <shape>'
      : root.name === 'mxlibrary'
        ? 'saved cells, not stencils'
        : `an element ${describe(root.tag)}`;
    throw new DiagramError('wrong-format', `The file is not a draw.io stencil library: it holds ${holds}.`);
  }
  if (found.size > MAX_SHAPES) throw tooLarge('20,000 shapes');
  return [...found].flatMap(([name, element]): ShapeDefinition[] => {
    const stencil = readStencil(element);
    if (!stencil || !name.trim()) return [];
    const { width, height, isFixed, parts } = stencil;
    const longer = Math.max(width, height);
    const scale = Math.min(LARGEST, Math.max(SMALLEST, longer)) / longer;
    const folders = name
      .split('.')
      .slice(0, -1)
      .filter((folder) => folder !== 'mxgraph');
    // Only an icon's strokes are measured in its own units.
    const paths = parts.map((part) =>
      isFixed || !part.strokeWidth ? part : { ...part, strokeWidth: Math.min(200, tidy(part.strokeWidth * scale)) },
    );
    return [
      {
        category: displayNameOf(folders.join(' ') || 'Stencils'),
        name,
        displayName: displayNameOf(element.attributes.get('name') ?? name),
        width: tidy(width * scale),
        height: tidy(height * scale),
        viewBox: `0 0 ${width} ${height}`,
        paths,
        embed: true,
        ...(isFixed && { icon: true }),
      },
    ];
  });
}
