// Makes the pictures in docs/images: all of them, or those that are named, as in `npm run docs:pictures ports.svg`.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/lib/root.mjs';
import * as catalogues from './catalogues.mjs';
import * as concepts from './concepts.mjs';
import { layers } from './layers.mjs';
import { screenshots } from './screenshots.mjs';

const fileOf = (name) => `${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}.svg`;
const drawings = Object.entries({ ...catalogues, ...concepts, layers }).map(([name, make]) => [fileOf(name), make]);
const pictures = new Map([...drawings, ...Object.entries(screenshots)]);

const files = process.argv.length > 2 ? process.argv.slice(2) : [...pictures.keys()];
const unknown = files.find((file) => !pictures.has(file));
if (unknown) throw new Error(`There is no picture named ${unknown}. Choose from ${[...pictures.keys()].join(', ')}.`);

for (const file of files) {
  const content = await pictures.get(file)();
  writeFileSync(join(root, 'docs/images', file), content);
  console.log(`docs/images/${file}: ${Math.ceil(content.length / 1000)} kB`);
}
