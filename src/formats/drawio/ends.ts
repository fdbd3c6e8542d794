import {
  clamp,
  distance,
  lerp,
  OUTWARD,
  rotatePoint,
  SIDES,
  tidy,
  type Point,
  type Side,
} from '../../geometry/point.js';
import { crossingsOfRings } from '../../geometry/polygon.js';
import { boundsOf, centreOf, cornersOf, toLocal, type Rect } from '../../geometry/rect.js';
import type { End, NodeRecord } from '../../records/records.js';
import type { Diagram } from '../../model/diagram.js';
import { connectionPointsOf, outlineOf } from '../../model/node-geometry.js';
import type { CellStyle } from './cell-style.js';
import type { Terminal } from './edge-course.js';
import type { Page } from './page.js';

const COMPASS: Readonly<Record<Side, string>> = { left: 'west', top: 'north', right: 'east', bottom: 'south' };

const OWN_PERIMETERS = new Set<unknown>([
  'centerPerimeter',
  'lifelinePerimeter',
  'backbonePerimeter',
  'orthogonalPerimeter',
]);

/** One end of an edge, while its course is worked out. */
export interface EdgeEnd extends Terminal {
  /** What the end is, as long as draw.io's course says no more about it. */
  readonly end: End;
  readonly host?: Host;
}

export function pointEnd({ x, y }: Point, end: End = { x: tidy(x), y: tidy(y) }): EdgeEnd {
  return { box: { x, y, width: 0, height: 0 }, fixed: { x, y }, end };
}

/** Coordinates are linear in the size, so what holds at two sizes holds at all. */
function centredSidesOf(node: NodeRecord, diagram: Diagram): Side[] {
  const probes = [200, 700].map((width) => ({ ...node, x: -width / 2, y: -width / 4, width, height: width / 2 }));
  const points = probes.map((probe) => connectionPointsOf(probe, diagram));
  return SIDES.filter((side) =>
    probes.every(({ width, height }, i) => {
      const middle = { x: (OUTWARD[side].x * width) / 2, y: (OUTWARD[side].y * height) / 2 };
      return points[i].some((point) => point.name === side && distance(point, middle) < 0.01);
    }),
  );
}

/** A node, as something that edges end on. */
export class Host {
  readonly node: NodeRecord;
  readonly box: Rect;
  readonly #style: CellStyle;
  readonly #page: Page;

  constructor(node: NodeRecord, style: CellStyle, page: Page) {
    this.node = node;
    this.box = boundsOf(node);
    this.#style = style;
    this.#page = page;
  }

