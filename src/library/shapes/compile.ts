import { flattenPath, pathToString } from '../../geometry/path.js';
import {
  displayNameOf,
  expecting,
  fields,
  flag,
  inDefinition,
  inField,
  listOf,
  name,
  size,
  snapshot,
  text,
  type Check,
} from './check.js';
import { parseContentMargin } from './content-margin.js';
import { parseGeometry, parseViewBox, type ViewBox } from './geometry.js';
import { boxBelow, iconPath } from './icon.js';
import { PAINT_FIELDS, paintOf, USE_FIELDS } from './paint.js';
import { compilePoints, placePoints, POINT_FIELDS } from './points.js';
import { cachedBySize } from './size-cache.js';
import type { Shape, ShapeDefinition, ShapeLayout, ShapePath } from './types.js';

const UNIT_BOX: ViewBox = [0, 0, 1, 1];
const DEFAULT_WIDTH = 120;
const DEFAULT_HEIGHT = 60;

export const SHAPE_FIELDS: Readonly<Record<string, Check>> = {
  name,
  displayName: text,
  category: text,
  keywords: listOf(text),
  icon: flag,
  image: expecting('the data: URL of a picture', (value) => typeof value === 'string' && /^data:image\//i.test(value)),
  embed: flag,
  width: size,
  height: size,
  viewBox: expecting('four numbers', (value) => typeof value === 'string' || Array.isArray(value)),
  geometry: text,
  paths: listOf(fields({ d: text, outline: flag, ...PAINT_FIELDS, ...USE_FIELDS }, 'd')),
  ...POINT_FIELDS,
  contentMargin: text,
  ...USE_FIELDS,
  transparent: flag,
  tool: flag,
};

function compileLayout(definition: ShapeDefinition, viewBox: ViewBox): Pick<Shape, 'layout' | 'content'> {
  const { geometry, paths, contentMargin = '6,4', icon, image } = definition;
  if (geometry !== undefined && paths) throw new Error('it has both geometry and paths; keep one');
  if (geometry === undefined && !paths?.length && !image) throw new Error('it needs geometry or at least one of paths');
  const parts = (paths ?? (geometry === undefined ? [] : [{ d: geometry, outline: true }])).map((path, i) => ({
    ...inField(paths ? `paths[${i}].d` : 'geometry', () =>
      parseGeometry(path.d, viewBox, definition.viewBox === undefined),
    ),
    outline: path.outline,
    paint: paintOf(path, definition),
  }));
  const marked = parts.filter((part) => part.outline);
  const outlines = marked.length > 0 ? marked : [parseGeometry('M0 0H1V1H0Z', UNIT_BOX)];
  const slots = compilePoints(definition);
  const placeContent = inField('contentMargin', () => parseContentMargin(contentMargin));

  // All pixel offsets shrink alike, so that none passes the middle and round corners stay round.
  const pixelAt = (width: number, height: number): number =>
    parts.reduce(
      (least, { reach }) => Math.min(least, reach.x ? width / 2 / reach.x : 1, reach.y ? height / 2 / reach.y : 1),
      1,
    );
  const content: Shape['content'] = (width, height) =>
    icon && !definition.contentMargin ? boxBelow(width, height) : placeContent(width, height, pixelAt(width, height));

  const layout = cachedBySize((width, height): ShapeLayout => {
    const frame = { width, height, pixel: pixelAt(width, height) };
    const outline = outlines.flatMap((part) => part.at(frame));
    const rings = flattenPath(outline);
    // Routing asks for the points of many nodes that are never drawn, so path data waits until it is read.
    let drawn: ShapePath[] | undefined;
    let outlineData: string | undefined;
    return {
      get paths() {
        return (drawn ??= parts.map((part) =>
          icon
            ? iconPath(part, frame, viewBox)
            : { d: pathToString(part.at(frame)), fillRule: part.fillRule, paint: part.paint },
        ));
      },
      outline: {
        get d() {
          return (outlineData ??= pathToString(outline));
        },
        rings,
      },
      points: placePoints(slots, frame, rings),
      content: content(width, height),
    };
  });
  return { layout, content };
}

export function compileShape(given: ShapeDefinition): Shape {
  return inDefinition('Shape', given, () => {
    fields(SHAPE_FIELDS, 'name')(given);
    const definition = snapshot(given);
    const viewBox = inField('viewBox', () => parseViewBox(String(definition.viewBox ?? UNIT_BOX)));
    const [, , boxWidth, boxHeight] = viewBox;
    // A drawing in its own view box keeps its proportions, at about the area of any other node.
    const ratio = boxWidth === 1 && boxHeight === 1 ? DEFAULT_WIDTH / DEFAULT_HEIGHT : boxWidth / boxHeight;
    const width =
      definition.width ??
      Math.round(definition.height ? definition.height * ratio : Math.sqrt(DEFAULT_WIDTH * DEFAULT_HEIGHT * ratio));
    return {
      name: definition.name,
      displayName: definition.displayName ?? displayNameOf(definition.name),
      category: definition.category ?? 'Custom',
      width,
      height: definition.height ?? Math.round(width / ratio),
      transparent: definition.transparent ?? false,
      tool: definition.tool ?? true,
      definition,
      ...compileLayout(definition, viewBox),
    };
  });
}
