import { connectionLookOf, nodeLookOf } from '../../drawing/item-look.js';
import { type Look, type Looks } from '../../drawing/look.js';
import { drawNode } from '../../drawing/node-drawing.js';
import type { Library } from '../../library/library.js';
import { cssFontOf } from '../../library/text/font.js';
import { forgetWidths } from '../../library/text/measure.js';
import { isNode, type ItemRecord } from '../../records/records.js';

function looksOf(item: ItemRecord, library: Library, looks: Looks): Look[] {
  if (isNode(item)) return [nodeLookOf(item, drawNode(item, library, false), looks)];
  const styles = [item.style, ...item.labels.map(({ style }) => ({ ...item.style, ...style }))];
  return styles.map((style) => connectionLookOf(item, looks, style));
}

/** Marks and rows may set parts of the text in bold or italics. */
function variantsOf(look: Look): Look[] {
  return [look.fontWeight, 'bold'].flatMap((fontWeight) =>
    [look.fontStyle, 'italic'].map((fontStyle) => ({ ...look, fontWeight, fontStyle })),
  );
}

/** A browser fetches a web font only when something on the page shows it. This fetches those that the items use. */
export async function loadFonts(items: readonly ItemRecord[], library: Library, looks: Looks): Promise<void> {
  if (document.fonts.size === 0) return;
  // A font may be split over several files by ranges of characters.
  const charactersByFont = new Map<string, Set<string>>();
  for (const item of items) {
    const text = JSON.stringify([item.label, item.data, isNode(item) || item.labels]);
    const mixed = item.type !== null || item.marks.length > 0;
    for (const look of looksOf(item, library, looks).flatMap((look) => (mixed ? variantsOf(look) : look))) {
      const characters = charactersByFont.get(cssFontOf(look)) ?? new Set();
      for (const character of text) characters.add(character);
      charactersByFont.set(cssFontOf(look), characters);
    }
  }
  await Promise.allSettled(
    Array.from(charactersByFont, ([font, characters]) => document.fonts.load(font, [...characters].join(''))),
  ).then(forgetWidths);
}

/** Undefined if it fails. */
export function loadPicture(src: string): Promise<HTMLImageElement | undefined> {
  return new Promise((resolve) => {
    // Without leave from its server, a picture from another origin would make the whole canvas unreadable.
    const image = Object.assign(new Image(), { crossOrigin: 'anonymous', src });
    image.onload = () => resolve(image);
    image.onerror = () => resolve(undefined);
  });
}
