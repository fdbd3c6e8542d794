import { distance, type Point } from '../../geometry/point.js';
import { boundsOf, centreOf, inflate, type Rect } from '../../geometry/rect.js';
import { ancestorsOf, roleOf } from '../../model/structure.js';
import type { BuiltIn, Editor } from '../editor.js';
import type { Guide } from '../feedback.js';
import { visibleNodesIn } from '../items.js';

const GUIDE_PULL = 4;
const MOST_NEIGHBOURS = 200;
const NEIGHBOURHOOD = 1500;

/** The start, middle and end of a rectangle along an axis. */
function marksOf(rect: Rect, axis: 'x' | 'y'): number[] {
  const length = axis === 'x' ? rect.width : rect.height;
  return [rect[axis] + length / 2, rect[axis], rect[axis] + length];
}

function neighboursOf(editor: Editor, rect: Rect, moving: ReadonlySet<string>): Rect[] {
  const { diagram, visibleArea } = editor;
  const centre = centreOf(rect);
  const area = diagram.hasMoreNodesIn(visibleArea, MOST_NEIGHBOURS * 2)
    ? inflate({ ...centre, width: 0, height: 0 }, NEIGHBOURHOOD)
    : visibleArea;
  return visibleNodesIn(diagram, area)
    .filter((node) => roleOf(diagram, node) !== 'group')
    .filter((node) => ![node, ...ancestorsOf(diagram, node)].some(({ id }) => moving.has(id)))
    .map(boundsOf)
    .sort((a, b) => distance(a, centre) - distance(b, centre))
    .slice(0, MOST_NEIGHBOURS);
}

function guidesAlong(rect: Rect, neighbours: readonly Rect[], axis: 'x' | 'y'): Guide[] {
  const across = axis === 'x' ? 'y' : 'x';
  return marksOf(rect, axis).flatMap((mark): Guide[] => {
    const aligned = neighbours.filter((other) => marksOf(other, axis).some((own) => Math.abs(own - mark) < 0.01));
    if (aligned.length === 0) return [];
    const reach = [rect, ...aligned].flatMap((each) => marksOf(each, across));
    const at = (value: number): Point => (axis === 'x' ? { x: mark, y: value } : { x: value, y: mark });
    return [[at(Math.min(...reach)), at(Math.max(...reach))]];
  });
}

/** Pulls a moved box into line with a neighbour that is near, and shows the lines that they share. */
export const guides: BuiltIn = {
  name: 'guides',
  snap(rect, moving, editor) {
    const neighbours = neighboursOf(editor, rect, moving);
    // Zoomed far out, something is always within a few pixels.
    const pull = GUIDE_PULL / Math.max(editor.viewport.zoom, 0.5);
    const along = (axis: 'x' | 'y'): number => {
      if (editor.settings.grid[axis] > 0) return rect[axis];
      let shift = Infinity;
      for (const own of marksOf(rect, axis)) {
        for (const other of neighbours) {
          for (const mark of marksOf(other, axis)) if (Math.abs(mark - own) < Math.abs(shift)) shift = mark - own;
        }
      }
      return rect[axis] + (Math.abs(shift) <= pull ? shift : 0);
    };
    const landed = { ...rect, x: along('x'), y: along('y') };
    return { ...landed, guides: [...guidesAlong(landed, neighbours, 'x'), ...guidesAlong(landed, neighbours, 'y')] };
  },
};
