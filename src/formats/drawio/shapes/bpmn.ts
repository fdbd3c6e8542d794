import { blot, body, box, diamond, ink, oval, place, solid, type Figure, type Part, type Sheet } from './pen.js';

const ENVELOPE = 'M 0 1.5 L 10 1.5 L 10 8.5 L 0 8.5 Z';
const FLAP = 'M 0 1.5 L 5 5.5 L 10 1.5';
const DISC = oval(0, 0, 10, 10);
const SHEET = box(1, 0, 8, 10);
const WRITING = 'M 2.5 2.5 L 7.5 2.5 M 2.5 5 L 7.5 5 M 2.5 7.5 L 7.5 7.5';
const PLUS = 'M 4 0 L 6 0 L 6 4 L 10 4 L 10 6 L 6 6 L 6 10 L 4 10 L 4 6 L 0 6 L 0 4 L 4 4 Z';
const SALTIRE = 'M 2 0.6 L 5 3.6 L 8 0.6 L 9.4 2 L 6.4 5 L 9.4 8 L 8 9.4 L 5 6.4 L 2 9.4 L 0.6 8 L 3.6 5 L 0.6 2 Z';

/** The marks on events, gateways and tasks, on a grid of 10 by 10: an area, and lines over it. */
const MARKS = new Map<string, readonly [area: string, lines?: string]>([
  ['message', [ENVELOPE, FLAP]],
  ['send', [ENVELOPE, FLAP]],
  ['receive', [ENVELOPE, FLAP]],
  ['timer', [DISC, 'M 5 1.5 L 5 5 L 7.5 6']],
  ['error', ['M 0.5 9.5 L 3.5 1 L 6.3 5.5 L 9.5 0.5 L 6.7 9 L 3.7 4.8 Z']],
  ['escalation', ['M 5 0 L 8.7 9.5 L 5 6 L 1.3 9.5 Z']],
  ['signal', ['M 5 0 L 9.7 8.2 L 0.3 8.2 Z']],
  ['link', ['M 0 3.3 L 6 3.3 L 6 1 L 10 5 L 6 9 L 6 6.7 L 0 6.7 Z']],
  ['compensation', ['M -0.5 5 L 4.2 1.5 L 4.2 5 L 9 1.5 L 9 8.5 L 4.2 5 L 4.2 8.5 Z']],
  ['multiple', ['M 5 0 L 10 3.7 L 8 9.5 L 2 9.5 L 0 3.7 Z']],
  ['conditional', [SHEET, WRITING]],
  ['script', [SHEET, WRITING]],
  ['cancel', [SALTIRE]],
  ['exclusive', [SALTIRE]],
  ['exclusiveGw', [SALTIRE]],
  ['parallel', [PLUS]],
  ['parallelGw', [PLUS]],
  ['parallelMultiple', [PLUS]],
  ['complex', [PLUS + SALTIRE]],
  ['complexGw', [PLUS + SALTIRE]],
  ['terminate', [DISC]],
  ['terminate2', [DISC]],
  ['user', [`M 0.5 10 C 0.5 3.5 9.5 3.5 9.5 10 Z ${oval(2.6, 0, 4.8, 5)}`]],
  [
    'service',
    [oval(1.5, 1.5, 7, 7), `${oval(3.7, 3.7, 2.6, 2.6)}M 5 0 L 5 1.5 M 5 8.5 L 5 10 M 0 5 L 1.5 5 M 8.5 5 L 10 5`],
  ],
  ['businessRule', [box(0, 1, 10, 8), 'M 0 3.5 L 10 3.5 M 0 6.2 L 10 6.2 M 3 3.5 L 3 9']],
  [
    'manual',
    [
      'M 0 4 L 3 1.5 L 5.5 1.5 L 4.3 3.5 L 10 3.5 L 10 5.2 L 8.5 5.2 L 8.5 9 L 0 9 Z',
      'M 5 5.2 L 8.5 5.2 M 5 7 L 8.5 7',
    ],
  ],
]);

