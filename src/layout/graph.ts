import type { Point } from '../geometry/point.js';
import type { Rect } from '../geometry/rect.js';
import type { JsonObject } from '../records/records.js';
import type { Pair } from '../routing/plane.js';
import type { Settings } from './options.js';

/** A box to be placed. Algorithms set `x` and `y`, its top left corner. */
export interface Vertex {
  readonly id: string;
  /** Of all the room that it takes: its node, with any outside label, loops and comments. */
  readonly width: number;
  readonly height: number;
  x: number;
  y: number;
  /** The node's own bounds, from the corner. */
  readonly body: Rect;
  /** The headings in which a label or a comment lies against the node. */
  readonly covered: readonly number[];
  readonly loopCount: number;
  readonly isDiamond: boolean;
  /** For a container that is laid out with what is around it. Its vertices are in the same coordinates as itself. */
  contents?: { readonly title: Title; readonly vertices: readonly Vertex[] };
  /** Where its lines lead, each once. */
  readonly targets: Set<Vertex>;
  readonly sources: Set<Vertex>;
  /** The lines that start on it or inside it. Only vertices that are in no other have these three. */
  readonly arcs: Arc[];
}

/** The strip along one side of a container that holds its title. */
export interface Title {
  /** A heading. */
  readonly side: number;
  readonly depth: number;
  /** Of the text. */
  readonly length: number;
  /** Where the text is along the strip: 0 at its start, 1 at its end. */
  readonly align: number;
}

/** One end of a line. */
export interface Anchor {
  readonly vertex: Vertex;
  /** Ends of one kind may share a trunk. */
  readonly kind: string;
  /** How far the line runs straight here. */
  readonly stub: number;
  /** The place that the end names, from the middle of its node. */
  readonly port?: { readonly at: Pair; readonly heading: number };
}

/** A line between two vertices. */
export interface Arc {
  readonly id: string;
  /** Lines that were added later have a higher one. */
  readonly order: number;
  readonly from: Anchor;
  readonly to: Anchor;
  /** The caption's size. */
  readonly caption: Pair;
  /** The least number of layers that it spans. */
  readonly length: number;
  readonly isHidden: boolean;
  /** Whether the router would follow a route planned for it. */
  readonly takesGuide: boolean;
  hasParallel: boolean;
  /** The planned route, as it is stored. */
  guide?: JsonObject;
  /** Around that route and its caption, from the corner of the vertex that it starts on. */
  room?: Rect;
}

/** An algorithm. It gets one connected part. */
export type Place = (part: readonly Vertex[], settings: Settings, signal: AbortSignal | undefined) => unknown;

export type Edge = readonly [from: Vertex, to: Vertex];

export function neighboursOf({ targets, sources }: Vertex): Vertex[] {
  return [...new Set([...targets, ...sources])];
}

export function moveAll(vertices: Iterable<Vertex>, by: Point): void {
  for (const vertex of vertices) {
    vertex.x += by.x;
    vertex.y += by.y;
    if (vertex.contents) moveAll(vertex.contents.vertices, by);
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
