// Makes records of a chart. Nodes get their sizes here, and their places from the layout.
import { defineShape } from '../../../library/shapes/define.js';
import { sizeFor } from '../../../model/auto-size.js';
import { createNode, type ConnectionInit, type NodeInit } from '../../../model/create.js';
import { Diagram } from '../../../model/diagram.js';
import { isLink } from '../../../records/links.js';
import type { Caption, Style } from '../../../records/records.js';
import { equivalentOf, EXTRA_SHAPES, type Equivalent } from '../shapes.js';
import { isGroup, type Chart, type ChartItem, type ChartLink, type ChartNode, type Direction } from './chart.js';
import { withFillOpacity } from './css.js';
import { readLabel, type Label } from './label.js';
import type { Scanner } from './scanner.js';

/** Short labels give nodes of one size, which look tidier than ones that hug their text. */
const LEAST_SIZES: Record<string, [width: number, height: number]> = {
  Connector: [48, 48],
  DoubleCircle: [56, 56],
  Decision: [88, 56],
  Cylinder: [72, 60],
  Actor: [48, 72],
  Text: [16, 20],
  Image: [80, 80],
};
const LEAST_SIZE = [80, 40];
const WIDEST_UNWRAPPED = 250;
const NOTE: Style = {
  fill: 'light-dark(#fef3c7, #3d3416)',
  stroke: 'light-dark(#d9a93a, #b8963e)',
  textAlign: 'left',
};
const STROKES: Record<string, Style> = { dotted: { dash: '4 4' }, thick: { strokeWidth: 3.5 } };

export interface Built {
  readonly diagram: Diagram;
  /** What the text says of the layout. */
  readonly arrangement: {
    readonly direction: Direction;
    readonly directions: Record<string, Direction>;
    readonly lengths: Record<string, number>;
    readonly spacing?: number;
  };
}

class Builder {
  readonly diagram = new Diagram();
  readonly #chart: Chart;
  readonly #report: Pick<Scanner, 'warn'>;
  readonly #counts = new Map<string, number>();

  constructor(chart: Chart, report: Pick<Scanner, 'warn'>) {
    this.#chart = chart;
    this.#report = report;
  }

