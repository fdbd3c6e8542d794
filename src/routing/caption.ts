// Finds each main caption a place. A caption gives way to those of earlier lines, which do the same. To keep that from
// running through a whole diagram it is done in rounds: each looks at where the others were in the round before.
import type { Point } from '../geometry/point.js';
import { lengthOf, stationAt } from '../geometry/polyline.js';
import type { Diagram } from '../model/diagram.js';
import { compareZ } from '../model/table.js';
import type { ConnectionRecord } from '../records/records.js';
import { arrowheadOf } from './end-kinds.js';
import { ENDS } from './ends.js';
import type { CaptionPlace, Line } from './line.js';
import { surroundingsOf } from './obstacles.js';
import {
  around,
  covers,
  headingOf,
  near,
  passesThrough,
  sharedArea,
  step,
  STUB,
  toPair,
  toPoint,
  type Extent,
  type Pair,
} from './plane.js';
import type { Route } from './route.js';
import { captionSizeOf, sizeOfCaption } from './text-areas.js';

const ROUNDS = 4;
/** The most places that are tried along a line, and the least distance between them. */
const MAX_STOPS = 40;
const STOP_SPACING = 5;
const MAX_STOPS_BESIDE = 8;
/** Where a caption fits nowhere on its line, it goes beside it, at one of these distances. */
const GAPS = [2, 12, 22, 32, 44];
const ARROWHEAD = 11;
/** Among more lines than this, a caption minds only nodes. */
const MOST_NEIGHBOURS = 200;

/** What a place costs. Going from the middle of a line to its end costs `offMiddle`. */
const COSTS = { covers: 1000, onOtherLine: 90, nearOtherLine: 12, beside: 30, onBorder: 8, onCorner: 6, offMiddle: 10 };

/** What the captions need to know of the other lines. */
export interface Neighbourhood {
  /** The visible lines whose vicinities touch an area. */
  linesAt(area: Extent): Line[];
  /** A line's route, but for its caption. */
  courseOf(line: Line): Route;
  /** Hears of the area that a line's caption depends on. */
  onRead(line: Line, area: Extent): void;
}

interface Candidate {
  readonly at: number;
  readonly offset: Pair | undefined;
  /** The distance between the caption and its line. */
  readonly gap: number;
  readonly cost: number;
}

function boxAt({ x, y }: Point, [width, height]: Pair, [dx, dy]: Pair = [0, 0]): Extent {
  return [x + dx - width / 2, y + dy - height / 2, x + dx + width / 2, y + dy + height / 2];
}

function coverCost(a: Extent, b: Extent): number {
  return near(a, b) ? COSTS.covers + Math.ceil(sharedArea(a, b)) : 0;
}

/** The places for a caption, the cheapest kinds first. */
function* candidatesAlong({ trace, labelAt }: Route, size: Pair): Generator<Candidate> {
  for (const gap of [undefined, ...GAPS]) {
    const stride = Math.max(1 / (gap ? MAX_STOPS_BESIDE : MAX_STOPS), STOP_SPACING / (lengthOf(trace) || 1));
    for (let count = 0; Math.ceil(count / 2) * stride < 1; count++) {
      const at = labelAt + Math.ceil(count / 2) * stride * (count % 2 ? 1 : -1);
      if (count > 0 && (at < 0.02 || at > 0.98)) continue;
      const cost = Math.abs(at - labelAt) * COSTS.offMiddle;
      if (gap === undefined) {
        yield { at, offset: undefined, gap: 0, cost };
        continue;
      }
      const { segment } = stationAt(trace, at);
      const across = 1 - (headingOf(toPair(trace[segment]), toPair(trace[segment + 1])) & 1);
      // Above or to the right comes first.
      for (const side of across ? [1, 3] : [2, 0]) {
        const offset = step([0, 0], side, Math.ceil(size[across] / 2 + gap));
        yield { at, offset, gap, cost: cost + COSTS.beside + gap };
      }
    }
  }
}

/** Whether the router places the line's main caption. */
export function hasFreeCaption({ label, labelPosition }: ConnectionRecord): boolean {
  return label !== '' && !labelPosition;
}

export class Captions {
  readonly #diagram: Diagram;
  readonly #lines: Neighbourhood;
  readonly #fixed = new WeakMap<Route, { connection: ConnectionRecord; boxes: Extent[] }>();

  constructor(diagram: Diagram, lines: Neighbourhood) {
    this.#diagram = diagram;
    this.#lines = lines;
  }

  placeOf(line: Line, round = ROUNDS - 1): CaptionPlace {
    const known = line.captions?.[round];
    if (known) return known;
    const place = round > 0 ? this.#revise(line, round) : this.#find(line, round);
    this.#lines.onRead(line, place.area);
    return ((line.captions ??= [])[round] = place);
  }

