import { distanceToRings } from '../../../geometry/polygon.js';
import { builtInShape } from '../../../library/shapes/built-in.js';
import { compileShape } from '../../../library/shapes/compile.js';
import type { Shape } from '../../../library/shapes/types.js';
import type { Diagram } from '../../../model/diagram.js';
import type { CellStyle } from '../cell-style.js';
import { digestOf } from '../digest.js';
import { BUILT_INS } from './built-ins.js';
import { sample, trace, type Insets, type Traced } from './definition.js';
import { figureNamed } from './figures.js';
import { framedFigure, stencilNamesOf } from './framed-icons.js';
import { humanNameOf, shortNameOf } from './names.js';
import { cornerRadius, mapPath, partsOf, type Figure, type Sheet } from './pen.js';
import { canBeRounded, withRoundCorners } from './rounding.js';
import { stencilFigure, type Stencil } from './stencil.js';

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
  readonly cornerRadius?: number;
  /** The label's room, where it is not the whole box. */
  readonly text?: Insets;
}

type Size = Sheet['size'];

/** What a chooser needs besides styles. */
export interface ShapeSources {
  stencil(name: string): Stencil | undefined;
  /** Counts the text of a new shape against the file's size limit. */
  spend(characters: number): void;
}

/** A figure's paths, and the shape that has them. */
interface Outline {
  readonly traced: Traced;
  readonly shape: Shape;
}

/** What has been made of one figure's samples. */
interface Outlines {
  readonly least: Size;
  /** By the sides that are shorter than `least`. */
  readonly bySize: Map<string, Outline>;
  /** Set once a built-in shape has failed to stand for the figure. Its own is never wrong, so none is tried again. */
  isOwn?: boolean;
}

/** Gives the shape for one style at any size. */
type Rule = (size: Size) => ShapeChoice;

const RECTANGLE = /^(rectangle|label|rect|ext|text)$/;
/** The corner radius of the built-in rounded rectangle, and how far from it one may be to count as that shape. */
const [USUAL_RADIUS, RADIUS_TOLERANCE] = [12, 3];
/** How far, in pixels, a built-in outline may lie from the figure's and still stand for it. */
const TOLERANCE = 1.5;

function flipsOf(style: CellStyle): boolean[] {
  return ['H', 'V'].map((axis) => style.flag(`flip${axis}`) || style.flag(`imageFlip${axis}`));
}

