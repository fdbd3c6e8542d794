// What the drawn pictures share.
import { Diagram, toSvg } from '../../src/core.ts';

export const MUTED = 'light-dark(#566070, #a3acba)';
export const ACCENT = 'light-dark(#c2410c, #fdba74)';
export const CODE = { fontFamily: 'Menlo, Consolas, monospace', fontSize: 12 };

const COLOR = /\b(fill|stroke|stop-color)="(?!url)([^"]*)"/g;

/** Adds a line or two of text, centred in a box unless `style` says otherwise. */
export function note(diagram, label, x, y, width, style = {}) {
  const look = { fontSize: 13, textColor: MUTED, contentMargin: '0', wrap: false, ...style };
  return diagram.addNode({ shape: 'Text', label, x, y, width, height: 20, style: look });
}

export const heading = (diagram, label, x, y) =>
  note(diagram, label, x, y, 200, { textAlign: 'left', fontSize: 14, fontWeight: 'bold' });

/** Random ids would make each run differ, and nobody needs tenths of a tenth of a pixel. */
export const tidy = (svg) =>
  svg
    .replace(/ data-id="[^"]*"/g, '')
    .replace(/ d="[^"]*"/g, (path) => path.replace(/\d+\.\d\d+/g, (number) => String(+Number(number).toFixed(1))));

/** Draws in the light scheme, with a style sheet that gives the dark one's colours to readers who prefer it. */
export async function draw(title, build) {
  const diagram = new Diagram();
  await build(diagram);
  const [light, dark] = ['light', 'dark'].map((colorScheme) =>
    tidy(toSvg(diagram, { title, colorScheme })).split(/(?=<)/),
  );
  if (light.length !== dark.length) throw new Error(`"${title}" has other elements in the dark scheme.`);
  const rules = [];
  const tags = light.map((tag, index) => {
    const rule = [...dark[index].matchAll(COLOR)]
      .filter(([attribute]) => !tag.includes(attribute))
      .map(([, name, value]) => `${name}:${value}`)
      .join(';');
    if (!rule) return tag;
    if (!rules.includes(rule)) rules.push(rule);
    return tag.replace(' ', ` class="d${rules.indexOf(rule)}" `);
  });
  const sheet = rules.map((rule, index) => `.d${index}{${rule}}`).join('');
  return tags.join('').replace('</title>', `</title><style>@media (prefers-color-scheme:dark){${sheet}}</style>`);
}
