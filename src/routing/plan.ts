import { flatten } from './direct.js';
import type { Line, Path, Plan } from './line.js';
import { around, covers, type Pair } from './plane.js';
import { axisAcross } from './segments.js';

/**
 * Lines that start in neighbouring tiles are in different tiers, so a chain of segments that push each other ends at
 * the edge of a tile, however regular the diagram.
 */
const TILE = 2560;
const TILE_ORIGIN = -400;
/** Even or odd column, by even or odd row. */
const TILE_KINDS = 4;

function tierOf(depth: number, isLongDetour: boolean, start: Pair): number {
  const [column, row] = start.map((value) => Math.floor((value - TILE_ORIGIN) / TILE) & 1);
  const tile = 2 * row + column;
  // A line gives way to what it hangs on, then a long detour to other lines, then one tile to its neighbours.
  const standing = 2 * depth + Number(isLongDetour);
  return standing * TILE_KINDS + tile;
}

/** Makes a path ready for nudging. */
export function planFrom(line: Line, path: Path): Plan {
  const { points, curve, zones, middle, isRigid } = path;
  const bounds = around(zones.length ? zones : curve ? flatten(curve) : points);
  const isLongDetour = !covers(line.vicinity, bounds);
  const tier = tierOf(line.depth, isLongDetour, points[0]);
  const plan: Plan = { points, curve, segments: [], bounds, isLongDetour, tier, middle, isRigid };
  zones.forEach((zone, index) => {
    const axis = axisAcross(points, index);
    const at = points[index][axis];
    const movable = zone[axis] < zone[axis + 2];
    plan.segments.push({
      line,
      plan,
      index,
      axis,
      at,
      zone,
      movable,
      position: at,
      channel: undefined,
      beside: undefined,
    });
  });
  return plan;
}
