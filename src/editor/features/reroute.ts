import { distance, lerp, tidy, type Point } from '../../geometry/point.js';
import { nearestStation, stationAt } from '../../geometry/polyline.js';
import { containsPoint, inflate } from '../../geometry/rect.js';
import { captionsOf } from '../../drawing/captions.js';
import { isConnection, type ConnectionRecord, type ItemRecord, type Waypoint } from '../../records/records.js';
import type { Route } from '../../routing/route-cache.js';
import type { BuiltIn, Editor } from '../editor.js';
import type { Handle } from '../extension.js';
import { handledLines } from '../handles.js';
import { editableItems, hasEditable, lineDraggedAlone } from '../items.js';
import { snapTo, snapToGrid } from '../snapping.js';
import type { Gesture } from '../gestures/gesture.js';

const STUB = 20;
const SHORTEST_HANDLED_SEGMENT = 24;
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
function draggingSegment(editor: Editor, id: string, index: number, start: Point): Gesture {
  const { points } = editor.routes.routeOf(id)!;
  const last = points.length - 2;
  const pins = points.slice(1).map((point, i) => pinOf(points[i], point));
  const axis = pins[index].pin!;
  const along = axis === 'x' ? 'y' : 'x';
  const before = index === 0 ? [stubPin(points[0], points[1], along)] : pins.slice(1, index);
  const after = index === last ? [stubPin(points[last + 1], points[last], along)] : pins.slice(index + 1, last);
  const inLine = [points[index - 1], points[index], points[index + 2]].flatMap((point) => point?.[axis] ?? []);
  return {
    subjects: [id],
    cursor: axis === 'x' ? 'ew-resize' : 'ns-resize',
    edit({ point, alt }) {
      const wanted = pins[index][axis] + point[axis] - start[axis];
      const pull = alt ? 0 : STRAIGHTENING_PULL / editor.viewport.zoom;
      const value =
        inLine.find((other) => Math.abs(other - wanted) <= pull) ??
        snapTo(wanted, alt ? 0 : editor.settings.grid[axis]);
      if (value === points[index][axis]) return;
      editor.diagram.update(id, { waypoints: [...before, { ...pins[index], [axis]: tidy(value) }, ...after] });
    },
  };
}

/** Drags a waypoint of a straight or curved line, or a new one. Dropped in line with its neighbours, it goes. */
function draggingWaypoint(editor: Editor, id: string, index: number, adding: boolean): Gesture {
  const { points } = editor.routes.routeOf(id)!;
  return {
    subjects: [id],
    cursor: 'grabbing',
    edit({ point }) {
      const others = editor.diagram.getConnection(id)!.waypoints.filter((_, i) => adding || i !== index);
      const neighbours = [others[index - 1] ?? points[0], others[index] ?? points.at(-1)!];
      const { x, y } = snapToGrid(editor, point);
      if (nearestStation(neighbours, point).distance * editor.viewport.zoom > STRAIGHTENING_PULL) {
        others.splice(index, 0, { x: tidy(x), y: tidy(y) });
      }
      editor.diagram.update(id, { waypoints: others });
    },
  };
}

function isElbow({ diagram }: Editor, connection: ConnectionRecord): boolean {
  return (diagram.library.lineTypes.get(connection.lineType)?.pathFinder ?? 'elbow') === 'elbow';
}

function segmentHandle(
  editor: Editor,
  id: string,
  index: number,
  at: Point,
  vertical: boolean,
): Handle & { vertical: boolean } {
  return {
    kind: 'segment',
    id,
    at,
    vertical,
    width: 14,
    height: 6,
    rotation: vertical ? 90 : 0,
    cursor: vertical ? 'ew-resize' : 'ns-resize',
    drag: ({ point }) => draggingSegment(editor, id, index, point),
  };
}

function routeHandles(editor: Editor, connection: ConnectionRecord, route: Route): Handle[] {
  const { id, waypoints } = connection;
  const captions = captionsOf(connection, route, editor.diagram.library);
  const clear = (point: Point): boolean => captions.every(({ box }) => !containsPoint(inflate(box, 6), point));
  const elbow = isElbow(editor, connection);
  const corners = elbow ? route.points : [route.points[0], ...waypoints, route.points.at(-1)!];
  const handles = (elbow ? [] : waypoints).map((at, index): Handle => ({
    kind: 'waypoint',
    id,
    at,
    drag: () => draggingWaypoint(editor, id, index, false),
  }));
  for (let index = 0; index < corners.length - 1; index++) {
    const [a, b] = [corners[index], corners[index + 1]];
    if (distance(a, b) * editor.viewport.zoom < SHORTEST_HANDLED_SEGMENT) continue;
    const along = (share: number): Point => {
      if (!route.curve) return lerp(a, b, share);
      const [start, end] = [a, b].map((corner) => nearestStation(route.trace, corner).at);
      return stationAt(route.trace, start + (end - start) * share).point;
    };
    const at = [0.5, 0.25, 0.75].map(along).find(clear);
    if (!at) continue;
    if (elbow) handles.push(segmentHandle(editor, id, index, at, Math.abs(a.x - b.x) < Math.abs(a.y - b.y)));
    else handles.push({ kind: 'bend', id, at, width: 7, drag: () => draggingWaypoint(editor, id, index, true) });
  }
  return handles;
}

function isRerouted(item: ItemRecord): boolean {
  return isConnection(item) && (item.waypoints.length > 0 || item.labelPosition !== null);
}

/** Reshapes a line by its segments and waypoints, and gives it back to the router. */
export const reroute: BuiltIn = {
  name: 'reroute',
  commands: {
    'reset-route': {
      enabled: (editor) => hasEditable(editor, isRerouted),
      run: (editor) =>
        editor.edit(() => {
          for (const { id } of editableItems(editor).filter(isRerouted)) {
            editor.diagram.update(id, { waypoints: [], labelPosition: null });
          }
        }),
    },
  },
  handles: (editor) => handledLines(editor).flatMap(({ line, route }) => routeHandles(editor, line, route)),
  drag(press, editor) {
    const line = lineDraggedAlone(editor, press);
    if (!line || press.caption !== undefined || !isElbow(editor, line)) return undefined;
    if ('x' in line.from && 'x' in line.to) return undefined;
    const { segment } = nearestStation(editor.routes.routeOf(line.id)!.points, press.point);
    return draggingSegment(editor, line.id, segment, press.point);
  },
};
