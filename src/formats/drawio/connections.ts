import type { Point } from '../../geometry/point.js';
import { nearestStation } from '../../geometry/polyline.js';
import { enclose } from '../../geometry/rect.js';
import type { Caption, End } from '../../records/records.js';
import { describe } from '../../records/json.js';
import { moveItems } from '../../model/move.js';
import { MAX_DEPTH } from '../limits.js';
import { anchorOf, captionOf, ownStyleOf } from './captions.js';
import type { CellStyle } from './cell-style.js';
import { isSet, type Cell } from './cells.js';
import { Host, pointEnd, type EdgeEnd } from './ends.js';
import { keep } from './kept.js';
import { lookOf } from './line-look.js';
import { lineOf, type Line } from './lines.js';
import { originOf } from './nodes.js';
import { connectWithOwnFields } from './own-fields.js';
import type { Page } from './page.js';
import { propertiesOf } from './properties.js';
import { isFolded } from './structure.js';

/** The cell that stands for one on screen: the outermost collapsed container around it, if there is one. */
function shownFor(cell: Cell): Cell {
  let shown = cell;
  for (let above = cell.parent; above?.kind === 'vertex'; above = above.parent) {
    if (isFolded(above)) shown = above;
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
    const named = [cell.terminals?.source, cell.terminals?.target];
    const shown = named.map((terminal) => (terminal?.kind === 'vertex' ? shownFor(terminal) : terminal));
    const terminals = shown[0] === shown[1] ? named : shown;
    const carriers = terminals.map((terminal) => (terminal?.kind === 'label' ? terminal.parent : terminal));
    for (const carrier of carriers) if (carrier?.kind === 'edge' && waiting < MAX_DEPTH) this.add(carrier, waiting + 1);

    const origin = originOf(cell, page);
    const absolute = ({ x, y }: Point): Point => ({ x: origin.x + x, y: origin.y + y });
    const hints = geometry.points.map(absolute);
    const attached = terminals.map((terminal, index) => this.#endOn(terminal, style, index));
    const places = [geometry.sourcePoint, geometry.targetPoint];
    const [from, to] = attached.map((end, index) => {
      if (end) return end;
      const wanted = attributes.get(index ? 'target' : 'source');
      const stated = places[index];
      if (wanted) {
        const outcome = stated ? 'so that end is free' : 'so that end is free, and the edge hidden as in draw.io';
        page.warn(
          'missing-end',
          `Edge ${describe(cell.id)} cannot be attached to ${describe(wanted)}, ${outcome}.`,
          cell.id,
        );
      } else if (!stated)
        page.warn('missing-end', 'An edge with an end that has no place is hidden, as in draw.io.', cell.id);
      const { x, y, width, height } = attached[1 - index]?.box ?? { ...origin, width: 0, height: 0 };
      return pointEnd(stated ? absolute(stated) : { x: index ? x + width + 40 : x - 40, y: y + height / 2 });
    });
    const line = lineOf([from, to], hints, style, page);
    const depth = Math.max(
      ...carriers.map((carrier, index) => (attached[index] && this.#courses.get(carrier!)?.depth) ?? 0),
    );
    this.#courses.set(cell, { course: line.course, depth: depth + 1 });
    // A line to something that is folded away takes its course to the container, and still ends where the file says.
    const ends = line.ends.map((end, index) => (named[index] === terminals[index] ? end : { node: named[index]!.id }));
    this.#connect(
      cell,
      line,
      ends,
      attached.some((end, index) => !end && !places[index]),
    );
  }

  #endOn(terminal: Cell | undefined, edge: CellStyle, index: number): EdgeEnd | undefined {
    const node = terminal && this.#page.diagram.getNode(terminal.id);
    if (node) return new Host(node, terminal.style, this.#page).endFor(edge, index ? 'entry' : 'exit');
    const carrier = terminal?.kind === 'label' ? terminal.parent : terminal;
    const { course, depth = Infinity } = (carrier && this.#courses.get(carrier)) ?? {};
    if (!course || depth >= MAX_DEPTH) return undefined;
    const { x, y, width, height } = enclose(course)!;
    const [across, down] = ['X', 'Y'].map((axis) => edge.number((index ? 'entry' : 'exit') + axis, 0.5));
    const aim =
      terminal === carrier ? { x: x + across * width, y: y + down * height } : anchorOf(terminal!, course).point;
    const { point, at } = nearestStation(course, aim);
    return pointEnd(point, { connection: carrier!.id, at: Math.round(at * 1e4) / 1e4 });
  }

  #connect(cell: Cell, line: Line, ends: readonly End[], isLost: boolean): void {
    const page = this.#page;
    const { text, marks, style: textStyle, at, dx, dy } = captionOf(cell, line.course, page);
    const look = lookOf(cell, line, page);
    const style = page.styleOf(look.style, textStyle);
    const children = cell.children.filter(({ kind }) => kind === 'label');
    const labels: Caption[] = [];
    const notes: object[] = [];
    for (const child of children) {
      const caption = captionOf(child, line.course, page);
      const [visible, data] = [isSet(child, 'visible', true), propertiesOf(child)];
      labels.push({
        at: caption.at,
        dx: caption.dx,
        dy: caption.dy,
        text: visible ? caption.text : '',
        style: ownStyleOf(caption.style, style),
      });
      if (!visible || Object.keys(data).length > 0) notes.push({ id: child.id, text: caption.text, data });
      if (child.geometry.width > 0 && child.style.get('strokeColor') !== 'none') {
        page.warn('simplified', 'Of a shape that sits on an edge, only the label is kept.', cell.id);
      }
      // Nodes inside a label were placed before its edge had a course.
      const { x, y } = anchorOf(child, line.course).point;
      const inside = child.children.filter(({ kind }) => kind === 'vertex').map(({ id }) => id);
      if (inside.length > 0)
        page.diagram.transact(() => moveItems(page.diagram, inside, x, y), { undoable: false, rules: false });
    }
    const common = page.commonOf(cell, keep(cell, text, undefined, { labels: notes }));
    connectWithOwnFields(cell, page, originOf(cell, page), {
      from: ends[0],
      to: ends[1],
      id: cell.id,
      z: cell.z,
      hidden: isLost || line.isEmpty || common.hidden,
      locked: common.locked,
      data: common.data,
      link: common.link,
      extras: common.extras,
      lineType: look.lineType,
      waypoints: line.waypoints,
      label: text,
      marks,
      labelPosition: text ? { at, dx, dy } : null,
      labels,
      style,
    });
  }
}
