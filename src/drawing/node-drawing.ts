import { centreOf, containsPoint } from '../geometry/rect.js';
import type { Library } from '../library/library.js';
import type { NodeRecord } from '../records/records.js';
import type { PathPaint, ShapePath } from '../library/shapes/types.js';
import type { TextRoom } from '../library/text/layout.js';
import { layoutOf } from '../model/node-geometry.js';
import { labelFontOf } from '../model/page-measures.js';
import { rowLayoutOf } from '../model/row-layout.js';
import { textRoomOf } from '../model/text-room.js';
import { inScheme, mix } from './color.js';
import type { NodeDetails } from './details.js';
import { withFoldedCount } from './fold-drawing.js';
import { ownLookOf, type Look, type Looks } from './look.js';
import { SHADE } from './palette.js';
import { pointDetailsOf } from './point-drawing.js';
import { rowPathsOf, rowTextsOf } from './row-drawing.js';

/** A node in pixels from its top left corner, before mirroring and rotation. */
export interface NodeDrawing {
  readonly paths: readonly ShapePath[];
  readonly outline: string;
  /** An address that may be loaded. */
  readonly image: string | undefined;
  readonly text: string;
  readonly room: TextRoom;
  /** What the node's own style says. */
  readonly own: Partial<Look>;
  readonly fillUnderText: string | undefined;
  /** Rows, and points that always show. */
  readonly details: NodeDetails | undefined;
}

/** Marks a shape that is not defined. */
const QUESTION_MARK = 'M5 8C5 4 11 4 11 8C11 10 8 10 8 12M8 14L8 15.5';

function plainPath(d: string, paint: PathPaint): ShapePath {
  return { d, fillRule: 'nonzero', paint: { node: paint, toolbox: paint, cursor: paint } };
}

/** Files may embed pictures. Only the host decides whether one may cause a request. */
function imageOf(node: NodeRecord, library: Library, remoteImages: boolean): string | undefined {
  const { image } = node.style;
  if (typeof image !== 'string') return library.shapes.get(node.shape)?.definition.image;
  const allowed =
    /^data:image\//i.test(image) ||
    image === library.nodeTypes.get(node.type)?.style?.image ||
    (remoteImages && /^(https?:|blob:|[^:]+$|[^:]*\/)/i.test(image));
  return allowed ? image : undefined;
}

/** The node's own colour that lies under its label: from its style, or stated by the first filled path of its shape. */
function fillUnder(
  room: TextRoom,
  node: NodeRecord,
  paths: readonly ShapePath[],
  own: Partial<Look>,
): string | undefined {
  const body = paths.find((path) => path.paint.node.fill !== 'none');
  if (!body || !containsPoint({ x: 0, y: 0, width: node.width, height: node.height }, centreOf(room))) return undefined;
  const { fill = 'fill' } = body.paint.node;
  return fill === 'fill' || fill === 'shade' ? own.fill : fill === 'stroke' ? own.stroke : fill;
}

export function drawNode(node: NodeRecord, library: Library, remoteImages: boolean): NodeDrawing {
  const shape = library.shapes.get(node.shape);
  const layout = layoutOf(node, library);
  const outline = layout.outline.d;
  const image = imageOf(node, library, remoteImages);
  let own = ownLookOf(node.style, 'node');
  const room = textRoomOf(node, library);
  let paths = image && node.shape === 'Image' ? [plainPath(outline, {})] : layout.paths;
  if (!shape) paths = [plainPath(outline, { dash: '4 3' }), plainPath(QUESTION_MARK, { fill: 'none' })];
  let details = pointDetailsOf(node, library);
  const rows = rowLayoutOf(node, library);
  if (rows) {
    // The height of rows is stored with the node, so the page's CSS must not change the size of their text.
    const { fontFamily, fontSize, fontWeight } = labelFontOf(node, library);
    own = { ...own, fontSize, fontWeight };
    paths = [...paths, ...rowPathsOf(node, rows, layout.outline.rings).map(({ d, paint }) => plainPath(d, paint))];
    details = { dots: details?.dots ?? [], texts: [...rowTextsOf(node, rows, fontFamily), ...(details?.texts ?? [])] };
  }
  const repaint = (change: (paint: PathPaint) => PathPaint): void => {
    paths = paths.map((path) => ({ ...path, paint: { ...path.paint, node: change(path.paint.node) } }));
  };
  if (shape?.transparent)
    repaint((paint) => ({ fill: own.fill ? 'fill' : 'none', stroke: own.stroke ? 'stroke' : 'none', ...paint }));
  if (node.style.shaded === false) repaint((paint) => (paint.fill === 'shade' ? { ...paint, fill: 'fill' } : paint));
  paths = paths.filter(({ paint }) => paint.node.fill !== 'none' || paint.node.stroke !== 'none');
  const text = node.label || (shape ? '' : node.shape);
  return {
    paths,
    outline,
    image,
    text,
    room,
    own,
    details: withFoldedCount(details, node, library),
    fillUnderText: fillUnder(room, node, paths, own),
  };
}

/** Turns a path's fill or stroke, which may be a word that follows the node, into a colour. */
export function colorOf(paint: string, look: Look, looks: Looks): string {
  if (paint === 'fill' || paint === 'stroke') return look[paint];
  if (paint !== 'shade') return inScheme(paint, looks.dark);
  return look.fill === 'none' || look.stroke === 'none' ? look.fill : mix(look.fill, look.stroke, SHADE);
}
