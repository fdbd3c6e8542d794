import { distance, tidy, type Point } from '../../geometry/point.js';
import { nearestStation } from '../../geometry/polyline.js';
import { centreOf } from '../../geometry/rect.js';
import { captionsOf } from '../../drawing/captions.js';
import type { ConnectionRecord, Waypoint } from '../../records/records.js';
import type { Editor } from '../editor.js';
import { snapTo, snapToGrid } from '../snapping.js';
import { drafting } from './drafting.js';
import type { Gesture } from './gesture.js';

const STUB = 20;
const STRAIGHTENING_PULL = 5;

function pinOf(a: Point, b: Point): Waypoint {
  return {
    x: tidy((a.x + b.x) / 2),
    y: tidy((a.y + b.y) / 2),
    pin: Math.abs(a.x - b.x) < Math.abs(a.y - b.y) ? 'x' : 'y',
  };
}

/** A pin across the segment from an end, a little way out, where the line turns towards the dragged segment. */
function stubPin(end: Point, next: Point, along: 'x' | 'y'): Waypoint {
  const length = Math.min(STUB, distance(end, next) / 3);
  return {
    x: tidy(end.x),
    y: tidy(end.y),
    [along]: tidy(end[along] + Math.sign(next[along] - end[along]) * length),
    pin: along,
  };
}

/** Drags one segment of an elbow sideways. Every inner segment is pinned, so the rest of the line stays put. */
export function draggingSegment(editor: Editor, id: string, index: number, start: Point): Gesture {
  const { points } = editor.routes.routeOf(id)!;
  const last = points.length - 2;
  const pins = points.slice(1).map((point, i) => pinOf(points[i], point));
  const axis = pins[index].pin!;
  const along = axis === 'x' ? 'y' : 'x';
  const before = index === 0 ? [stubPin(points[0], points[1], along)] : pins.slice(1, index);
  const after = index === last ? [stubPin(points[last + 1], points[last], along)] : pins.slice(index + 1, last);
  const inLine = [points[index - 1], points[index], points[index + 2]].flatMap((point) => point?.[axis] ?? []);
  return drafting(editor, [id], axis === 'x' ? 'ew-resize' : 'ns-resize', ({ point, alt }) => {
    const wanted = pins[index][axis] + point[axis] - start[axis];
    const pull = alt ? 0 : STRAIGHTENING_PULL / editor.viewport.zoom;
    const value =
      inLine.find((other) => Math.abs(other - wanted) <= pull) ?? snapTo(wanted, alt ? 0 : editor.settings.grid[axis]);
    if (value === points[index][axis]) return;
    editor.diagram.update(id, { waypoints: [...before, { ...pins[index], [axis]: tidy(value) }, ...after] });
  });
}

/** Drags a waypoint of a straight or curved line, or a new one. Dropped in line with its neighbours, it goes. */
export function draggingWaypoint(editor: Editor, id: string, index: number, adding: boolean): Gesture {
  const { points } = editor.routes.routeOf(id)!;
  return drafting(editor, [id], 'grabbing', ({ point }) => {
    const others = editor.diagram.getConnection(id)!.waypoints.filter((_, i) => adding || i !== index);
    const neighbours = [others[index - 1] ?? points[0], others[index] ?? points.at(-1)!];
    const { x, y } = snapToGrid(editor, point);
    if (nearestStation(neighbours, point).distance * editor.viewport.zoom > STRAIGHTENING_PULL) {
      others.splice(index, 0, { x: tidy(x), y: tidy(y) });
    }
    editor.diagram.update(id, { waypoints: others });
  });
}

/** Slides a caption along its line. `index` is into `labels`, or -1 for `label`. */
export function draggingCaption(editor: Editor, connection: ConnectionRecord, index: number, start: Point): Gesture {
  const { id } = connection;
  const route = editor.routes.routeOf(id)!;
  const { dx = 0, dy = 0 } = (index < 0 ? connection.labelPosition : connection.labels[index]) ?? {};
  const centre = centreOf(captionsOf(connection, route).find((caption) => caption.index === index)!.box);
  return drafting(editor, [id], 'grabbing', ({ point }) => {
    const anchor = { x: centre.x - dx + point.x - start.x, y: centre.y - dy + point.y - start.y };
    const at = Math.round(nearestStation(route.trace, anchor).at * 1e4) / 1e4;
    const labels = editor.diagram.getConnection(id)!.labels.map((each, i) => (i === index ? { ...each, at } : each));
    editor.diagram.update(id, index < 0 ? { labelPosition: { at, dx, dy } } : { labels });
  });
}
