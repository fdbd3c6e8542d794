import type { Arrowhead } from './types.js';

let arrowheads: Map<string, Required<Arrowhead>> | undefined;

function circleAt(x: number): string {
  const [left, right, near, far] = [x - 4, x + 4, x + 2.2, x - 2.2];
  return (
    `M${right} 0C${right} 2.2 ${near} 4 ${x} 4C${far} 4 ${left} 2.2 ${left} 0` +
    `C${left} -2.2 ${far} -4 ${x} -4C${near} -4 ${right} -2.2 ${right} 0Z`
  );
}

function builtIns(): Map<string, Required<Arrowhead>> {
  if (arrowheads) return arrowheads;
  const bar = (x: number): string => `M${x} -5L${x} 5`;
  const foot = 'M0 -5L-9 0L0 5';
  const zero = `M0 0L-11 0${circleAt(-15)}`;
  const closed: [name: string, d: string, inset: number][] = [
    ['notched', 'M0 0L-9 -4L-6.5 0L-9 4Z', 6.5],
    ['circle', circleAt(-4), 8],
    ['diamond', 'M0 0L-5.5 -4.5L-11 0L-5.5 4.5Z', 11],
    ['thin', 'M0 0L-9 -2.5L-9 2.5Z', 9],
    ['thin-diamond', 'M0 0L-7.5 -3.5L-15 0L-7.5 3.5Z', 15],
  ];
  const open: typeof closed = [
    ['none', '', 0],
    ['hollow', 'M0 0L-10 -5L-10 5Z', 10],
    ['open', 'M-8 -4L0 0L-8 4', 0],
    ['half', 'M-8 -4L0 0', 0],
    ['bar', bar(0), 0],
    ['cross', 'M-3 -4L-11 4M-3 4L-11 -4', 0],
    ['one', bar(-8), 0],
    ['many', foot, 0],
    ['one-only', bar(-5) + bar(-9), 0],
    ['one-or-many', foot + bar(-10), 0],
    ['zero-or-one', bar(-6) + zero, 19],
    ['zero-or-many', foot + zero, 19],
  ];
  arrowheads = new Map([['filled', { d: 'M0 0L-8 -3.5L-8 3.5Z', inset: 8, filled: true }]]);
  for (const [name, d, inset] of open) arrowheads.set(name, { d, inset, filled: false });
  for (const [name, d, inset] of closed) {
    arrowheads.set(name, { d, inset, filled: true }).set(`hollow-${name}`, { d, inset, filled: false });
  }
  return arrowheads;
}

export function builtInArrowhead(name: unknown): Required<Arrowhead> | undefined {
  return builtIns().get(name as string);
}

/** The names of the built-in arrowheads, for a style's `startArrow` and `endArrow`. */
export function arrowheadNames(): string[] {
  return [...builtIns().keys()];
}
