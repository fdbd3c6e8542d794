import type { Point } from '../geometry/point.js';
import type { Diagram } from '../model/diagram.js';
import { isHidden } from '../model/structure.js';
import { compareZ } from '../model/table.js';
import { EMPTY_LIST } from '../records/json.js';
import { targetOf, type ConnectionRecord } from '../records/records.js';
import { wallsOf } from './borders.js';
import { freeCurve, guidedCurve } from './curve-path.js';
import { askPathFinder } from './custom.js';
import { curved, straight } from './direct.js';
import { elbowPath } from './elbow-path.js';
import { spotOf, terminalOf, type Terminal } from './ends.js';
import { stubFor } from './end-kinds.js';
import { guideOf } from './guide.js';
import type { Path } from './line.js';
import { isFreeLoop, loopPath, roundLoop } from './loops.js';
import { surroundingsOf, titleOf, type Surroundings } from './obstacles.js';
import { plainPath } from './plain.js';
import {
  around,
  covers,
  manhattan,
  near,
  passesThrough,
  STUB,
  toPair,
  toPoint,
  type Extent,
  type Pair,
} from './plane.js';
import { tipOf, type Port } from './port.js';
import type { RouteOptions } from './route.js';
import { fitSegments } from './segments.js';
import { withStubs } from './shaping.js';
import { Sharing } from './sharing.js';
import { outsideLabelOf } from './text-areas.js';

const ENDS = ['from', 'to'] as const;
/** More loops than this on one node are not nested. */
const MOST_NESTED = 12;

/** Field by field, since spreading one object into another took a tenth of the time of a simple route. */
function pathOf(points: readonly Pair[], more: Partial<Path>): Path {
  return {
    points,
    curve: more.curve,
    zones: more.zones ?? EMPTY_LIST,
    middle: more.middle ?? 0.5,
    isRigid: more.isRigid ?? false,
    isPlain: more.isPlain ?? false,
    hasParallel: more.hasParallel ?? false,
    chosenEnds: more.chosenEnds ?? EMPTY_LIST,
  };
}

function curveThrough(curve: Pair[], more?: Partial<Path>): Path {
  return pathOf(
    curve.filter((_, i) => i % 3 === 0),
    { ...more, curve },
  );
}

/** Zones in which no segment can move. */
function heldZones(points: Pair[]): Extent[] {
  return fitSegments(
    points,
    () => true,
    () => [],
  );
}

/** Finds the path of one line at a time, from the nodes around it. */
export class Planner {
  readonly sharing: Sharing;
  readonly #diagram: Diagram;
  readonly #options: RouteOptions;
  readonly #traceOf: (id: string) => readonly Point[];

  constructor(diagram: Diagram, options: RouteOptions, traceOf: (id: string) => readonly Point[]) {
    this.sharing = new Sharing(diagram);
    this.#diagram = diagram;
    this.#options = options;
    this.#traceOf = traceOf;
  }

