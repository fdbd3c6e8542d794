import { compileShape } from './compile.js';
import type { Shape } from './types.js';

const BOXES = new Set(['Rectangle', 'RoundedRectangle', 'Process', 'AlternateProcess']);
const MOST_REMEMBERED = 200;
const known = new WeakMap<Shape, Map<number, Shape>>();

/** A plain box with its corners rounded by a radius in pixels. Any other shape, or any other radius, leaves it as it is. */
export function withCornerRadius(shape: Shape, radius: unknown): Shape {
  if (typeof radius !== 'number' || !(radius >= 0 && radius < 1e6) || !BOXES.has(shape.name) || shape.definition.paths)
    return shape;
  let shapes = known.get(shape);
  if (!shapes || shapes.size > MOST_REMEMBERED) known.set(shape, (shapes = new Map()));
  if (!shapes.has(radius)) {
    const r = `${radius.toFixed(2)}px`;
    const arc = `A ${r} ${r} 0 0 1`;
    const geometry = `M ${r} 0 H 1-${r} ${arc} 1 ${r} V 1-${r} ${arc} 1-${r} 1 H ${r} ${arc} 0 1-${r} V ${r} ${arc} ${r} 0 Z`;
    shapes.set(radius, compileShape({ ...shape.definition, viewBox: undefined, geometry }));
  }
  return shapes.get(radius)!;
}
