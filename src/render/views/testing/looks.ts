import { fixtureCleanup } from '@open-wc/testing';

export const RED = 'rgb(255, 0, 0)';
export const GREEN = 'rgb(0, 128, 0)';
export const BLUE = 'rgb(0, 0, 255)';
export const RED_SQUARE = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8" viewBox="0 0 8 8"><path d="M0 0H8V8H0Z" fill="red"/></svg>',
)}`;

afterEach(() => {
  document.adoptedStyleSheets = [];
  fixtureCleanup();
});

/** Adds CSS to the page for the length of a test. */
export function addCss(text) {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(text);
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  return sheet;
}

export const partOf = (ui, id, selector) => ui.element(id).shadowRoot.querySelector(selector);
export const styleOf = (ui, id, selector = 'path') => getComputedStyle(partOf(ui, id, selector));

/** Red, green, blue and alpha of every pixel of a canvas or an image. */
export function pixelsOf(source) {
  const context = new OffscreenCanvas(source.width, source.height).getContext('2d');
  context.drawImage(source, 0, 0);
  return context.getImageData(0, 0, source.width, source.height).data;
}

/** As `rgb(…)`, or `none` where nothing is painted. */
export function colorAt(source, x, y) {
  const at = (Math.floor(y) * source.width + Math.floor(x)) * 4;
  const [red, green, blue, alpha] = pixelsOf(source).slice(at, at + 4);
  return alpha === 0 ? 'none' : `rgb(${red}, ${green}, ${blue})`;
}

/** How many pixels plainly differ between two pictures of one size, seen on white. */
export function differenceOf(first, second) {
  const [a, b] = [pixelsOf(first), pixelsOf(second)];
  const ink = (data, at, channel) => ((255 - data[at + channel]) * data[at + 3]) / 255;
  let count = 0;
  for (let at = 0; at < a.length; at += 4) {
    for (let channel = 0; channel < 3; channel++) {
      if (Math.abs(ink(a, at, channel) - ink(b, at, channel)) <= 64) continue;
      count++;
      break;
    }
  }
  return count;
}

export function lightnessOf(color) {
  const [red, green, blue] = color.match(/[\d.]+/g).map(Number);
  return (0.3 * red + 0.59 * green + 0.11 * blue) / 255;
}
