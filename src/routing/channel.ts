import { tidy } from '../geometry/point.js';
import { compareZ } from '../model/table.js';
import type { Segment } from './line.js';
import { manhattan, SPACING } from './plane.js';
import { RESERVE } from './segments.js';

/** The most crossings that are worth having in order to avoid crowding. */
const CROWDED = 1000;
/** Keeps the ordering of a huge channel from taking cubic time. */
const MAX_PUSHERS = 12;

/** Segments that are drawn as one, and the range in which they can be. */
interface Track {
  readonly segments: Segment[];
  /** The track's place in the list that it is in. */
  index: number;
  readonly at: number;
  low: number;
  high: number;
  /** The range with its reserve. */
  lowLimit: number;
  highLimit: number;
  /** The range that is left once the tracks on either side have their room. */
  floor: number;
  ceiling: number;
  spacing: number;
  /** The tracks that run beside this one, each with the crossings that are saved by lying on its high side. */
  readonly beside: Map<Track, number>;
}

/** Which way a plan turns at one end of a segment, the segment that it turns onto, and where. */
function turnOf({ plan, index, axis }: Segment, sign: number): [turn: number, next: Segment | undefined, at: number] {
  const { points, segments } = plan;
  const forward = (points[index + 1][1 - axis] - points[index][1 - axis]) * sign > 0;
  const corner = points[forward ? index + 1 : index];
  const beyond = points[forward ? index + 2 : index - 1] ?? corner;
  return [Math.sign(beyond[axis] - corner[axis]), segments[forward ? index + 1 : index - 1], corner[1 - axis] * sign];
}

/** Positive if `a` has to be on the high side of `b` for the lines to part without crossing, followed one way. */
function sideOf(a: Segment, b: Segment, sign: number): number {
  for (let flip = 1; ;) {
    const [turnA, nextA, endA] = turnOf(a, sign);
    const [turnB, nextB, endB] = turnOf(b, sign);
    const along = 1 - a.axis;
    const together =
      turnA &&
      turnA === turnB &&
      nextA!.zone[along] <= nextB!.zone[along + 2] &&
      nextB!.zone[along] <= nextA!.zone[along + 2];
    // Lines that turn apart at the same place would overlap, which is worse than crossing.
    if (!together)
      return flip * (Math.abs(endA - endB) < 2 && turnA !== turnB ? turnA - turnB : endA < endB ? turnA : -turnB);
    flip *= -turnA * sign;
    [a, b, sign] = [nextA!, nextB!, turnA];
  }
}

function preference(a: Segment, b: Segment): number {
  const first = compareZ(a.line.connection, b.line.connection) < 0 ? 1 : -1;
  const { plan, index, axis } = first > 0 ? a : b;
  const forward = Math.sign(plan.points[index + 1][1 - axis] - plan.points[index][1 - axis]) || 1;
  // Where lines must cross, the same end of their shared way decides for every segment of it, so they cross once.
  const saved = 1.25 * sideOf(a, b, forward) + sideOf(a, b, -forward);
  // Lines that never part keep to one hand of each other.
  return saved || (first * forward * (axis - 0.5)) / 100;
}

/** Lines out of one point, or into one, may run as one. Lines between the same two points may not. */
function shareTrunk({ plan: a }: Segment, { plan: b }: Segment): boolean {
  return !manhattan(a.points[0], b.points[0]) !== !manhattan(a.points.at(-1)!, b.points.at(-1)!);
}

/** Puts each track in turn where it causes the fewest crossings and the least crowding. */
function inOrder(tracks: readonly Track[]): Track[] {
  const order: Track[] = [];
  for (const track of tracks) {
    const { low, high, beside } = track;
    const ceilings: number[] = [];
    for (let i = order.length, ceiling = high; i >= 0; i--) {
      if (beside.has(order[i])) ceiling = Math.min(ceiling, order[i].ceiling - SPACING);
      ceilings[order.length - i] = ceiling;
    }
    let best = 0;
    let most = -Infinity;
    for (let i = 0, gain = 0, floor = low; i <= order.length; i++) {
      const ceiling = ceilings[order.length - i];
      const score = gain - Math.min(CROWDED, (Math.max(0, floor - ceiling) / 3) ** 2);
      if (score > most) [best, most, track.floor, track.ceiling] = [i, score, floor, ceiling];
      const other = order[i];
      if (!other) break;
      const saved = beside.get(other);
      if (saved !== undefined) floor = Math.max(floor, other.floor + SPACING);
      const noChoice = low >= other.high || other.low >= high;
      gain += noChoice ? (low >= other.high ? 10 : -10) * CROWDED : (saved ?? 0) + (track.at - other.at + 0.5) / 1024;
    }
    order.splice(best, 0, track);
    // The new track pushes its neighbours, and they theirs.
    for (const [limit, sign] of [
      ['floor', 1],
      ['ceiling', -1],
    ] as const) {
      const pushers = [track];
      for (let i = best + sign; i >= 0 && i < order.length; i += sign) {
        const other = order[i];
        const before = other[limit];
        for (const pusher of pushers) {
          if (pusher.beside.has(other))
            other[limit] = Math.max(other[limit] * sign, pusher[limit] * sign + SPACING) * sign;
        }
        if (other[limit] !== before && pushers.length < MAX_PUSHERS) pushers.push(other);
      }
    }
  }
  return order;
}

