import assert from 'node:assert/strict';
import { test } from 'node:test';
import { labelOf } from '../../drawing/bounds.js';
import type { Diagram } from '../../model/diagram.js';
import { layoutOf } from '../../model/node-geometry.js';
import { exportDrawio } from './index.js';
import { contentsOf, outAndIn } from './testing/compare.js';
import { open, vertex } from './testing/files.js';

const CLASS =
  '<p style="margin:0;margin-top:4px;text-align:center"><b>Order</b></p><hr>' +
  '<p style="margin:0;margin-left:4px">+ id: int<br>+ total: Money</p>';
const TABLE =
  '<table border="1" style="width:100%;height:100%"><tr><th colspan="2" bgcolor="#ffcc00">Stock</th></tr>' +
  '<tr><td width="25%">Tea<br></td><td align="right">12</td></tr><tr><td></td><td>none</td></tr></table>';

const filled = async (value: string, style = ''): Promise<Diagram> =>
  (await open(vertex('a', `html=1;overflow=fill;align=left;${style}`, [0, 0, 200, 90], { value }))).diagram;
const pathsOf = (diagram: Diagram) => layoutOf(diagram.nodes[0], diagram.library).paths;

function placeOf(diagram: Diagram, word: string): Record<'left' | 'right' | 'middle', number> {
  const line = labelOf(diagram.nodes[0], diagram.library)!.block.lines.find(({ text }) => text.includes(word))!;
  const run = line.runs.find(({ text }) => text.includes(word))!;
  const spaces = (run.text.indexOf(word) * run.font.fontSize) / 3.6;
  return { left: line.x + run.x + spaces, right: line.x + line.width, middle: line.y + line.height / 2 };
}

const assertNear = (actual: number, expected: number): void =>
  assert.ok(Math.abs(actual - expected) <= 2, `${actual} is not near ${expected}`);

test('a class has its name in the middle, a rule below it, and its members on the left', async () => {
  const diagram = await filled(CLASS);
  const [name, member] = ['Order', '+ id'].map((word) => placeOf(diagram, word));
  assertNear((name.left + name.right) / 2, 100);
  assertNear(name.middle, 11);
  assertNear(member.left, 4);
  assertNear(member.middle, 40);
  assert.match(pathsOf(diagram)[1].d, /^M ?0[ ,]25\.6 ?L ?200[ ,]25\.6$/);
});

test('a table has its columns, borders and fills, and is as high as its node', async () => {
  const diagram = await filled(TABLE);
  const [title, count, none] = ['Stock', '12', 'none'].map((word) => placeOf(diagram, word));
  assertNear((title.left + title.right) / 2, 100);
  assertNear(count.right, 199);
  assertNear(none.left, 51);
  assert.deepEqual([title.middle, placeOf(diagram, 'Tea').middle, count.middle, none.middle], [15, 45, 45, 75]);
  const fills = pathsOf(diagram).map(({ paint }) => paint.node.fill);
  assert.deepEqual(fills.slice(1), ['#ffcc00', 'none', 'none', 'none', 'none', 'none']);
});

test('text wraps within its column, and needs no spaces if it is all aligned alike', async () => {
  const row = '<table><tr><td width="20%">one two three</td><td>x</td></tr></table>';
  const { label } = (await filled(row, 'whiteSpace=wrap')).nodes[0];
  assert.equal(label.replace(/ +/g, ' '), 'one\ntwo x\nthree');
  const [centred] = (await filled('a<hr>b', 'align=center')).nodes;
  assert.deepEqual([centred.label, centred.style.textAlign], ['a\n\nb', 'center']);
});

test('the markup goes back to draw.io after a resize, but not after the text is changed', async () => {
  for (const value of [CLASS, TABLE]) {
    const diagram = await filled(value);
    assert.deepEqual(contentsOf(await outAndIn(diagram)), contentsOf(diagram));
    diagram.update('a', { width: 320, height: 150 });
    assert.match(exportDrawio(diagram), /&lt;(hr|table)/);
    diagram.update('a', { label: 'Other' });
    assert.match(exportDrawio(diagram), /value="Other"/);
  }
});

test('careless markup and very large tables keep their words', async () => {
  const wide = `<table><tr>${'<td>w</td>'.repeat(3000)}</table>`;
  const cases = ['<hr><hr>w<hr>', '<td>w</td>', '<table><td>w<td>w', '<table><tr><td><table><tr><td>w<hr>w', wide];
  for (const value of [...cases, 'w<table><tr><td colspan="x" width="0"> </td></tr></table><br>w<pre> w\n</pre><hr>']) {
    const { label } = (await filled(value)).nodes[0];
    assert.equal(label.replace(/\s/g, ''), value.replace(/<[^>]*>|\s/g, ''), value.slice(0, 80));
  }
});
