import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import type { NodeInit } from '../model/create.js';
import { Diagram } from '../model/diagram.js';
import { defineNodeType } from '../library/nodes/define.js';
import { defineShape } from '../library/shapes/define.js';
import { inScheme, mix, textColorOn } from './color.js';
import { nodeLookOf } from './item-look.js';
import { ownLookOf, shadowOf } from './look.js';
import { drawNode } from './node-drawing.js';
import { themeLooks } from './palette.js';
import { partsOf } from './parts.js';

const DARK_TEXT = '#1c2330';
const LIGHT_TEXT = '#ffffff';

function lookOf(init: NodeInit, dark = false, diagram = new Diagram()) {
  const node = diagram.addNode(init);
  return nodeLookOf(node, drawNode(node, diagram.library, false), themeLooks('default', dark));
}

describe('colours', () => {
  it('picks text that reads on a fill, in any notation', () => {
    const light = [
      '#fff',
      '#FFF2CC',
      'rgb(255 255 200)',
      'rgb(90%, 90%, 90%)',
      'gold',
      'hsl(60 100% 50%)',
      'oklch(0.9 0.1 90)',
    ];
    const dark = ['#000', '#00008bff', 'rgba(0, 0, 90, 0.9)', 'Navy', 'darkred', 'hsl(240 100% 50%)', 'lch(20 30 270)'];
    for (const fill of light) assert.equal(textColorOn(fill), DARK_TEXT, fill);
    for (const fill of dark) assert.equal(textColorOn(fill), LIGHT_TEXT, fill);
    for (const fill of ['none', 'transparent', '#fff2', 'rgba(0,0,0,.1)', ''])
      assert.equal(textColorOn(fill), undefined);
  });

  it('mixes, and picks a scheme', () => {
    assert.equal(mix('#000', 'rgb(200, 100, 0)', 0.5), 'rgb(100, 50, 0)');
    assert.equal(mix('red', '#000', 0.5), 'color-mix(in srgb, red, #000 50%)');
    assert.equal(inScheme('light-dark(rgb(1, 2, 3), rgb(4, 5, 6))', false), 'rgb(1, 2, 3)');
    assert.equal(inScheme('light-dark(rgb(1, 2, 3), rgb(4, 5, 6))', true), 'rgb(4, 5, 6)');
  });
});

describe("a record's own style", () => {
  it('is read under short keys and property names', () => {
    const style = {
      '--diagram-node-stroke': 'red',
      '--diagram-node-stroke-width': '3px',
      fontSize: 20,
      dash: '6px 4px',
    };
    assert.deepEqual(ownLookOf(style, 'node'), { stroke: 'red', strokeWidth: 3, dash: '6 4', fontSize: 20 });
    assert.deepEqual(ownLookOf(style, 'connection'), { dash: '6 4', fontSize: 20 });
  });

  it('drops every value that is more than it should be', () => {
    const keys = ['fill', 'fillTo', 'stroke', 'strokeWidth', 'dash', 'lineJoin', 'opacity', 'shadow', 'textColor'];
    keys.push('fontSize', 'fontWeight', 'fontStyle', 'lineHeight', 'textDecoration', 'labelBackground');
    for (const value of [
      'url(a.png)',
      'red; top: 0',
      'var(--x)',
      '1px 1px url(a)',
      'rgb(0 0 0) url(a)',
      '\\75rl(a)',
      '"',
    ]) {
      assert.deepEqual(ownLookOf(Object.fromEntries(keys.map((key) => [key, value])), 'node'), {}, value);
    }
    assert.equal(
      ownLookOf({ fontFamily: `'Open Sans", x;url(a)` }, 'node').fontFamily,
      '"Open Sans", "xurla", sans-serif',
    );
  });

  it('reads a shadow with its colour first or last', () => {
    const expected = { color: 'rgb(1, 2, 3)', x: 0, y: -2, blur: 4 };
    assert.deepEqual(shadowOf(lookOf({ style: { '--diagram-node-shadow': '0 -2px 4px rgb(1, 2, 3)' } })), expected);
    assert.deepEqual(shadowOf({ ...lookOf({}), shadow: 'rgb(1, 2, 3) 0px -2px 4px' }), expected);
    assert.equal(shadowOf(lookOf({ style: { shadow: false } })), undefined);
  });

  it('keeps a label readable on the colour that lies under it', () => {
    const themeText = lookOf({}, true).textColor;
    assert.equal(lookOf({ style: { fill: '#ffe' } }, true).textColor, DARK_TEXT);
    assert.equal(lookOf({ style: { fill: 'navy' } }).textColor, LIGHT_TEXT);
    assert.equal(lookOf({ style: { fill: '#ffe', textColor: 'red' } }, true).textColor, 'red');
    assert.equal(lookOf({ style: { fill: '#ffe', labelPlacement: 'below' } }, true).textColor, themeText);
    assert.equal(lookOf({ shape: 'Text', style: { labelBackground: 'white' } }, true).textColor, DARK_TEXT);
    const diagram = new Diagram();
    defineShape({ name: 'Card', paths: [{ d: 'M0 0H1V1H0Z', fill: 'white' }] }, diagram);
    assert.equal(lookOf({ shape: 'Card' }, true, diagram).textColor, DARK_TEXT);
  });
});

