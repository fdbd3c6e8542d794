// Shares out one node's outline among the ends on it. Each line first makes a draft as if it were alone. Where drafts
// would mislead by meeting, the straightest keeps its place and the others are offered different ones.
import type { Diagram } from '../model/diagram.js';
import { compareZ } from '../model/table.js';
import { targetOf, type ConnectionRecord, type NodeRecord } from '../records/records.js';
import { isDiamond, kindOf } from './end-kinds.js';
import { boxOf, ENDS, namesPlace, outlinePort, terminalOf } from './ends.js';
import type { Path } from './line.js';
import { isFreeLoop } from './loops.js';
import {
  around,
  BEND,
  cheapest,
  headingOf,
  HEADINGS,
  manhattan,
  near,
  signOf,
  step,
  type Extent,
  type Pair,
} from './plane.js';
import { estimate, portAt, type Port } from './port.js';

/** Ends closer than this look like one. */
const APART = 11;
/** Ends this far apart stay apart if both slide to lose a kink. */
const ALONE = 28;
/** The distances between ends along a side; the later ones are for a side that is full. */
const STEPS = [18, 12, 6, 3];
/** The detour that a line makes to reach a connection point, rather than end beside one. */
const OFF_POINT = 0.7 * BEND;
/** A side's last pixels are left to its corner. */
const CORNER = 5;

type Draft = readonly [ConnectionRecord, Path];

/** One end of a line, where its draft has it. */
interface Claim {
  readonly connection: ConnectionRecord;
  readonly which: 'from' | 'to';
  readonly draft: Path;
  /** The draft's corners, starting at this end. */
  readonly corners: readonly Pair[];
  readonly port: Port;
  readonly isChosen: boolean;
  /** Among ends with as many bends, the one with more of this keeps its place. */
  need: number;
  hasParallel: boolean;
  /** Ends of one kind look alike and lead the same way. */
  readonly kind: string;
  /** Ends may meet if they have the same group: their kind, unless they need a place to themselves. */
  group: string;
}

/** A place that ends of one group may use. */
interface Place {
  readonly port: Port;
  readonly claim: Claim;
}

/** How directly a heading leads from a line's start to its end: 1 for straight at it, -1 for away. */
function aimOf(corners: readonly Pair[], heading: number): number {
  const way = corners[0].map((at, axis) => corners.at(-1)![axis] - at);
  return (way[heading & 1] * signOf(heading)) / (Math.hypot(...way) || 1);
}

/** Such a loop lies between the middles of two sides, and takes neither. */
function isNestedLoop({ connection, draft }: Claim): boolean {
  return draft.chosenEnds.length === 0 && isFreeLoop(connection);
}

function farNodeOf({ connection, which }: Claim): string | undefined {
  return targetOf(connection[which === 'from' ? 'to' : 'from']);
}

/** How far a line heads to the side of its port, along an axis: from -1 to 1, and beyond for one that turns back. */
function bearingOf({ corners, port }: Claim, axis: number): number {
  const far = corners.at(-1)!;
  const turn = Math.sign((corners[2] ?? far)[axis] - port.at[axis]);
  return turn + (far[axis] - port.at[axis]) / (manhattan(far, port.at) || 1) / 2;
}

/**
 * Whether an end of a straight draft plainly keeps its place. It gives way only to ends that the router did not choose
 * and to other straight lines, which the nodes alone can rule out. That saves drafting the node's other `lines`.
 */
export function keepsPlace(
  diagram: Diagram,
  connection: ConnectionRecord,
  which: 'from' | 'to',
  draft: Path,
  lines: readonly ConnectionRecord[],
): boolean {
  if (lines.length === 1 && lines[0].id === connection.id && targetOf(connection.from) !== targetOf(connection.to))
    return true;
  if (draft.points.length > 2 || draft.zones.length === 0 || draft.hasParallel) return false;
  const [at, far] = which === 'from' ? draft.points : draft.points.toReversed();
  const node = diagram.getNode(targetOf(connection[which])!)!;
  if (node.type !== null || node.points || Math.min(node.width, node.height) < 4 * APART || isDiamond(diagram, node))
    return false;
  const ahead = around([at, step(at, headingOf(at, far), Infinity)]);
  return lines.every((other) => {
    if (other.id === connection.id) return true;
    const [own, theirs] = targetOf(other.from) === node.id ? [other.from, other.to] : [other.to, other.from];
    const farNode = diagram.getNode(targetOf(theirs) ?? '');
    const isFree = 'node' in own && !namesPlace(own) && other.waypoints.length === 0 && !other.extras.layout;
    return isFree && other.lineType === connection.lineType && !!farNode && !near(ahead, boxOf(farNode), APART);
  });
}

