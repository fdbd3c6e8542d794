// draw.io's equivalents of the built-in shapes. Any other shape goes out as a stencil.
import { tidy } from '../../../geometry/point.js';
import type { ShapeLayout } from '../../../library/shapes/types.js';
import type { NodeRecord } from '../../../records/records.js';
import type { StyleKeys } from '../cell-style.js';

/** Measures of an outline, in pixels: how far its top edge starts from the left, and ends from the right. */
interface Measures {
  readonly start: number;
  readonly end: number;
  readonly height: number;
}

type Equivalent = (measures: Measures) => StyleKeys;

const TITLE = 28;

const plain =
  (shape: string, perimeter?: string): Equivalent =>
  () => ({ shape, perimeter });
const slanted =
  (shape: string, perimeter: string, side: 'start' | 'end' = 'start'): Equivalent =>
  (measures) => ({ shape, perimeter, fixedSize: 1, size: measures[side] });
const rounded: Equivalent = ({ start }) =>
  start > 0 ? { rounded: 1, absoluteArcSize: 1, arcSize: 2 * start } : { rounded: 0 };
const lane =
  (horizontal: number, more?: StyleKeys): Equivalent =>
  () => ({ shape: 'swimlane', startSize: TITLE, horizontal, ...more });
const round = (shape: string): Equivalent => plain(shape, 'ellipsePerimeter');
const cylinder: Equivalent = ({ height }) => ({ shape: 'cylinder3', size: tidy(Math.min(10, height / 4)) });

const EQUIVALENTS = new Map(
  Object.entries<Equivalent>({
    'Rectangle Process Text Group RoundedRectangle AlternateProcess': rounded,
    Terminator: () => ({ rounded: 1, arcSize: 50 }),
    'Ellipse Connector': round('ellipse'),
    'Diamond Decision': plain('rhombus', 'rhombusPerimeter'),
    'Parallelogram Data': slanted('parallelogram', 'parallelogramPerimeter'),
    'Hexagon Preparation': slanted('hexagon', 'hexagonPerimeter2'),
    Trapezoid: slanted('trapezoid', 'trapezoidPerimeter'),
    Chevron: slanted('step', 'stepPerimeter', 'end'),
    'Cylinder MagneticDisk': cylinder,
    Note: ({ end }) => ({ shape: 'note', size: end }),
    Card: ({ start }) => ({ shape: 'card', size: start }),
    Cloud: round('cloud'),
    Line: plain('line'),
    Image: plain('image'),
    Actor: plain('umlActor'),
    PredefinedProcess: plain('process'),
    Document: () => ({ shape: 'document', size: 0.2 }),
    PunchedTape: () => ({ shape: 'tape', size: 0.25 }),
    InternalStorage: () => ({ shape: 'internalStorage', dx: 10, dy: 10 }),
    ManualInput: ({ height }) => ({ shape: 'manualInput', size: tidy(height / 5) }),
    OffPageConnector: () => ({ shape: 'offPageConnector', size: 0.25 }),
    StoredData: plain('dataStorage'),
    Delay: plain('delay'),
    Display: plain('display'),
    Or: round('orEllipse'),
    SummingJunction: round('sumEllipse'),
    Sort: plain('sortShape', 'rhombusPerimeter'),
    Collate: plain('collate'),
    SequentialAccessStorage: round('tapeData'),
    Container: lane(1, { rounded: 1, absoluteArcSize: 1, arcSize: 16 }),
    VerticalSwimlane: lane(1),
    Swimlane: lane(0),
  }).flatMap(([names, equivalent]) => names.split(' ').map((name) => [name, equivalent] as const)),
);

/** Every key that says what shape a cell has, at its default, to put under the keys of a new shape. */
export const NO_SHAPE: StyleKeys = {
  ...{ shape: 'label', perimeter: 'rectanglePerimeter', rounded: 0, direction: undefined, double: undefined },
  ...{ size: undefined, fixedSize: undefined, arcSize: undefined, absoluteArcSize: undefined, boundedLbl: undefined },
};

export function equivalentOf({ shape, width, height }: NodeRecord, { outline }: ShapeLayout): StyleKeys | undefined {
  const equivalent = EQUIVALENTS.get(shape);
  if (!equivalent) return undefined;
  const top = outline.rings.flat().flatMap(({ x, y }) => (y < 0.01 ? x : []));
  const [start, end] = [Math.min(width, ...top), width - Math.max(0, ...top)].map(tidy);
  const keys = Object.entries(equivalent({ start, end, height }));
  return Object.fromEntries(keys.filter(([, value]) => value !== undefined));
}
