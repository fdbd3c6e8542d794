import assert from 'node:assert/strict';
import { test } from 'node:test';
import { minifyCss, minifyMarkup } from './minify-templates.mjs';

test('drops the comments and padding of CSS', () => {
  const css = '\n  /* why */\n  a,\n  b > i {\n    color: light-dark( red, blue );\n    top: 0;\n  }\n';
  assert.equal(minifyCss(css), ' a,b>i{color:light-dark(red,blue);top:0}');
});

test('keeps the spaces that CSS reads', () => {
  for (const css of [
    'a :hover{}',
    'a{top:calc(1px + -2px)}',
    'a{content:" ; /* , */ }"}',
    '@media (a) and (b){}',
    ' 1px ',
  ]) {
    assert.equal(minifyCss(css), css);
  }
});

test('keeps one space between inline elements', () => {
  assert.equal(minifyMarkup('<b>a</b>\n    <i>b</i>'), '<b>a</b> <i>b</i>');
});
