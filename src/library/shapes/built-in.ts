import arrows from '../../../shapes/arrows.json' with { type: 'json' };
import basic from '../../../shapes/basic.json' with { type: 'json' };
import flowchart from '../../../shapes/flowchart.json' with { type: 'json' };
import rectangles from '../../../shapes/rectangles.json' with { type: 'json' };
import structure from '../../../shapes/structure.json' with { type: 'json' };
import uml from '../../../shapes/uml.json' with { type: 'json' };
import { compileShape } from './compile.js';
import type { Shape, ShapeDefinition } from './types.js';

const FILES: readonly { category: string; shapes: readonly unknown[] }[] = [
  basic,
  rectangles,
  flowchart,
  arrows,
  uml,
  structure,
];

let index: Map<string, { definition: ShapeDefinition; shape?: Shape }> | undefined;

function entries(): NonNullable<typeof index> {
  return (index ??= new Map(
    FILES.flatMap(({ category, shapes }) =>
      (shapes as ShapeDefinition[]).map((shape) => [shape.name, { definition: { category, ...shape } }]),
    ),
  ));
}

/** A shape is compiled when it is first asked for. */
export function builtInShape(name: string): Shape | undefined {
  const entry = entries().get(name);
  return entry && (entry.shape ??= compileShape(entry.definition));
}

export function builtInShapeNames(): string[] {
  return [...entries().keys()];
}
