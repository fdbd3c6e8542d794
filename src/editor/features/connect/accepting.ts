import { distance, type Point } from '../../../geometry/point.js';
import { centreOf, containsPoint, inflate } from '../../../geometry/rect.js';
import { connectionPointsOf } from '../../../model/node-geometry.js';
import { hasOwnPoints, isPort } from '../../../model/node-points.js';
import { targetOf, type ConnectionRecord, type NodeEnd, type NodeRecord } from '../../../records/records.js';
import type { Editor } from '../../editor.js';
import type { NodesPoint } from '../../feedback.js';
import { visibleNodesIn } from '../../items.js';
import { otherEnd, reasonAgainst, type Which } from './attempts.js';

/** Only this many nodes, the nearest to the pointer, are asked. */
const MOST_NODES = 100;
/** In screen pixels. Points with no rules show only this near, as a view full of tables would be all dots. */
const NEARBY = 120;

/** Finds the points that would take one end of a line. It remembers its answers while the diagram stays the same. */
export class AcceptingPoints {
  readonly #editor: Editor;
  readonly #known = new Map<string, NodesPoint[]>();
  #key = '';

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  /** Those of the node that is aimed at, and of the nodes in view that have points of their own. */
  around(pointer: Point, line: ConnectionRecord, which: Which, aimedAt: string | undefined): NodesPoint[] {
    const { diagram, revision, viewport, visibleArea } = this.#editor;
    const key = JSON.stringify([revision, otherEnd(line, which)]);
    if (key !== this.#key) this.#known.clear();
    this.#key = key;
    const reach = NEARBY / viewport.zoom;
    // Far out, the view holds too many nodes to look through on each move.
    const area = viewport.zoom < 0.25 ? inflate({ ...pointer, width: 0, height: 0 }, reach) : visibleArea;
    const nodes = visibleNodesIn(diagram, area)
      .filter((node) => node.id !== aimedAt && hasOwnPoints(node, diagram.library.nodeTypes.get(node.type)))
      .sort((a, b) => distance(centreOf(a), pointer) - distance(centreOf(b), pointer))
      .slice(0, MOST_NODES);
    const others = nodes.flatMap((node) => {
      const isNear = containsPoint(inflate(node, reach), pointer);
      return this.#of(node, line, which).filter((point) => isPort(point) || (isNear && point.row !== undefined));
    });
    const aimed = diagram.getNode(aimedAt ?? '');
    return aimed ? [...others, ...this.#of(aimed, line, which)] : others;
  }

  #of(node: NodeRecord, line: ConnectionRecord, which: Which): NodesPoint[] {
    let points = this.#known.get(node.id);
    if (points) return points;
    const fixed = otherEnd(line, which);
    points = connectionPointsOf(node, this.#editor.diagram)
      .filter(({ name }) => targetOf(fixed) !== node.id || (fixed as NodeEnd).point !== name)
      .filter(({ name }) => !reasonAgainst(this.#editor, { ...line, [which]: { node: node.id, point: name } }))
      .map((point) => ({ ...point, node: node.id }));
    this.#known.set(node.id, points);
    return points;
  }
}
