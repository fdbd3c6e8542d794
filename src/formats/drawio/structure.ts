// Which node type stands for what a cell does in draw.io: grouping, holding, or stacking its children.
import { isSet, type Cell } from './cells.js';

/** Shapes that are there to hold others, and that lines run across. */
const CONTAINERS = /^(swimlane|table|tableRow|umlFrame|umlLifeline|mxgraph\.aws4\.group\w*)$/;
const TITLED = /^(swimlane|table|tableRow)$/;

type Way = 'vertical' | 'horizontal';

const isNode = ({ kind }: Cell): boolean => kind === 'vertex';

function holds({ style }: Cell): boolean {
  return style.flag('container', style.flag('group') || CONTAINERS.test(style.get('shape') ?? ''));
}

function statedWayOf({ style, parent }: Cell): Way | undefined {
  const layout = style.get('childLayout');
  if (layout === 'tableLayout') return 'vertical';
  if (layout === 'stackLayout') return style.flag('horizontalStack', true) ? 'horizontal' : 'vertical';
  return parent?.style.get('childLayout') === 'tableLayout' ? 'horizontal' : undefined;
}

/** Whether the children fill the cell beside its title with no gaps, so that stacking them here moves nothing. */
function isTight({ style, children, geometry }: Cell, way: Way): boolean {
  const title = TITLED.test(style.get('shape') ?? '') ? style.number('startSize', 40) : 0;
  const floor = style.flag('horizontal', true) ? { x: 0, y: title } : { x: title, y: 0 };
  const [along, length, across, breadth] =
    way === 'vertical' ? (['y', 'height', 'x', 'width'] as const) : (['x', 'width', 'y', 'height'] as const);
  const boxes = children
    .filter((child) => isNode(child) && isSet(child, 'visible', true))
    .map((child) => child.geometry);
  const isNear = (a: number, b: number): boolean => Math.abs(a - b) <= 1;
  let next = floor[along];
  return boxes
    .sort((a, b) => a[along] - b[along])
    .every((box) => {
      const fits =
        isNear(box[along], next) &&
        isNear(box[across], floor[across]) &&
        isNear(box[across] + box[breadth], geometry[breadth]);
      next = box[along] + box[length];
      return fits && !box.relative;
    });
}

const ways = new WeakMap<Cell, Way | undefined>();

/** The direction in which a cell stacks its children, if it is to go on doing so here. */
export function stackOf(cell: Cell | undefined): Way | undefined {
  const way =
    cell?.kind === 'vertex' && cell.children.length > 0 && !cell.style.number('rotation') && statedWayOf(cell);
  if (!way) return undefined;
  if (!ways.has(cell)) ways.set(cell, isTight(cell, way) ? way : undefined);
  return ways.get(cell);
}

export function typeOf(cell: Cell): string | null {
  const { style, children, value } = cell;
  const stack = stackOf(cell);
  if (stack) return stack === 'vertical' ? 'pool' : 'vertical-pool';
  const way = stackOf(cell.parent);
  if (way === 'vertical') return holds(cell) ? 'swimlane' : 'row';
  if (way === 'horizontal') return holds(cell) ? 'vertical-swimlane' : 'cell';
  const holdsNodes = children.some(isNode);
  if (holdsNodes && isSet(cell, 'collapsed')) return 'container';
  const isBare = style.get('fillColor') === 'none' && style.get('strokeColor') === 'none' && !style.get('shape');
  if (style.flag('group') && isBare && holdsNodes && !value) return 'group';
  return holds(cell) ? 'container' : null;
}

/** Whether a cell is drawn as its title alone, with its contents out of sight. */
export function isFolded(cell: Cell): boolean {
  return cell.kind === 'vertex' && isSet(cell, 'collapsed') && /container|pool|swimlane/.test(typeOf(cell) ?? '');
}

/** The size that a folded cell takes when it is opened. */
export function expandedSizeOf({ geometry, children }: Cell): { width: number; height: number } {
  const around = (axis: 'x' | 'y', side: 'width' | 'height'): number =>
    children.filter(isNode).reduce((most, { geometry: box }) => Math.max(most, box[axis] + box[side]), geometry[side]);
  const { width = around('x', 'width'), height = around('y', 'height') } = geometry.alternate ?? {};
  return { width, height };
}
