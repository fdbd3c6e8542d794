// Swimlanes side by side share one flow, so their nodes are laid out together and the lanes stay a stack.
import type { Rect } from '../geometry/rect.js';
import type { Library } from '../library/library.js';
import type { Cell } from './cells.js';
import type { Vertex } from './graph.js';
import { layered } from './layered/index.js';
import type { Settings } from './options.js';
import { titleOf, titleStripOf } from './settle.js';

/** By the way that the lanes are stacked. */
const AXES = {
  vertical: { along: 'x', across: 'y', length: 'width', depth: 'height', forward: 'right', back: 'left' },
  horizontal: { along: 'y', across: 'x', length: 'height', depth: 'width', forward: 'down', back: 'up' },
} as const;
/** More than a container's padding, so that a lane's frame holds what hugs its nodes. */
const MARGIN = 24;
const EMPTY_LANE = 80;

function stackOf({ parent, role, stacksIn }: Cell): Cell['stack'] {
  return (role === 'container' && parent?.stack) || stacksIn;
}

/** The stacks of free lanes among siblings, each in the order that it has now. */
export function poolsAmong(cells: readonly Cell[]): Cell[][] {
  return Object.entries(AXES)
    .map(([stack, { across }]) =>
      cells
        .filter((cell) => stackOf(cell) === stack && cell.node.rotation === 0 && cell.chosen && !cell.pinned)
        .sort((a, b) => a.box[across] - b.box[across]),
    )
    .filter((lanes) => lanes.length > (lanes[0]?.parent?.stack ? 0 : 1));
}

/** Places the `vertices`, one for each of the lanes' `members`. Returns the lanes' boxes around them. */
export async function placePool(
  lanes: readonly Cell[],
  members: readonly Cell[],
  vertices: readonly Vertex[],
  settings: Settings,
  library: Library,
  signal: AbortSignal | undefined,
): Promise<Rect[]> {
  const { along, across, length, depth, forward, back } = AXES[stackOf(lanes[0])!];
  if (vertices.length > 1) {
    await layered(vertices, { ...settings, direction: settings.direction === back ? back : forward }, signal);
  }
  // The nodes now move across into their lanes, so the routes that were planned do not hold.
  for (const arc of vertices.flatMap(({ arcs }) => arcs)) arc.guide = undefined;
  const strip = Math.max(...lanes.map((lane) => titleStripOf(lane, library)[along]));
  const start = vertices.reduce((least, vertex) => Math.min(least, vertex[along]), 0) - MARGIN - strip;
  const end = vertices.reduce((most, vertex) => Math.max(most, vertex[along] + vertex[length]), EMPTY_LANE) + MARGIN;

  let edge = 0;
  return lanes.map((lane) => {
    const rows: Vertex[][] = [];
    const meet = (a: Vertex, b: Vertex): boolean => a[along] < b[along] + b[length] && b[along] < a[along] + a[length];
    for (const vertex of vertices.filter((_, i) => members[i].parent === lane).sort((a, b) => a[across] - b[across])) {
      const row = rows.find((others) => !others.some((other) => meet(vertex, other)));
      if (row) row.push(vertex);
      else rows.push([vertex]);
    }
    const middleOf = ({ body }: Vertex): number => body[across] + body[depth] / 2;
    const halfOf = (vertex: Vertex): number => Math.max(middleOf(vertex), vertex[depth] - middleOf(vertex));
    const depths = rows.map((row) => row.reduce((most, vertex) => Math.max(most, 2 * halfOf(vertex)), 0));
    const filled = depths.reduce((sum, next) => sum + next + settings.spacing, -settings.spacing);
    const size = lane.node.collapsed
      ? lane.box[depth]
      : Math.ceil(Math.max(filled, titleOf(lane, library).length, EMPTY_LANE) / 2 + MARGIN) * 2;
    let reached = edge + (size - filled) / 2;
    rows.forEach((row, index) => {
      for (const vertex of row) vertex[across] = reached + depths[index] / 2 - middleOf(vertex);
      reached += depths[index] + settings.spacing;
    });
    const frame = { x: 0, y: 0, width: 0, height: 0 };
    Object.assign(frame, { [along]: start, [across]: edge, [length]: Math.ceil(end - start), [depth]: size });
    edge += size;
    return frame;
  });
}
