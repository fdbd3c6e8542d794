import { colorIn, cssOf, opacityIn, PAPER, withAlpha } from '../colors.js';
import {
  bend,
  body,
  box,
  ink,
  line,
  mapPath,
  pixels,
  polygon,
  wash,
  type Figure,
  type Part,
  type Sheet,
} from './pen.js';

/** The sides that the style asks for. A side that it does not name is drawn if `usual`. */
function sidesOf({ w, h, style }: Sheet, usual: boolean): Part[] {
  const sides = { top: line(0, 0, w, 0), right: line(w, 0, w, h), bottom: line(0, h, w, h), left: line(0, 0, 0, h) };
  const drawn = Object.entries(sides).filter(([side]) => style.flag(side, usual));
  return drawn.length > 0 ? [ink(drawn.map(([, d]) => d).join(''))] : [];
}

/** The fill colour is the title's alone. The rest is clear, unless it has a colour of its own. */
function bodyFill({ style }: Sheet, d: string): Part[] {
  const given = style.get('swimlaneFillColor') ?? 'none';
  const alpha = opacityIn(style, 'opacity') * opacityIn(style, 'fillOpacity');
  return given === 'none' ? [] : [wash(d, cssOf(withAlpha(colorIn(style, 'swimlaneFillColor') ?? PAPER, alpha)))];
}

const swimlane: Figure = (sheet) => {
  const { style, size } = sheet;
  // A lane with its title on the left is drawn upright, and then mirrored about its diagonal.
  const upright = style.flag('horizontal', true);
  const [w, h] = upright ? [sheet.w, sheet.h] : [sheet.h, sheet.w];
  const title = pixels(sheet, 'startSize', 40, upright ? size.height : size.width);
  const arc = style.flag('absoluteArcSize')
    ? style.number('arcSize', 20) / 2
    : title * style.number('arcSize', 15) * 0.03;
  const r = style.flag('rounded') ? Math.round(Math.max(0, Math.min(arc, title))) : 0;
  const cap = (y: number, inward: number): string =>
    r === 0
      ? line(0, title, 0, y, w, y, w, title)
      : `M 0 ${title} ${bend(0, y + inward, 0, y, r, y)}${bend(w - r, y, w, y, w, y + inward)}L ${w} ${title} `;
  const [head, rest] = [cap(0, r), cap(h, -r)];
  const lines = [
    style.flag('swimlaneHead', true) ? head : '',
    style.flag('swimlaneBody', true) ? rest : '',
    title > 0 && style.flag('swimlaneLine', true) ? line(0, title, w, title) : '',
  ].join('');
  const fills = title === 0 && style.get('shape') !== 'swimlane' ? [wash(rest + 'Z')] : [wash(head + 'Z')];
  const parts = [...fills, ...bodyFill(sheet, rest + 'Z'), ...(lines ? [ink(lines)] : [])];
  const turned = parts.map((part) => (upright ? part : { ...part, d: mapPath(part.d, (x, y) => [y, x]) }));
  return {
    parts: [...turned, ...sidesOf(sheet, false)],
    text: title === 0 ? undefined : upright ? [0, 0, w, title] : [0, 0, title, w],
  };
};

/** Lanes, tables, frames and folders. */
export const CONTAINERS: Readonly<Record<string, Figure>> = {
  swimlane,
  table: swimlane,
  tableRow: swimlane,
  partialRectangle: (sheet) => [wash(box(0, 0, sheet.w, sheet.h)), ...sidesOf(sheet, true)],
  umlFrame: (sheet) => {
    const { w, h, size } = sheet;
    const [x, y] = [pixels(sheet, 'width', 60, size.width), pixels(sheet, 'height', 30, size.height)];
    const tab = polygon(0, 0, x, 0, x, y / 2, Math.max(0, x - 10), y, 0, y);
    const frame = box(0, 0, w, h);
    return { parts: [...bodyFill(sheet, frame), wash(tab), ink(tab + frame)], text: [0, 0, x, y] };
  },
  folder: (sheet) => {
    const { w, h, size, style } = sheet;
    const [tab, y] = [pixels(sheet, 'tabWidth', 60, size.width), pixels(sheet, 'tabHeight', 20, size.height)];
    const [edge, inner, far] = style.get('tabPosition') === 'left' ? [0, tab, w] : [w, w - tab, 0];
    const parts = [body(polygon(edge, 0, inner, 0, inner, y, far, y, far, h, edge, h)), ink(line(edge, y, inner, y))];
    if (!style.flag('boundedLbl')) return parts;
    const left = Math.min(edge, inner);
    return { parts, text: style.flag('labelInHeader') ? [left, 0, left + tab, y] : [0, y, w, h] };
  },
};
