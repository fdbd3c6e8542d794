/** A short code that follows from a text. Files hold these, so it must never change. */
export function digestOf(text: string): string {
  let [low, high] = [0, 0];
  for (let i = 0; i < text.length; i++) {
    low = Math.imul(low ^ text.charCodeAt(i), 0x01000193) + 1;
    high = Math.imul(high ^ (low >>> 13), 0x5bd1e995);
  }
  return (low >>> 0).toString(36) + (high >>> 22).toString(36);
}
