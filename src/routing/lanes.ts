import { signOf, type Extent } from './plane.js';

export const EPSILON = 1e-6;

/** A line that routes may turn onto. */
export interface Lane<Visit> {
  readonly at: number;
  /** The stretches that give a reason to use the lane, as pairs of bounds. */
  readonly spans: number[];
  /** Whether the spans have been drawn out as far as the lane is free. */
  extended: boolean;
  /** For the search's own notes. */
  readonly visits: Visit[];
}

/** A sparse visibility graph: lanes along the obstacles, whose free stretches are found only where a search goes. */
export class Lanes<Visit> {
  /** For each axis, the lanes that cross it, in order. */
  readonly across: [Lane<Visit>[], Lane<Visit>[]] = [[], []];
  /** The edges of the obstacles with their clearance, four numbers for each. */
  readonly #walls: number[] = [];
  readonly #window: Extent;

  constructor(obstacles: readonly Extent[], clearance: number, window: Extent) {
    this.#window = window;
    for (const box of obstacles) {
      for (let side = 0; side < 4; side++) {
        const axis = side & 1;
        const edge = box[side] + signOf(side) * clearance;
        this.#walls.push(edge);
        this.add(axis, edge, box[1 - axis] - clearance, box[3 - axis] + clearance);
      }
    }
  }

  /** The index of the first lane at or after a coordinate. */
  indexAt(axis: number, at: number): number {
    const lanes = this.across[axis];
    let low = 0;
    for (let high = lanes.length; low < high;) {
      const middle = (low + high) >> 1;
      if (lanes[middle].at < at) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  add(axis: number, at: number, low: number, high: number): Lane<Visit> {
    const lanes = this.across[axis];
    const index = this.indexAt(axis, at);
    if (index < lanes.length && lanes[index].at === at) lanes[index].spans.push(low, high);
    else {
      for (let i = lanes.length; i > index; i--) lanes[i] = lanes[i - 1];
      lanes[index] = { at, spans: [low, high], extended: false, visits: [] };
    }
    return lanes[index];
  }

  /** Where a run along a lane has to stop. */
  cast({ at }: Lane<Visit>, start: number, heading: number): number {
    const walls = this.#walls;
    const axis = heading & 1;
    const sign = signOf(heading);
    let end = this.#window[heading] * sign;
    for (let i = 0; i < walls.length; i += 4) {
      const inLine = walls[i + 1 - axis] < at - EPSILON && walls[i + 3 - axis] > at + EPSILON;
      if (inLine && (walls[i + heading] - start) * sign > EPSILON) end = Math.min(end, walls[i + (heading ^ 2)] * sign);
    }
    return Math.max(end, start * sign) * sign;
  }

  /** Whether a lane that runs along an axis is of use at a place. */
  reaches(lane: Lane<Visit>, axis: number, place: number): boolean {
    const { spans } = lane;
    for (let i = 0; !lane.extended && i < spans.length; i++) spans[i] = this.cast(lane, spans[i], axis + 2 * (i & 1));
    lane.extended = true;
    for (let i = 0; i < spans.length; i += 2) if (spans[i] <= place && place <= spans[i + 1]) return true;
    return false;
  }
}
