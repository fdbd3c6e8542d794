// Mermaid's shapes and ours, for reading and for writing.
import type { ShapeDefinition } from '../../library/shapes/types.js';
import type { NodeRecord, Style } from '../../records/records.js';

export interface Equivalent {
  readonly shape: string;
  readonly style?: Style;
  /** The size of a symbol that shows no text. */
  readonly symbol?: readonly [width: number, height: number];
}

/** Mermaid's names for a shape, the usual one first. Where two rows give the same shape, the first is written. */
const SHAPES: [names: string, shape: string, rest?: Omit<Equivalent, 'shape'>][] = [
  ['rect proc process rectangle square', 'Rectangle'],
  ['rounded event state', 'RoundedRectangle'],
  ['stadium terminal pill', 'Terminator'],
  ['fr-rect subprocess subproc framed-rectangle subroutine', 'PredefinedProcess'],
  ['cyl db database cylinder', 'Cylinder'],
  ['circle circ', 'Connector'],
  ['ellipse', 'Ellipse'],
  ['dbl-circ double-circle doublecircle', 'DoubleCircle'],
  ['diam decision diamond question', 'Decision'],
  ['hex hexagon prepare', 'Preparation'],
  ['lean-r lean-right in-out', 'Data'],
  ['lean-l lean-left out-in', 'Data', { style: { flipX: true } }],
  ['trap-b priority trapezoid-bottom trapezoid', 'Trapezoid'],
  ['trap-t manual trapezoid-top inv-trapezoid', 'ManualOperation'],
  ['odd', 'Ribbon'],
  ['text', 'Text'],
  ['note', 'Note'],
  ['cloud', 'Cloud'],
  ['bang', 'Burst'],
  ['folder directory', 'Package'],
  ['person', 'Actor'],
  ['datastore data-store', 'DataStore'],
  ['bucket', 'Bucket'],
  ['browser console', 'Window'],
  ['notch-rect card notched-rectangle', 'Card'],
  ['lin-rect lined-rectangle lined-process lin-proc shaded-process', 'LinedProcess'],
  ['div-rect div-proc divided-rectangle divided-process', 'DividedProcess'],
  ['st-rect procs processes stacked-rectangle', 'StackedProcess'],
  ['tag-rect tagged-rectangle tag-proc tagged-process', 'TaggedProcess'],
  ['doc document', 'Document'],
  ['docs documents st-doc stacked-document', 'Multidocument'],
  ['lin-doc lined-document', 'LinedDocument'],
  ['tag-doc tagged-document', 'TaggedDocument'],
  ['brace comment brace-l', 'Brace'],
  ['brace-r', 'Brace', { style: { flipX: true } }],
  ['braces', 'Braces'],
  ['delay half-rounded-rectangle', 'Delay'],
  ['h-cyl das horizontal-cylinder', 'DirectAccessStorage'],
  ['lin-cyl disk lined-cylinder', 'MagneticDisk'],
  ['curv-trap curved-trapezoid display', 'Display'],
  ['tri extract triangle', 'Extract'],
  ['flip-tri manual-file flipped-triangle', 'Merge'],
  ['win-pane internal-storage window-pane', 'InternalStorage'],
  ['notch-pent loop-limit notched-pentagon', 'SnipSameSideCornerRectangle'],
  ['sl-rect manual-input sloped-rectangle', 'ManualInput'],
  ['bow-rect stored-data bow-tie-rectangle', 'StoredData'],
  ['flag paper-tape', 'PunchedTape'],
  ['sm-circ start small-circle', 'InitialState', { symbol: [20, 20] }],
  ['f-circ junction filled-circle', 'InitialState', { symbol: [14, 14] }],
  ['fr-circ stop framed-circle', 'FinalState', { symbol: [24, 24] }],
  ['fork join', 'ForkBar', { symbol: [80, 8] }],
  ['choice', 'Diamond', { symbol: [32, 32] }],
  ['hourglass collate', 'Collate', { symbol: [40, 40] }],
  ['cross-circ summary crossed-circle', 'SummingJunction', { symbol: [48, 48] }],
  ['bolt com-link lightning-bolt', 'Bolt', { symbol: [36, 64] }],
  ['image', 'Image', { style: { labelPlacement: 'below' } }],
];

/** Mermaid's nearest names for our shapes that are not in the table, or that it only has as symbols. */
const ALSO_WRITTEN: Record<string, string> = {
  Process: 'rect',
  AlternateProcess: 'rounded',
  Ellipse: 'circle',
  Diamond: 'diam',
  Hexagon: 'hex',
  Parallelogram: 'lean-r',
  IsoscelesTriangle: 'tri',
  Note: 'notch-rect',
};

const FROM_DRAWIO = new Map(
  Object.entries({
    rectangle: 'rect',
    ellipse: 'circle',
    rhombus: 'diam',
    cylinder: 'cyl',
    hexagon: 'hex',
    parallelogram: 'lean-r',
    process: 'fr-rect',
    document: 'doc',
    cloud: 'cloud',
    person: 'person',
  }),
);

