import {
  isConnection,
  isNode,
  targetOf,
  type ConnectionRecord,
  type End,
  type ItemRecord,
} from '../records/records.js';
import type { Change } from '../model/change.js';
import type { Diagram } from '../model/diagram.js';
import { sameJson } from '../records/json.js';
import { drawnConnection, isFolded } from '../model/structure.js';
import { supportsOf, type Entry } from '../model/table.js';
import { namesPlace } from './ends.js';
import type { Line, Plan, Segment } from './line.js';
import type { Lines } from './lines.js';
import { INFLUENCE } from './nudge.js';
import { footprintOf } from './obstacles.js';
import { middleOf, MOST_LINES_ON_NODE } from './plain.js';
import { around, near, SPACING, type Extent } from './plane.js';
import type { Sharing } from './sharing.js';

/** Up to this many lines are planned again at once, to learn which really changed. More are only marked. */
const FEW = 100;

/** Many areas are taken as one, which costs a single search. */
function merged(areas: Extent[]): Extent[] {
  return areas.length > FEW ? [around(areas)] : areas;
}

function samePlan(a: Plan, b: Plan): boolean {
  const shapeOf = ({ points, curve, tier, middle, isRigid, segments }: Plan): unknown => [
    points,
    curve,
    tier,
    middle,
    isRigid,
    segments.map(({ zone }) => zone),
  ];
  return sameJson(shapeOf(a), shapeOf(b));
}

/** Tells the items that were folded away before the changes and still are, and so are in no line's way. */
function foldedThroughout(changes: readonly Change[], diagram: Diagram): (record: ItemRecord | undefined) => boolean {
  const keepsFolds = ({ before: a, after: b }: Change): boolean =>
    isNode(a) &&
    isNode(b) &&
    a.collapsed === b.collapsed &&
    a.parent === b.parent &&
    a.type === b.type &&
    a.hidden === b.hidden;
  if (diagram.folds.holders.size === 0 || !changes.every(keepsFolds)) return () => false;
  return (record) => record !== undefined && isFolded(diagram, record);
}

