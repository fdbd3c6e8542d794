// Makes the graph that an algorithm places, from cells and links.
import { SIDES } from '../geometry/point.js';
import { boundsOf, centreOf, enclose, type Rect } from '../geometry/rect.js';
import type { Diagram } from '../model/diagram.js';
import { targetOf, type ConnectionRecord } from '../records/records.js';
import { isDiamond, kindOf, stubFor } from '../routing/end-kinds.js';
import { namesPlace, terminalOf } from '../routing/ends.js';
import { roomForLoops } from '../routing/loops.js';
import { toRect } from '../routing/plane.js';
import { captionSizeOf, labelSideOf } from '../routing/text-areas.js';
import { extentOf, type Cell } from './cells.js';
import type { Anchor, Arc, Vertex } from './graph.js';
import type { Link, Links } from './links.js';
import type { Settings } from './options.js';
import { titleOf } from './settle.js';
import { isPlainPoint } from './write.js';

/** Cells that move as one. Lines are planned to the first. */
export interface Unit {
  readonly cells: readonly Cell[];
  /** For a container that is laid out together with what is around it. */
  readonly contents?: readonly Unit[];
}

/** The side of a node whose middle a box lies in front of, if any. */
function sideOf(rect: Rect, body: Rect): number | [] {
  const { x, y } = centreOf(body);
  if (rect.y <= y && y <= rect.y + rect.height) return SIDES.indexOf(rect.x > x ? 'right' : 'left');
  return rect.x <= x && x <= rect.x + rect.width ? SIDES.indexOf(rect.y > y ? 'bottom' : 'top') : [];
}

/** A vertex for each unit, at its present size. Links to other cells are left out. */
export function verticesOf(
  diagram: Diagram,
  units: readonly Unit[],
  links: readonly Link[],
  loops: Links['loops'],
  { lengths, releasePoints }: Settings,
): Vertex[] {
  const vertexOf = new Map<Cell, Vertex>();
  const outermost = new Map<Vertex, Vertex>();
  const make = ({ cells, contents }: Unit, top?: Vertex): Vertex => {
    const [first, ...others] = cells;
    const body = boundsOf(first.box);
    const ownLoops = loops.get(first);
    const loopRoom = ownLoops ? [toRect(roomForLoops(diagram, { ...first.node, ...first.box }, ownLoops))] : [];
    const { x, y, width, height } = enclose([...cells.map(extentOf), ...loopRoom])!;
    const vertex: Vertex = {
      id: first.node.id,
      x: 0,
      y: 0,
      width,
      height,
      body: { x: body.x - x, y: body.y - y, width: body.width, height: body.height },
      covered: [labelSideOf(first.node, diagram.library) ?? [], others.flatMap(({ box }) => sideOf(box, body))].flat(),
      loopCount: ownLoops?.length ?? 0,
      isDiamond: isDiamond(diagram, first.node),
      targets: new Set(),
      sources: new Set(),
      arcs: [],
    };
    for (const cell of cells) vertexOf.set(cell, vertex);
    outermost.set(vertex, top ?? vertex);
    if (contents)
      vertex.contents = {
        title: titleOf(first, diagram.library),
        vertices: contents.map((unit) => make(unit, top ?? vertex)),
      };
    return vertex;
  };
  const vertices = units.map((unit) => make(unit));

  const anchorOf = (connection: ConnectionRecord, which: 'from' | 'to', path: readonly Cell[]): Anchor | undefined => {
    const cell = path.findLast((each) => vertexOf.has(each));
    if (!cell) return undefined;
    const anchor = {
      vertex: vertexOf.get(cell)!,
      kind: kindOf(diagram, connection, which),
      stub: stubFor(diagram, connection, which),
    };
    const end = connection[which];
    if (!('node' in end) || end.node !== anchor.vertex.id || !namesPlace(end) || anchor.vertex.contents) return anchor;
    if (releasePoints && isPlainPoint(diagram, end)) return anchor;
    const [{ at, heading }] = terminalOf(diagram, end, false, () => [], which).ports;
    const { x, y } = centreOf(cell.node);
    return { ...anchor, port: { at: [at[0] - x, at[1] - y], heading } };
  };
  const pairs = new Map<string, Arc>();
  for (const { connection, order, paths } of links) {
    const [from, to] = [anchorOf(connection, 'from', paths[0]), anchorOf(connection, 'to', paths[1])];
    if (!from || !to || from.vertex === to.vertex) continue;
    const isBuiltIn = typeof diagram.library.lineTypes.get(connection.lineType)?.pathFinder !== 'function';
    const isDirect = targetOf(connection.from) === from.vertex.id && targetOf(connection.to) === to.vertex.id;
    const arc: Arc = {
      id: connection.id,
      order,
      from,
      to,
      caption: connection.hidden ? [0, 0] : captionSizeOf(connection),
      length: lengths.get(connection.id) ?? 1,
      isHidden: connection.hidden,
      takesGuide: isBuiltIn && isDirect && !connection.hidden,
      hasParallel: false,
    };
    const pair = JSON.stringify([from.vertex.id, to.vertex.id].sort());
    const other = arc.isHidden ? undefined : pairs.get(pair);
    if (other) other.hasParallel = arc.hasParallel = true;
    if (!arc.isHidden) pairs.set(pair, arc);
    const [source, target] = [outermost.get(from.vertex)!, outermost.get(to.vertex)!];
    source.arcs.push(arc);
    if (source === target) continue;
    source.targets.add(target);
    target.sources.add(source);
  }
  return vertices;
}
