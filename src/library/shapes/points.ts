import { Scanner } from '../../geometry/path-scanner.js';
import { distance, OUTWARD, SIDES, type Point, type Side } from '../../geometry/point.js';
import { crossingsOfRings, nearestOnRings, type Rings } from '../../geometry/polygon.js';
import { between, expecting, fields, inField, listOf, name, oneOf, text, type Check } from './check.js';
import { readLength, resolve, type Frame, type Length } from './length.js';
import type { ConnectionPoint, PointsDefinition } from './types.js';

interface Position {
  readonly side: Side;
  readonly x: Length;
  readonly y: Length;
  readonly name?: string;
}

const coordinate = expecting('a number or a string', (value) => typeof value === 'number' || typeof value === 'string');
const positionList = listOf(fields({ side: oneOf(SIDES), x: coordinate, y: coordinate, name }, 'side', 'x', 'y'));

export const POINT_FIELDS: Readonly<Record<keyof PointsDefinition, Check>> = {
  connectionPointCounts: fields(Object.fromEntries(SIDES.map((side) => [side, between(0, 100, true)]))),
  connectionPointPositions: (value) => (Array.isArray(value) ? positionList : text)(value),
};

function parsePositions(notation: string): Position[] {
  const scanner = new Scanner(notation);
  const positions: Position[] = [];
  while (!scanner.done) {
    const letter = scanner.take(/[LTRB]/iy) ?? scanner.fail(`${positions.length ? '";", ' : ''}L, T, R or B`);
    const side = SIDES['LTRB'.indexOf(letter.toUpperCase())];
    do {
      const x = readLength(scanner, 'share');
      if (!scanner.take(/,/y)) scanner.fail('","');
      positions.push({ side, x, y: readLength(scanner, 'share') });
    } while (scanner.take(/;/y) && scanner.take(/(?=[LTRB]|$)/iy) === undefined);
  }
  return positions;
}

function readPositions(given: PointsDefinition['connectionPointPositions'] = ''): Position[] {
  if (typeof given === 'string') return parsePositions(given);
  return given.map((position, i) => {
    const read = (axis: 'x' | 'y'): Length =>
      inField(axis, () => {
        const scanner = new Scanner(String(position[axis]));
        const length = readLength(scanner, 'share');
        return scanner.done ? length : scanner.fail('the end');
      });
    return inField(i, () => ({ ...position, x: read('x'), y: read('y') }));
  });
}

/** Where a line that comes straight at a side, at a fraction along it, first meets the outline. */
export function meetOutline(side: Side, along: number, { width, height }: Frame, rings: Rings): Point {
  const out = OUTWARD[side];
  const edge = { x: width * (out.x ? (out.x + 1) / 2 : along), y: height * (out.y ? (out.y + 1) / 2 : along) };
  const beyond = (by: number): Point => ({ x: edge.x + out.x * by, y: edge.y + out.y * by });
  const far = width + height;
  const met = crossingsOfRings(rings, beyond(far), beyond(-far))[0] ?? nearestOnRings(rings, edge) ?? edge;
  // A point on the box's edge is exact, free of the noise that finding it adds.
  return distance(met, edge) < 1e-6 ? edge : met;
}

/** A connection point before it has a size: at a stated position, or a fraction along its side. */
export interface PointSlot {
  readonly name: string;
  readonly side: Side;
  readonly position?: Position;
  readonly along: number;
}

/** Takes fields that have passed `POINT_FIELDS`. A side that they do not mention keeps its inherited points. */
export function compilePoints(definition: PointsDefinition, inherited?: readonly PointSlot[]): PointSlot[] {
  return inField('connectionPointPositions', () => {
    const positions = readPositions(definition.connectionPointPositions);
    const slots = SIDES.flatMap((side): PointSlot[] => {
      const listed = positions.filter((position) => position.side === side);
      const stated = definition.connectionPointCounts?.[side];
      if (inherited && stated === undefined && !listed.length) return inherited.filter((slot) => slot.side === side);
      const count = stated ?? (listed.length || 1);
      if (listed.length && listed.length !== count) {
        throw new Error(`it lists ${listed.length} for the ${side} side, but connectionPointCounts says ${count}`);
      }
      return Array.from({ length: count }, (_, i) => {
        const position = listed.at(i);
        return {
          name: position?.name ?? (i ? `${side}-${i + 1}` : side),
          side,
          position,
          along: (i + 1) / (count + 1),
        };
      });
    });
    const names = new Set<string>();
    for (const { name } of slots) {
      if (names.has(name)) throw new Error(`two points are named "${name}"`);
      names.add(name);
    }
    return slots;
  });
}

export function placePoints(slots: readonly PointSlot[], frame: Frame, rings: Rings): ConnectionPoint[] {
  return slots.map(({ name, side, position, along }) => {
    const { x, y } = position
      ? { x: resolve(position.x, 'x', frame), y: resolve(position.y, 'y', frame) }
      : meetOutline(side, along, frame, rings);
    return { name, side, x, y };
  });
}
