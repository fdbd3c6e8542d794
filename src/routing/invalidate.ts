import { isConnection, isNode, type ConnectionRecord, type ItemRecord } from '../records/records.js';
import type { Change } from '../model/change.js';
import type { Diagram } from '../model/diagram.js';
import { sameJson } from '../records/json.js';
import { supportsOf, type Entry } from '../model/table.js';
import { boxOf } from './ends.js';
import type { Line, Plan, Segment } from './line.js';
import type { Lines } from './lines.js';
import { INFLUENCE } from './nudge.js';
import { around, near, SPACING, type Extent } from './plane.js';
import type { Sharing } from './sharing.js';

/** Up to this many lines are planned again at once, to learn which really changed. More are only marked. */
const FEW = 100;

/** Many areas are taken as one, which costs a single search. */
function merged(areas: Extent[]): Extent[] {
  return areas.length > FEW ? [around(areas)] : areas;
}

function samePlan(a: Plan, b: Plan): boolean {
  const shapeOf = ({ points, curve, tier, middle, segments }: Plan): unknown => [
    points,
    curve,
    tier,
    middle,
    segments.map(({ zone }) => zone),
  ];
  return sameJson(shapeOf(a), shapeOf(b));
}

/** The items whose ends may have changed, and the areas in which obstacles did. */
function affectedBy(changes: readonly Change[], diagram: Diagram, sharing: Sharing): [Set<Entry>, Extent[]] {
  const affected = new Set<Entry>();
  const areas: Extent[] = [];
  const crowded = new Set<string>();
  const note = (id: string): unknown => affected.add(diagram.entries.get(id) ?? ({ id } as Entry));
  const noteLimit = (node: ItemRecord | undefined): void => {
    if (sharing.limitOf(node) !== undefined) crowded.add(node!.id);
  };
  const noteEnds = (record: ItemRecord | undefined): void => {
    if (!isConnection(record)) return;
    for (const id of supportsOf(record)) noteLimit(diagram.get(id));
    for (const parallel of sharing.parallelsOf(record, 0)) note(parallel.id);
  };
  for (const { id, before, after } of changes) {
    note(id);
    if (isNode(before)) areas.push(boxOf(before));
    noteEnds(before);
    noteEnds(after);
  }
  for (const { record, from, to, links } of affected) {
    if (isNode(record)) areas.push(boxOf(record));
    else {
      noteLimit(from?.support.record);
      noteLimit(to?.support.record);
    }
    for (let link = links; link; link = link.next) affected.add(link.dependant);
  }
  // These lines may get other points, but that does not spread to the nodes at their far ends.
  for (const id of crowded) for (const line of sharing.linesOn(id)) note(line.id);
  return [affected, areas];
}

/**
 * Forgets what the changes may have made wrong. Returns the lines that were settled until now, and the areas in which
 * routes may differ.
 */
export function invalidate(lines: Lines, diagram: Diagram, changes: readonly Change[]): [Line[], Extent[]] {
  const { index, byId } = lines;
  const uncertain = new Set<Line>();
  const disturbed: Extent[] = [];

  const dropChannel = ({ channel, plan }: Segment): void => {
    if (!channel) return;
    for (const member of channel.segments) {
      member.channel = undefined;
      uncertain.add(member.line);
    }
    for (const reader of channel.readers ?? []) {
      uncertain.add(reader);
      if (reader.plan && reader.plan.tier > plan.tier) reader.plan.segments.forEach(dropChannel);
    }
  };
  const dropNeighbours = (segment: Segment): void => {
    segment.beside = undefined;
    dropChannel(segment);
  };
  /** For where a line's new plan is not known. */
  const disturbAll = (area: Extent, depth: number): void => {
    disturbed.push(area);
    for (const other of index.search(around([area], INFLUENCE))) {
      if (!other.plan || other.depth < depth) continue;
      uncertain.add(other);
      other.plan.segments.forEach(dropNeighbours);
    }
  };
  const disturbBeside = ({ zone, axis }: Segment): void => {
    for (const other of index.search(around([zone], INFLUENCE))) {
      if (!other.plan || !near(zone, other.plan.bounds, INFLUENCE)) continue;
      // Only a line that has looked at nodes, for a sidestep or a caption, has looked beyond its own channels.
      const looksFurther = other.routeAreas?.length;
      for (const segment of other.plan.segments) {
        const linked = segment.axis === axis && near(zone, segment.zone, SPACING);
        if (linked || (looksFurther && near(zone, segment.zone, INFLUENCE))) uncertain.add(other);
        if (linked) dropNeighbours(segment);
      }
    }
  };

  lines.planner.sharing.forget();
  const [affected, areas] = affectedBy(changes, diagram, lines.planner.sharing);
  /** The lines to plan again, with the bounds and the record that each had. */
  const stale = new Map<Line, [Extent, ConnectionRecord?]>();
  for (const { id, record } of affected) {
    const line = byId.get(id);
    if (!line) continue;
    stale.set(line, [line.bounds, line.depth ? undefined : line.connection]);
    index.delete(line);
    line.depth = -1;
    if (!isConnection(record)) byId.delete(id);
  }
  for (const entry of affected) {
    const line = lines.lineAt(entry);
    if (line && !stale.has(line)) stale.set(line, [line.bounds]);
  }
  for (const area of merged(areas)) {
    const touches = (other: Extent): boolean => near(area, other, 1);
    for (const line of index.search(around([area], 1))) {
      if (!line.plan || stale.has(line)) continue;
      if (line.planAreas!.some(touches)) stale.set(line, [line.bounds, line.connection]);
      else if (line.routeAreas?.some(touches)) uncertain.add(line);
    }
  }

  const unknown: Extent[] = [];
  for (const [line, [bounds, connection]] of stale) {
    const old = line.plan;
    line.plan = undefined;
    uncertain.add(line);
    const plan =
      stale.size <= FEW &&
      connection &&
      line.routeAreas &&
      line.depth === 0 &&
      !old!.isLongDetour &&
      lines.planOf(line);
    if (plan && connection === line.connection && samePlan(plan, old!)) {
      line.plan = old;
      continue;
    }
    old?.segments.forEach(dropChannel);
    if (plan && !plan.isLongDetour) [...old!.segments, ...plan.segments].forEach(disturbBeside);
    else if (near(bounds, line.bounds)) unknown.push(around([bounds, line.bounds]));
    else unknown.push(bounds, line.bounds);
    disturbed.push(bounds);
  }
  for (const area of merged(unknown)) disturbAll(area, 0);

  const unsettled: Line[] = [];
  for (const line of uncertain) {
    if (!line.routeAreas) continue;
    line.routeAreas = undefined;
    unsettled.push(line);
    disturbed.push(line.bounds);
    for (const { id } of diagram.dependantsOf(line.connection.id)) {
      const attached = byId.get(id);
      if (!attached?.plan) continue;
      disturbAll(attached.bounds, attached.depth);
      attached.plan = undefined;
    }
  }
  return [unsettled, merged(disturbed)];
}
