import { estimator, layOutText } from '../../drawing/text-layout.js';
import { clamp, distance, lerp, tidy, type Point } from '../../geometry/point.js';
import { nearestStation, stationAt } from '../../geometry/polyline.js';
import { centreOf, enclose } from '../../geometry/rect.js';
import type { Caption, Style } from '../../library/records.js';
import { describe } from '../../model/json.js';
import { moveItems } from '../../model/move.js';
import { MAX_DEPTH } from '../limits.js';
import type { CellStyle } from './cell-style.js';
import { isSet, type Cell } from './cells.js';
import { colorIn, cssOf, ink, NONE, withAlpha } from './colors.js';
import { Host, pointEnd, type EdgeEnd } from './ends.js';
import { lineOf, type Line } from './lines.js';
import { originOf } from './nodes.js';
import { propertiesOf, type Page } from './page.js';
import { labelOf, LINE_HEIGHT, opacityIn, placementOf, spacingOf, strokeStyleOf, textStyleOf } from './styles.js';

/** Each of draw.io's arrowheads as ours: filled, and hollow where that differs. */
const ARROWHEADS = new Map(
  Object.entries({
    none: ['none'],
    classic: ['notched', 'hollow-notched'],
    classicThin: ['notched', 'hollow-notched'],
    block: ['filled', 'hollow'],
    blockThin: ['thin', 'hollow-thin'],
    open: ['open'],
    openThin: ['open'],
    async: ['half'],
    openAsync: ['half'],
    oval: ['circle', 'hollow-circle'],
    circle: ['hollow-circle'],
    diamond: ['diamond', 'hollow-diamond'],
    diamondThin: ['thin-diamond', 'hollow-thin-diamond'],
    dash: ['one'],
    baseDash: ['bar'],
    cross: ['cross'],
    ERone: ['one'],
    ERmandOne: ['one-only'],
    ERmany: ['many'],
    ERoneToMany: ['one-or-many'],
    ERzeroToOne: ['zero-or-one'],
    ERzeroToMany: ['zero-or-many'],
  }),
);
/** The nearest that there is to the others. */
const STAND_INS = new Map(
  Object.entries({ circlePlus: 'hollow-circle', halfCircle: 'hollow-circle', box: 'hollow-diamond' }),
);
/** Edges that draw.io draws as an area, and how wide that is by default. */
const BROAD = new Map(Object.entries({ flexArrow: 10, arrow: 30, link: 4, filledEdge: 0, pipe: 4 }));

function arrowheadOf({ style, id }: Cell, end: 'start' | 'end', page: Page): string {
  const name = style.get(`${end}Arrow`) || (end === 'end' && style.get('shape') !== 'link' ? 'classic' : 'none');
  const [filled, hollow = filled] = ARROWHEADS.get(name) ?? [];
  if (filled) return style.flag(`${end}Fill`, true) ? filled : hollow;
  page.warn('simplified', `There is no arrowhead ${describe(name)}, so a similar one is drawn.`, id);
  return STAND_INS.get(name) ?? 'filled';
}

function lineStyleOf(cell: Cell, { course, family }: Line, page: Page): Style {
  const { style, id, z } = cell;
  const shape = style.get('shape') ?? 'connector';
  if (shape !== 'connector')
    page.warn('simplified', `An edge of the shape ${describe(shape)} is drawn as a plain line.`, id);
  const stroke = strokeStyleOf(style);
  const breadth = BROAD.get(shape) && clamp(style.number('width', BROAD.get(shape)), 1, 200);
  const [startArrow, endArrow] = [arrowheadOf(cell, 'start', page), arrowheadOf(cell, 'end', page)];
  const size = style.number(endArrow === 'none' ? 'startSize' : 'endSize', 6);
  // Our heads grow more slowly with the line's width than draw.io's, and the thin diamond starts larger.
  const usual = (endArrow === 'none' ? startArrow : endArrow).includes('thin-diamond') ? 12 : 7.5;
  const arrowSize = breadth ? 0.9 : (size + stroke.strokeWidth) / (usual * (0.7 + stroke.strokeWidth / 5));

  const fill = breadth ? colorIn(style, 'fillColor') : undefined;
  const given = fill && fill !== NONE ? fill : colorIn(style, 'strokeColor');
  const grounds = [0.1, 0.5, 0.9].map((at) => page.backdropAt(stationAt(course, at).point, z));
  const [first, ...others] = grounds.map((ground) => ink(given, ground));
  // A line that crosses both light and dark grounds in the dark scheme needs a colour that shows on each.
  const color = others.every((other) => other[1] === first[1]) ? first : ([first[0], '#7d8797'] as const);
  const opacity = opacityIn(style, 'opacity');
  const isHollow = breadth && given !== fill;
  return {
    ...stroke,
    ...(breadth && { strokeWidth: breadth }),
    stroke: cssOf(isHollow ? ['#9aa3b2', '#9aa3b2'] : withAlpha(color, opacityIn(style, 'strokeOpacity'))),
    opacity: opacity < 1 ? opacity : undefined,
    startArrow,
    endArrow,
    arrowSize: Math.abs(arrowSize - 1) > 0.1 ? tidy(clamp(arrowSize, 0.3, 10)) : undefined,
    corner: family === 'Curved' ? undefined : style.flag('rounded', true) ? 'rounded' : 'sharp',
  };
}

