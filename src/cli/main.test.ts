import { build } from 'esbuild';
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { readPages } from '../formats/read-pages.js';
import { Diagram } from '../model/diagram.js';
import { joinPages } from '../model/pages.js';
import { convert } from './convert.js';
import { readArguments } from './options.js';

const folder = fs.mkdtempSync(join(tmpdir(), 'diagram-cli-'));
const path = (name) => join(folder, name);
after(() => fs.rmSync(folder, { recursive: true }));

// One file starts faster than the sources do, and in this folder it finds no PNG renderer.
before(() =>
  build({
    entryPoints: [fileURLToPath(new URL('main.ts', import.meta.url))],
    outfile: path('command.mjs'),
    bundle: true,
    format: 'esm',
    platform: 'node',
  }),
);

function run(words, input = '') {
  const options = { cwd: folder, input, encoding: 'utf8', env: { ...process.env, NODE_PATH: '' } };
  return spawnSync(process.execPath, ['command.mjs', ...words.split(' ')], options);
}

function twoPages() {
  const pages = ['First', 'Second'].map((name) => {
    const diagram = new Diagram();
    diagram.addNode({ id: 'a', label: `${name} <b>&` });
    diagram.addNode({ id: 'b', label: 'End' });
    diagram.connect('a', 'b');
    return { id: name.toLowerCase(), name, diagram };
  });
  return JSON.stringify(joinPages(pages));
}

async function converted(words, content = twoPages()) {
  const warnings = [];
  const conversion = readArguments(['convert', 'in', ...words.split(' ')]);
  return { output: await convert(await readPages(content), conversion, (line) => warnings.push(line)), warnings };
}

const labelsIn = async (content) => (await readPages(content)).pages.map(({ diagram }) => diagram.get('a').label);

test('each format that holds pages gives them all back', async () => {
  for (const name of ['a.xml', 'a.JSON', 'a.drawio', 'a.drawio.xml', 'a.drawio.svg', 'a.drawio.png', '- --to xml']) {
    const { output, warnings } = await converted(name);
    assert.deepEqual([await labelsIn(output), warnings], [['First <b>&', 'Second <b>&'], []], name);
  }
});

test('a format without pages takes the first and says so, or the one that is chosen', async () => {
  assert.deepEqual((await converted('a.svg')).warnings, [
    'Only the first of 2 pages is written. Choose another with --page.',
  ]);
  for (const words of ['a.mmd --page 2', 'a.md --page Second', 'a.json --page=second']) {
    const { output, warnings } = await converted(words);
    assert.deepEqual([await labelsIn(output), warnings], [['Second <b>&'], []], words);
  }
  await assert.rejects(converted('a.svg --page 3'), /no page "3". It has 1 "First", 2 "Second"/);
});

test('pictures take a theme and a scale, and labels stay text', async () => {
  const { output: svg } = await converted('a.svg --theme high-contrast-dark');
  assert.match(svg, /<rect [^>]*fill="#000000"[^]*First &lt;b&gt;&amp;/);
  const { output: png } = await converted('a.png --scale 3');
  assert.equal(png.readUInt32BE(16), 3 * Number(/width="(\d+)"/.exec((await converted('a.svg')).output)[1]));
});

test('--layout arranges every page, with or without a name', async () => {
  for (const [words, axis] of [
    ['--layout a.json', 'y'],
    ['a.json --layout tree --direction right', 'x'],
  ]) {
    const { pages } = await readPages((await converted(words)).output);
    for (const { diagram } of pages) assert.ok(diagram.get('b')[axis] > diagram.get('a')[axis] + 60, words);
  }
});

test('wrong usage is refused with its cause', () => {
  const cases = {
    'draw a b': /no command "draw"/,
    'convert a': /two files/,
    'convert a b.gif': /"b.gif" tells no format/,
    'convert a b.svg --layout spiral': /--layout takes one of layered/,
    'convert a b.svg --theme pink': /--theme takes/,
    'convert a b.png --scale 0': /--scale takes/,
    'convert a b.svg --background whit': /--background takes a CSS colour/,
    'convert a b.svg --fast': /Unknown option '--fast'/,
  };
  for (const [words, message] of Object.entries(cases)) {
    assert.throws(() => readArguments(words.split(' ')), { status: 2, message });
  }
  assert.match(run('--help').stdout, /^Usage: diagram-surface convert IN OUT/);
});

test('reads standard input and writes standard output, with warnings apart', () => {
  const { status, stdout, stderr } = run('convert - - --to mmd', 'graph LR\na --> b\nclick a run');
  assert.deepEqual([status, stdout], [0, 'flowchart LR\n  a\n  b\n  a --> b\n']);
  assert.equal(stderr, '<stdin>: warning: A click that calls a function is left out. (at "a")\n');
});

test('a failure names its place or cause, and leaves the output as it was', () => {
  fs.writeFileSync(path('bad.mmd'), 'graph TD\n  a --> b \x1b[31m');
  fs.writeFileSync(path('bad.xml'), '<diagram xmlns="urn:diagram-surface" version="1">\n  <node></diagram>');
  fs.writeFileSync(path('good.json'), twoPages());
  fs.writeFileSync(path('out.png'), 'old');
  const files = fs.readdirSync(folder);
  const cases = {
    'bad.mmd out.png': /^bad\.mmd:2:11: Expected .* found " \[31m"\.\n$/,
    'bad.xml out.png': /^bad\.xml:2:\d+: [^\n]+\n$/,
    'none.xml out.png': /^none\.xml: Could not read it: no such file/,
    'good.json out.png': /npm install @resvg\/resvg-js/,
    'good.json none/out.xml': /^none\/out\.xml: Could not write it/,
  };
  for (const [words, message] of Object.entries(cases)) {
    const { status, stdout, stderr } = run(`convert ${words}`);
    assert.match(stderr, message);
    assert.deepEqual(
      [status, stdout, fs.readFileSync(path('out.png'), 'utf8'), fs.readdirSync(folder)],
      [1, '', 'old', files],
    );
  }
});

const posix = { skip: process.platform === 'win32' && 'needs a POSIX system' };

test('a write that fails halfway leaves the old file, and no other', posix, () => {
  fs.writeFileSync(path('full.json'), twoPages());
  const files = fs.readdirSync(folder);
  const limited = `ulimit -f 1; exec "${process.execPath}" command.mjs convert full.json full.json`;
  const { status, stderr } = spawnSync('sh', ['-c', limited], { cwd: folder, encoding: 'utf8' });
  assert.match(stderr, /full\.json: Could not write it: file too large/);
  assert.deepEqual(
    [status, fs.readFileSync(path('full.json'), 'utf8').endsWith('}'), fs.readdirSync(folder)],
    [1, true, files],
  );
});

test('replacing a file keeps its permissions, and a link to it', posix, () => {
  fs.writeFileSync(path('private.xml'), 'old', { mode: 0o600 });
  fs.symlinkSync('private.xml', path('link.xml'));
  assert.equal(run('convert - link.xml', twoPages()).status, 0);
  assert.match(fs.readFileSync(path('private.xml'), 'utf8'), /Second/);
  assert.deepEqual(
    [fs.statSync(path('private.xml')).mode & 0o777, fs.readlinkSync(path('link.xml'))],
    [0o600, 'private.xml'],
  );
});
