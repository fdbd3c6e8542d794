import { captionsOf } from '../../drawing/captions.js';
import type { Point } from '../../geometry/point.js';
import { nearestStation } from '../../geometry/polyline.js';
import { centreOf } from '../../geometry/rect.js';
import type { ConnectionRecord } from '../../records/records.js';
import type { BuiltIn, Editor } from '../editor.js';
import type { Gesture } from '../gestures/gesture.js';
import { lineDraggedAlone } from '../items.js';

/** `index` is into `labels`, or -1 for `label`. */
function draggingCaption(editor: Editor, connection: ConnectionRecord, index: number, start: Point): Gesture {
  const { id } = connection;
  const route = editor.routes.routeOf(id)!;
  const { dx = 0, dy = 0 } = (index < 0 ? connection.labelPosition : connection.labels[index]) ?? {};
  const centre = centreOf(
    captionsOf(connection, route, editor.diagram.library).find((caption) => caption.index === index)!.box,
  );
  return {
    subjects: [id],
    cursor: 'grabbing',
    edit({ point }) {
      const anchor = { x: centre.x - dx + point.x - start.x, y: centre.y - dy + point.y - start.y };
      const at = Math.round(nearestStation(route.trace, anchor).at * 1e4) / 1e4;
      const labels = editor.diagram.getConnection(id)!.labels.map((each, i) => (i === index ? { ...each, at } : each));
      editor.diagram.update(id, index < 0 ? { labelPosition: { at, dx, dy } } : { labels });
    },
  };
}

/** Slides a caption along its line. */
export const captions: BuiltIn = {
  name: 'captions',
  drag(press, editor) {
    const line = lineDraggedAlone(editor, press);
    return line && press.caption !== undefined ? draggingCaption(editor, line, press.caption, press.point) : undefined;
  },
};
