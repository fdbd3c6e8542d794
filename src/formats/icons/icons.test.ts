import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { Resvg } from '@resvg/resvg-js';
import { textBoxOf } from '../../model/text-room.js';
import { defineShape } from '../../library/shapes/define.js';
import type { ShapeDefinition } from '../../library/shapes/types.js';
import { Diagram } from '../../model/diagram.js';
import { layoutOf } from '../../model/node-geometry.js';
import { assertRoundTrips } from '../../model/testing/check.js';
import { toSvg } from '../svg/to-svg.js';
import { iconShapes } from './index.js';

const SET = {
  prefix: 'demo',
  info: { name: 'Demo icons' },
  width: 24,
  height: 24,
  icons: {
    'left-half': { body: '<path fill="currentColor" d="M0 0h12v24H0z"/>' },
    ring: { body: '<g fill="none" stroke="currentColor" stroke-width="2"><circle cx="12" cy="12" r="10"/></g>' },
    glow: {
      body: '<linearGradient id="a"><stop stop-color="red"/></linearGradient><rect width="24" height="24" fill="url(#a)"/>',
    },
    moved: {
      body: '<rect x="10" width="5" height="4" rx="1" fill="#f00" transform="rotate(90 12 2)"/>',
      left: 8,
      width: 8,
    },
    old: { body: '<path d="M0 0h1v1z"/>', hidden: true },
  },
  aliases: {
    west: { parent: 'left-half' },
    'top-half': { parent: 'west', rotate: 1 },
    east: { parent: 'west', hFlip: true },
  },
  categories: { Round: ['ring'] },
};

const alphaOf = (svg: string) =>
  new Resvg(svg, { font: { loadSystemFonts: false } }).render().pixels.filter((_, i) => i % 4 === 3);

function placed(definition: ShapeDefinition, size = {}) {
  const diagram = new Diagram();
  defineShape(definition, diagram);
  return { diagram, node: diagram.addNode({ shape: definition.name, ...size }) };
}

/** How many of the pixels of a shape differ from those of the SVG that it should look like. */
function difference(definition: ShapeDefinition, viewBox: string, body: string): number {
  const { diagram, node } = placed(definition, { style: { strokeWidth: 0 } });
  const ours = alphaOf(toSvg(diagram, { padding: 0, background: 'transparent' }));
  const theirs = alphaOf(
    `<svg xmlns="http://www.w3.org/2000/svg" width="${node.width}" height="${node.height}" viewBox="${viewBox}">${body}</svg>`,
  );
  assert.ok(ours.length === theirs.length && theirs.some(Boolean));
  return ours.filter((alpha, i) => Math.abs(alpha - theirs[i]) > 100).length;
}

const one = (name: string) => iconShapes(SET, { names: [name] })[0];

test('a set gives named shapes that its aliases and categories find', () => {
  const shapes = iconShapes(JSON.stringify(SET));
  assert.deepEqual(
    shapes.map(({ name }) => name.slice(5)),
    ['left-half', 'ring', 'glow', 'moved', 'top-half', 'east'],
  );
  const [half, ring] = shapes;
  assert.deepEqual(
    [half.name, half.displayName, half.category, half.keywords, ring.keywords],
    ['demo:left-half', 'Left half', 'Demo icons', ['west'], ['Round']],
  );
});

test('flips, turns, transforms and view boxes give the right picture', () => {
  assert.equal(difference(one('top-half'), '0 0 24 24', '<path d="M0 0h24v12H0z"/>'), 0);
  assert.equal(difference(one('east'), '0 0 24 24', '<path d="M12 0h12v24H12z"/>'), 0);
  assert.equal(difference(one('moved'), '8 0 8 24', SET.icons.moved.body), 0);
});

test('icons of a real set look as their SVG does, round ends and dots included', () => {
  const set = JSON.parse(
    readFileSync(createRequire(import.meta.url).resolve('@iconify-json/lucide/icons.json'), 'utf8'),
  );
  const names = ['circle-alert', 'ellipsis', ...Object.keys(set.icons).filter((_, i) => i % 50 === 0)];
  iconShapes(set, { names }).forEach((shape, i) => {
    assert.ok(shape.paths, shape.name);
    const { body } = set.icons[names[i]] ?? set.icons[set.aliases[names[i]].parent];
    assert.ok(difference(shape, '0 0 24 24', body) <= 2, shape.name);
  });
});

test('an icon follows the theme, keeps its proportions and has its label below', () => {
  const { diagram, node } = placed(one('ring'), { width: 192, height: 96 });
  const [{ d, paint }] = layoutOf(node, diagram.library).paths;
  assert.ok(d.startsWith('M56 48'), d);
  assert.deepEqual([paint.node.stroke, paint.node.strokeWidth], ['stroke', 8]);
  assert.equal(textBoxOf(node, diagram.library).y, 100);
  const grown = diagram.addNode({
    shape: node.shape,
    autoSize: 'grow',
    label: 'A label that is far wider than its icon',
  });
  assert.deepEqual([grown.width, grown.height], [48, 48]);
});

test('an icon that is more than paths is a picture, never markup in the page', () => {
  const { diagram } = placed(one('glow'));
  assert.match(toSvg(diagram), /<image href="data:image\/svg\+xml,%3Csvg/);
  const [sly] = iconShapes({ prefix: 'x', icons: { a: { body: '<script>alert(1)</script><path d="M0 0h9v9z"/>' } } });
  assert.doesNotMatch(toSvg(placed(sly).diagram), /<script/);
});

test('what is not a set is refused, and a faulty icon is named', () => {
  assert.throws(() => iconShapes({ shapes: [] }), { code: 'wrong-format' });
  assert.throws(() => iconShapes('{\n"prefix": '), { line: 2 });
  assert.throws(() => one('none'), /Icon "none": the set has no such icon/);
  for (const icon of [{}, { body: '<path' }, { body: '', width: 0 }]) {
    assert.throws(() => iconShapes({ prefix: 'x', icons: { bad: icon } }), {
      code: 'invalid-shape',
      message: /Icon "bad"/,
    });
  }
  assert.throws(() => iconShapes({ prefix: 'x', icons: {}, aliases: { a: { parent: 'a', rotate: 1 } } }), /Icon "a"/);
  const many = Object.fromEntries(Array.from({ length: 100_001 }, (_, i) => [i, 0]));
  assert.throws(() => iconShapes({ prefix: 'x', icons: many }), { code: 'too-large' });
});

test('a file holds the icons that it uses, and no others', () => {
  for (const shape of iconShapes(SET)) defineShape(shape);
  const diagram = new Diagram();
  diagram.addNode({ shape: 'demo:ring' });
  diagram.addNode({ shape: 'demo:glow' });
  const { shapes, version } = diagram.toJSON().definitions as { shapes: { name: string }[]; version: number };
  assert.deepEqual([shapes.map(({ name }) => name), version], [['demo:glow', 'demo:ring'], 2]);
  assertRoundTrips(diagram);
});

test('a size may be a number in quotes, and a set with a blank name goes by its prefix', () => {
  const [shape] = iconShapes({ ...SET, prefix: ' demo ', info: { name: ' ' }, width: '24' }, { names: ['ring'] });
  assert.deepEqual([shape.name, shape.category, shape.viewBox], ['demo:ring', 'Demo', '0 0 24 24']);
});
