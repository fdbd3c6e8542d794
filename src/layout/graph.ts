import type { Point } from '../geometry/point.js';
import type { Rect } from '../geometry/rect.js';

/** A box to be placed. Algorithms set `x` and `y`, its top left corner. */
export interface Vertex {
  readonly id: string;
  readonly width: number;
  readonly height: number;
  x: number;
  y: number;
  /** Where its lines lead, each once. */
  readonly targets: Set<Vertex>;
  readonly sources: Set<Vertex>;
  /** The room that the largest caption of its outgoing lines takes. */
  caption: Pick<Rect, 'width' | 'height'>;
}

export type Edge = readonly [from: Vertex, to: Vertex];

export function neighboursOf({ targets, sources }: Vertex): Vertex[] {
  return [...new Set([...targets, ...sources])];
}

export function moveAll(vertices: Iterable<Vertex>, by: Point): void {
  for (const vertex of vertices) {
    vertex.x += by.x;
    vertex.y += by.y;
  }
}

/** The parts that no line joins. Parts, and the vertices in each, keep their order. */
export function componentsOf(vertices: readonly Vertex[]): Vertex[][] {
  const parts: Vertex[][] = [];
  const partOf = new Map<Vertex, Vertex[]>();
  for (const vertex of vertices) {
    if (!partOf.has(vertex)) {
      const part: Vertex[] = [];
      const reached = new Set([vertex]);
      for (const next of reached) {
        partOf.set(next, part);
        for (const neighbour of neighboursOf(next)) reached.add(neighbour);
      }
      parts.push(part);
    }
    partOf.get(vertex)!.push(vertex);
  }
  return parts;
}

/** The children of each vertex in a spanning forest, parents first. */
export type Forest = Map<Vertex, Vertex[]>;

/** Adds, breadth first, whatever `next` reaches from a root and the forest lacks. */
function grow(forest: Forest, root: Vertex, next: (vertex: Vertex) => Iterable<Vertex>): Forest {
  const queue = forest.has(root) ? [] : [root];
  if (queue.length > 0) forest.set(root, []);
  for (const vertex of queue) {
    for (const child of next(vertex)) {
      if (forest.has(child)) continue;
      forest.set(child, []).get(vertex)!.push(child);
      queue.push(child);
    }
  }
  return forest;
}

/** The roots, then their children, and so on. */
export function generationsOf(forest: Forest): Vertex[][] {
  const depths = new Map<Vertex, number>();
  const generations: Vertex[][] = [];
  for (const [vertex, children] of forest) {
    const depth = depths.get(vertex) ?? 0;
    for (const child of children) depths.set(child, depth + 1);
    (generations[depth] ??= []).push(vertex);
  }
  return generations;
}

/** A spanning tree of one connected part, whichever way its lines lead. */
export function treeFrom(root: Vertex): Forest {
  return grow(new Map(), root, neighboursOf);
}

/** The one vertex that all lines lead away from, or else the one that they all lead to. */
function soleRootOf(part: readonly Vertex[]): Vertex | undefined {
  const starts = part.filter(({ sources }) => sources.size === 0);
  const ends = part.filter(({ targets }) => targets.size === 0);
  return [starts, ends].find(({ length }) => length === 1)?.[0];
}

/** Trees that follow the lines from where they start. A cycle with no way in starts at its first vertex. */
export function forestOf(part: readonly Vertex[]): Forest {
  const starts = part.filter(({ sources }) => sources.size === 0);
  // Lines that all lead from child to parent, as in a class hierarchy, make one tree too.
  const root = starts.length > 1 && part.every(({ targets }) => targets.size <= 1) && soleRootOf(part);
  if (root) return treeFrom(root);
  const forest: Forest = new Map();
  for (const start of [...starts, ...part]) grow(forest, start, ({ targets }) => targets);
  return forest;
}

/** The lines, without those that close a cycle. Walking from where the flow starts finds the ones that lead back. */
export function forwardEdgesOf(part: readonly Vertex[]): Edge[] {
  const edges: Edge[] = [];
  const open = new Map<Vertex, boolean>();
  const path: [Vertex, Iterator<Vertex, undefined>][] = [];
  const enter = (vertex: Vertex): void => {
    if (!open.has(vertex)) path.push([vertex, vertex.targets.values()]);
    open.set(vertex, open.get(vertex) ?? true);
  };
  for (const start of [...part.filter(({ sources }) => sources.size === 0), ...part]) {
    for (enter(start); path.length > 0;) {
      const [from, targets] = path.at(-1)!;
      const to = targets.next().value;
      if (!to) open.set(path.pop()![0], false);
      else if (!open.get(to)) {
        edges.push([from, to]);
        enter(to);
      }
    }
  }
  return edges;
}

/** Depth first, so that neighbours follow one another. */
export function walkOrder(part: readonly Vertex[]): Vertex[] {
  const visited = new Set<Vertex>();
  const stack = [part.find(({ sources }) => sources.size === 0) ?? part[0]];
  for (let vertex; (vertex = stack.pop());) {
    if (visited.has(vertex)) continue;
    visited.add(vertex);
    for (const neighbour of neighboursOf(vertex).reverse()) stack.push(neighbour);
  }
  return [...visited];
}
