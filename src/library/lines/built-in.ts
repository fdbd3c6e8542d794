import type { LineType } from './types.js';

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
  return lineTypes;
}

export function builtInLineType(name: string): LineType | undefined {
  return builtIns().get(name);
}

export function builtInLineTypeNames(): string[] {
  return [...builtIns().keys()];
}
