import { estimateText } from '../library/text/estimate.js';
import type { Font } from '../library/text/font.js';
import { layOutText as layOut, type TextBlock, type TextRoom } from '../library/text/layout.js';

export type { Font, TextRoom };
export { isRightToLeft } from '../library/text/direction.js';

export function estimator(font: Font): (text: string) => number {
  return (text) => estimateText(text, font);
}

export function layOutText(text: string, room: TextRoom, font: Font, measure: (text: string) => number): TextBlock {
  return layOut(text, room, font, { measure });
}