/** Where a label's anchor lies: `x` runs from -1 to 1 along the line, and `y` is a distance to its left. */
function anchorOf({ geometry }: Cell, course: readonly Point[]): { at: number; point: Point; dx: number; dy: number } {
  const { relative, x, y, offset } = geometry;
  const at = relative ? clamp((x + 1) / 2, 0, 1) : 0.5;
  const { point, segment } = stationAt(course, at);
  const [a, b] = [course[segment], course[segment + 1]];
  const scale = y / (distance(a, b) || 1);
  const base = relative
    ? { x: point.x + (b.y - a.y) * scale, y: point.y - (b.x - a.x) * scale }
    : lerp(course[0], course.at(-1)!, 0.5);
  const anchor = { x: base.x + offset.x, y: base.y + offset.y };
  return { at, point: anchor, dx: anchor.x - point.x, dy: anchor.y - point.y };
}

/** A caption is placed by its centre, and draw.io's label by the side that it is aligned to. */
function captionOf(cell: Cell, course: readonly Point[], page: Page): Caption & { readonly style: Style } {
  const label = labelOf(cell, page);
  const { at, point, dx, dy } = anchorOf(cell, course);
  const style = {
    ...textStyleOf(cell.style, label, page.backdropAt(point, cell.z), cell.kind === 'edge'),
    wrap: false,
  };
  if (label.image) page.warn('simplified', `The picture in the label of ${describe(cell.id)} is left out.`, cell.id);
  const font = { fontFamily: '', fontSize: 12, ...style, fontWeight: `${style.fontWeight}`, lineHeight: LINE_HEIGHT };
  const room = {
    x: 0,
    y: 0,
    width: 0,
    height: 0,
    alignX: 0,
    alignY: 0,
    textAlign: 'left',
    wrap: false,
    rotation: 0,
  } as const;
  const text = layOutText(label.text, room, font, estimator(font));
  const [left, top, right, bottom] = spacingOf(cell.style);
  const box = cell.kind === 'label' ? cell.geometry : { width: 0, height: 0 };
  const centre = (align: string | undefined, size: number, length: number, before: number, after: number): number => {
    if (align === 'left' || align === 'top') return before + length / 2;
    return align === 'right' || align === 'bottom' ? size - after - length / 2 : (size + before - after) / 2;
  };
  const [moveX, moveY] = placementOf(cell.style);
  return {
    text: label.text,
    at: Math.round(at * 1e4) / 1e4,
    dx: tidy(dx + moveX * box.width + centre(cell.style.get('align'), box.width, text.width, left, right)),
    dy: tidy(dy + moveY * box.height + centre(cell.style.get('verticalAlign'), box.height, text.height, top, bottom)),
    style,
  };
}

/** A caption's own style lies over its connection's, so it has to undo what it does not share. */
function ownStyleOf(caption: Style, line: Style): Style {
  const plain = { fontWeight: 'normal', fontStyle: 'normal', textDecoration: 'none', labelBackground: 'none' };
  const entries = Object.entries(caption).filter(([key, value]) => value !== line[key]);
  return Object.fromEntries(entries.map(([key, value]) => [key, value ?? plain[key as keyof typeof plain]]));
}

/** The cell that stands for one on screen: the outermost collapsed container around it, if there is one. */
function shownFor(cell: Cell): Cell {
  let shown = cell;
  for (let above = cell.parent; above?.kind === 'vertex'; above = above.parent) {
    if (isSet(above, 'collapsed')) shown = above;
  }
  return shown;
}

/** Adds a page's edges, each after the edges that it ends on. The nodes must be there already. */
export class Connector {
  readonly #page: Page;
  /** Undefined while an edge waits for those that it ends on. */
  readonly #courses = new Map<Cell, { course: readonly Point[]; depth: number } | undefined>();

  constructor(page: Page) {
    this.#page = page;
  }