describe('drawNode', () => {
  const draw = (init: NodeInit, remote = false, diagram = new Diagram()) =>
    drawNode(diagram.addNode(init), diagram.library, remote);

  it('shows embedded pictures, and addresses only with leave', () => {
    const imageOf = (image: string, remote: boolean) => draw({ style: { image } }, remote).image;
    assert.equal(imageOf('data:image/png;base64,AA', false), 'data:image/png;base64,AA');
    for (const address of ['https://example.com/a.png', '//example.com/a.png', 'a.png']) {
      assert.deepEqual([imageOf(address, false), imageOf(address, true)], [undefined, address]);
    }
    for (const other of ['javascript:go(1/2)', 'data:text/html,a', 'file:///a.png'])
      assert.equal(imageOf(other, true), undefined, other);
  });

  it("trusts a node type's own picture, and no other on that type", () => {
    const diagram = new Diagram();
    defineNodeType({ name: 'photo', style: { image: 'own.png' } }, diagram);
    assert.equal(draw({ type: 'photo' }, false, diagram).image, 'own.png');
    assert.equal(draw({ type: 'photo', style: { image: 'other.png' } }, false, diagram).image, undefined);
  });

  it('paints a transparent shape only in its own colours', () => {
    assert.deepEqual(draw({ shape: 'Text' }).paths, []);
    assert.deepEqual(draw({ shape: 'Text', style: { fill: 'red' } }).paths[0].paint.node, {
      fill: 'fill',
      stroke: 'none',
    });
  });

  it('leaves out the shade on request', () => {
    const isShaded = (shaded: boolean) =>
      draw({ shape: 'Cylinder', style: { shaded } }).paths.some(({ paint }) => paint.node.fill === 'shade');
    assert.deepEqual([isShaded(true), isShaded(false)], [true, false]);
  });

  it('names an unknown shape on a dashed placeholder', () => {
    const { text, paths } = draw({ shape: 'Gizmo' });
    assert.deepEqual([text, paths[0].paint.node.dash], ['Gizmo', '4 3']);
  });

  it('puts the label where the style says', () => {
    const roomOf = (style: NodeInit['style']) => draw({ width: 200, height: 100, style }).room;
    assert.ok(roomOf({ labelPlacement: 'below' }).y >= 100);
    assert.equal(roomOf({ labelPlacement: 'left' }).textAlign, 'right');
    const { x, y, width, height } = roomOf({ contentMargin: '0,0,160,0', textRotation: -90 });
    assert.deepEqual([x, y, width, height], [-30, 30, 100, 40]);
    assert.deepEqual(roomOf({ contentMargin: 'nonsense', verticalAlign: 'constructor' as 'top' }), roomOf({}));
  });
});

it('names the parts of an item', () => {
  const diagram = new Diagram();
  const node = diagram.addNode({ shape: 'My shape', type: 'start', classes: ['a', 'b'] });
  assert.equal(partsOf(node), 'node shape-My-shape type-start class-a class-b');
  assert.equal(partsOf(diagram.connect({ x: 0, y: 0 }, { x: 9, y: 9 })), 'connection line-ElbowArrow');
});
