import type { Point } from '../geometry/point.js';
import { targetOf, type ConnectionRecord } from '../records/records.js';
import type { Diagram } from '../model/diagram.js';
import { isHidden } from '../model/structure.js';
import { askPathFinder } from './custom.js';
import { curved, flatten, straight } from './direct.js';
import { dividerOn, elbow, type ObstaclesIn } from './elbow.js';
import { outlinePort, spotOf, terminalOf, type Terminal } from './ends.js';
import type { Line, Plan } from './line.js';
import { obstaclesFor } from './obstacles.js';
import { pinnedElbow } from './pinned.js';
import {
  around,
  CLEARANCE,
  covers,
  HEADINGS,
  near,
  signOf,
  snap,
  toPair,
  toRect,
  type Extent,
  type Pair,
} from './plane.js';
import { favourFlow } from './port.js';
import type { RouteOptions } from './route.js';
import { axisAcross, fitSegments } from './segments.js';
import { Sharing } from './sharing.js';

/**
 * Lines that start in neighbouring tiles are in different tiers, so a chain of segments that push each other ends at
 * the edge of a tile, however regular the diagram.
 */
const TILE = 2560;
const TILE_ORIGIN = -400;
/** Even or odd column, by even or odd row. */
const TILE_KINDS = 4;
const MOST_STACKED = 16;

function tierOf(depth: number, isLongDetour: boolean, start: Pair): number {
  const [column, row] = start.map((value) => Math.floor((value - TILE_ORIGIN) / TILE) & 1);
  const tile = 2 * row + column;
  // A line gives way to what it hangs on, then a long detour to other lines, then one tile to its neighbours.
  const standing = 2 * depth + Number(isLongDetour);
  return standing * TILE_KINDS + tile;
}

