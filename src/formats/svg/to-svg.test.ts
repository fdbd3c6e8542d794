import fc from 'fast-check';
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { defineLineType } from '../../library/lines/define.js';
import { defineNodeType } from '../../library/nodes/define.js';
import { listShapes } from '../../library/shapes/define.js';
import { Diagram } from '../../model/diagram.js';
import { parseXml, type XmlElement } from '../xml/parse.js';
import { toSvg } from './to-svg.js';

function all(root: XmlElement | string, name: string): XmlElement[] {
  const element = typeof root === 'string' ? parseXml(root) : root;
  return element.children.flatMap((child) => [...(child.name === name ? [child] : []), ...all(child, name)]);
}

const linesOf = (svg: string): string[] => all(svg, 'tspan').map(({ content }) => content.join(''));
const idsOf = (svg: string): string[] => all(svg, 'g').flatMap(({ attributes }) => attributes.get('data-id') ?? []);
const viewBoxOf = (svg: string): number[] => parseXml(svg).attributes.get('viewBox')!.split(' ').map(Number);

function sample(): Diagram {
  const diagram = new Diagram();
  diagram.addNode({ id: 'a', x: -500, y: -200, label: 'Pack the goods and print a shipping label' });
  diagram.addNode({ id: 'b', x: 3000, y: 900, z: -1 });
  diagram.connect('a', 'b', { id: 'ab', label: 'go' });
  return diagram;
}

it('covers the whole diagram, from back to front, with wrapped text', () => {
  const svg = toSvg(sample(), { padding: 0 });
  const [x, y, width, height] = viewBoxOf(svg);
  assert.ok(x <= -500 && y <= -200 && x + width >= 3120 && y + height >= 960 && width < 3700);
  assert.deepEqual(idsOf(svg), ['b', 'a', 'ab']);
  assert.deepEqual(linesOf(svg), ['Pack the goods', 'and print a', 'shipping label', 'go']);
  assert.doesNotMatch(svg, /foreignObject|marker|var\(/);
});

it('makes room for a label that overflows its node', () => {
  const diagram = new Diagram();
  diagram.addNode({ width: 10, height: 10, label: 'm'.repeat(50), style: { wrap: false } });
  assert.ok(viewBoxOf(toSvg(diagram))[2] > 550);
});

it('leaves out what is hidden or not asked for', () => {
  const diagram = sample();
  assert.deepEqual(idsOf(toSvg(diagram, { ids: ['a', 'missing'] })), ['a']);
  assert.deepEqual(idsOf(toSvg(diagram, { ids: ['a', 'b'] })), ['b', 'a', 'ab']);
  diagram.update('b', { hidden: true });
  assert.deepEqual(idsOf(toSvg(diagram)), ['a']);
  assert.deepEqual(viewBoxOf(toSvg(new Diagram())), [-16, -16, 32, 32]);
});

it('takes a theme, a scheme and a background, and refuses a bad option', () => {
  const backgroundOf = (svg: string) =>
    parseXml(svg)
      .children.find(({ name }) => name === 'rect')
      ?.attributes.get('fill');
  assert.equal(backgroundOf(toSvg(sample())), '#ffffff');
  assert.equal(backgroundOf(toSvg(sample(), { theme: 'high-contrast', colorScheme: 'dark' })), '#000000');
  assert.equal(backgroundOf(toSvg(sample(), { background: 'transparent' })), undefined);
  const shaded = toSvg(sample(), { theme: 'gradient' });
  const [gradient] = all(shaded, 'linearGradient');
  assert.equal(all(shaded, 'path')[0].attributes.get('fill'), `url(#${gradient.attributes.get('id')})`);
  assert.throws(() => toSvg(sample(), { background: 'url(a)' }), { code: 'invalid-option' });
  assert.throws(() => toSvg(sample(), { padding: NaN }), { code: 'invalid-option' });
});

it('keeps text as text', () => {
  const diagram = new Diagram();
  diagram.addNode({ label: '<b>a & "b"</b> ]]>\u0000\ud800', style: { wrap: false } });
  assert.deepEqual(linesOf(toSvg(diagram)), ['<b>a & "b"</b> ]]>\ufffd\ufffd']);
});

it('is well formed whatever labels, ids and styles hold', () => {
  const text = fc.oneof(fc.string({ unit: 'binary', minLength: 1 }), fc.string({ minLength: 1 }));
  const keys = [
    'fill',
    'fillTo',
    'fontFamily',
    'image',
    'dash',
    'shadow',
    'contentMargin',
    'textRotation',
    'endArrow',
    'arrowSize',
    'textAlign',
    'labelPlacement',
    'corner',
  ];
  const styles = fc.dictionary(fc.constantFrom(...keys), fc.oneof(text, fc.integer(), fc.boolean()));
  fc.assert(
    fc.property(text, text, styles, (id, label, style) => {
      const diagram = new Diagram();
      diagram.addNode({ id, label, style, shape: label });
      diagram.connect(id, { x: 300, y: 200 }, { label, style });
      const svg = toSvg(diagram, { title: label });
      assert.equal(idsOf(svg).length, 2);
      assert.deepEqual(all(svg, 'image'), []);
      assert.doesNotMatch(svg, /NaN|Infinity|undefined/);
    }),
    { seed: 1, numRuns: 200 },
  );
});

it('draws every shape, even with no size', () => {
  const diagram = new Diagram();
  for (const { name } of listShapes()) {
    diagram.addNode({ shape: name, label: name });
    diagram.addNode({ shape: name, label: name, width: 0, height: 0 });
  }
  const svg = toSvg(diagram);
  assert.equal(idsOf(svg).length, diagram.nodes.length);
  assert.doesNotMatch(svg, /NaN|"(fill|stroke|shade)"/);
});

it('anchors right-to-left text on the side that is asked for', () => {
  const diagram = new Diagram();
  diagram.addNode({ label: 'مرحبا', style: { textAlign: 'right' } });
  const [{ attributes }] = all(toSvg(diagram), 'text');
  assert.deepEqual([attributes.get('direction'), attributes.get('text-anchor')], ['rtl', 'start']);
});

it('lets a node type and a line type supply their own SVG', () => {
  const diagram = new Diagram();
  defineNodeType({ name: 'dot', toSvg: ({ width }) => `<circle r="${width}"/>` }, diagram);
  defineLineType({ name: 'Bare', toSvg: (_, points) => `<line x2="${points.at(-1)!.x}"/>` }, diagram);
  diagram.addNode({ type: 'dot', width: 7, label: 'unused' });
  diagram.connect({ x: 0, y: 50 }, { x: 90, y: 50 }, { lineType: 'Bare' });
  const svg = toSvg(diagram);
  assert.deepEqual([all(svg, 'circle')[0].attributes.get('r'), all(svg, 'line')[0].attributes.get('x2')], ['7', '90']);
  assert.deepEqual([...all(svg, 'path'), ...all(svg, 'text')], []);
});