const BOX = 'M 0 0 H 1 V 1 H 0 Z';
const CIRCLE = 'M 0 0.5 A 0.5 0.5 0 0 1 1 0.5 A 0.5 0.5 0 0 1 0 0.5 Z';
const PAGE = 'M 0 0 H 1 V 1-9vmin C 0.66 1-40vmin 0.34 1+22vmin 0 1-9vmin Z';
const LEFT_BRACE = 'M 12px 0 Q 6px 0 6px 6px V 0.5-6px Q 6px 0.5 0 0.5 Q 6px 0.5 6px 0.5+6px V 1-6px Q 6px 1 12px 1';
const RIGHT_BRACE =
  'M 1-12px 0 Q 1-6px 0 1-6px 6px V 0.5-6px Q 1-6px 0.5 1 0.5 Q 1-6px 0.5 1-6px 0.5+6px V 1-6px Q 1-6px 1 1-12px 1';
const BURST = Array.from({ length: 24 }, (_, index) => {
  const [radius, angle] = [index % 2 ? 0.38 : 0.5, (index * Math.PI) / 12];
  return [Math.cos, Math.sin].map((part) => (0.5 + radius * part(angle)).toFixed(3)).join(' ');
});

type Drawing = Omit<ShapeDefinition, 'name'>;

const lined = (outline: string, lines: string, contentMargin: string): Drawing => ({
  paths: [
    { d: outline, outline: true },
    { d: lines, fill: 'none', stroke: 'stroke' },
  ],
  contentMargin,
});

const open = (lines: string, contentMargin: string): Drawing => ({
  paths: [
    { d: BOX, outline: true, fill: 'none', stroke: 'none' },
    { d: lines, fill: 'none', stroke: 'stroke' },
  ],
  contentMargin,
});

const solid = (d: string): Drawing => ({ paths: [{ d, fill: 'stroke', outline: true }] });

/** The shapes that are not built in. An imported diagram gets those that it uses, and they are saved with it. */
export const EXTRA_SHAPES: Readonly<Record<string, Drawing>> = {
  DoubleCircle: {
    ...lined(CIRCLE, 'M 4px 0.5 A 0.5-4px 0.5-4px 0 0 1 1-4px 0.5 A 0.5-4px 0.5-4px 0 0 1 4px 0.5 Z', '18%'),
    width: 72,
    height: 72,
  },
  Ribbon: { geometry: 'M 0 0 H 1 V 1 H 0 L 30vmin 0.5 Z', contentMargin: '32vmin,4,6,4' },
  Burst: { geometry: `M ${BURST.join(' L ')} Z`, contentMargin: '22%' },
  DataStore: open('M 0 0 H 1 M 0 1 H 1', '6,4'),
  Bucket: lined('M 0 6px A 0.5 6px 0 0 1 1 6px L 0.9 1-6px A 0.4 6px 0 0 1 0.1 1-6px Z', 'M 0 6px A 0.5 6px 0 0 0 1 6px', '12%,14,12%,6'), // prettier-ignore
  Window: lined(BOX, 'M 0 12px H 1 M 5px 6px H 7px M 11px 6px H 13px M 17px 6px H 19px', '6,16,6,4'),
  LinedProcess: lined(BOX, 'M 8px 0 V 1', '14,4,6,4'),
  DividedProcess: lined(BOX, 'M 0 10px H 1', '6,14,6,4'),
  StackedProcess: lined('M 0 6px H 6px V 0 H 1 V 1-6px H 1-6px V 1 H 0 Z', 'M 6px 6px H 1-6px V 1-6px', '6,10,12,4'),
  TaggedProcess: lined(BOX, 'M 1-12px 1 L 1 1-12px', '8,4'),
  LinedDocument: lined(PAGE, 'M 8px 0 V 1-5vmin', '14,4,6,18vmin'),
  TaggedDocument: lined(PAGE, 'M 1-12px 1-15vmin L 1 0.85-12px', '8,4,8,18vmin'),
  Brace: open(LEFT_BRACE, '12,4'),
  Braces: open(`${LEFT_BRACE} ${RIGHT_BRACE}`, '12,4'),
  Bolt: { geometry: 'M 1 0 L 0 0.57 H 0.42 L 0 1 L 1 0.43 H 0.58 Z' },
  InitialState: { ...solid(CIRCLE), width: 20, height: 20 },
  ForkBar: { ...solid(BOX), width: 80, height: 8 },
};

export function equivalentOf(name: string): Equivalent | undefined {
  const row = SHAPES.find(([names]) => names.split(' ').includes(name));
  return row && { shape: row[1], ...row[2] };
}

/** Mermaid's name for a node's shape, if it has one. */
export function mermaidShapeOf({ shape, style }: NodeRecord): string | undefined {
  if (Object.hasOwn(ALSO_WRITTEN, shape)) return ALSO_WRITTEN[shape];
  // A shape from a draw.io file has draw.io's name in its own.
  const foreign = /^drawio-([a-z]+)/.exec(shape)?.[1];
  if (foreign) return FROM_DRAWIO.get(foreign);
  const rows = SHAPES.filter((row) => row[1] === shape);
  return (rows.find(([, , rest]) => rest?.style?.flipX === style.flipX) ?? rows[0])?.[0].split(' ')[0];
}
