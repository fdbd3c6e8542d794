import splitCommands from 'parse-svg-path';
import { arcToCubics } from './path-arc.js';
import { Scanner } from './path-scanner.js';
import { clamp, distance, lerp, tidy, type Point } from './point.js';

/** In absolute coordinates. M and L have one point; C has control, control, end; Z has none. */
export interface Segment {
  readonly command: 'M' | 'L' | 'C' | 'Z';
  readonly points: readonly Point[];
}

export type Path = readonly Segment[];

/** A command as written: its letter, then its arguments. */
export type Command = readonly [string, ...number[]];

/** What each argument is: a length along `x` or `y`, a `d`egree or a `f`lag. */
const ARGUMENTS: Readonly<Record<string, string>> = {
  M: 'xy',
  L: 'xy',
  H: 'x',
  V: 'y',
  C: 'xyxyxy',
  S: 'xyxy',
  Q: 'xyxy',
  T: 'xy',
  A: 'xydffxy',
  Z: '',
};

/**
 * Reads the rest of the scanner's text as path data. The parser skips what it does not understand and misreads
 * run-together arc flags, so it only gets to see data that is checked and spaced out here.
 * `readLength` also learns the argument's index among all the arguments of the path.
 */
export function readCommands(
  scanner: Scanner,
  readLength: (axis: 'x' | 'y', index: number) => number = () => scanner.number(),
): Command[] {
  let checked = '';
  let index = 0;
  do {
    const letter = checked
      ? (scanner.take(/[MLHVCSQTAZ]/iy) ?? scanner.fail('a path command'))
      : (scanner.take(/M/iy) ?? scanner.fail('"M"'));
    const kinds = ARGUMENTS[letter.toUpperCase()];
    checked += letter;
    do {
      for (const kind of kinds) {
        if (kind === 'x' || kind === 'y') checked += ` ${readLength(kind, index)}`;
        else checked += ` ${kind === 'd' ? scanner.number() : (scanner.take(/[01]/y) ?? scanner.fail('0 or 1'))}`;
        scanner.take(/,/y);
        index++;
      }
    } while (kinds && scanner.take(/(?=[-+.\d])/y) !== undefined);
  } while (!scanner.done);
  return splitCommands(checked) as Command[];
}

export function toSegments(commands: readonly Command[]): Path {
  const path: Segment[] = [];
  let pen: Point = { x: 0, y: 0 };
  let start = pen;
  let control = pen;
  let previous = '';
  for (const [letter, ...values] of commands) {
    const command = letter.toUpperCase();
    const base = letter === command ? { x: 0, y: 0 } : pen;
    const pair = (i: number): Point => ({ x: base.x + values[i], y: base.y + values[i + 1] });
    const reflected = (after: string): Point => (after.includes(previous) ? lerp(control, pen, 2) : pen);
    let end = pair(values.length - 2);
    if (command === 'H') end = { x: base.x + values[0], y: pen.y };
    if (command === 'V') end = { x: pen.x, y: base.y + values[0] };

    let cubics: Point[][] = [];
    if (command === 'A') cubics = arcToCubics(pen, end, values);
    else if (command === 'C' || command === 'S') {
      cubics = [[command === 'C' ? pair(0) : reflected('CS'), pair(values.length - 4), end]];
      control = cubics[0][1];
    } else if (command === 'Q' || command === 'T') {
      control = command === 'Q' ? pair(0) : reflected('QT');
      cubics = [[lerp(pen, control, 2 / 3), lerp(end, control, 2 / 3), end]];
    }

    if (previous === 'Z' && command !== 'M') path.push({ command: 'M', points: [start] });
    if (command === 'M') path.push({ command, points: [(start = end)] });
    else if (command === 'Z') path.push({ command, points: [] });
    else if (cubics.length === 0) path.push({ command: 'L', points: [end] });
    for (const points of cubics) path.push({ command: 'C', points });
    pen = command === 'Z' ? start : end;
    previous = command;
  }
  return path;
}

/** Throws a NotationError that says where the mistake is. */
export function parsePath(data: string): Path {
  return toSegments(readCommands(new Scanner(data)));
}

/** Exact for any affine map. */
export function transformPath(path: Path, map: (point: Point) => Point): Path {
  return path.map(({ command, points }) => ({ command, points: points.map((point) => map(point)) }));
}

export function pathToString(path: Path, round: (value: number) => number = tidy): string {
  return path
    .map(({ command, points }) => command + points.map(({ x, y }) => `${round(x)} ${round(y)}`).join(' '))
    .join('');
}

/** One polyline for each subpath, within about a tenth of a unit of the curves. */
export function flattenPath(path: Path): Point[][] {
  const lines: Point[][] = [];
  for (const { command, points } of path) {
    if (command === 'M') lines.push([]);
    const line = lines[lines.length - 1];
    if (command === 'C') {
      const [a, b, c, d] = [line[line.length - 1], ...points];
      const bend = Math.max(distance(b, lerp(a, c, 0.5)), distance(c, lerp(b, d, 0.5)));
      const steps = clamp(Math.ceil(Math.sqrt(bend * 15)), 1, 48);
      for (let i = 1; i < steps; i++) {
        const t = i / steps;
        const middle = lerp(b, c, t);
        line.push(lerp(lerp(lerp(a, b, t), middle, t), lerp(middle, lerp(c, d, t), t), t));
      }
    }
    if (command !== 'Z') line.push(points[points.length - 1]);
  }
  return lines.filter((line) => line.length > 1);
}
