import { Scanner } from '../../geometry/path-scanner.js';
import { clamp } from '../../geometry/point.js';
import { readLength, resolve, type Length } from './length.js';
import type { ContentBox } from './types.js';

interface Margin {
  readonly inset: Length;
  readonly weight: number;
}

function readMargin(scanner: Scanner): Margin {
  const stars = scanner.take(/(\d{1,9}(\.\d*)?|\.\d+)?\s*\*/y);
  if (!stars) return { inset: readLength(scanner, 'px'), weight: 0 };
  return { inset: { share: 0, px: 0, vmin: 0 }, weight: stars === '*' ? 1 : parseFloat(stars) };
}

/**
 * Reads left, top, right, bottom; or across and down; or one margin for all. Throws a NotationError.
 * The result gives the room for text at a size.
 */
export function parseContentMargin(text: string): (width: number, height: number, pixel?: number) => ContentBox {
  const scanner = new Scanner(text);
  const margins = [readMargin(scanner)];
  while (margins.length < 4 && scanner.take(/,/y)) margins.push(readMargin(scanner));
  if (margins.length === 3 || !scanner.done) scanner.fail(margins.length < 4 ? '","' : 'the end');
  const [left, top = left, right = left, bottom = top] = margins;

  return (width, height, pixel = 1) => {
    const span = (before: Margin, after: Margin, axis: 'x' | 'y', size: number): number[] => {
      const start = resolve(before.inset, axis, { width, height, pixel });
      const room = size - start - resolve(after.inset, axis, { width, height, pixel });
      const weights = before.weight + after.weight;
      // Margins that overlap leave an empty box between them.
      return [
        room < 0 ? clamp(start + room / 2, 0, size) : start,
        Math.max(0, room),
        weights ? before.weight / weights : 0.5,
      ];
    };
    const [x, roomX, alignX] = span(left, right, 'x', width);
    const [y, roomY, alignY] = span(top, bottom, 'y', height);
    return { x, y, width: roomX, height: roomY, alignX, alignY };
  };
}