  /** A line's arrowheads, and the captions whose places are stored. */
  #fixedBoxesOf(connection: ConnectionRecord, course: Route): Extent[] {
    const known = this.#fixed.get(course);
    if (known?.connection === connection) return known.boxes;
    const { label, labelPosition, labels, style } = connection;
    const { trace } = course;
    const boxes = [...labels, ...(labelPosition ? [{ ...labelPosition, text: label, style }] : [])]
      .filter(({ text }) => text)
      .map(({ text, at, dx = 0, dy = 0, style: own }) =>
        boxAt(stationAt(trace, at).point, sizeOfCaption(text, { ...style, ...own }), [dx, dy]),
      );
    const share = Math.min(0.5, ARROWHEAD / 2 / (lengthOf(trace) || 1));
    for (const which of ENDS) {
      if (arrowheadOf(this.#diagram, connection, which) === 'none') continue;
      boxes.push(boxAt(stationAt(trace, which === 'from' ? share : 1 - share).point, [ARROWHEAD + 2, ARROWHEAD + 2]));
    }
    this.#fixed.set(course, { connection, boxes });
    return boxes;
  }

  /** The cost of covering earlier lines' captions, as they were in the round before. */
  #costOfCaptions(line: Line, box: Extent, round: number, read: (area: Extent) => void): number {
    const others = this.#lines.linesAt(box);
    let cost = 0;
    for (const other of others.length > MOST_NEIGHBOURS ? [] : others) {
      if (!hasFreeCaption(other.connection) || compareZ(other.connection, line.connection) >= 0) continue;
      const [width, height] = captionSizeOf(other.connection).map((length) => length + GAPS.at(-1)!);
      const range: Extent = [box[0] - width, box[1] - height, box[2] + width, box[3] + height];
      if (!passesThrough(this.#lines.courseOf(other).trace, range)) continue;
      const place = this.placeOf(other, round - 1);
      read(place.area);
      cost += coverCost(box, place.box);
    }
    return cost;
  }

  /** The first round's place is the best one still, unless another caption is there. */
  #revise(line: Line, round: number): CaptionPlace {
    const first = this.placeOf(line, 0);
    const areas = [first.area];
    const isTaken = this.#costOfCaptions(line, first.box, round, (area) => areas.push(area)) > 0;
    const place = isTaken ? this.#find(line, round) : first;
    return { ...place, area: around([...areas, place.area]) };
  }

  #find(line: Line, round: number): CaptionPlace {
    const { connection } = line;
    const course = this.#lines.courseOf(line);
    const size = captionSizeOf(connection);
    const tips = [course.trace[0], course.trace.at(-1)!].map((tip) => around([toPair(tip)]));
    const corners = course.curve ? [] : course.points.slice(1, -1).map((corner) => around([toPair(corner)]));
    let area = around([]);
    const read = (more: Extent): void => void (area = around([area, more]));
    const { obstaclesIn, framesIn } = surroundingsOf(this.#diagram, [], read);

    /** Stops adding once the sum is past `limit`. */
    const costAt = (box: Extent, gap: number, limit: number): number => {
      let cost = corners.some((corner) => near(box, corner, 2)) ? COSTS.onCorner : 0;
      for (const other of this.#fixedBoxesOf(connection, course)) cost += coverCost(box, other);
      for (const other of obstaclesIn(box)) {
        // A node with an end of the line well inside it is background.
        if (!tips.some((tip) => near(tip, other, -STUB) && covers(other, box))) cost += coverCost(box, other);
      }
      if (framesIn(box).some((frame) => near(box, frame.box) && !covers(frame.box, box))) cost += COSTS.onBorder;
      if (cost >= limit) return cost;

      // Another line that is as near as the caption's own could be taken for it.
      const close = around([box], gap + 3);
      read(close);
      const others = this.#lines.linesAt(close);
      for (const other of others.length > MOST_NEIGHBOURS ? [] : others) {
        if (other === line) continue;
        const theirs = this.#lines.courseOf(other);
        if (passesThrough(theirs.trace, close))
          cost += gap > 0 || passesThrough(theirs.trace, box) ? COSTS.onOtherLine : COSTS.nearOtherLine;
        for (const fixed of this.#fixedBoxesOf(other.connection, theirs)) cost += coverCost(box, fixed);
      }
      return round > 0 && cost < limit ? cost + this.#costOfCaptions(line, box, round, read) : cost;
    };

    let best!: Omit<CaptionPlace, 'area'>;
    let least = Infinity;
    for (const { at, offset, gap, cost: base } of candidatesAlong(course, size)) {
      if (least <= (offset ? COSTS.beside + gap : base)) break;
      if (least <= base) continue;
      const box = boxAt(stationAt(course.trace, at).point, size, offset);
      const cost = base + costAt(box, gap, least - base);
      if (best && !(cost < least - 1e-6)) continue;
      best = { at, offset: offset && toPoint(offset), box };
      least = cost;
    }
    return { ...best, area };
  }
}
