import type { Diagram } from '../../model/diagram.js';
import { NAMING } from '../../model/mend.js';
import { nearest, suggesting } from '../../records/spelling.js';
import { styleSlips } from '../../records/style-keys.js';
import type { AnyItemElement } from '../shared/item-element.js';
import { isNodeElement } from './markup-fields.js';

/** The distinct warnings about what new elements name. They are no errors, as a definition may still come. */
export function slipsOf({ library }: Diagram, elements: readonly AnyItemElement[]): Set<string> {
  const slips = new Set<string>();
  const seen = new Set<string>();
  for (const element of elements) {
    for (const [field, kind, where] of NAMING) {
      const name = element.authored[field];
      const registry = library[where];
      // A connection's type is any name.
      if (typeof name !== 'string' || registry.get(name) || (field === 'type' && !isNodeElement(element))) continue;
      if (seen.size === seen.add(`${field} ${name}`).size) continue;
      const hint = suggesting(nearest(name, registry.names()));
      slips.add(`<${element.localName}>: the ${kind} "${name}" is not defined yet.${hint}`);
    }
    const style = element.authored.itemStyle ? element.record?.style : undefined;
    for (const slip of style ? styleSlips(style, false) : []) slips.add(`<${element.localName}>: ${slip}`);
  }
  return slips;
}

/** A warning for a `theme` that names a colour scheme. Any other name may be one that the page's CSS knows. */
export function themeSlip(theme: string | undefined): string | undefined {
  if (theme !== 'dark' && theme !== 'light') return undefined;
  return `There is no theme "${theme}". Every theme follows the CSS property: write color-scheme: ${theme}.`;
}