  /** Whether lines end where no router would put them, as in the middle of a lifeline. */
  get hasOwnPerimeter(): boolean {
    return OWN_PERIMETERS.has(this.#style.get('perimeter'));
  }

  /** The sides that an orthogonal edge may use. */
  sidesFor(edgeConstraint: string | undefined): readonly Side[] {
    const constraint = this.#style.get('portConstraint') ?? edgeConstraint ?? '';
    if (!constraint) return SIDES;
    const sides = SIDES.filter((side) => constraint.includes(COMPASS[side]));
    return sides.length > 0 ? sides : SIDES;
  }

  /** Where an orthogonal line lands that heads for the middle of a side. */
  middleOf(side: Side): Point {
    const { box } = this;
    const [{ x, y }, way] = [centreOf(box), OUTWARD[side]];
    if (!this.hasOwnPerimeter && this.#hasPointAt(side))
      return { x: x + (way.x * box.width) / 2, y: y + (way.y * box.height) / 2 };
    return this.landing({ x: x + way.x * (box.width + 1), y: y + way.y * (box.height + 1) }, true);
  }

  /** Where a line from `other` lands: along an axis if it is orthogonal and can, else on its way to the centre. */
  landing(other: Point, orthogonal: boolean, onBox = false): Point {
    const { box, node } = this;
    const centre = centreOf(box);
    const within = { x: clamp(other.x, box.x, box.x + box.width), y: clamp(other.y, box.y, box.y + box.height) };
    const perimeter = this.#style.get('perimeter');
    if (perimeter === 'centerPerimeter') return centre;
    if (perimeter === 'lifelinePerimeter' || perimeter === 'backbonePerimeter') {
      const head = perimeter === 'lifelinePerimeter' ? this.#style.number('size', 40) : undefined;
      if (head === undefined && box.width > box.height) return { x: within.x, y: centre.y };
      return { x: centre.x, y: Math.max(within.y, box.y + Math.min(head ?? 0, box.height)) };
    }
    let aim = centre;
    if (orthogonal || perimeter === 'orthogonalPerimeter') {
      if (within.y === other.y && within.x !== other.x) aim = { x: centre.x, y: other.y };
      else if (within.x === other.x) aim = { x: other.x, y: centre.y };
    }
    const far = lerp(aim, other, (box.width + box.height) / (distance(aim, other) || 1));
    const firstOn = (rings: Point[][]): Point | undefined => crossingsOfRings(rings, far, aim)[0];
    return (
      (onBox ? undefined : firstOn(outlineOf(node, this.#page.diagram.library))) ?? firstOn([cornersOf(node)]) ?? aim
    );
  }

  /** The end as the edge's style fixes it with `exitX` or `entryX` and so on, or else floating. */
  endFor(edge: CellStyle, prefix: 'exit' | 'entry'): EdgeEnd {
    const { node } = this;
    const style = this.#style;
    const centre = centreOf(node);
    const [x, y] = [edge.number(`${prefix}X`, NaN), edge.number(`${prefix}Y`, NaN)];
    if (Number.isNaN(x + y)) {
      const floating = { box: this.box, end: { node: node.id }, host: this };
      return style.get('perimeter') === 'centerPerimeter' ? this.#fixedAt(centre) : floating;
    }
    // The shares are those of the shape as it faces east, before it is turned and mirrored.
    const turns = style.flag('anchorPointDirection', true) ? style.turns : 0;
    const [width, height] = turns % 2 ? [node.height, node.width] : [node.width, node.height];
    const offset = {
      x: (x - 0.5) * width + edge.number(`${prefix}Dx`),
      y: (y - 0.5) * height + edge.number(`${prefix}Dy`),
    };
    const turned = rotatePoint(offset, { x: 0, y: 0 }, turns * 90);
    const projected = edge.flag(`${prefix}Perimeter`, true) && style.get('perimeter') !== 'none';
    const [signX, signY] = ['flipH', 'flipV'].map((key) => (!projected && style.flag(key) ? -1 : 1));
    const point = rotatePoint(
      { x: centre.x + turned.x * signX, y: centre.y + turned.y * signY },
      centre,
      node.rotation,
    );
    const onBox = /^(rectanglePerimeter)?$/.test(style.get('perimeter') ?? '');
    return this.#fixedAt(projected ? this.landing(point, false, onBox) : point);
  }

  /** An end that stays at a place on the node. */
  endAt(point: Point): End {
    const { id, width, height } = this.node;
    const local = toLocal(this.node, point);
    const share = (length: number, size: number): number => (size ? Math.round((length / size) * 1e9) / 1e9 + 0 : 0.5);
    return { node: id, at: { x: share(local.x, width), y: share(local.y, height) } };
  }

  /** The same, but by name where the node has a connection point there. */
  portAt(point: Point): End {
    const side = this.sideUnder(point);
    if (side && this.#hasPointAt(side) && distance(this.middleOf(side), point) < 0.01)
      return { node: this.node.id, point: side };
    const port = connectionPointsOf(this.node, this.#page.diagram).find((each) => distance(each, point) < 0.01);
    return port ? { node: this.node.id, point: port.name } : this.endAt(point);
  }

  /** The side of the box that a point lies on, if any. In a corner, the top or bottom. */
  sideUnder(point: Point): Side | undefined {
    const depths = this.#depthsOf(point);
    return SIDES[[1, 3, 0, 2].find((side) => Math.abs(depths[side]) <= 1) ?? -1];
  }

  /** Whether a line from a point on the node to the next leaves by the nearest side. */
  faces(point: Point, next: Point): boolean {
    const [dx, dy] = [next.x - point.x, next.y - point.y];
    const side = Math.abs(dx) > Math.abs(dy) ? (dx < 0 ? 0 : 2) : dy < 0 ? 1 : 3;
    const depths = this.#depthsOf(point);
    return Math.min(Math.abs(dx), Math.abs(dy)) < 1 && depths[side] < Math.min(...depths) + 0.5;
  }

  /** Whether the middle of a side of the box has the point of that name at any size, which spares laying the shape out. */
  #hasPointAt(side: Side): boolean {
    const { node } = this;
    if (node.rotation || node.points || node.style.flipX || node.style.flipY) return false;
    const { diagram, memo } = this.#page;
    return memo.get([Host, node.shape, node.type], () => centredSidesOf(node, diagram)).includes(side);
  }

  #depthsOf({ x, y }: Point): number[] {
    const { box } = this;
    return [x - box.x, y - box.y, box.x + box.width - x, box.y + box.height - y];
  }

  #fixedAt(point: Point): EdgeEnd {
    return { ...pointEnd(point, this.endAt(point)), host: this };
  }
}
