import { libraryOf, type Scope } from '../library.js';
import { compileShape } from './compile.js';
import type { Shape, ShapeDefinition } from './types.js';

/** Adds or replaces a shape, for every diagram or for the one given. Nodes that already use the name are redrawn. */
export function defineShape(definition: ShapeDefinition, diagram?: Scope): void {
  libraryOf(diagram).shapes.set(compileShape(definition));
}

/** The built-in shapes and your own, with those of the diagram if one is given. */
export function listShapes(diagram?: Scope): Shape[] {
  return libraryOf(diagram).shapes.all();
}
