import assert from 'node:assert/strict';
import { it } from 'node:test';
import { globalLibrary, Library } from '../library.js';
import { builtInLineType, builtInLineTypeNames } from './built-in.js';
import { compileLineType, defineLineType } from './define.js';
import type { LineTypeDefinition } from './types.js';

it('has three families with no, one and two arrowheads', () => {
  const names = ['Straight', 'Elbow', 'Curved'].flatMap((name) => [name, `${name}Arrow`, `${name}DoubleArrow`]);
  assert.deepEqual(builtInLineTypeNames(), names);
  const { pathFinder, startArrow, endArrow } = builtInLineType('CurvedArrow')!;
  assert.deepEqual([pathFinder, startArrow, endArrow], ['curved', 'none', 'filled']);
});

it('builds on a built-in type, keeps its source and can be scoped', () => {
  const scope = { library: new Library(globalLibrary) };
  const source = { name: 'DependsOn', extends: 'StraightArrow', dash: '6 4' };
  defineLineType({ ...source, endArrow: undefined }, scope);
  const { displayName, pathFinder, endArrow, dash, definition } = scope.library.lineTypes.get('DependsOn')!;
  assert.deepEqual(
    [displayName, pathFinder, endArrow, dash, definition],
    ['Depends on', 'straight', 'filled', '6 4', source],
  );
  assert.equal(globalLibrary.lineTypes.get('DependsOn'), undefined);
});

it('names the line type and the field of a mistake', () => {
  const mistakes: [field: string, definition: object][] = [
    ['endArrow', { endArrow: 'pointy' }],
    ['startArrow.d', { startArrow: { d: 'M0 0 X' } }],
    ['dash', { dash: 'url(a)' }],
    ['pathFinder', { pathFinder: 'zigzag' }],
    ['template', { template: '<b>text from a file</b>' }],
    ['toSvg', { toSvg: '<g/>' }],
    ['colour', { colour: 'red' }],
  ];
  for (const [field, definition] of mistakes) {
    assert.throws(() => compileLineType({ name: 'Mine', ...definition }), {
      code: 'invalid-line-type',
      message: new RegExp(`^Line type "Mine", ${field}: `),
    });
  }
  assert.throws(() => compileLineType(null as unknown as LineTypeDefinition), { code: 'invalid-line-type' });
});