export class Allotment {
  readonly #diagram: Diagram;
  readonly #node: NodeRecord;
  readonly #box: Extent;
  readonly #claims: Claim[] = [];
  readonly #places: Place[] = [];
  /** The ends that cannot stay where they are, and those that only move a little, to meet their like. */
  readonly #displaced: Claim[] = [];
  readonly #joined = new Map<Claim, Port>();
  #isComplete = false;
  /** Zero unless the node is a diamond with more than one branch. */
  #branchCount = 0;

  /** `drafts` are those of the visible lines on the node. A `latecomer` gives way to them all. */
  constructor(diagram: Diagram, node: NodeRecord, drafts: readonly Draft[], latecomer?: Draft) {
    this.#diagram = diagram;
    this.#node = node;
    this.#box = boxOf(node);
    for (const [connection, draft] of latecomer ? [...drafts, latecomer] : drafts) {
      for (const which of ENDS) {
        if (targetOf(connection[which]) !== node.id) continue;
        const all = draft.curve ?? draft.points;
        const corners = which === 'from' ? all : all.toReversed();
        const kind = kindOf(diagram, connection, which);
        const isChosen = draft.chosenEnds.includes(which);
        this.#claims.push({
          connection,
          which,
          draft,
          corners,
          port: portAt(corners, this.#box),
          isChosen,
          need: aimOf(corners, headingOf(corners[0], corners[1])),
          hasParallel: draft.hasParallel,
          kind,
          group: kind,
        });
      }
    }
    // Lines between the same two nodes may later swap ends, so the first needs a place to itself like the others.
    const farNodes = new Set(
      this.#claims.filter(({ connection, draft }) => connection.id && draft.hasParallel).map(farNodeOf),
    );
    for (const claim of this.#claims) {
      claim.hasParallel ||= claim.isChosen && !!claim.connection.id && farNodes.has(farNodeOf(claim));
      // On a stretch that two elbows share, a caption could belong to either.
      const isCaptioned = claim.isChosen && !claim.draft.curve && claim.connection.label !== '';
      if (claim.hasParallel || isCaptioned) claim.group = `${claim.which} of ${claim.connection.id}`;
    }
    this.#weighBranches();
    this.#claims.sort(
      (a, b) =>
        Number(a.draft === latecomer?.[1]) - Number(b.draft === latecomer?.[1]) ||
        Number(a.isChosen) - Number(b.isChosen) ||
        b.connection.waypoints.length - a.connection.waypoints.length ||
        a.draft.points.length - b.draft.points.length ||
        Math.round(1e3 * (b.need - a.need)) ||
        compareZ(a.connection, b.connection),
    );
    this.#settle();
  }

  get movesAny(): boolean {
    return this.#displaced.length + this.#joined.size > 0;
  }

  mustMove(id: string, which: 'from' | 'to'): boolean {
    const claim = this.#claimOf(id, which);
    return !!claim && (this.#displaced.includes(claim) || this.#joined.has(claim));
  }

  /** Where an end may be, whatever the other lines take of what they are offered. */
  portsFor(id: string, which: 'from' | 'to'): Port[] | undefined {
    const claim = this.#claimOf(id, which);
    if (!claim?.isChosen) return undefined;
    if (!this.#isComplete) this.#offerPlaces();
    const joined = this.#joined.get(claim);
    const ports = joined
      ? [joined]
      : this.#places.filter((place) => place.claim.group === claim.group).map(({ port }) => port);
    const isAlone = ({ at }: Port): boolean =>
      [...this.#places, ...this.#claims.map((other) => ({ port: other.port, claim: other }))].every(
        (place) => place.claim === claim || manhattan(place.port.at, at) > ALONE,
      );
    return ports.map((port) => ({ ...port, at: [...port.at], maySlide: this.#branchCount === 0 && isAlone(port) }));
  }

  #claimOf(id: string, which: 'from' | 'to'): Claim | undefined {
    return this.#claims.find((claim) => claim.connection.id === id && claim.which === which);
  }

  #placesNear({ at }: Port, gap = APART): Place[] {
    return this.#places.filter(({ port }) => Math.hypot(port.at[0] - at[0], port.at[1] - at[1]) < gap);
  }

  /** Each of a decision's branches wants a corner to itself, and needs its own the more, the worse the free ones suit it. */
  #weighBranches(): void {
    const branches = this.#claims.filter((claim) => claim.which === 'from' && !isNestedLoop(claim));
    if (branches.length < 2 || !isDiamond(this.#diagram, this.#node)) return;
    this.#branchCount = branches.length;
    const free = HEADINGS.filter((side) =>
      this.#claims.every((claim) => isNestedLoop(claim) || claim.port.heading !== side),
    );
    for (const claim of branches) {
      claim.group = `from of ${claim.connection.id}`;
      claim.need -= Math.max(-1, ...free.map((side) => aimOf(claim.corners, side)));
    }
  }

  /** Lets each end in turn keep its place, if it can. */
  #settle(): void {
    // Arriving lines leave a decision as many corners as it has branches.
    let arrivals = this.#branchCount > 0 ? Math.max(1, 4 - this.#branchCount) : Infinity;
    for (const claim of this.#claims) {
      const met = this.#placesNear(claim.port);
      const isNew = met.length === 0;
      // A line that is still being drawn joins any that leads the same way, so that it does not jump about.
      if (!claim.connection.id && met[0]?.claim.which === claim.which && !claim.draft.hasParallel)
        claim.group = met[0].claim.group;
      if (!claim.isChosen || (isNew && (claim.which === 'from' || arrivals > 0))) {
        this.#places.push({ port: claim.port, claim });
        if (isNew && claim.which === 'to' && !isNestedLoop(claim)) arrivals--;
      } else if (isNew || met.some((place) => place.claim.group !== claim.group)) this.#displaced.push(claim);
      else if (manhattan(met[0].port.at, claim.port.at) > 0) this.#joined.set(claim, met[0].port);
    }
  }

  /** Gives each connection point that no end has kept to one group, and displaced ends a place beside their old one. */
  #offerPlaces(): void {
    this.#isComplete = true;
    const isBranch = ({ which }: Claim): boolean => which === 'from' && this.#branchCount > 0;
    const pointsFor = (claim: Claim): Port[] =>
      terminalOf(this.#diagram, claim.connection[claim.which], false, () => [], claim.which).ports.filter(
        (port) => this.#placesNear(port).length === 0,
      );
    const waiting = [...this.#displaced].sort((a, b) => Number(isBranch(b)) - Number(isBranch(a)));
    // Displaced ends take turns, twice over, so that each has a choice if there are points enough.
    for (const claim of [...waiting, ...waiting, ...this.#claims.filter(({ isChosen }) => isChosen)]) {
      const far = portAt(claim.corners.toReversed());
      const port = cheapest(pointsFor(claim), (own) => estimate(own, far));
      if (port) this.#places.push({ port, claim });
    }
    for (const claim of waiting) {
      const hasPlace = this.#places.some((place) => place.claim.group === claim.group);
      if (!isBranch(claim)) this.#offerBeside(claim);
      else if (!hasPlace) {
        // With more branches than corners, some have to share.
        const shared = this.#places.filter(
          (place) => place.claim.kind === claim.kind && !claim.hasParallel && !place.claim.hasParallel,
        );
        for (const { port } of shared) this.#places.push({ port, claim });
        if (shared.length === 0) this.#offerBeside(claim);
      }
    }
  }

  #offerBeside(claim: Claim): void {
    const [kept] = this.#placesNear(claim.port);
    const { at, heading } = kept?.port ?? claim.port;
    const isOffered = this.#places.some(
      ({ port, claim: other }) => other.group === claim.group && port.heading === heading,
    );
    if (isOffered) return;
    const axis = 1 - (heading & 1);
    // Lines between the same two nodes keep to one hand at both ends, so that they run side by side.
    const isFirstNode = this.#node.id < farNodeOf(claim)!;
    const hand = (heading + (isFirstNode ? 1 : 3)) % 4;
    const turn = kept && !claim.draft.hasParallel ? bearingOf(claim, axis) - bearingOf(kept.claim, axis) : 0;
    const side = turn === 0 ? hand : turn < 0 ? axis : axis + 2;
    for (const gap of STEPS) {
      const offsets = [1, 2, 3, 4, 5, 6, 7, 8].flatMap((count) => [count * gap, -count * gap]);
      if (turn !== 0) offsets.sort((a, b) => Math.sign(b) - Math.sign(a));
      for (const offset of offsets) {
        const through = step(at, side, offset);
        if (through[axis] < this.#box[axis] + CORNER || through[axis] > this.#box[axis + 2] - CORNER) continue;
        const port = { ...outlinePort(this.#diagram, this.#node, this.#box, through, heading), cost: OFF_POINT };
        if (this.#placesNear(port, Math.min(APART, gap - 0.5)).length === 0)
          return void this.#places.push({ port, claim });
      }
    }
    if (!this.#places.some((place) => place.claim.group === claim.group))
      this.#places.push({ port: claim.port, claim });
  }
}
