// Each algorithm places boxes of one level: the top of the diagram, or the inside of one parent.
import { distance } from '../geometry/point.js';
import { centreOf, enclose, type Rect } from '../geometry/rect.js';
import { Clearing } from './clearing.js';
import { force, radial } from './elk/algorithms.js';
import { componentsOf, moveAll, walkOrder, type Place, type Vertex } from './graph.js';
import { layered } from './layered/index.js';
import type { Settings } from './options.js';
import { tree } from './tree.js';

/** The shape that loose parts are packed into, as width over height. */
const ASPECT = 1.6;

const PLACERS: Record<Exclude<Settings['algorithm'], 'grid'>, Place> = { layered, tree, force, radial, circular };

function circular(part: readonly Vertex[], { spacing }: Settings): void {
  const ring = componentsOf(part).flatMap(walkOrder);
  const reach = ring.map(({ width, height }) => Math.hypot(width, height) + spacing);
  const total = reach.reduce((sum, next) => sum + next);
  const chords = reach.map((own, i) => (own + reach[(i + 1) % ring.length]) / 2);
  const turns = chords.map((chord) => (2 * Math.PI * chord) / total);
  const radius = chords.reduce((most, chord, i) => Math.max(most, chord / 2 / Math.sin(turns[i] / 2)), 0);
  let angle = 0;
  ring.forEach((vertex, i) => {
    vertex.x = radius * Math.sin(angle) - vertex.width / 2;
    vertex.y = -radius * Math.cos(angle) - vertex.height / 2;
    angle += turns[i];
  });
}

function grid(vertices: readonly Vertex[], { spacing }: Settings): void {
  const columns = Math.ceil(Math.sqrt(vertices.length));
  const widths = new Array<number>(columns).fill(0);
  vertices.forEach(({ width }, i) => (widths[i % columns] = Math.max(widths[i % columns], width)));
  for (let first = 0, y = 0; first < vertices.length; first += columns) {
    const row = vertices.slice(first, first + columns);
    const height = Math.max(...row.map((vertex) => vertex.height));
    let x = 0;
    row.forEach((vertex, column) => {
      vertex.x = x + (widths[column] - vertex.width) / 2;
      vertex.y = y + (height - vertex.height) / 2;
      x += widths[column] + spacing;
    });
    y += height + spacing;
  }
}

/** Not every algorithm of ELK keeps boxes apart. Those near the middle stay, and the others give way. */
function separate(part: readonly Vertex[], gap: number): void {
  const middle = centreOf(enclose(part)!);
  const clearing = new Clearing(gap);
  for (const vertex of part.toSorted((a, b) => distance(centreOf(a), middle) - distance(centreOf(b), middle))) {
    moveAll([vertex], clearing.wayOut(vertex));
    clearing.take(vertex);
  }
}

/** The room that the planned routes and captions of a part take, which can reach beyond its nodes. */
export function plannedRoomOf(part: readonly Vertex[]): Rect[] {
  return part.flatMap(({ arcs }) =>
    arcs.flatMap(({ room, from: { vertex } }) => (room ? { ...room, x: room.x + vertex.x, y: room.y + vertex.y } : [])),
  );
}

/** Puts the parts in rows, the tallest first. Short parts are stacked beside a tall one. */
function pack(parts: readonly (readonly Vertex[])[], spacing: number): void {
  const boxes = parts.map((part) => {
    const { x, y, width, height } = enclose([...part, ...plannedRoomOf(part)])!;
    const gap = part.length > 1 ? 1.5 * spacing : spacing;
    return { part, x, y, width: width + gap, height: height + gap };
  });
  const area = boxes.reduce((sum, { width, height }) => sum + width * height, 0);
  const limit = boxes.reduce((most, { width }) => Math.max(most, width), Math.sqrt(area * ASPECT));
  const row = { y: 0, height: 0 };
  let column = { x: 0, width: 0, filled: 0 };
  for (const box of boxes.sort((a, b) => b.height - a.height)) {
    if (column.filled + box.height > row.height) {
      column = { x: column.x + column.width, width: 0, filled: 0 };
      if (column.x + box.width / 2 > limit) Object.assign(row, { y: row.y + row.height, height: (column.x = 0) });
    }
    moveAll(box.part, { x: column.x - box.x, y: row.y + column.filled - box.y });
    column.width = Math.max(column.width, box.width);
    column.filled += box.height;
    row.height = Math.max(row.height, column.filled);
  }
}

/** Places the vertices with no overlap. `onPlaced` hears how many more are done. */
export async function placeVertices(
  vertices: readonly Vertex[],
  settings: Settings,
  signal: AbortSignal | undefined,
  onPlaced: (count: number) => void,
): Promise<void> {
  const { algorithm, spacing } = settings;
  if (algorithm === 'grid') {
    grid(componentsOf(vertices).flatMap(walkOrder), settings);
    return onPlaced(vertices.length);
  }
  const parts = algorithm === 'circular' ? [vertices] : componentsOf(vertices);
  for (const part of parts) {
    if (part.length > 1 || part[0].contents) {
      await PLACERS[algorithm](part, settings, signal);
      if (algorithm !== 'layered') separate(part, spacing * (algorithm === 'tree' ? 0.45 : 0.75));
    }
    onPlaced(part.length);
  }
  pack(parts, spacing);
}
