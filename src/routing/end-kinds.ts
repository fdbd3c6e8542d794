// What the router and the layout both need to know about a line's end and the node that it is on.
import type { Point } from '../geometry/point.js';
import type { Diagram } from '../model/diagram.js';
import { layoutOf } from '../model/node-geometry.js';
import type { ConnectionRecord, NodeRecord } from '../records/records.js';
import { STUB } from './plane.js';

/** Holds an arrowhead of two signs, such as a ring and a crow's foot. */
const LONG_STUB = 30;

export function arrowheadOf(diagram: Diagram, connection: ConnectionRecord, which: 'from' | 'to'): string {
  const key = which === 'from' ? 'startArrow' : 'endArrow';
  const type = diagram.library.lineTypes.get(connection.lineType);
  const head = connection.style[key] ?? type?.[key] ?? (type || which === 'from' ? 'none' : 'filled');
  return typeof head === 'string' ? head : connection.lineType;
}

/** What ends must have in common to meet. A line with two arrowheads would leave through the other's, so it meets none. */
export function kindOf(diagram: Diagram, connection: ConnectionRecord, which: 'from' | 'to'): string {
  const [start, end] = [arrowheadOf(diagram, connection, 'from'), arrowheadOf(diagram, connection, 'to')];
  if (start !== 'none' && start === end) return `${which} of ${connection.id}`;
  return `${which} ${which === 'from' ? start : end} ${connection.style.dash ?? ''} ${connection.style.stroke ?? ''}`;
}

/** Whether a node is a diamond, whose corners are the middles of its box's sides. */
export function isDiamond(diagram: Diagram, node: NodeRecord): boolean {
  const { rings } = layoutOf(node, diagram.library).outline;
  const isMiddle = (at: number, size: number): boolean => Math.abs(at - size / 2) < 0.5;
  const isPointed = ({ x, y }: Point): boolean => isMiddle(x, node.width) !== isMiddle(y, node.height);
  return rings.length === 1 && rings[0].length >= 4 && rings[0].every(isPointed);
}

/** How far a line runs straight at an end. */
export function stubFor(diagram: Diagram, connection: ConnectionRecord, which: 'from' | 'to'): number {
  const head = arrowheadOf(diagram, connection, which);
  return head.startsWith('zero-') || head.startsWith('one-') ? LONG_STUB : STUB;
}
