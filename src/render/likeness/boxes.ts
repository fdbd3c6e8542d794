import type { Figure, ImageFigure, PathFigure } from '../../drawing/figures.js';
import { argumentsOf } from '../../formats/svg/plain-color.js';
import type { Point } from '../../geometry/point.js';
import { cornersOf, inflate, type Rect } from '../../geometry/rect.js';
import {
  CENTRE,
  clipped,
  grouped,
  inset,
  isClear,
  lengthOf,
  outlineOf,
  paddingBoxOf,
  polygonOf,
  rectOf,
  SIDES,
  sidesOf,
  wordsOf,
  type Rounded,
} from './css.js';
import { gradientOf } from './gradient.js';

/** Beyond this many standard deviations a blur leaves no trace. */
const BLUR_REACH = 3;
/** What browsers draw around a button or a field that has no border of the page's. */
const CONTROL_BORDER = '#767676';

export function filled(box: Rounded, fill: PathFigure['fill']): PathFigure {
  return { kind: 'path', d: outlineOf(box), box: rectOf(box), fill };
}

/** A line of this width just inside the box. */
export function stroked(box: Rounded, stroke: string, width: number, lineStyle = 'solid'): PathFigure {
  const dash = { dashed: [3 * width, 2 * width], dotted: [width, width] }[lineStyle];
  return { kind: 'path', d: outlineOf(inset(box, width / 2)), box: rectOf(box), stroke, strokeWidth: width, dash };
}

/** The two shares in a position such as `50% 0%`. */
export function alignOf(position: string): Point {
  const [x = 0.5, y = 0.5] = wordsOf(position).map((word) => (word.endsWith('%') ? lengthOf(word, 1) : 0));
  return { x, y };
}

function shadowsOf(box: Rounded, style: CSSStyleDeclaration, inner: boolean): Figure[] {
  if (style.boxShadow === 'none') return [];
  return argumentsOf(style.boxShadow)
    .reverse()
    .flatMap((shadow) => {
      const [fill, ...words] = wordsOf(shadow);
      if (words.includes('inset') !== inner || isClear(fill)) return [];
      const [x, y, radius, spread] = words.map((word) => lengthOf(word));
      const blur = radius / 2;
      const edge = inner ? paddingBoxOf(box, style) : box;
      const shape = inset({ ...edge, x: edge.x + x, y: edge.y + y }, inner ? spread : -spread);
      const reach = inflate(shape, blur * BLUR_REACH);
      const around = inset(edge, -(Math.abs(x) + Math.abs(y) + Math.abs(spread) + blur * BLUR_REACH + 1));
      const outside = polygonOf(cornersOf({ ...around, rotation: 0 }));
      if (inner)
        return clipped([{ kind: 'path', d: outside + outlineOf(shape), box: rectOf(around), fill, blur }], edge);
      // A shadow does not show through its own box.
      return grouped([{ kind: 'path', d: outlineOf(shape), box: reach, fill, blur }], {
        clip: outside + outlineOf(box),
      });
    });
}

function tileOf(area: Rect, size: string, position: string): Rect {
  const [across, down = 'auto'] = wordsOf(size);
  const [left, top] = wordsOf(position);
  const width = /\d/.test(across) ? lengthOf(across, area.width) : area.width;
  const height = /\d/.test(down) ? lengthOf(down, area.height) : area.height;
  return {
    x: area.x + lengthOf(left, area.width - width),
    y: area.y + lengthOf(top, area.height - height),
    width,
    height,
  };
}

