// What ELK is asked for each algorithm. Every function gets one connected part of at least two vertices.
import { clamp } from '../../geometry/point.js';
import { centreOf } from '../../geometry/rect.js';
import { DiagramError } from '../../records/error.js';
import { generationsOf, neighboursOf, treeFrom, type Edge, type Forest, type Place, type Vertex } from '../graph.js';
import { runElk, type ElkNode } from './runner.js';

/** Each round of the stress model looks at every pair of nodes; this many looks are spent on a large graph. */
const STRESS_BUDGET = 1e7;
/** It also keeps tables of all pairs, which for more nodes than this can crash the page. */
const MOST_FOR_STRESS = 3000;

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
export async function askElk(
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
      return { id: ids.get(vertex)!, x: vertex.x, y: vertex.y, width: Math.max(1, width), height: Math.max(1, height) };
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

/** Fans a spanning tree out, so that the forces start from a picture with few tangles. */
function fanOut(part: readonly Vertex[], step: number): void {
  const forest = treeFrom(hubOf(part));
  const weights = new Map<Vertex, number>();
  for (const [vertex, children] of [...forest].reverse()) {
    weights.set(
      vertex,
      children.reduce((sum, child) => sum + weights.get(child)!, 1),
    );
  }
  const starts = new Map<Vertex, number>();
  generationsOf(forest).forEach((ring, depth) => {
    for (const vertex of ring) {
      let start = starts.get(vertex) ?? 0;
      const angle = (2 * Math.PI * (start + weights.get(vertex)! / 2)) / part.length;
      vertex.x = Math.round(depth * step * Math.cos(angle));
      vertex.y = Math.round(depth * step * Math.sin(angle));
      for (const child of forest.get(vertex)!) {
        starts.set(child, start);
        start += weights.get(child)!;
      }
    }
  });
}

/** ELK's stress model, which keeps lines near their ideal length. Its own way to a first picture takes minutes. */
export const force: Place = (part, { spacing }, signal) => {
  if (part.length > MOST_FOR_STRESS) {
    throw new DiagramError(
      'too-large',
      `The force layout takes at most ${MOST_FOR_STRESS} connected nodes, not ${part.length}.`,
    );
  }
  const edges = part.flatMap((from) => [...from.targets].map((to): Edge => [from, to]));
  // The nodes of a large graph lie on top of each other unless its lines are longer.
  const stretch = Math.max(1, Math.sqrt(part.length) / 10);
  const lengthOf = ([from, to]: Edge): number => stretch * ((diagonalOf(from) + diagonalOf(to)) / 2 + spacing);
  fanOut(part, Math.max(part.length, lengthOf(edges[0])));
  const options = {
    'elk.algorithm': 'stress',
    'elk.interactive': true,
    'elk.stress.iterationLimit': Math.round(clamp(STRESS_BUDGET / part.length ** 2, 5, 300)),
  };
  return askElk(part, edges, options, signal, {
    sizeOf: () => ({ width: 1, height: 1 }),
    optionsOf: (edge) => ({ 'elk.stress.desiredEdgeLength': lengthOf(edge) }),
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
  await askElk([...forest.keys()], branchesOf(forest), options, signal, { sizeOf: () => ({ width: 1, height: 1 }) });

  // ELK makes room by bending its rings out of shape, so it only shares out the angles.
  const middle = centreOf(hub);
  let radius = 0;
  let thickness = 0;
  for (const [depth, ring] of generationsOf(forest).entries()) {
    const spokes = ring
      .map((vertex) => ({ vertex, angle: Math.atan2(centreOf(vertex).y - middle.y, centreOf(vertex).x - middle.x) }))
      .sort((a, b) => a.angle - b.angle);
    const widest = ring.reduce((most, vertex) => Math.max(most, diagonalOf(vertex)), 0);
    // Rings outside a crowded one keep in proportion to it.
    if (depth > 0) radius += Math.max((thickness + widest) / 2 + spacing, radius / depth / 1.5);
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