/** Positions that keep the order and the spacing, as near as can be to where each track wants to be. */
function spread(order: readonly Track[]): number[] {
  order.forEach((track, i) => (track.index = i));
  const neighbours = order.map(({ beside }) => [...beside.keys()].map(({ index }) => index));
  /** Pushes tracks apart in one direction, each from its start and no further than its limit. */
  const sweep = (sign: number, startOf: (track: Track, i: number) => number, limits?: number[]): number[] => {
    const positions = order.map(startOf);
    for (let i = sign > 0 ? 0 : order.length - 1; order[i]; i += sign) {
      let position = positions[i] * sign;
      for (const j of neighbours[i]) {
        if ((i - j) * sign > 0)
          position = Math.max(position, positions[j] * sign + Math.min(order[i].spacing, order[j].spacing));
      }
      positions[i] = Math.min(position, limits ? limits[i] * sign : Infinity) * sign;
    }
    return positions;
  };
  for (;;) {
    const lowest = sweep(1, ({ low }) => low);
    const highest = sweep(-1, ({ high }) => high);
    const squeezed = order.filter((track, i) => lowest[i] > highest[i] + 1e-6 && track.spacing > 0.05);
    for (const track of squeezed) {
      if (track.spacing <= SPACING / 2) [track.low, track.high] = [track.lowLimit, track.highLimit];
      track.spacing = track.spacing > 2 ? track.spacing - 1 : track.spacing * 0.7;
    }
    if (squeezed.length > 0) continue;
    const up = sweep(1, ({ at }, i) => Math.max(at, lowest[i]), highest);
    const down = sweep(-1, ({ at }, i) => Math.min(at, highest[i]), lowest);
    return order.map(({ low, high }, i) => Math.max(low, Math.min(high, tidy((up[i] + down[i]) / 2))));
  }
}

/** Sets the positions of a channel's segments. `links` lists what runs beside each of them. */
export function arrange(links: ReadonlyMap<Segment, readonly Segment[]>, tier: number): void {
  // Segments of a higher tier are placed later. They take part only so that room is left for them.
  const isPlaced = (segment: Segment): boolean => !segment.movable || segment.plan.tier < tier;
  const placeOf = (segment: Segment): number => (isPlaced(segment) ? segment.position : segment.at);
  const all = new Set(links.keys());
  for (const others of links.values()) for (const other of others) all.add(other);
  const segments = [...all].sort(
    (a, b) => placeOf(a) - placeOf(b) || compareZ(a.line.connection, b.line.connection) || a.index - b.index,
  );
  const trackOf = new Map<Segment, Track>();
  const tracks: Track[] = [];
  for (const segment of segments) {
    const { zone, axis } = segment;
    const at = placeOf(segment);
    const others = links.get(segment);
    const [lowLimit, highLimit] = isPlaced(segment) ? [at, at] : [zone[axis], zone[axis + 2]];
    const [low, high] = [Math.min(at, lowLimit + RESERVE), Math.max(at, highLimit - RESERVE)];
    let track: Track | undefined;
    for (const other of others ?? []) {
      const host = links.has(other) && shareTrunk(segment, other) && trackOf.get(other);
      if (!host || host.at < low || host.high < at || (track && track.index <= host.index)) continue;
      if (host.segments.every((member) => shareTrunk(member, segment))) track = host;
    }
    if (!track)
      tracks.push(
        (track = {
          segments: [],
          index: tracks.length,
          at,
          low,
          high,
          lowLimit,
          highLimit,
          floor: low,
          ceiling: high,
          spacing: SPACING,
          beside: new Map(),
        }),
      );
    track.segments.push(segment);
    track.low = Math.max(track.low, low);
    track.high = Math.min(track.high, high);
    track.lowLimit = Math.max(track.lowLimit, lowLimit);
    track.highLimit = Math.min(track.highLimit, highLimit);
    trackOf.set(segment, track);
  }
  for (const [segment, others] of links) {
    const track = trackOf.get(segment)!;
    for (const other of others) {
      const otherTrack = trackOf.get(other)!;
      // Each pair within the channel is listed from both sides.
      if (otherTrack === track || (links.has(other) && otherTrack.index < track.index)) continue;
      const saved = (track.beside.get(otherTrack) ?? 0) + preference(segment, other);
      track.beside.set(otherTrack, saved);
      otherTrack.beside.set(track, -saved);
    }
  }
  const order = inOrder(tracks);
  spread(order).forEach((position, i) => {
    for (const segment of order[i].segments) if (links.has(segment)) segment.position = position;
  });
}
