import { distanceToRings } from '../../../geometry/polygon.js';
import { DiagramError } from '../../../records/error.js';
import { builtInShape } from '../../../library/shapes/built-in.js';
import { compileShape } from '../../../library/shapes/compile.js';
import type { Shape } from '../../../library/shapes/types.js';
import type { Diagram } from '../../../model/diagram.js';
import type { CellStyle } from '../cell-style.js';
import { digestOf } from '../digest.js';
import type { Unpacker } from '../unpack.js';
import { BPMN } from './bpmn.js';
import { BUILT_INS } from './built-ins.js';
import { CIRCUITS } from './circuits.js';
import { CONTAINERS } from './containers.js';
import { trace, type Insets, type Traced } from './definition.js';
import { GENERAL } from './general.js';
import { mapPath, type Figure, type Sheet } from './pen.js';
import { readStencil } from './stencil.js';
import { MODELLING } from './uml.js';

export interface ShapeChoice {
  readonly name: string;
  /** False for the box that stands in for a shape that is not there. */
  readonly known: boolean;
  /** Whether the shape has an area that takes the node's fill. */
  readonly filled: boolean;
  /** Whether it has darker faces, which draw.io's does not. */
  readonly shaded: boolean;
  readonly flipX: boolean;
  readonly flipY: boolean;
  /** The label's room, where it is not the whole box. */
  readonly text?: Insets;
}

type Size = Sheet['size'];

export const FIGURES = new Map(Object.entries({ ...GENERAL, ...CONTAINERS, ...MODELLING, ...BPMN, ...CIRCUITS }));
const RECTANGLE = /^(rectangle|label|rect|ext|text)$/;
/** Style keys that set a figure's proportions. Without any, the built-in shape of the same kind is taken as it is. */
const PROPORTIONS = ['size', 'dx', 'dy', 'arrowWidth', 'arrowSize'];
/** How far, in pixels, a built-in outline may lie from the figure's and still stand for it. */
const TOLERANCE = 1.5;

function flipsOf(style: CellStyle): boolean[] {
  return ['H', 'V'].map((axis) => style.flag(`flip${axis}`) || style.flag(`imageFlip${axis}`));
}

/** A built-in shape as a figure, so that it can be turned. */
function figureOf(shape: Shape): Figure {
  return ({ w, h, size }) => {
    const [width, height] = [size.width || 1, size.height || 1];
    const { paths, outline } = shape.layout(width, height);
    const scale = (d: string): string => mapPath(d, (x, y) => [(x / width) * w, (y / height) * h]);
    return [
      ...paths.map(({ d, paint }) => ({ fill: 'fill', stroke: 'stroke', ...paint.node, d: scale(d) })),
      { d: scale(outline.d), fill: 'none', stroke: 'none', outline: true },
    ];
  };
}

function sameOutline(a: Shape, b: Shape, { width, height }: Size): boolean {
  const [first, second] = [a, b].map((shape) => shape.layout(width, height).outline.rings);
  const near = (from: typeof first, to: typeof first): boolean =>
    from.every((ring) => ring.every((point) => distanceToRings(to, point) <= TOLERANCE));
  return near(first, second) && near(second, first);
}

/** Finds the shape for each vertex of a page: a built-in one where it fits, else one defined on the page's diagram. */
export class ShapeChooser {
  readonly #diagram: Diagram;
  readonly #stencils = new Map<string, Figure | undefined>();
  readonly #compiled = new Map<string, Shape>();
  readonly #chosen = new Map<string, ShapeChoice>();

  constructor(diagram: Diagram) {
    this.#diagram = diagram;
  }