function backgroundsOf(box: Rounded, style: CSSStyleDeclaration): Figure[] {
  // Without its mask or the shape of its text, such a background would be a solid block.
  if (style.backgroundClip === 'text' || /\(/.test(style.maskImage)) return [];
  const color = isClear(style.backgroundColor) ? [] : [filled(box, style.backgroundColor)];
  if (style.backgroundImage === 'none') return color;
  const [sizes, positions] = [style.backgroundSize, style.backgroundPosition].map(argumentsOf);
  const layers = argumentsOf(style.backgroundImage).map((value, i): Figure[] => {
    const [size, position] = [sizes[i % sizes.length], positions[i % positions.length]];
    const tile = tileOf(paddingBoxOf(box, style), size, position);
    const src = /^url\("(.*)"\)$/s.exec(value)?.[1].replace(/\\(.)/g, '$1');
    if (src) {
      const fit: ImageFigure['fit'] = size === 'cover' ? size : /\d.* .*\d/.test(size) ? 'fill' : 'contain';
      return clipped([{ kind: 'image', src, box: tile, fit, align: position ? alignOf(position) : CENTRE }], box);
    }
    const fill = gradientOf(value, tile);
    if (!fill) return [];
    const once = style.backgroundRepeat.includes('no-repeat') && /\d/.test(size);
    return once ? clipped([filled({ ...box, ...tile }, fill)], box) : [filled(box, fill)];
  });
  return [...color, ...layers.reverse().flat()];
}

function bordersOf(given: Rounded, style: CSSStyleDeclaration): Figure[] {
  const widths = sidesOf(style, 'borderWidth');
  if (widths.every((width) => width === 0)) return [];
  const [colors, lineStyles] = ['color', 'style'].map((name) =>
    SIDES.map((side) => style.getPropertyValue(`border-${side}-${name}`)),
  );
  if (lineStyles.every((lineStyle) => /set$/.test(lineStyle))) return [stroked(given, CONTROL_BORDER, 1)];
  // Cells that share a border each hold half of it.
  const shared = style.borderCollapse === 'collapse' && /^table-(cell|row)/.test(style.display);
  const box = shared
    ? inset(
        given,
        widths.map((width) => -width / 2),
      )
    : given;
  if ([widths, colors, lineStyles].every((values) => values.every((value) => value === values[0]))) {
    return isClear(colors[0]) ? [] : [stroked(box, colors[0], widths[0], lineStyles[0])];
  }
  const inner = inset(box, widths);
  const rounded = box.radii.some(({ x }) => x > 0);
  // Round a corner a side reaches further in than its width, along the same diagonal.
  const depth = Math.min(box.width / (widths[1] + widths[3]), box.height / (widths[0] + widths[2]));
  const deep = rounded
    ? inset(
        box,
        widths.map((width) => width * depth),
      )
    : inner;
  const [outer, deepest] = [box, deep].map((each) => cornersOf({ ...each, rotation: 0 }));
  return SIDES.flatMap((_, i): Figure[] => {
    if (widths[i] === 0 || isClear(colors[i])) return [];
    const next = (i + 1) % 4;
    const wedge = polygonOf([outer[i], outer[next], deepest[next], deepest[i]]);
    const solid = filled(box, colors[i]);
    if (/^d(ash|ott)ed/.test(lineStyles[i])) {
      const middle = cornersOf({
        ...inset(
          box,
          widths.map((width) => width / 2),
        ),
        rotation: 0,
      });
      return [
        { ...stroked(box, colors[i], widths[i], lineStyles[i]), d: polygonOf([middle[i], middle[next]]).slice(0, -1) },
      ];
    }
    return rounded ? grouped([{ ...solid, d: solid.d + outlineOf(inner) }], { clip: wedge }) : [{ ...solid, d: wedge }];
  });
}

/** What CSS paints for one box, behind its content: shadows, backgrounds and borders. */
export function decorationsOf(box: Rounded, style: CSSStyleDeclaration): Figure[] {
  if (box.width <= 0 || box.height <= 0) return [];
  return [
    ...shadowsOf(box, style, false),
    ...backgroundsOf(box, style),
    ...shadowsOf(box, style, true),
    ...bordersOf(box, style),
  ];
}

export function outlinesOf(box: Rounded, style: CSSStyleDeclaration): Figure[] {
  const width = lengthOf(style.outlineWidth);
  // `auto` is the browser's focus ring, which is no part of a picture.
  if (/none|auto/.test(style.outlineStyle) || width === 0) return [];
  return [stroked(inset(box, -width - lengthOf(style.outlineOffset)), style.outlineColor, width, style.outlineStyle)];
}

/** The path of a `clip-path` that is a polygon, or a circle or an ellipse in the middle of the box. */
export function clipPathOf(box: Rounded, style: CSSStyleDeclaration): string | undefined {
  const [, kind, inside] = /^(polygon|circle|ellipse)\((.*)\)/.exec(style.clipPath) ?? [];
  if (!kind) return undefined;
  const { x, y, width, height } = box;
  if (kind === 'polygon') {
    const corners = argumentsOf(inside)
      .map(wordsOf)
      .filter((words) => words.length === 2);
    return polygonOf(
      corners.map(([across, down]) => ({ x: x + lengthOf(across, width), y: y + lengthOf(down, height) })),
    );
  }
  const [first = '50%', second = first] = wordsOf(inside.split('at ')[0]).filter((word) => /\d/.test(word));
  const wholes = kind === 'circle' ? Array(2).fill(Math.hypot(width, height) / Math.SQRT2) : [width, height];
  const radius = { x: lengthOf(first, wholes[0]), y: lengthOf(second, wholes[1]) };
  const corner = { x: x + width / 2 - radius.x, y: y + height / 2 - radius.y };
  return outlineOf({ ...corner, width: 2 * radius.x, height: 2 * radius.y, radii: Array(4).fill(radius) });
}
