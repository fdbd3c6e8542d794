import type { LineType } from './types.js';

/** The lines of data models and class diagrams: name, display name, start, end, and whether it is dashed. */
const NOTATIONS: readonly (readonly [string, string, string, string, boolean?])[] = [
  ['OneToOne', 'One to one', 'one-only', 'one-only'],
  ['OneToMany', 'One to many', 'one-only', 'zero-or-many'],
  ['ManyToOne', 'Many to one', 'zero-or-many', 'one-only'],
  ['ManyToMany', 'Many to many', 'zero-or-many', 'zero-or-many'],
  ['Association', 'Association', 'none', 'open'],
  ['Dependency', 'Dependency', 'none', 'open', true],
  ['Inheritance', 'Inheritance', 'none', 'hollow'],
  ['Realization', 'Realization', 'none', 'hollow', true],
  ['Aggregation', 'Aggregation', 'hollow-thin-diamond', 'none'],
  ['Composition', 'Composition', 'thin-diamond', 'none'],
];

let lineTypes: Map<string, LineType> | undefined;

function builtIns(): Map<string, LineType> {
  if (lineTypes) return lineTypes;
  lineTypes = new Map();
  for (const family of ['Straight', 'Elbow', 'Curved']) {
    for (const [heads, suffix] of ['', ' arrow', ' double arrow'].entries()) {
      const definition = {
        name: family + suffix.replace(/ (.)/g, (_, letter: string) => letter.toUpperCase()),
        displayName: family + suffix,
        pathFinder: family.toLowerCase() as 'straight' | 'elbow' | 'curved',
        corner: family === 'Elbow' ? 'rounded' : 'sharp',
        cornerRadius: 6,
        startArrow: heads > 1 ? 'filled' : 'none',
        endArrow: heads > 0 ? 'filled' : 'none',
      } as const;
      lineTypes.set(definition.name, { ...definition, definition });
    }
  }
  const elbow = lineTypes.get('Elbow')!.definition as LineType;
  for (const [name, displayName, startArrow, endArrow, dashed] of NOTATIONS) {
    const definition = { ...elbow, name, displayName, startArrow, endArrow, ...(dashed && { dash: '6 4' }) };
    lineTypes.set(name, { ...definition, definition });
  }
  return lineTypes;
}

export function builtInLineType(name: string): LineType | undefined {
  return builtIns().get(name);
}

/** The line types for general use. */
export function builtInLineTypeNames(): string[] {
  return [...builtIns().keys()].slice(0, -NOTATIONS.length);
}

/** Those, and then the line types of notations. */
export function allLineTypeNames(): string[] {
  return [...builtIns().keys()];
}
