import type { Point } from '../../geometry/point.js';
import { boundsOf, containsPoint, containsRect, enclose, inflate, type Rect } from '../../geometry/rect.js';
import { isHidden } from '../../model/structure.js';
import type { BuiltIn, Editor } from '../editor.js';
import { groupsAround, idsOf, MOST_ROUTED_AT_ONCE, visibleNodesIn } from '../items.js';
import type { Gesture } from '../gestures/gesture.js';

function idsInside({ diagram, routes }: Editor, band: Rect): string[] {
  const nodes = visibleNodesIn(diagram, band).filter((node) => containsRect(band, boundsOf(node)));
  const inside = new Set(idsOf(nodes));
  const candidates = routes.connectionsIn(band);
  const within = (points: readonly Point[], area = band): boolean => points.every((p) => containsPoint(area, p));
  const lines = candidates.filter((id) => {
    if (isHidden(diagram, diagram.get(id)!)) return false;
    const settled = candidates.length <= MOST_ROUTED_AT_ONCE ? routes.routeOf(id) : routes.peek(id);
    return within(settled?.trace ?? routes.sketchOf(id), inflate(band, 0.01));
  });
  // A group that is wholly inside stands for its members.
  const own = nodes.filter((node) => !groupsAround(diagram, node).some(({ id }) => inside.has(id)));
  return [...idsOf(own), ...lines];
}

function banding(editor: Editor, start: Point, adding: boolean): Gesture | undefined {
  if (!editor.has('select')) return undefined;
  const before = [...editor.selection];
  return {
    scrolls: true,
    move({ point }) {
      const band = enclose([start, point]);
      editor.select([...(adding ? before : []), ...idsInside(editor, band)]);
      editor.feedback = { band };
    },
    cancel: () => editor.select(before),
  };
}

/** Selects what lies wholly inside a rubber band. */
export const band: BuiltIn = {
  name: 'band',
  drag: ({ background, point, shift, command }, editor) =>
    background ? banding(editor, point, shift || command) : undefined,
};