function plainChoice(name: string, style: CellStyle): ShapeChoice {
  const [flipX, flipY] = flipsOf(style);
  const shaded = builtInShape(name)?.definition.paths?.some(({ fill }) => fill === 'shade') ?? false;
  return { name, known: true, filled: name !== 'Line', shaded, flipX, flipY };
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

/** Remembers what a function gave for each key. */
function remembering(keyOf: (size: Size) => string | number, rule: Rule): Rule {
  const choices = new Map<string | number, ShapeChoice>();
  return (size) => {
    const key = keyOf(size);
    return choices.get(key) ?? choices.set(key, rule(size)).get(key)!;
  };
}

const bySize = ({ width, height }: Size): string => `${width} ${height}`;

/** Finds the shape for each vertex of a page: a built-in one where it fits, else one defined on the page's diagram. */
export class ShapeChooser {
  readonly #diagram: Diagram;
  readonly #sources: ShapeSources;
  readonly #rules = new Map<string, Rule>();
  /** By the samples of their figures. */
  readonly #outlines = new Map<string, Outlines>();
  readonly #compiled = new Map<string, Shape>();

  constructor(diagram: Diagram, sources: ShapeSources) {
    this.#diagram = diagram;
    this.#sources = sources;
  }

  /** `inlay` is drawn inside a rectangle. Other shapes go without it. */
  choose(style: CellStyle, size: Size, inlay?: Figure): ShapeChoice {
    const shape = style.get('shape') ?? '';
    if (inlay && RECTANGLE.test(shape || 'label') && style.turns === 0) {
      const figure: Figure = (sheet) => [...partsOf(figureNamed('rectangle')!(sheet)), ...partsOf(inlay(sheet))];
      return this.#drawn('ruledBox', figure, style, size, (name) => plainChoice(name, style));
    }
    // A stencil can be large, and only these keys change it.
    const key = this.#sources.stencil(shape) ? [shape, style.turns, flipsOf(style)].join() : style.signature;
    let rule = this.#rules.get(key);
    if (!rule) this.#rules.set(key, (rule = this.#ruleFor(style)));
    return rule(size);
  }

  #ruleFor(style: CellStyle): Rule {
    const given = style.get('shape') || 'label';
    const kind = RECTANGLE.test(given) ? 'rectangle' : given;
    const { turns } = style;
    const plain = (name: string): ShapeChoice => plainChoice(name, style);
    const always =
      (choice: ShapeChoice): Rule =>
      () =>
        choice;
    const isDouble = style.flag('double');
    const isRounded = style.flag('rounded') && canBeRounded(kind);

    if (kind === 'rectangle' && !isDouble) {
      if (style.get('fillColor') === 'none' && style.get('strokeColor') === 'none') return always(plain('Text'));
      if (!style.flag('rounded')) return always(plain('Rectangle'));
      const radiusAt = (size: Size): number => cornerRadius({ style, size });
      return remembering(radiusAt, (size) => {
        if (Math.abs(radiusAt(size) - USUAL_RADIUS) <= RADIUS_TOLERANCE)
          return { ...plain('RoundedRectangle'), cornerRadius: radiusAt(size) };
        return radiusAt(size) < 2 ? plain('Rectangle') : this.#drawn(kind, figureNamed(kind)!, style, size, plain);
      });
    }
    if (kind === 'triangle' && turns % 2 && !isRounded) {
      return always({ ...plain('IsoscelesTriangle'), flipY: flipsOf(style)[1] !== (turns === 1) });
    }
    if (kind === 'image' || (!isDouble && !isRounded && (kind === 'ellipse' || kind === 'rhombus'))) {
      return always(plain(BUILT_INS.get(kind)!));
    }

    const builtIn = builtInShape(BUILT_INS.get(kind) ?? '');
    const own = figureNamed(kind === 'ellipse' ? 'doubleEllipse' : kind);
    if (!own && !builtIn) {
      const box = { ...plain(style.flag('rounded') ? 'RoundedRectangle' : 'Rectangle'), known: false };
      return this.#stencilRule(kind, style, plain) ?? always(box);
    }
    if (!own && turns === 0) return always(plain(builtIn!.name));
    const figure = own ?? figureOf(builtIn!);
    const rival = turns || isDouble || isRounded ? undefined : builtIn;
    const drawn = isRounded ? withRoundCorners(figure) : figure;
    return remembering(bySize, (size) => this.#drawn(kind, drawn, style, size, plain, rival));
  }

  #stencilRule(kind: string, style: CellStyle, plain: (name: string) => ShapeChoice): Rule | undefined {
    const stencils = stencilNamesOf(style).map((name) => this.#sources.stencil(name));
    if (!stencils.every((stencil) => stencil !== undefined)) return undefined;
    const framed = framedFigure(kind, stencils);
    const [first] = stencils;
    const isElastic = !framed && !first.isFixed && first.parts.every(({ strokeWidth }) => !strokeWidth);
    const figure = framed ?? stencilFigure(first);
    return remembering(isElastic ? () => '' : bySize, (size) => this.#drawn(kind, figure, style, size, plain));
  }

  #drawn(
    kind: string,
    figure: Figure,
    style: CellStyle,
    size: Size,
    plain: (name: string) => ShapeChoice,
    rival?: Shape,
  ): ShapeChoice {
    const [outline, { shape, traced }] = this.#outlineOf(kind, figure, style, size);
    outline.isOwn ||= !rival || !sameOutline(rival, shape, size);
    const { shapes } = this.#diagram.library;
    if (outline.isOwn && !shapes.get(shape.name)) shapes.set(shape);
    const choice = plain(outline.isOwn ? shape.name : rival!.name);
    const text = traced.text?.map(
      (_, side) => traced.text![(side % 2 ? choice.flipY : choice.flipX) ? (side + 2) % 4 : side],
    );
    return { ...choice, filled: traced.paths.some(({ fill }) => fill === 'fill'), text };
  }

  #outlineOf(kind: string, figure: Figure, style: CellStyle, size: Size): [Outlines, Outline] {
    const samples = sample(figure, style, size, style.turns);
    const key = JSON.stringify([shortNameOf(kind, style), style.turns, samples]);
    if (!this.#outlines.has(key))
      this.#outlines.set(key, { least: trace(samples, size, style.turns).least, bySize: new Map() });
    const all = this.#outlines.get(key)!;
    const sides = bySize({
      width: Math.min(size.width, all.least.width),
      height: Math.min(size.height, all.least.height),
    });
    if (!all.bySize.has(sides)) {
      const traced = trace(samples, size, style.turns);
      all.bySize.set(sides, { traced, shape: this.#compile(kind, style, traced, size) });
    }
    return [all, all.bySize.get(sides)!];
  }

  #compile(kind: string, style: CellStyle, { paths }: Traced, { width, height }: Size): Shape {
    const drawing = JSON.stringify(paths);
    const shortName = shortNameOf(kind, style);
    // The name follows from the drawing, so that shapes from different files never clash.
    const name = `drawio-${shortName}-${digestOf(drawing)}`;
    let shape = this.#compiled.get(name);
    if (!shape) {
      this.#sources.spend(drawing.length);
      shape = compileShape({
        category: 'draw.io',
        name,
        displayName: humanNameOf(shortName, style),
        tool: false,
        // Stated, so that a stencil may reach as far outside its box as it likes.
        viewBox: '0 0 1 1',
        width: Math.min(1e6, Math.max(1, width)),
        height: Math.min(1e6, Math.max(1, height)),
        paths: JSON.parse(drawing),
      });
      this.#compiled.set(name, shape);
    }
    return shape;
  }
}