  /** `allotted` has, for each end, the ports that it is held to. `onRead` hears of the areas that the path depends on. */
  pathOf(
    connection: ConnectionRecord,
    onRead: (area: Extent) => void,
    isTangled = false,
    allotted?: (Port[] | undefined)[],
  ): Path {
    const path = this.#find(connection, onRead, isTangled, allotted);
    return path.zones.length > 0 && isHidden(this.#diagram, connection) ? { ...path, zones: [] } : path;
  }

  #find(
    connection: ConnectionRecord,
    onRead: (area: Extent) => void,
    isTangled: boolean,
    allotted?: (Port[] | undefined)[],
  ): Path {
    const diagram = this.#diagram;
    const { sharing } = this;
    const loops = 'node' in connection.from && targetOf(connection.from) === targetOf(connection.to);
    const ends = ENDS.map((which) => terminalOf(diagram, connection[which], loops, this.#traceOf, which)) as [
      Terminal,
      Terminal,
    ];
    const isFree = ends.some(({ floats }) => floats);
    const isPlain = isTangled || ends.some(({ node }) => node !== undefined && sharing.isCrowded(node));
    const chosen = ENDS.filter((which, i) => {
      if (isPlain) return false;
      sharing.claimPoint(connection, which, ends[i]);
      const ports = allotted?.[i];
      if (ports)
        ends[i] = {
          ...ends[i],
          ports,
          floats: false,
          slides: ends[i].floats && ports.every(({ maySlide }) => maySlide),
        };
      const stub = stubFor(diagram, connection, which);
      if (stub > STUB) for (const port of ends[i].ports) port.stub &&= stub;
      return ends[i].isChosen && sharing.limitOf(ends[i].node) === undefined;
    });
    // Every path keeps this list, so most share one.
    const chosenEnds = chosen.length === 2 ? ENDS : chosen.length === 0 ? EMPTY_LIST : chosen;
    const waypoints = connection.waypoints.map(toPair);
    const parallels = waypoints.length || isPlain ? [] : sharing.parallelsOf(connection);
    const kind = diagram.library.lineTypes.get(connection.lineType)?.pathFinder;
    const isElbow = kind !== 'curved' && kind !== 'straight';
    // Lines with no captions and two free ends need no sides of their own: they are spread along one.
    const needsRoom =
      chosenEnds.length < 2 || loops || (isElbow && [connection, ...parallels].some(({ label }) => label));
    const spreads = !needsRoom && (kind !== 'straight' || !ends.every(({ floats }) => floats));
    const parts = parallels.length > 0 && !spreads && !allotted;
    const clashes = parts ? sharing.avoidParallels(parallels, ...ends, loops || isElbow) : 0;
    const surroundings = this.#surroundingsOf(ends, waypoints, onRead);
    const { obstaclesIn } = surroundings;

    const finder = typeof kind === 'function' ? kind : this.#options.pathFinder;
    if (finder) {
      try {
        return pathOf(askPathFinder(finder, connection, ends, obstaclesIn), { isPlain });
      } catch (error) {
        (this.#options.onError ?? console.error)(error);
      }
    }
    if (loops && chosenEnds.length === 2 && isFreeLoop(connection)) {
      const nested = [connection, ...sharing.parallelsOf(connection, 0).filter(isFreeLoop)].sort(compareZ);
      if (nested.length <= MOST_NESTED) {
        const othersIn = (area: Extent): Extent[] => obstaclesIn(area).filter((box) => box !== ends[0].box);
        const { points, middle } = loopPath(diagram, ends[0].node!, nested, nested.indexOf(connection), {
          ...surroundings,
          obstaclesIn: othersIn,
        });
        if (kind === 'curved') return curveThrough(roundLoop(points), { middle });
        return pathOf(points, { middle, zones: heldZones(points), isRigid: true });
      }
    }
    const hasParallel = parallels.length > 0;
    const shared = { isPlain, chosenEnds, hasParallel };
    // The captions of parallel lines are staggered along them.
    const staggered = [0.3, 0.7, 0.5][parallels.length % 3];
    const guide = guideOf(diagram, connection, ends, surroundings);
    if (kind === 'curved') {
      if (guide)
        return curveThrough(guidedCurve(diagram, ends, guide.points, obstaclesIn), { isPlain, middle: guide.middle });
      const mayChoose = isFree && !isPlain && !loops && waypoints.length === 0;
      return curveThrough(
        mayChoose ? freeCurve(diagram, ends, clashes, surroundings.textsIn) : curved(diagram, ends, waypoints, clashes),
        shared,
      );
    }
    // A loop has no straight form.
    if (kind === 'straight' && (!loops || waypoints.length)) {
      const count = isPlain ? 1 : parallels.length + 1 + sharing.parallelsOf(connection, 1).length;
      const points = withStubs(
        straight(diagram, ends, waypoints, parallels.length, count, clashes),
        ends,
        connection.style,
      );
      // A layout has left a way round the nodes that it put between the two ends.
      const isBlocked = (box: Extent): boolean =>
        ends.every((end) => end.box !== box) && passesThrough(points.map(toPoint), box);
      if (guide && obstaclesIn(around(points)).some(isBlocked))
        return pathOf(guide.points, { isPlain, middle: guide.middle });
      const way = Math.sign(points[1][0] - points[0][0] || points[1][1] - points[0][1]);
      const middle = points.length > 2 ? 0.5 : 0.5 + ((parallels.length + 1) / (count + 1) - 0.5) * way;
      // An end that slides along the outline has made no choice that could be changed.
      const isOnPort = (i: number): boolean =>
        !ends[i].floats && ends[i].ports.some(({ at }) => !manhattan(at, points.at(-i)!));
      return pathOf(points, {
        ...shared,
        middle,
        chosenEnds: chosenEnds.filter((which) => isOnPort(ENDS.indexOf(which))),
      });
    }
    if (guide) {
      const { points, middle, isStretched = false } = guide;
      const walls = wallsOf(obstaclesIn, surroundings.framesIn);
      const zones = isPlain ? [] : isStretched ? fitSegments(points, () => false, walls, false) : heldZones(points);
      return pathOf(points, { middle, isPlain, zones, isRigid: !isStretched });
    }
    if (isPlain && !waypoints.length) return pathOf(plainPath(ends[0].ports, ends[1].ports), shared);
    const [points, zones] = elbowPath(diagram, connection, ends, waypoints, clashes, surroundings);
    // The first three parallel lines usually take different sides; later ones run close to them.
    const middle = clashes || parallels.length > 2 ? staggered : 0.5;
    const isRigid = waypoints.length > 0;
    return pathOf(points, { isPlain, chosenEnds, hasParallel, zones: isPlain ? [] : zones, middle, isRigid });
  }

  /** Also fits the ends' ports to what is around them. */
  #surroundingsOf(ends: Terminal[], waypoints: Pair[], onRead: (area: Extent) => void): Surroundings {
    const spots = [...ends.map(spotOf), ...waypoints.map((waypoint) => around([waypoint]))];
    const loops = ends[0].node === ends[1].node;
    const own: Extent[] = [];
    ends.forEach((end, i) => {
      const { node, box } = end;
      if (!node || !box) return;
      const other = ends[1 - i];
      const holdsOther = !loops && covers(box, spots[1 - i]) && near(box, spots[1 - i]);
      // A line from a node to something inside it heads inwards.
      const inwards = holdsOther && covers(box, other.box ?? spots[1 - i]) && !covers(other.box ?? spots[1 - i], box);
      for (const port of end.ports) {
        port.box = holdsOther ? undefined : loops ? ends[0].box : box;
        if (inwards) port.heading ^= 2;
      }
      if (!holdsOther && !(loops && i)) own.push(box);

      // A line keeps off its own node's label, unless it has been told to end behind that.
      const { library } = this.#diagram;
      const label = outsideLabelOf(node, library) ?? (inwards ? titleOf(node, library) : undefined);
      if (!label || spots.some((spot, j) => j !== i && !(loops && j < 2) && near(label, spot))) return;
      const clear = end.ports.filter((port) => !near(label, around([port.at, tipOf(port)])));
      if (clear.length === 0) return;
      end.ports = clear;
      own.push(label);
    });
    const nodes = ends.map(({ node }) => node);
    return surroundingsOf(this.#diagram, spots, onRead, own, nodes);
  }
}
