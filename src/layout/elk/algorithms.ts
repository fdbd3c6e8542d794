// What ELK is asked for each algorithm. Every function gets one connected part of at least two vertices.
import { centreOf } from '../../geometry/rect.js';
import {
  forestOf,
  forwardEdgesOf,
  generationsOf,
  neighboursOf,
  treeFrom,
  type Edge,
  type Forest,
  type Vertex,
} from '../graph.js';
import type { Settings } from '../options.js';
import { runElk, type ElkNode } from './runner.js';

export type Place = (part: readonly Vertex[], settings: Settings, signal: AbortSignal | undefined) => unknown;

/** Stress gives the better picture, but its time grows with the cube of the size. */
const MOST_FOR_STRESS = 200;
/** Past this size, the search for fewer crossings is cut short. */
const MOST_FOR_THOROUGH = 300;

function diagonalOf({ width, height }: Vertex): number {
  return Math.hypot(width, height);
}

function branchesOf(forest: Forest): Edge[] {
  return [...forest].flatMap(([from, children]) => children.map((to): Edge => [from, to]));
}

interface Hints {
  /** The size that ELK is told, if not the real one. */
  sizeOf?(vertex: Vertex): Pick<Vertex, 'width' | 'height'>;
  optionsOf?(edge: Edge): ElkNode['layoutOptions'];
}

/** Puts the centres where ELK does. */
async function ask(
  part: readonly Vertex[],
  edges: readonly Edge[],
  layoutOptions: ElkNode['layoutOptions'],
  signal: AbortSignal | undefined,
  { sizeOf = (vertex) => vertex, optionsOf }: Hints = {},
): Promise<void> {
  const ids = new Map(part.map((vertex, index) => [vertex, `n${index}`]));
  const graph: ElkNode = {
    id: 'root',
    layoutOptions: { 'elk.randomSeed': 1, 'elk.separateConnectedComponents': false, ...layoutOptions },
    children: part.map((vertex) => {
      const { width, height } = sizeOf(vertex);
      return { id: ids.get(vertex)!, width: Math.max(1, width), height: Math.max(1, height) };
    }),
    edges: edges.map((edge, index) => ({
      id: `e${index}`,
      sources: [ids.get(edge[0])!],
      targets: [ids.get(edge[1])!],
      layoutOptions: optionsOf?.(edge) ?? {},
    })),
  };
  (await runElk(graph, signal)).children!.forEach(({ x = 0, y = 0, width = 0, height = 0 }, index) => {
    part[index].x = x + (width - part[index].width) / 2;
    part[index].y = y + (height - part[index].height) / 2;
  });
}

/** Enough for a bend, an arrowhead and the largest caption. */
function layerGap(part: readonly Vertex[], { direction, spacing }: Settings): number {
  const along = direction === 'down' || direction === 'up' ? 'height' : 'width';
  return part.reduce((gap, { caption }) => Math.max(gap, caption[along] + spacing), 1.5 * spacing);
}

export const layered: Place = (part, settings, signal) => {
  const thorough = part.length <= MOST_FOR_THOROUGH;
  const options = {
    'elk.algorithm': 'layered',
    'elk.direction': settings.direction.toUpperCase(),
    'elk.edgeRouting': 'POLYLINE',
    'elk.spacing.nodeNode': settings.spacing,
    'elk.spacing.edgeNode': settings.spacing * 0.75,
    'elk.layered.spacing.nodeNodeBetweenLayers': layerGap(part, settings),
    // Our lines leave from the middle of a side, so it is the middles that have to line up.
    'elk.layered.mergeEdges': true,

    'elk.layered.nodePlacement.bk.fixedAlignment': 'BALANCED',
    'elk.layered.considerModelOrder.strategy': thorough ? 'PREFER_EDGES' : 'NONE',
    'elk.layered.thoroughness': thorough ? 7 : 2,
  };
  // Lines that lead back would bend the main flow; the router takes them around it.
  return ask(part, forwardEdgesOf(part), options, signal);
};

