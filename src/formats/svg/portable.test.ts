import { Resvg } from '@resvg/resvg-js';
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { it } from 'node:test';
import { Diagram } from '../../model/diagram.js';
import { plainColorOf } from './plain-color.js';
import { toSvg } from './to-svg.js';

const hasRsvg = !spawnSync('rsvg-convert', ['--version']).error;

/** The SVG as librsvg draws it. Resvg only decodes the PNG. */
function drawn(svg: string): { width: number; height: number; at(x: number, y: number): number[] } {
  const png = spawnSync('rsvg-convert', { input: svg }).stdout;
  const [width, height] = [png.readUInt32BE(16), png.readUInt32BE(20)];
  const size = `width="${width}" height="${height}"`;
  const image = `<image ${size} href="data:image/png;base64,${png.toString('base64')}"/>`;
  const options = { font: { loadSystemFonts: false } };
  const { pixels } = new Resvg(`<svg xmlns="http://www.w3.org/2000/svg" ${size}>${image}</svg>`, options).render();
  return { width, height, at: (x, y) => [...pixels.subarray((y * width + x) * 4, (y * width + x) * 4 + 3)] };
}

it('converts each notation of CSS to that of SVG 1.1', () => {
  const cases: [string, string, number?][] = [
    ['LightBlue', 'lightblue'],
    ['rebeccapurple', 'rgb(102, 51, 153)'],
    ['transparent', 'rgb(0, 0, 0)', 0],
    ['#ff000033', 'rgb(255, 0, 0)', 0.2],
    ['rgb(100% 0% 0% / 50%)', 'rgb(255, 0, 0)', 0.5],
    ['hsl(120deg 100% 25%)', 'rgb(0, 128, 0)'],
    ['hwb(240 0% 0%)', 'rgb(0, 0, 255)'],
    ['oklch(0.628 0.2577 29.23)', 'rgb(255, 0, 0)'],
    ['lab(100 0 0)', 'rgb(255, 255, 255)'],
    ['color(display-p3 0 1 0)', 'rgb(0, 255, 0)'],
    ['color-mix(in srgb, red, blue 20%)', 'rgb(204, 0, 51)'],
    ['color-mix(in srgb, 25% red, transparent)', 'rgb(255, 0, 0)', 0.25],
    ['color-mix(in hsl, light-dark(red, black), rgb(0, 255, 0))', 'rgb(255, 255, 0)'],
  ];
  for (const [css, color, opacity = 1] of cases) assert.deepEqual(plainColorOf(css), { color, opacity }, css);
  for (const text of ['blu', 'rgb(', 'color-mix(in srgb)', 'constructor']) assert.equal(plainColorOf(text), undefined);
});

it('writes no newer notation, wherever a colour is used', () => {
  const diagram = new Diagram();
  const color = 'oklch(0.7 0.1 200 / 0.5)';
  const style = {
    fill: color,
    stroke: color,
    textColor: color,
    labelBackground: color,
    shadow: `1px 1px 2px ${color}`,
  };
  diagram.addNode({ id: 'a', shape: 'Cube', label: 'a', style: { ...style, fillTo: 'hsl(0 0% 50%)' } });
  diagram.addNode({ id: 'b', shape: 'Cube', x: 300, style: { fill: 'lightblue', stroke: 'blu' } });
  diagram.connect('a', 'b', { label: 'go', style });
  const svg = toSvg(diagram, { background: 'light-dark(hwb(0 90% 0%), black)' });
  assert.doesNotMatch(svg, /(oklch|hsl|hwb|rgba|color-mix|light-dark|drop-shadow)\(|"blu"/);
  assert.match(svg, /fill-opacity="0.5"/);
});

it('has librsvg draw the shaded faces of a named colour', { skip: !hasRsvg && 'needs rsvg-convert' }, () => {
  const diagram = new Diagram();
  diagram.addNode({ shape: 'Cube', width: 100, height: 100, style: { fill: 'lightblue' } });
  const picture = drawn(toSvg(diagram));
  for (let x = 0; x < picture.width; x++) for (let y = 0; y < picture.height; y++) assert.ok(picture.at(x, y)[2] > 100);
});

it('has room for the whole of every shadow', { skip: !hasRsvg && 'needs rsvg-convert' }, () => {
  const shadow = '0 12px 12px #000';
  const builds = [
    (diagram: Diagram) => diagram.addNode({ style: { shadow } }),
    (diagram: Diagram) => diagram.addNode({ rotation: 90, style: { shadow: '-40px 30px 2px red', flipX: true } }),
    (diagram: Diagram) => diagram.connect({ x: 0, y: 0 }, { x: 200, y: 0 }, { style: { shadow, strokeWidth: 8 } }),
  ];
  for (const build of builds) {
    const diagram = new Diagram();
    build(diagram);
    const { width, height, at } = drawn(toSvg(diagram, { padding: 0 }));
    const edge = [
      ...Array.from({ length: width }, (_, x) => [at(x, 0), at(x, height - 1)]),
      ...Array.from({ length: height }, (_, y) => [at(0, y), at(width - 1, y)]),
    ];
    assert.ok(Math.min(...edge.flat(2)) > 250);
    assert.ok(at(Math.floor(width / 2), Math.floor(height / 2) + 14)[1] < 250);
  }
});

it('fades a shadow out on the side that faces its node too', { skip: !hasRsvg && 'needs rsvg-convert' }, () => {
  const diagram = new Diagram();
  diagram.addNode({ width: 100, height: 100, style: { shadow: '-30px 150px 12px #000' } });
  const { width, height, at } = drawn(toSvg(diagram));
  const across = Array.from({ length: width }, (_, x) => at(x, height - 100)[0]);
  assert.ok(Math.min(...across) < 20);
  assert.ok(across.slice(1).every((value, x) => Math.abs(value - across[x]) < 15));
});

it("sets captions on the export's background, in a colour that reads on it", () => {
  const diagram = new Diagram();
  diagram.connect({ x: 0, y: 0 }, { x: 200, y: 0 }, { label: 'plain' });
  diagram.connect({ x: 0, y: 50 }, { x: 200, y: 50 }, { label: 'own', style: { labelBackground: 'yellow' } });
  const fillsOf = (background: string, name: string) =>
    [...toSvg(diagram, { background }).matchAll(new RegExp(`<${name} [^>]*?fill="(.*?)"`, 'g'))].map(
      ([, fill]) => fill,
    );
  assert.deepEqual(fillsOf('#cfe8ff', 'rect'), ['#cfe8ff', '#cfe8ff', 'yellow']);
  assert.deepEqual(fillsOf('navy', 'text'), ['#ffffff', '#1c2330']);
});
