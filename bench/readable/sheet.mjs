// Pages of pictures: ours on the left of each pair, Mermaid's on the right.
import { Buffer } from 'node:buffer';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Resvg } from '@resvg/resvg-js';

const CELL = { width: 490, height: 500 };
const HEADING = 20;
const COLUMNS = 2;
const ROWS = 3;
const FONT = { font: { sansSerifFamily: 'Liberation Sans' } };

function render(content, width, height, options) {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${content}</svg>`;
  return new Resvg(svg, options).render().asPng();
}

function image(png, x, y, width, height) {
  const href = `data:image/png;base64,${Buffer.from(png).toString('base64')}`;
  return `<image x="${x}" y="${y}" width="${width}" height="${height}" href="${href}"/>`;
}

/** A picture is halved step by step, since thin lines vanish when it shrinks by more at once. */
function cell(png, { width, height }, x, y) {
  const scale = Math.min(1, (CELL.width - 10) / width, (CELL.height - HEADING - 10) / height);
  for (let step = 0.5; step > scale; step /= 2) {
    const size = [width, height].map((length) => Math.ceil(length * step));
    png = render(image(png, 0, 0, ...size), ...size, { font: { loadSystemFonts: false } });
  }
  return image(png, x, y + HEADING, width * scale, height * scale);
}

/** Writes `sheet-1.png` and so on, and each of our pictures at full size. */
export function writeSheets(charts, folder) {
  const [width, height] = [2 * COLUMNS * CELL.width, ROWS * CELL.height];
  for (let page = 0; page * COLUMNS * ROWS < charts.length; page++) {
    const cells = charts.slice(page * COLUMNS * ROWS, (page + 1) * COLUMNS * ROWS).map(({ name, ours, peer }, i) => {
      const [x, y] = [(i % COLUMNS) * 2 * CELL.width, Math.floor(i / COLUMNS) * CELL.height];
      const png = new Resvg(ours.svg, FONT).render().asPng();
      writeFileSync(join(folder, `${name}.png`), png);
      return `<text x="${x + 4}" y="${y + 15}" font-family="sans-serif" font-size="14">${name}</text>
        ${cell(png, ours.picture, x, y)}${cell(peer.png, peer.picture, x + CELL.width, y)}`;
    });
    writeFileSync(
      join(folder, `sheet-${page + 1}.png`),
      render(cells.join(''), width, height, { ...FONT, background: 'white' }),
    );
  }
}
