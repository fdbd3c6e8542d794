import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runInNewContext } from 'node:vm';
import { parseAst } from 'rollup/parseAst';
import { makeCompressible } from './compressible.mjs';

const rewrite = (code) => makeCompressible(code, parseAst(code)).toString();

test('classes reuse private names, and text is left alone', () => {
  assert.equal(
    rewrite('class A { #a = "é #a const"; get #b() {} set #b(v) {} } class B { #b; f(o) { const x = #b in o; } }'),
    'class A { #p0 = "é #a const"; get #p1() {} set #p1(v) {} } class B { #p0; f(o) { let x = #p0 in o; } }',
  );
});

test('a class within a class still reaches the private names of both', () => {
  const code = `new (class { #a = 1; #b = 2; sum(outer = this) {
    return new (class { #c = 10; #b = 100; sum() { return outer.#a + this.#c + this.#b; } })().sum();
  } })().sum()`;
  assert.equal(runInNewContext(rewrite(code)), 111);
});
