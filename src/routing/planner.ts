import type { Point } from '../geometry/point.js';
import type { Diagram } from '../model/diagram.js';
import { isHidden } from '../model/structure.js';
import { compareZ } from '../model/table.js';
import { EMPTY_LIST } from '../records/json.js';
import { targetOf, type ConnectionRecord } from '../records/records.js';
import { askPathFinder } from './custom.js';
import { stubFor } from './end-kinds.js';
import { ENDS, spotOf, terminalOf, type Terminal } from './ends.js';
import { guideOf } from './guide.js';
import type { Path } from './line.js';
import { isFreeLoop } from './loops.js';
import { surroundingsOf, titleOf, type Surroundings } from './obstacles.js';
import { curvedPath, nestedLoopPath, orthogonalPath, pathOf, straightPath } from './paths.js';
import { around, covers, near, STUB, toPair, type Extent, type Pair } from './plane.js';
import { tipOf, type Port } from './port.js';
import type { RouteOptions } from './route.js';
import { Sharing } from './sharing.js';
import { outsideLabelOf } from './text-areas.js';

/** More loops than this on one node are not nested. */
const MOST_NESTED = 12;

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

    const finder = typeof kind === 'function' ? kind : this.#options.pathFinder;
    if (finder) {
      try {
        return pathOf(askPathFinder(finder, connection, ends, surroundings.obstaclesIn), { isPlain });
      } catch (error) {
        (this.#options.onError ?? console.error)(error);
      }
    }
    // The other kinds look at all the nodes between their ends, which on a hub would be most of the diagram.
    const planned = isElbow || !isPlain ? guideOf(diagram, connection, ends, surroundings) : undefined;
    const guide = planned && (isPlain || !sharing.takesNamedPoint(connection, planned.points)) ? planned : undefined;
    const request = {
      guide,
      diagram,
      connection,
      ends,
      waypoints,
      surroundings,
      isPlain,
      chosenEnds,
      clashes,
      rank: parallels.length,
    };
    if (loops && chosenEnds.length === 2 && isFreeLoop(connection)) {
      const nested = [connection, ...sharing.parallelsOf(connection, 0).filter(isFreeLoop)].sort(compareZ);
      if (nested.length <= MOST_NESTED) return nestedLoopPath(request, nested, kind === 'curved');
    }
    if (kind === 'curved') return curvedPath(request, isFree && !loops);
    // A loop has no straight form.
    if (kind === 'straight' && (!loops || waypoints.length))
      return straightPath(request, isPlain ? 1 : parallels.length + 1 + sharing.parallelsOf(connection, 1).length);
    return orthogonalPath(request);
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
