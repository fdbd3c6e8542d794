/** As in SVG's `matrix()`. */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

/** The matrix that applies `inner` first. */
export function multiply([a, b, c, d, e, f]: Matrix, inner: Matrix): Matrix {
  const [g, h, i, j, k, l] = inner;
  return [a * g + c * h, b * g + d * h, a * i + c * j, b * i + d * j, a * k + c * l + e, b * k + d * l + f];
}

function matrixOf(name: string, values: readonly number[]): Matrix {
  const [first, x = 0, y = 0] = values;
  const angle = (first * Math.PI) / 180;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  if (name === 'translate') return [1, 0, 0, 1, first, x];
  if (name === 'scale') return [first, 0, 0, values[1] ?? first, 0, 0];
  if (name === 'rotate') return [cos, sin, -sin, cos, x - x * cos + y * sin, y - x * sin - y * cos];
  if (name === 'skewX') return [1, 0, Math.tan(angle), 1, 0, 0];
  if (name === 'skewY') return [1, Math.tan(angle), 0, 1, 0, 0];
  if (name === 'matrix' && values.length === 6) return values as Matrix;
  throw new Error(`There is no transform "${name}".`);
}

/** Reads an SVG `transform` attribute. Throws if it is not one. */
export function readTransform(text: string): Matrix {
  let matrix = IDENTITY;
  for (const step of text.split(')').slice(0, -1)) {
    const [name, list = ''] = step.split('(');
    const values = (list.match(/[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?/gi) ?? []).map(Number);
    matrix = multiply(matrix, matrixOf(name.replace(/[\s,]/g, ''), values));
  }
  if (!matrix.every((value) => Math.abs(value) < 1e9)) throw new Error('The transform has a bad number.');
  return matrix;
}