export const tree: Place = async (part, settings, signal) => {
  const forest = forestOf(part);
  const { direction, spacing } = settings;
  const upright = direction === 'down' || direction === 'up';
  const options = {
    'elk.algorithm': 'mrtree',
    'elk.spacing.nodeNode': spacing,
    'elk.mrtree.edgeRoutingMode': 'MIDDLE_TO_MIDDLE',
  };
  const sizeOf = ({ width, height }: Vertex) => ({ width: upright ? width : height, height: 1 });
  await ask([...forest.keys()], branchesOf(forest), { ...options, 'elk.direction': 'DOWN' }, signal, { sizeOf });

  // ELK has one spacing for siblings and levels alike, so it only spreads the siblings.
  const gap = layerGap(part, settings);
  const sign = direction === 'down' || direction === 'right' ? 1 : -1;
  let reached = 0;
  for (const level of generationsOf(forest)) {
    const thickness = level.reduce((most, { width, height }) => Math.max(most, upright ? height : width), 0);
    const along = sign * (reached + thickness / 2);
    for (const vertex of level) {
      const across = centreOf(vertex).x;
      vertex.x = (upright ? across : along) - vertex.width / 2;
      vertex.y = (upright ? along : across) - vertex.height / 2;
    }
    reached += thickness + gap;
  }
};

export const force: Place = async (part, { spacing }, signal) => {
  const sizes = part.map(diagonalOf).sort((a, b) => a - b);
  const length = sizes[sizes.length >> 1] + spacing;
  const edges = part.flatMap((from) => [...from.targets].map((to): Edge => [from, to]));
  const options: ElkNode['layoutOptions'] =
    part.length <= MOST_FOR_STRESS
      ? { 'elk.algorithm': 'stress', 'elk.stress.iterationLimit': 300 }
      : { 'elk.algorithm': 'force', 'elk.force.iterations': 100, 'elk.spacing.nodeNode': length };
  await ask(part, edges, options, signal, {
    sizeOf: () => ({ width: 1, height: 1 }),
    optionsOf: ([from, to]) => ({ 'elk.stress.desiredEdgeLength': (diagonalOf(from) + diagonalOf(to)) / 2 + spacing }),
  });
};

/** Where the lines of a tree start or end; in other graphs, the best connected vertex. */
function hubOf(part: readonly Vertex[]): Vertex {
  const rootBy = (side: 'sources' | 'targets'): Vertex | undefined =>
    part.every((vertex) => vertex[side].size <= 1) ? part.find((vertex) => vertex[side].size === 0) : undefined;
  const degrees = part.map((vertex) => neighboursOf(vertex).length);
  return rootBy('sources') ?? rootBy('targets') ?? part[degrees.indexOf(degrees.reduce((a, b) => Math.max(a, b)))];
}

export const radial: Place = async (part, { spacing }, signal) => {
  const hub = hubOf(part);
  const forest = treeFrom(hub);
  const options = { 'elk.algorithm': 'radial', 'elk.radial.radius': 1e6 };
  await ask([...forest.keys()], branchesOf(forest), options, signal, { sizeOf: () => ({ width: 1, height: 1 }) });

  // ELK makes room by bending its rings out of shape, so it only shares out the angles.
  const middle = centreOf(hub);
  let radius = 0;
  let thickness = 0;
  for (const ring of generationsOf(forest)) {
    const spokes = ring
      .map((vertex) => ({ vertex, angle: Math.atan2(centreOf(vertex).y - middle.y, centreOf(vertex).x - middle.x) }))
      .sort((a, b) => a.angle - b.angle);
    const widest = ring.reduce((most, vertex) => Math.max(most, diagonalOf(vertex)), 0);
    if (ring[0] !== hub) radius += (thickness + widest) / 2 + spacing;
    thickness = widest;
    spokes.forEach(({ vertex, angle }, index) => {
      const next = spokes[(index + 1) % spokes.length];
      const chord = 2 * Math.abs(Math.sin((next.angle - angle) / 2));
      if (chord > 1e-9) radius = Math.max(radius, (diagonalOf(vertex) + diagonalOf(next.vertex) + spacing) / 2 / chord);
    });
    for (const { vertex, angle } of spokes) {
      vertex.x = radius * Math.cos(angle) - vertex.width / 2;
      vertex.y = radius * Math.sin(angle) - vertex.height / 2;
    }
  }
};
