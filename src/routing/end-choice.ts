// Takes a line from its draft, which minds no other line, to a path between ends that the others leave it.
import type { Diagram } from '../model/diagram.js';
import { isHidden } from '../model/structure.js';
import { compareZ } from '../model/table.js';
import { targetOf, type ConnectionRecord } from '../records/records.js';
import { Allotment, keepsPlace } from './allotment.js';
import { ENDS } from './ends.js';
import type { Line, Path } from './line.js';
import { MOST_SORTED, sortedEnds } from './parallels.js';
import type { Extent } from './plane.js';
import type { Planner } from './planner.js';

/** What the choice needs to know of the other lines. */
export interface Drafts {
  lineOf(id: string): Line | undefined;
  draftOf(line: Line): Path;
  isCurrent(line: Line): boolean;
  /** Whether other lines make room for the line's ends. */
  takesPart(line: Line): boolean;
  /** Throws when the time for routing has run out. */
  stopIfLate(): void;
}

export class EndChoice {
  readonly #diagram: Diagram;
  readonly #planner: Planner;
  readonly #lines: Drafts;
  /** By node; undefined for one on which no end has to move, which is most, so that they take no memory. */
  readonly #allotments = new Map<string, Allotment | undefined>();
  /** Each line of a bundle needs the paths of all, with the areas that those depend on. */
  readonly #bundled = new Map<Line, { path: Path; areas: Extent[] }>();

  constructor(diagram: Diagram, planner: Planner, lines: Drafts) {
    this.#diagram = diagram;
    this.#planner = planner;
    this.#lines = lines;
  }

  /** To be called when the diagram changes. */
  forget(): void {
    this.#allotments.clear();
    this.#bundled.clear();
  }

  /** The path between the allotted ends, or others that keep it from crossing a line between the same two nodes. */
  pathOf(line: Line, draft: Path, onRead: (area: Extent) => void): Path {
    const bundle = draft.chosenEnds.length === 2 ? this.#bundleOf(line) : [];
    if (bundle.length < 2 || !bundle.includes(line)) return this.allottedPathOf(line, draft, onRead);
    const paths = new Map(bundle.map((one) => [one.connection, this.#bundledPathOf(one, onRead)]));
    const ports = sortedEnds(this.#diagram, line.connection, paths);
    return ports ? this.#planner.pathOf(line.connection, onRead, false, ports) : paths.get(line.connection)!;
  }

  /** The lines between a line's two nodes that may swap ends, from back to front. */
  #bundleOf({ connection }: Line): Line[] {
    if (targetOf(connection.from) === targetOf(connection.to)) return [];
    const parallels = this.#planner.sharing.parallelsOf(connection, 0);
    if (parallels.length === 0 || parallels.length >= MOST_SORTED) return [];
    const isFree = (one: Line): boolean =>
      this.#lines.takesPart(one) &&
      this.#lines.draftOf(one).chosenEnds.length === 2 &&
      one.connection.waypoints.length === 0;
    return [connection, ...parallels]
      .sort(compareZ)
      .map(({ id }) => this.#lines.lineOf(id)!)
      .filter(isFree);
  }

  #bundledPathOf(line: Line, onRead: (area: Extent) => void): Path {
    let known = this.#bundled.get(line);
    if (!known) {
      const areas: Extent[] = [];
      known = { path: this.allottedPathOf(line, this.#lines.draftOf(line), (area) => areas.push(area)), areas };
      this.#bundled.set(line, known);
    }
    for (const area of known.areas) onRead(area);
    return known.path;
  }

  /** The draft, or if it meets another line's on a node, a path between places that are free. */
  allottedPathOf(line: Line, draft: Path, onRead: (area: Extent) => void): Path {
    const { connection } = line;
    const linesAt = (which: 'from' | 'to'): ConnectionRecord[] =>
      this.#planner.sharing.linesOn(targetOf(connection[which])!);
    if (draft.chosenEnds.every((which) => keepsPlace(this.#diagram, connection, which, draft, linesAt(which))))
      return draft;
    const nodes = ENDS.map((which) => (draft.chosenEnds.includes(which) ? targetOf(connection[which]) : undefined));
    const allotments = nodes.map((id) => {
      if (id === undefined) return undefined;
      // The node's other lines cannot know of one that is being drawn, or that waits for their routes.
      if (line.depth > 0 || !connection.id) return this.#allot(id, [connection, draft]);
      if (!this.#allotments.has(id)) {
        const allotment = this.#allot(id);
        this.#allotments.set(id, allotment?.movesAny ? allotment : undefined);
      }
      return this.#allotments.get(id);
    });
    if (!ENDS.some((which, i) => allotments[i]?.mustMove(connection.id, which))) return draft;
    const ports = nodes.map((id, i) => {
      if (id === undefined) return undefined;
      // An end that could have stayed has to keep off the others' places as well.
      if (!allotments[i]) this.#allotments.set(id, (allotments[i] = this.#allot(id)));
      return allotments[i]?.portsFor(connection.id, ENDS[i]);
    });
    return this.#planner.pathOf(connection, onRead, false, ports);
  }

  #allot(id: string, latecomer?: [ConnectionRecord, Path]): Allotment | undefined {
    const connections = this.#planner.sharing.linesOn(id);
    if (connections.length < 2 && !latecomer) return undefined;
    const drafts: [ConnectionRecord, Path][] = [];
    for (const connection of connections) {
      const line = this.#lines.lineOf(connection.id);
      if (!line || line.depth > 0 || !this.#lines.isCurrent(line) || isHidden(this.#diagram, connection)) continue;
      const isKnown = line.draft !== undefined;
      drafts.push([connection, this.#lines.draftOf(line)]);
      if (!isKnown) this.#lines.stopIfLate();
    }
    return new Allotment(this.#diagram, this.#diagram.getNode(id)!, drafts, latecomer);
  }
}