function mark(name: string | undefined, filled: boolean, ...area: [number, number, number, number]): Part[] {
  const [d, lines] = MARKS.get(name ?? '') ?? [];
  if (!d) return [];
  const over = lines ? [{ ...ink(place(lines, ...area)), stroke: filled ? 'fill' : 'stroke' }] : [];
  return [(filled ? blot : solid)(place(d, ...area)), ...over];
}

/** The rings and symbol of an event, in the middle `scale` of the box. */
function eventParts({ w, h, style }: Sheet, scale: number): Part[] {
  const middle = (share: number): [number, number, number, number] => {
    const margin = (1 - share * scale) / 2;
    return [w * margin, h * margin, w * share * scale, h * share * scale];
  };
  const [outline, symbol] = [style.get('outline') ?? (scale === 1 ? 'standard' : 'none'), style.get('symbol')];
  const ring = (share: number): Part => ({
    ...ink(oval(...middle(share))),
    dash: outline.endsWith('Nonint') ? '3 3' : undefined,
    strokeWidth: outline === 'end' ? 3 * style.number('strokeWidth', 1) : undefined,
  });
  const rings = outline === 'none' ? [] : /^(catching|throwing|bound)/.test(outline) ? [1, 0.86] : [1];
  const filled = outline === 'end' || outline === 'throwing' || /^terminate|Gw$/.test(symbol ?? '');
  return [...rings.map(ring), ...mark(symbol, filled, ...middle(symbol?.endsWith('Gw') ? 0.9 : 0.6))];
}

const event: Figure = (sheet) => [{ ...body(oval(0, 0, sheet.w, sheet.h)), stroke: 'none' }, ...eventParts(sheet, 1)];

const gateway: Figure = (sheet) => {
  const { w, h, style } = sheet;
  const kind = mark(style.get('gwType'), true, w * 0.27, h * 0.27, w * 0.46, h * 0.46);
  return [body(diamond(w, h)), ...eventParts(sheet, 0.56), ...kind];
};

const task: Figure = ({ w, h, style }) => {
  const [kind, marker] = [style.get('bpmnShapeType'), style.get('taskMarker')];
  const radius = style.get('rectStyle') === 'square' ? 0 : style.number('size', 10);
  const footers = Object.entries({
    isLoopStandard: 'M 3 9 C -2 5 2 0 5 0.5 C 11 1 11 9 6 9.5 M 0 9 L 3 9 L 3 6',
    isLoopMultiParallel: 'M 2 0 L 2 10 M 5 0 L 5 10 M 8 0 L 8 10',
    isLoopMultiSeq: 'M 0 2 L 10 2 M 0 5 L 10 5 M 0 8 L 10 8',
    isLoopComp: MARKS.get('compensation')![0],
    isLoopSub: `${box(0, 0, 10, 10)}M 5 2 L 5 8 M 2 5 L 8 5`,
    isAdHoc: 'M 0 6 C 3 -1 7 11 10 4',
  }).filter(([key]) => style.flag(key));
  return [
    { ...body(box(0, 0, w, h, radius)), strokeWidth: kind === 'call' ? 4 : undefined },
    ...(kind === 'transaction' ? [ink(box(3, 3, w - 6, h - 6, Math.max(0, radius - 3)))] : []),
    ...mark(marker, marker === 'send', 4, 3, 16, 16),
    ...footers.map(([, d], i) => ink(place(d, w / 2 + 16 * (i - footers.length / 2) + 1, h - 14, 14, 14))),
  ];
};

export const BPMN: Readonly<Record<string, Figure>> = {
  'mxgraph.bpmn.event': event,
  'mxgraph.bpmn.gateway2': gateway,
  'mxgraph.bpmn.shape': (sheet) => (sheet.style.get('background') === 'gateway' ? gateway : event)(sheet),
  'mxgraph.bpmn.task': task,
  'mxgraph.bpmn.task2': task,
};
