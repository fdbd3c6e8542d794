import { displayNameOf } from '../../../library/shapes/check.js';
import type { CellStyle } from '../cell-style.js';
import { stencilNamesOf } from './framed-icons.js';

/** Where draw.io's name for a shape is not a word that people would use. */
const NAMES = new Map(
  Object.entries({
    swimlane: 'Lane',
    rhombus: 'Diamond',
    partialRectangle: 'Cell',
    process: 'Predefined process',
    isoRectangle: 'Isometric square',
    isoCube2: 'Isometric cube',
    rectCallout: 'Callout',
    roundRectCallout: 'Rounded callout',
    partConcEllipse: 'Ring segment',
    actFinal: 'Final state',
    rrect: 'Rounded rectangle',
    rect: 'Rectangle',
    singleArrow: 'Arrow',
    has: 'Relationship',
  }),
);

/** The last word of draw.io's name for a style's shape, or for its icon. */
export function shortNameOf(kind: string, style: CellStyle): string {
  if (kind.startsWith('stencil(')) return 'stencil';
  return (kind.startsWith('mxgraph.') ? stencilNamesOf(style).at(-1)! : kind).replace(/.*\./, '').slice(0, 60);
}

/** What people are shown for an imported shape. */
export function humanNameOf(shortName: string, style: CellStyle): string {
  if (shortName === 'rectangle') return `${style.flag('double') ? 'Double' : 'Rounded'} rectangle`;
  if (shortName === 'ellipse') return 'Double ellipse';
  return NAMES.get(shortName) ?? displayNameOf(shortName.replace(/^uml(?=[A-Z])|(?<=[a-z]{3})_?[23]$/g, ''));
}