  /** Inflates the stencils that styles hold, which is the only part of the work that has to wait. */
  async loadStencils(cells: Iterable<{ readonly style: CellStyle }>, unpacker: Unpacker): Promise<void> {
    for (const { style } of cells) {
      const name = style.get('shape');
      if (!name?.startsWith('stencil(') || this.#stencils.has(name)) continue;
      try {
        this.#stencils.set(name, readStencil(await unpacker.unpack(name.slice(8, -1), 'A stencil')));
      } catch (error) {
        if (error instanceof DiagramError && error.code === 'too-large') throw error;
        this.#stencils.set(name, undefined);
      }
    }
  }

  choose(style: CellStyle, size: Size): ShapeChoice {
    const shape = style.get('shape') ?? '';
    // A stencil can be large, and is the same at any size.
    const key = this.#stencils.get(shape)
      ? [shape, style.turns, flipsOf(style)].join()
      : `${size.width} ${size.height} ${style.signature}`;
    let choice = this.#chosen.get(key);
    if (!choice) this.#chosen.set(key, (choice = this.#choose(style, size)));
    return choice;
  }

  #choose(style: CellStyle, size: Size): ShapeChoice {
    const given = style.get('shape') || 'label';
    const kind = RECTANGLE.test(given) ? 'rectangle' : given;
    const { turns } = style;
    const [flipX, flipY] = flipsOf(style);
    const plain = (name: string): ShapeChoice => ({
      name,
      known: true,
      filled: name !== 'Line',
      shaded: builtInShape(name)?.definition.paths?.some(({ fill }) => fill === 'shade') ?? false,
      flipX,
      flipY,
    });
    const decorated = style.flag('double');

    if (kind === 'rectangle' && !decorated) {
      if (style.get('fillColor') === 'none' && style.get('strokeColor') === 'none') return plain('Text');
      if (!style.flag('rounded')) return plain('Rectangle');
    }
    if (kind === 'triangle' && turns % 2) return { ...plain('IsoscelesTriangle'), flipY: flipY !== (turns === 1) };
    if (kind === 'image' || (!decorated && (kind === 'ellipse' || kind === 'rhombus')))
      return plain(BUILT_INS.get(kind)!);

    const builtIn = builtInShape(BUILT_INS.get(kind) ?? '');
    const figure = FIGURES.get(kind === 'ellipse' ? 'doubleEllipse' : kind) ?? this.#stencils.get(kind);
    if (!figure && !builtIn)
      return { ...plain(style.flag('rounded') ? 'RoundedRectangle' : 'Rectangle'), known: false };
    if (!figure && turns === 0) return plain(builtIn!.name);

    const traced = trace(figure ?? figureOf(builtIn!), style, size, turns);
    const text = traced.text?.map((_, side) => traced.text![(side % 2 ? flipY : flipX) ? (side + 2) % 4 : side]);
    const usual = !decorated && turns === 0 && PROPORTIONS.every((key) => style.get(key) === undefined);
    if (builtIn && usual) return { ...plain(builtIn.name), text };

    const own = this.#compile(kind, traced, size);
    const rivals = kind === 'rectangle' ? ['RoundedRectangle', 'Rectangle'].map(builtInShape) : turns ? [] : [builtIn];
    const fitting = rivals.find((rival) => rival && !decorated && sameOutline(rival, own, size));
    if (!fitting && !this.#diagram.library.shapes.get(own.name)) this.#diagram.library.shapes.set(own);
    const filled = traced.paths.some(({ fill }) => fill === 'fill');
    return { ...plain((fitting ?? own).name), filled, text };
  }

  #compile(kind: string, { paths }: Traced, { width, height }: Size): Shape {
    const drawing = JSON.stringify(paths);
    let shape = this.#compiled.get(drawing);
    if (!shape) {
      const displayName = kind.startsWith('stencil(') ? 'stencil' : kind.replace(/.*\./, '');
      // The name follows from the drawing, so that shapes from different files never clash.
      const name = `drawio-${displayName}-${digestOf(drawing)}`;
      const size = { width: Math.max(1, width), height: Math.max(1, height) };
      shape = compileShape({
        category: 'draw.io',
        name,
        displayName,
        tool: false,
        // Stated, so that a stencil may reach as far outside its box as it likes.
        viewBox: '0 0 1 1',
        ...size,
        paths: JSON.parse(drawing),
      });
      this.#compiled.set(drawing, shape);
    }
    return shape;
  }
}
