// Layouts with a direction are worked out as if the flow ran down: x is across it, and y along it.
import { around, toExtent, toRect, type Extent, type Pair } from '../routing/plane.js';
import { storedGuide } from '../routing/guide.js';
import type { Arc, Vertex } from './graph.js';
import type { Direction } from './options.js';

/** Headings in the flow. */
export const LEFT = 0;
export const UP = 1;
export const RIGHT = 2;
export const DOWN = 3;

export class FlowAxes {
  readonly #isUpright: boolean;
  readonly #sign: number;

  constructor(direction: Direction) {
    this.#isUpright = direction === 'down' || direction === 'up';
    this.#sign = direction === 'down' || direction === 'right' ? 1 : -1;
  }

  toFlow([x, y]: Pair): Pair {
    return this.#isUpright ? [x, y * this.#sign] : [y, x * this.#sign];
  }

  toDiagram([x, y]: Pair): Pair {
    return this.#isUpright ? [x, y * this.#sign] : [y * this.#sign, x];
  }

  /** A width and a height, in either direction. */
  sizeOf([width, height]: Pair): Pair {
    return this.#isUpright ? [width, height] : [height, width];
  }

  headingOf(heading: number): number {
    const turned = this.#isUpright ? heading : heading ^ 1;
    return turned & 1 && this.#sign < 0 ? turned ^ 2 : turned;
  }

  /** The room that a vertex takes, from the middle of its node. */
  roomOf({ width, height, body }: Vertex): Extent {
    const [x, y] = [body.x + body.width / 2, body.y + body.height / 2];
    return around([this.toFlow([-x, -y]), this.toFlow([width - x, height - y])]);
  }

  /** Half the size of a vertex's node. */
  halfOf({ body }: Vertex): Pair {
    return this.sizeOf([body.width / 2, body.height / 2]);
  }

  /** Puts the middle of a vertex's node at a place. */
  put(vertex: Vertex, middle: Pair): void {
    const [x, y] = this.toDiagram(middle);
    vertex.x = x - vertex.body.x - vertex.body.width / 2;
    vertex.y = y - vertex.body.y - vertex.body.height / 2;
  }

  /** Gives a line its route, once both its vertices are in place. */
  guide(arc: Arc, corners: readonly Pair[], caption?: Pair): void {
    const [from, to] = [arc.from, arc.to].map(({ vertex: { x, y, body } }) =>
      toExtent({ ...body, x: x + body.x, y: y + body.y }),
    );
    const points = corners.map((corner) => this.toDiagram(corner));
    arc.guide = storedGuide(points, caption && this.toDiagram(caption), from, to);
    const [x, y] = this.toDiagram(caption ?? corners[0]);
    const [halfWidth, halfHeight] = arc.caption.map((length) => length / 2);
    const room = toRect(around([...points, [x - halfWidth, y - halfHeight, x + halfWidth, y + halfHeight]]));
    arc.room = { ...room, x: room.x - arc.from.vertex.x, y: room.y - arc.from.vertex.y };
  }
}