/** The items whose ends may have changed, and the areas in which obstacles did. */
function affectedBy(
  changes: readonly Change[],
  diagram: Diagram,
  sharing: Sharing,
  isAway: (record: ItemRecord) => boolean,
): [Set<Entry>, Extent[]] {
  const affected = new Set<Entry>();
  const areas: Extent[] = [];
  const crowded = new Set<string>();
  const changedEnds = new Map<string, number>();
  const note = (id: string): unknown => affected.add(diagram.entries.get(id) ?? ({ id } as Entry));
  const named = new Set<string>();
  const noteLimit = (node: ItemRecord | undefined): void => {
    if (sharing.limitOf(node) !== undefined) crowded.add(node!.id);
  };
  const noteEnds = (stored: ItemRecord | undefined): void => {
    if (!isConnection(stored)) return;
    const record = drawnConnection(diagram, stored);
    for (const id of supportsOf(record)) {
      noteLimit(diagram.get(id));
      changedEnds.set(id, (changedEnds.get(id) ?? 0) + 1);
    }
    // A planned route gives way to an end that names its place.
    for (const end of [record.from, record.to].filter(namesPlace)) named.add(targetOf(end)!);
    for (const parallel of sharing.parallelsOf(record, 0)) note(parallel.id);
  };
  for (const { id, before, after } of changes) {
    note(id);
    if (isNode(before) && !isAway(before)) areas.push(footprintOf(before, diagram.library));
    noteEnds(before);
    noteEnds(after);
  }
  for (const { record, from, to, links } of affected) {
    if (isNode(record)) {
      if (!isAway(record)) areas.push(footprintOf(record, diagram.library));
    } else {
      noteLimit(from?.support.record);
      noteLimit(to?.support.record);
    }
    if (isNode(record) && record.collapsed) diagram.folds.hiddenBy(record.id).forEach(note);
    for (let link = links; link; link = link.next) affected.add(link.dependant);
  }
  for (const id of named)
    for (const line of sharing.isHub(id) ? [] : sharing.linesOn(id)) if (line.extras.layout) note(line.id);
  // A node may have become a hub, or ceased to be one.
  for (const [id, count] of changedEnds)
    if (Math.abs(sharing.linesOn(id).length - MOST_LINES_ON_NODE) <= count) crowded.add(id);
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
      // Only a line that has looked at nodes, for a sidestep, has looked beyond its own channels.
      const looksFurther = other.courseAreas?.length;
      for (const segment of other.plan.segments) {
        const linked = segment.axis === axis && near(zone, segment.zone, SPACING);
        if (linked || (looksFurther && near(zone, segment.zone, INFLUENCE))) uncertain.add(other);
        if (linked) dropNeighbours(segment);
      }
    }
  };

  lines.forget();
  const { sharing } = lines.planner;
  const isAway = foldedThroughout(changes, diagram);
  const [affected, areas] = affectedBy(changes, diagram, sharing, isAway);
  /** Where captions may have to move. */
  const changed = [...areas];
  /** The lines to plan again, with the bounds and the record that each had. */
  const stale = new Map<Line, [Extent, ConnectionRecord?]>();
  /** The nodes on which an end's draft may differ. */
  const nodes = new Set<string>();
  const noteNodes = (record: ItemRecord | undefined): void => {
    if (!isConnection(record)) return;
    const { from, to } = drawnConnection(diagram, record);
    for (const end of [record.from, record.to, from, to]) if ('node' in end) nodes.add(end.node);
  };
  for (const { before } of changes) noteNodes(before);
  /** Where lines have come or gone. */
  const spans: Extent[] = [];
  for (const { id, record } of affected) {
    const line = byId.get(id);
    if (!line) continue;
    if (isAway(record)) {
      line.draft = line.plan = undefined;
      uncertain.add(line);
    } else {
      stale.set(line, [line.bounds, line.depth ? undefined : line.connection]);
      changed.push(line.vicinity);
      spans.push(line.vicinity);
      noteNodes(line.connection);
    }
    index.delete(line);
    line.depth = -1;
    if (!isConnection(record)) byId.delete(id);
  }
  for (const entry of affected) {
    const line = lines.lineAt(entry);
    if (!line || isAway(entry.record)) continue;
    spans.push(line.vicinity);
    if (!stale.has(line)) stale.set(line, [line.bounds]);
  }
  const recounted = new Set<Line>();
  for (const area of merged(spans)) {
    for (const line of index.search(area))
      if (line.draft && line.tangle && !stale.has(line) && near(area, line.tangle.middle)) recounted.add(line);
  }
  for (const line of recounted)
    if (lines.tangleOf(line.connection)?.isIn !== line.tangle!.isIn) stale.set(line, [line.bounds, line.connection]);
  for (const area of merged(areas)) {
    const touches = (other: Extent): boolean => near(area, other, 1);
    // What lies on the middle of a node decides whether its lines are plain.
    const touchesMiddle = (end: End): boolean => 'node' in end && touches(middleOf(diagram.getNode(end.node)!));
    for (const line of index.search(around([area], 1))) {
      if (!line.draft || stale.has(line)) continue;
      const isOnEnd =
        lines.isCurrent(line) && (touchesMiddle(line.connection.from) || touchesMiddle(line.connection.to));
      if (isOnEnd || line.draftAreas!.some(touches) || (line.plan && line.planAreas!.some(touches)))
        stale.set(line, [line.bounds, line.connection]);
      else if (line.course && line.courseAreas!.some(touches)) uncertain.add(line);
    }
  }
  const areFew = stale.size <= FEW;
  for (const line of stale.keys()) {
    line.draft = undefined;
    noteNodes(line.connection);
    changed.push(line.vicinity);
  }
  // The other lines on those nodes keep their drafts, but may be allotted other ends.
  for (const id of nodes) {
    // The nodes around a hub mostly have the one line, which is stale already.
    const link = diagram.entries.get(id)?.links;
    if (link && !link.next && affected.has(link.dependant) && !diagram.getNode(id)?.collapsed) continue;
    for (const connection of sharing.isHub(id) ? [] : sharing.linesOn(id)) {
      const line = byId.get(connection.id);
      if (line?.plan && line.draft?.chosenEnds.length && !stale.has(line))
        stale.set(line, [line.bounds, line.connection]);
    }
  }

  const unknown: Extent[] = [];
  for (const [line, [bounds, connection]] of stale) {
    const old = line.plan;
    line.plan = undefined;
    const plan = areFew && connection && line.course && line.depth === 0 && !old!.isLongDetour && lines.planOf(line);
    if (plan && connection === line.connection && samePlan(plan, old!)) {
      line.plan = old;
      // What it looked at may have changed all the same.
      if (line.courseAreas!.length > 0 || connection.label) uncertain.add(line);
      continue;
    }
    uncertain.add(line);
    old?.segments.forEach(dropChannel);
    if (plan && !plan.isLongDetour) [...old!.segments, ...plan.segments].forEach(disturbBeside);
    else if (near(bounds, line.bounds)) unknown.push(around([bounds, line.bounds]));
    else unknown.push(bounds, line.bounds);
    disturbed.push(bounds);
  }
  for (const area of merged(unknown)) disturbAll(area, 0);

  const unsettled: Line[] = [];
  const unsettle = (line: Line): void => {
    line.captions = undefined;
    if (line.isSettled) unsettled.push(line);
    line.isSettled = false;
  };
  for (const line of uncertain) {
    if (!line.course) continue;
    line.course = line.courseAreas = undefined;
    unsettle(line);
    disturbed.push(line.bounds);
    changed.push(line.vicinity);
    for (const { id } of diagram.dependantsOf(line.connection.id)) {
      const attached = byId.get(id);
      if (!attached?.draft) continue;
      disturbAll(attached.bounds, attached.depth);
      attached.draft = attached.plan = undefined;
    }
  }
  for (const area of merged(changed)) {
    for (const line of index.search(around([area], 1)))
      if (line.captions?.some((place) => near(place.area, area, 1))) unsettle(line);
  }
  return [unsettled, merged(disturbed)];
}