  /** A group comes before what is in it, so that it is painted below. */
  addNode(node: ChartNode): void {
    if (this.diagram.get(node.id)) return;
    if (node.parent !== undefined) this.addNode(this.#chart.nodes.get(node.parent)!);
    const { id, parent = null, data } = node;
    const look = this.#lookOf(node);
    const { rounded, ...style } = withFillOpacity({
      ...look.style,
      ...this.#styleOf(node, isGroup(node) ? [] : ['default']),
    });
    if (node.link !== undefined && !isLink(node.link)) {
      this.#report.warn('unsupported-link', 'A click address that is not a web or mail address is left out.', id);
    }
    const init: NodeInit = {
      id,
      parent,
      ...(node.text ? this.#labelOf(node, id) : { label: id }),
      ...look,
      ...(data && { data }),
      ...(rounded && look.shape === 'Rectangle' && { shape: 'RoundedRectangle' }),
      style,
      classes: [...node.classes],
      link: isLink(node.link) ? node.link : null,
    };
    this.diagram.addNode(init.autoSize ? this.#unwrapped(init) : init);
  }

  addLink(link: ChartLink): string {
    const { from, to, stroke, startArrow = 'none', endArrow = 'none' } = link;
    const id = this.#freeId(link.id ?? `${from}-${to}`);
    const { linkDefaults } = this.#chart;
    const curve = link.curve ?? linkDefaults.curve;
    const family = !curve || curve.startsWith('step') ? 'Elbow' : curve === 'linear' ? 'Straight' : 'Curved';
    const plain = [startArrow, endArrow].every((head) => head === 'none' || head === 'filled');
    const heads = !plain || endArrow === 'none' ? '' : startArrow === 'none' ? 'Arrow' : 'DoubleArrow';
    // A line has no inside, and Mermaid's texts often say so.
    const {
      fill: _,
      rounded: _rounded,
      ...own
    } = withFillOpacity({ ...linkDefaults.style, ...this.#styleOf(link, []) });
    const labels = [this.#endLabel(link.startText, 0), this.#endLabel(link.endText, 1)].flat();
    const init: ConnectionInit = {
      id,
      ...this.#labelOf(link, id),
      lineType: family + heads,
      style: { ...(stroke && STROKES[stroke]), ...(plain ? {} : { startArrow, endArrow }), ...own },
      classes: [...link.classes],
      hidden: stroke === 'invisible',
      labels,
    };
    return this.diagram.connect(from, to, init).id;
  }

  /** Authors break their lines with Mermaid's picture in view, so lines that it leaves whole stay whole. */
  #unwrapped(init: NodeInit): NodeInit {
    const { library } = this.diagram;
    const size = sizeFor(
      createNode({ ...init, parent: null, style: { ...init.style, wrap: false } }, 0, library),
      library,
    );
    return size.width <= WIDEST_UNWRAPPED ? { ...init, ...size } : init;
  }

  #endLabel(source: string | undefined, at: number): Caption[] {
    return source ? [{ text: readLabel({ source }).label, at }] : [];
  }

  #freeId(wanted: string): string {
    let id = wanted;
    while (this.diagram.get(id)) {
      const count = (this.#counts.get(wanted) ?? 1) + 1;
      this.#counts.set(wanted, count);
      id = `${wanted}-${count}`;
    }
    return id;
  }

  #labelOf({ text = { source: '' } }: ChartItem, id: string): Label {
    return readLabel(text, () => this.#report.warn('icon', 'Icons and pictures within labels are left out.', id));
  }

  #styleOf({ classes, style }: ChartItem, defaults: string[]): Style {
    const merged = {};
    for (const name of [...defaults, ...classes]) Object.assign(merged, this.#chart.classStyles.get(name));
    return Object.assign(merged, style);
  }

  #directionAround({ parent }: ChartNode): Direction {
    const group = parent === undefined ? undefined : this.#chart.nodes.get(parent)!;
    return group ? (group.direction ?? this.#directionAround(group)) : this.#chart.direction;
  }

  #equivalentOf({ shape: name, id }: ChartNode): Equivalent {
    const equivalent = equivalentOf(name);
    if (!equivalent)
      this.#report.warn('unknown-shape', `The shape "${name.slice(0, 40)}" is drawn as a rectangle.`, id);
    const { shape } = equivalent ?? { shape: 'Rectangle' };
    if (!this.diagram.library.shapes.get(shape)) {
      defineShape({ name: shape, category: 'Mermaid', ...EXTRA_SHAPES[shape] }, this.diagram);
    }
    return { ...equivalent, shape };
  }

  #lookOf(node: ChartNode): NodeInit {
    if (node.shape === 'group') return { type: 'container' };
    if (node.shape === 'region') return { type: 'container', shape: 'Rectangle', style: { fill: 'none', dash: '6 4' } };
    if (node.shape === 'entity') return { type: 'entity' };
    if (node.shape === 'class') return { type: 'uml-class' };
    const { shape, style = node.shape === 'note' ? NOTE : {}, symbol } = this.#equivalentOf(node);
    if (symbol) {
      // A fork's bar lies across the flow.
      const turned = shape === 'ForkBar' && /left|right/.test(this.#directionAround(node));
      const [width, height] = turned ? symbol.toReversed() : symbol;
      return { shape, width, height, label: '', marks: [] };
    }
    const [width, height] = LEAST_SIZES[shape] ?? LEAST_SIZE;
    return { shape, style, width, height, autoSize: 'grow' };
  }
}

export function build(chart: Chart, report: Pick<Scanner, 'warn'>): Built {
  const builder = new Builder(chart, report);
  const { diagram } = builder;
  const add = (): (readonly [string, number])[] => {
    for (const node of chart.nodes.values()) builder.addNode(node);
    return chart.links.map((link) => [builder.addLink(link), link.length ?? 1]);
  };
  const lengths = Object.fromEntries(diagram.transact(add, { undoable: false }));
  const directions = Object.fromEntries(
    [...chart.nodes.values()].flatMap(({ id, direction }) => (direction ? [[id, direction]] : [])),
  );
  // Cardinalities and multiplicities take room at both ends of a line.
  const spacing = diagram.nodes.some(({ type }) => type === 'entity' || type === 'uml-class') ? 60 : undefined;
  return { diagram, arrangement: { direction: chart.direction, directions, lengths, spacing } };
}