  add(cell: Cell, waiting = 0): void {
    if (this.#courses.has(cell)) return;
    this.#courses.set(cell, undefined);
    const page = this.#page;
    const { style, geometry, attributes } = cell;
    const named = ['source', 'target'].map((role) => page.cells.get(attributes.get(role) ?? ''));
    const shown = named.map((terminal) => terminal && shownFor(terminal));
    const terminals = shown[0] === shown[1] ? named : shown;
    const carriers = terminals.map((terminal) => (terminal?.kind === 'label' ? terminal.parent : terminal));
    for (const carrier of carriers) if (carrier?.kind === 'edge' && waiting < MAX_DEPTH) this.add(carrier, waiting + 1);

    const origin = originOf(cell, page);
    const absolute = ({ x, y }: Point): Point => ({ x: origin.x + x, y: origin.y + y });
    const hints = geometry.points.map(absolute);
    const attached = terminals.map((terminal, index) => this.#endOn(terminal, style, index));
    const [from, to] = attached.map((end, index) => {
      if (end) return end;
      const wanted = attributes.get(index ? 'target' : 'source');
      if (wanted) {
        page.warn(
          'missing-end',
          `Edge ${describe(cell.id)} cannot be attached to ${describe(wanted)}, so that end is free.`,
          cell.id,
        );
      }
      const stated = index ? geometry.targetPoint : geometry.sourcePoint;
      const { x, y, width, height } = attached[1 - index]?.box ?? { ...origin, width: 0, height: 0 };
      return pointEnd(stated ? absolute(stated) : { x: index ? x + width + 40 : x - 40, y: y + height / 2 });
    });
    const line = lineOf([from, to], hints, style, page);
    const depth = Math.max(
      ...carriers.map((carrier, index) => (attached[index] && this.#courses.get(carrier!)?.depth) ?? 0),
    );
    this.#courses.set(cell, { course: line.course, depth: depth + 1 });
    const [source, target] = named.map((terminal, index) => (terminal === terminals[index] ? undefined : terminal?.id));
    this.#connect(cell, line, { source, target });
  }

  #endOn(terminal: Cell | undefined, edge: CellStyle, index: number): EdgeEnd | undefined {
    const node = terminal && this.#page.diagram.getNode(terminal.id);
    if (node) return new Host(node, terminal.style, this.#page).endFor(edge, index ? 'entry' : 'exit');
    const carrier = terminal?.kind === 'label' ? terminal.parent : terminal;
    const { course, depth = Infinity } = (carrier && this.#courses.get(carrier)) ?? {};
    if (!course || depth >= MAX_DEPTH) return undefined;
    const aim = terminal === carrier ? centreOf(enclose(course)!) : anchorOf(terminal!, course).point;
    const { point, at } = nearestStation(course, aim);
    return pointEnd(point, { connection: carrier!.id, at: Math.round(at * 1e4) / 1e4 });
  }

  #connect(cell: Cell, line: Line, kept: Record<string, string | undefined>): void {
    const page = this.#page;
    const { text, style: textStyle, ...position } = captionOf(cell, line.course, page);
    const style = { ...lineStyleOf(cell, line, page), ...textStyle };
    const children = cell.children.filter(({ kind }) => kind === 'label');
    const labels: Caption[] = [];
    const notes: object[] = [];
    for (const child of children) {
      const caption = captionOf(child, line.course, page);
      const [visible, data] = [isSet(child, 'visible', true), propertiesOf(child)];
      labels.push({ ...caption, text: visible ? caption.text : '', style: ownStyleOf(caption.style, style) });
      if (!visible || Object.keys(data).length > 0) notes.push({ id: child.id, text: caption.text, data });
      if (child.geometry.width > 0 && child.style.get('strokeColor') !== 'none') {
        page.warn('simplified', 'Of a shape that sits on an edge, only the label is kept.', cell.id);
      }
      // Nodes inside a label were placed before its edge had a course.
      const { x, y } = anchorOf(child, line.course).point;
      moveItems(
        page.diagram,
        child.children.filter(({ kind }) => kind === 'vertex').map(({ id }) => id),
        x,
        y,
      );
    }
    const heads = style.endArrow === 'none' ? '' : style.startArrow === 'none' ? 'Arrow' : 'DoubleArrow';
    page.diagram.connect(line.ends[0], line.ends[1], {
      ...page.commonOf(cell, { ...kept, labels: notes }),
      lineType: line.family + heads,
      waypoints: line.waypoints,
      label: text,
      labelPosition: text ? position : null,
      labels,
      style,
    });
  }
}
