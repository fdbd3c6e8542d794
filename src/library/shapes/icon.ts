// What differs for a shape that is an `icon`.
import { pathToString, transformPath } from '../../geometry/path.js';
import { tidy } from '../../geometry/point.js';
import type { Geometry, ViewBox } from './geometry.js';
import type { Frame } from './length.js';
import type { ContentBox, PathPaint, ShapePath } from './types.js';

/** The least room for the label, and its distance from the icon. */
const [LABEL_WIDTH, LABEL_HEIGHT, GAP] = [120, 36, 4];

export function boxBelow(width: number, height: number): ContentBox {
  const wide = Math.max(width, LABEL_WIDTH);
  return { x: (width - wide) / 2, y: height + GAP, width: wide, height: LABEL_HEIGHT, alignX: 0.5, alignY: 0 };
}

/** A path at the largest scale at which the whole view box fits, in the middle of the frame. */
export function iconPath(
  { at, fillRule, paint }: Geometry & Pick<ShapePath, 'paint'>,
  frame: Frame,
  [, , boxWidth, boxHeight]: ViewBox,
): ShapePath {
  const scale = Math.min(frame.width / boxWidth, frame.height / boxHeight);
  const [width, height] = [boxWidth * scale, boxHeight * scale];
  const path = transformPath(at({ ...frame, width, height }), ({ x, y }) => ({
    x: x + (frame.width - width) / 2,
    y: y + (frame.height - height) / 2,
  }));
  const scaled = (use: PathPaint): PathPaint =>
    use.strokeWidth ? { ...use, strokeWidth: tidy(use.strokeWidth * scale) } : use;
  const { node, toolbox, cursor } = paint;
  return {
    d: pathToString(path),
    fillRule,
    paint: { node: scaled(node), toolbox: scaled(toolbox), cursor: scaled(cursor) },
  };
}
