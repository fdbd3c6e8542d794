import { rotatePoint, SIDES, OUTWARD, type Point, type Side } from '../../geometry/point.js';
import { boundsOf, centreOf } from '../../geometry/rect.js';
import type { Diagram } from '../../model/diagram.js';
import { setElementPlaces, type ElementPlaces } from '../../model/element-places.js';
import { facing, localPointsOf, mirror } from '../../model/node-geometry.js';
import { DiagramError } from '../../records/error.js';
import type { NodeRecord } from '../../records/records.js';

/** A line ends in the middle of an element up to this size, and on the edge of a larger one. */
const SMALL = 24;
const ORIGIN: Point = { x: 0, y: 0 };

/** Coarse enough that zooming, which changes how the browser rounds, moves no line. */
const halves = (pixels: number): number => Math.round(pixels * 2) / 2;

/** A template with a style sheet of its own lies in a further shadow root. */
function rootsOf(container: HTMLElement): ParentNode[] {
  const scope = container.firstElementChild?.shadowRoot;
  return scope ? [container, scope] : [container];
}

function nearestSide({ x, y }: Point, reach: Point, { width, height }: NodeRecord): Side {
  const gaps = [x - reach.x, y - reach.y, width - x - reach.x, height - y - reach.y].map((gap) => Math.max(0, gap));
  // In a corner, lines run sideways.
  return SIDES[[0, 2, 1, 3].reduce((best, side) => (gaps[side] < gaps[best] - 1 ? side : best))];
}

interface Page {
  readonly diagram: Diagram;
  reportError(error: unknown): void;
}

interface Watched {
  readonly container: HTMLElement;
  readonly id: string;
  readonly page: Page;
}

/** Keeps the points of one node where the `data-point` elements of its template are. */
export class PointElements {
  static readonly #due = new Set<PointElements>();
  readonly #host: HTMLElement;
  // Frameworks render later than they are asked to, and pictures and fonts move things when they arrive.
  readonly #mutations = new MutationObserver(() => this.#schedule());
  readonly #sizes = new ResizeObserver(() => this.#schedule());
  #watched: Watched | undefined;
  #observed = new WeakSet<Element>();
  #reported = false;

  /** For what cannot wait for the end of the task, such as an export of nodes that were out of view. */
  static measureNow(): void {
    const all = [...PointElements.#due];
    PointElements.#due.clear();
    for (const each of all) each.#update();
  }

  constructor(host: HTMLElement) {
    this.#host = host;
  }

  /** To be called after each paint of the template. */
  watch(container: HTMLElement, { id }: NodeRecord, page: Page): void {
    if (container !== this.#watched?.container) {
      this.stop();
      const everything = { subtree: true, childList: true, attributes: true, characterData: true };
      for (const root of rootsOf(container)) this.#mutations.observe(root, everything);
    }
    this.#watched = { container, id, page };
    this.#schedule();
  }

  stop(): void {
    this.#mutations.disconnect();
    this.#sizes.disconnect();
    this.#observed = new WeakSet();
    this.#watched = undefined;
  }

  /** All nodes of one frame are measured together, which costs a single layout. */
  #schedule(): void {
    const due = PointElements.#due;
    if (due.size === 0) queueMicrotask(() => PointElements.measureNow());
    due.add(this);
  }

  #update(): void {
    const watched = this.#watched;
    const node = watched?.page.diagram.getNode(watched.id);
    const places = node && this.#measure(node, watched!);
    if (!places) return;
    const { diagram } = watched!.page;
    const moved = setElementPlaces(node, diagram.library, places);
    if (moved !== 'none')
      diagram.redraw(moved === 'node' ? [node] : diagram.nodes.filter(({ type }) => type === node.type));
  }

  #measure(node: NodeRecord, { container, page }: Watched): ElementPlaces | undefined {
    const { diagram } = page;
    const elements = rootsOf(container).flatMap((root) => [...root.querySelectorAll<HTMLElement>('[data-point]')]);
    if (elements.length === 0) return {};
    for (const element of [container, ...elements]) {
      if (!this.#observed.has(element)) this.#sizes.observe(element);
      this.#observed.add(element);
    }
    const frame = this.#host.getBoundingClientRect();
    const scale = frame.width / boundsOf(node).width;
    // After an edit that has not been painted yet, the paint measures again.
    const isPainted =
      Math.abs(this.#host.offsetWidth - node.width) + Math.abs(this.#host.offsetHeight - node.height) < 2;
    if (!(scale > 0) || node.height === 0 || !isPainted) return undefined;
    const middle = centreOf(frame);
    const declared = localPointsOf(node, diagram.library);
    const sidesAreOpen = !node.points && !diagram.library.nodeTypes.get(node.type)?.points;
    const entries = elements.flatMap((element) => {
      const { point: name = '', side: stated } = element.dataset;
      const point = declared.find((each) => each.name === name);
      if (!point && name && !this.#reported) {
        this.#reported = true;
        const message = `The template of node "${node.id}" has data-point="${name}". Add that point to its type's points.`;
        page.reportError(new DiagramError('unknown-point', message));
      }
      if (!point || element.getClientRects().length === 0) return [];
      const box = element.getBoundingClientRect();
      const at = centreOf(box);
      const offset = rotatePoint(
        { x: (at.x - middle.x) / scale, y: (at.y - middle.y) / scale },
        ORIGIN,
        -node.rotation,
      );
      // Points are mirrored with the shape, and a template is not.
      const centre = mirror(node, { x: offset.x + node.width / 2, y: offset.y + node.height / 2 });
      const reach = {
        x: (element.offsetWidth ?? box.width / scale) / 2,
        y: (element.offsetHeight ?? box.height / scale) / 2,
      };
      const fixed = SIDES.find((side) => side === stated) ?? (sidesAreOpen ? undefined : point.side);
      const nearest = nearestSide(centre, reach, node);
      const isWide = reach.x * 2 > SMALL && !fixed && point.direction;
      const side =
        stated && fixed ? facing({ ...node, rotation: 0 }, fixed) : (fixed ?? (isWide ? point.side : nearest));
      const out = (axis: 'x' | 'y'): number =>
        centre[axis] + (reach[axis] * 2 > SMALL ? OUTWARD[side][axis] * reach[axis] : 0);
      return [[name, { side, x: halves(out('x')) / node.width, y: halves(out('y')) / node.height }] as const];
    });
    return Object.fromEntries(entries);
  }
}
