import type { Library } from '../library/library.js';
import type { Diagram } from '../model/diagram.js';
import { isHidden } from '../model/structure.js';
import { textBoxOf } from '../model/text-room.js';
import type { NodeRecord } from '../records/records.js';
import { boxOf } from './ends.js';
import { around, covers, near, toRect, type Extent } from './plane.js';
import { LABEL_RANGE, labelAreaOf, labelSideOf, outsideLabelOf } from './text-areas.js';

/** The obstacles that touch an area, and perhaps others. */
export type ObstaclesIn = (area: Extent) => readonly Extent[];

/** A container that lines may enter. */
export interface Frame {
  readonly box: Extent;
  /** The line under a title that has a strip to itself. */
  readonly divider: Extent | undefined;
  /** Lanes are there to be crossed. */
  readonly isLane: boolean;
}

/** What lies around one line. */
export interface Surroundings {
  readonly obstaclesIn: ObstaclesIn;
  /** Those of them that are other nodes' labels and titles. */
  readonly textsIn: ObstaclesIn;
  /** The containers that touch an area, and perhaps others. */
  framesIn(area: Extent): readonly Frame[];
}

const TOUCHING = 1e-9;

export function isObstacle(diagram: Diagram, node: NodeRecord): boolean {
  const type = diagram.library.nodeTypes.get(node.type);
  const isSolid = type?.obstacle !== false || (node.collapsed && type.role === 'container');
  return isSolid && type?.role !== 'group' && !isHidden(diagram, node);
}

/** The part of a node's label that is inside it. */
export function titleOf(node: NodeRecord, library: Library): Extent | undefined {
  if (!node.label) return undefined;
  const limit = boxOf(node);
  return labelAreaOf(node, library).map((edge, i) => (i < 2 ? Math.max : Math.min)(edge, limit[i])) as Extent;
}

function dividerOf(node: NodeRecord, library: Library): Extent | undefined {
  const { y, height } = textBoxOf(node, library);
  const depth = 2 * y + height;
  if (node.rotation !== 0 || y < 0 || depth > node.height / 2) return undefined;
  return [node.x, node.y + depth, node.x + node.width, node.y + depth];
}

/** All of a node that can be in a line's way. */
export function footprintOf(node: NodeRecord, library: Library): Extent {
  const label = outsideLabelOf(node, library);
  return label ? around([boxOf(node), label]) : boxOf(node);
}

/**
 * The obstacles as one line sees them: `own`, and every node, outside label and container's title but those that
 * enclose one of the `spots`. `onRead` hears of each area that the answers depend on.
 */
export function surroundingsOf(
  diagram: Diagram,
  spots: readonly Extent[],
  onRead: (area: Extent) => void,
  own: readonly Extent[] = [],
  skipped: readonly (NodeRecord | undefined)[] = [],
): Surroundings {
  const { library } = diagram;
  let known: Extent | undefined;
  let boxes: Extent[];
  let frames: Frame[];
  let texts: Extent[];
  const add = (box: Extent | undefined, isText = true): void => {
    if (!box || !near(box, known!, TOUCHING) || spots.some((spot) => covers(box, spot))) return;
    boxes.push(box);
    if (isText) texts.push(box);
  };
  const read = (area: Extent): void => {
    if (known && covers(known, area)) return;
    onRead((known = area));
    boxes = [...own];
    frames = [];
    texts = [];
    for (const node of diagram.nodesIn(toRect(around([area], LABEL_RANGE)))) {
      const mayTouch =
        node.rotation !== 0 ||
        (node.x <= area[2] && node.y <= area[3] && node.x + node.width >= area[0] && node.y + node.height >= area[1]) ||
        labelSideOf(node, library) !== undefined;
      if (!mayTouch || skipped.includes(node)) continue;
      if (isObstacle(diagram, node)) {
        add(boxOf(node), false);
        add(outsideLabelOf(node, library));
      } else if (library.nodeTypes.get(node.type)?.role === 'container' && !isHidden(diagram, node)) {
        const box = boxOf(node);
        if (near(box, area, TOUCHING))
          frames.push({ box, divider: dividerOf(node, library), isLane: /swimlane/i.test(node.shape) });
        add(outsideLabelOf(node, library) ?? titleOf(node, library));
      }
    }
  };
  return {
    obstaclesIn: (area) => (read(area), boxes),
    textsIn: (area) => (read(area), texts),
    framesIn: (area) => (read(area), frames),
  };
}
