import { onGrid } from './general.js';
import { ink, oval, place, solid, type Figure } from './pen.js';

const AND = 'M 2 0 L 5 0 C 9 0 9 10 5 10 L 2 10 Z';
const OR = 'M 1.7 0 L 4 0 C 6 0 7.3 2.5 8 5 C 7.3 7.5 6 10 4 10 L 1.7 10 C 3 7 3 3 1.7 0 Z';

/** The commonest symbols of circuit diagrams. */
export const CIRCUITS: Readonly<Record<string, Figure>> = {
  'mxgraph.electrical.resistors.resistor_1': onGrid(
    solid,
    'M 1.8 0 L 8.2 0 L 8.2 10 L 1.8 10 Z',
    'M 0 5 L 1.8 5 M 8.2 5 L 10 5',
  ),
  'mxgraph.electrical.resistors.resistor_2': onGrid(
    ink,
    'M 0 5 L 2 5 L 2.5 0 L 3.5 10 L 4.5 0 L 5.5 10 L 6.5 0 L 7.5 10 L 8 5 L 10 5',
  ),
  'mxgraph.electrical.capacitors.capacitor_1': onGrid(
    ink,
    'M 0 5 L 4.5 5 M 4.5 0 L 4.5 10 M 5.5 0 L 5.5 10 M 5.5 5 L 10 5',
  ),
  'mxgraph.electrical.miscellaneous.monocell_battery': onGrid(
    solid,
    'M 4.1 2.5 L 4.5 2.5 L 4.5 7.5 L 4.1 7.5 Z',
    'M 0 5 L 4.1 5 M 5.5 0 L 5.5 10 M 5.5 5 L 10 5',
  ),
  'mxgraph.electrical.logic_gates.logic_gate': ({ w, h, style }) => {
    const operation = style.get('operation') ?? 'and';
    const guard = operation === 'xor' ? 'M 1 0 C 2.3 3 2.3 7 1 10' : '';
    return [
      ink(place(`M 0 2.5 L 3 2.5 M 0 7.5 L 3 7.5 M 8 5 L 10 5 ${guard}`, 0, 0, w, h)),
      solid(place(operation === 'and' ? AND : OR, 0, 0, w, h)),
      ...(style.flag('negating') ? [solid(oval(w * 0.8, h / 2 - 4, 8, 8))] : []),
    ];
  },
};