/** Plans one line at a time, from the nodes around it. */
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

  plan(line: Line, onRead: (area: Extent) => void): Plan {
    const diagram = this.#diagram;
    const { connection } = line;
    const loops = 'node' in connection.from && targetOf(connection.from) === targetOf(connection.to);
    const ends = (['from', 'to'] as const).map((which) => {
      const terminal = terminalOf(diagram, connection[which], loops, this.#traceOf, which);
      this.sharing.claimPoint(connection, which, terminal);
      return terminal;
    }) as [Terminal, Terminal];
    const waypoints = connection.waypoints.map(toPair);
    const parallels = waypoints.length ? [] : this.sharing.parallelsOf(connection);
    const kind = diagram.library.lineTypes.get(connection.lineType)?.pathFinder;
    const detours = loops || (kind !== 'curved' && kind !== 'straight');
    const clashes = parallels.length && this.sharing.avoidParallels(parallels, ...ends, detours);
    const obstaclesIn = this.#obstaclesBetween(ends, waypoints, onRead);

    const finish = (points: Pair[], zones: Extent[] = [], curve?: Pair[], middle = 0.5): Plan => {
      const bounds = around(zones.length ? zones : curve ? flatten(curve) : points);
      const isLongDetour = !covers(line.vicinity, bounds);
      const plan: Plan = {
        points,
        curve,
        segments: [],
        bounds,
        isLongDetour,
        tier: tierOf(line.depth, isLongDetour, points[0]),
        middle,
      };
      if (isHidden(diagram, connection)) return plan;
      zones.forEach((zone, index) => {
        const axis = axisAcross(points, index);
        const at = points[index][axis];
        const movable = zone[axis] < zone[axis + 2];
        plan.segments.push({
          line,
          plan,
          index,
          axis,
          at,
          zone,
          movable,
          position: at,
          channel: undefined,
          beside: undefined,
        });
      });
      return plan;
    };

    const finder = typeof kind === 'function' ? kind : this.#options.pathFinder;
    if (finder) {
      try {
        return finish(askPathFinder(finder, connection, ends, obstaclesIn));
      } catch (error) {
        (this.#options.onError ?? console.error)(error);
      }
    }
    if (kind === 'curved') {
      const curve = curved(diagram, ends, waypoints, clashes);
      return finish(
        curve.filter((_, i) => i % 3 === 0),
        [],
        curve,
      );
    }
    // A loop has no straight form.
    if (kind === 'straight' && (!loops || waypoints.length)) {
      const count = parallels.length + 1 + this.sharing.parallelsOf(connection, 1).length;
      const points = straight(diagram, ends, waypoints, parallels.length, count, clashes);
      // The captions of parallels are staggered along their lines, whichever way those run.
      const stagger =
        points.length > 2
          ? 0
          : ((parallels.length + 1) / (count + 1) - 0.5) *
            Math.sign(points[1][0] - points[0][0] || points[1][1] - points[0][1]);
      return finish(points, [], undefined, 0.5 + stagger);
    }
    // The first three parallels usually take different sides; later ones run close to them.
    const stagger = clashes || parallels.length > 2 ? [0.3, 0.7, 0.5][parallels.length % 3] : 0.5;
    const [points, zones] = this.#elbow(connection, ends, waypoints, clashes, obstaclesIn);
    return finish(points, this.#isAmongStackedNodes(ends, onRead) ? [] : zones, undefined, stagger);
  }

  /** Nodes that wait for a layout are often all in one place. Parting the lines between them is slow, and in vain. */
  #isAmongStackedNodes([{ box: a }, { box: b }]: Terminal[], onRead: (area: Extent) => void): boolean {
    if (!a || !b || !near(a, b, 1)) return false;
    const spot = around([[Math.max(a[0], b[0]), Math.max(a[1], b[1])]]);
    onRead(spot);
    return this.#diagram.nodesIn(toRect(spot)).length > MOST_STACKED;
  }

  #obstaclesBetween(ends: Terminal[], waypoints: Pair[], onRead: (area: Extent) => void): ObstaclesIn {
    const spots = [...ends.map(spotOf), ...waypoints.map((waypoint) => around([waypoint]))];
    const loops = ends[0].node === ends[1].node;
    const own: Extent[] = [];
    ends.forEach(({ box, ports }, i) => {
      if (!box) return;
      const other = ends[1 - i];
      const holdsOther = !loops && covers(box, spots[1 - i]) && near(box, spots[1 - i]);
      // A line from a node to something inside it heads inwards.
      const inwards = holdsOther && covers(box, other.box ?? spots[1 - i]) && !covers(other.box ?? spots[1 - i], box);
      for (const port of ports) {
        port.box = holdsOther ? undefined : loops ? ends[0].box : box;
        if (inwards) port.heading ^= 2;
      }
      if (!holdsOther && !(loops && i)) own.push(box);
    });
    return obstaclesFor(
      this.#diagram,
      spots,
      onRead,
      own,
      ends.map(({ node }) => node),
    );
  }

  #elbow(
    connection: ConnectionRecord,
    ends: Terminal[],
    waypoints: Pair[],
    clashes: number,
    obstaclesIn: ObstaclesIn,
  ): [Pair[], Extent[]] {
    ends.forEach(({ node, ports, floats }, i) => {
      const waypoint = waypoints.at(-i);
      const { box } = ports[0];
      if (!waypoint) return;
      snap(
        waypoint,
        ports.map(({ at }) => at),
        1,
      );
      for (const port of ports) {
        const ahead = (waypoint[port.heading & 1] - port.at[port.heading & 1]) * signOf(port.heading);
        if (ahead >= CLEARANCE) port.stub = Math.min(port.stub, ahead);
      }
      if (!floats || !box) return;
      // An end that may be anywhere on the outline slides into line with a waypoint that lies straight off a side.
      const { pin } = connection.waypoints.at(-i)!;
      for (const heading of HEADINGS) {
        const across = 1 - (heading & 1);
        const faces = pin ? pin === 'xy'[across] : (waypoint[1 - across] - box[heading]) * signOf(heading) > 0;
        if (faces && waypoint[across] > box[across] && waypoint[across] < box[across + 2]) {
          ports.push(outlinePort(this.#diagram, node!, box, waypoint, heading));
        }
      }
    });
    const [sources, targets] = ends.map(({ ports }) => ports);
    if (!waypoints.length) favourFlow(sources, targets);
    // Fractions of a box rarely line up to the pixel, and connection points only suffer from rounding.
    const [loose, firm] = targets[0].name ? [sources, targets] : [targets, sources];
    const places = firm.map(({ at }) => at);
    if (!waypoints.length) for (const { at, name } of loose) snap(at, places, name ? 0.01 : 1);

    if (connection.waypoints.some(({ pin }) => pin)) {
      const points = pinnedElbow(sources, targets, connection.waypoints);
      return [points, fitSegments(points, () => true, obstaclesIn)];
    }
    let points = elbow(sources, targets, waypoints, obstaclesIn);
    if (clashes && points.length < 4) {
      const divider = dividerOn(points, clashes & 1);
      const others = obstaclesIn;
      obstaclesIn = (area) => [...others(area), divider];
      points = elbow(sources, targets, waypoints, obstaclesIn);
    }
    const isHeld = (run: Extent): boolean => waypoints.some((waypoint) => covers(run, around([waypoint])));
    return [points, fitSegments(points, isHeld, obstaclesIn)];
  }
}
