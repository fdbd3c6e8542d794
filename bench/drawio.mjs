// Importing a draw.io page, beside a bare parse of its XML in the same run.
// After `npm run build`: node bench/drawio.mjs [nodes...]
import { cpus } from 'node:os';
import { deflateRawSync } from 'node:zlib';
import { XMLParser } from 'fast-xml-parser';
import { modelOf } from './drawio-model.mjs';

const { importDrawio } = await import(process.env.MODULE ?? 'diagram-surface/drawio');

/** The time of a piece of work, and the longest that it kept other tasks waiting. */
async function timed(work) {
  let [last, longest] = [performance.now(), 0];
  const tick = () => ([last, longest] = [performance.now(), Math.max(longest, performance.now() - last)]);
  const timer = setInterval(tick, 1);
  const start = last;
  await work();
  tick();
  clearInterval(timer);
  return { ms: last - start, longest };
}

async function importAll(file, count) {
  const [{ diagram }] = (await importDrawio(file)).pages;
  if (diagram.connections.length !== count - 1) throw new Error('The import lost connections.');
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

const given = process.argv.slice(2).map(Number);
console.log(`Node ${process.version}, ${cpus()[0].model}, medians of runs taken in turn\n`);
console.log(
  '| Nodes | Runs | Bare parse, ms | Plain, ms | Ratio | Compressed, ms | Ratio | Longest task, ms | Peak process so far, MB |',
);
console.log(`|${' --: |'.repeat(9)}`);
for (const count of given.length > 0 ? given : [10_000, 100_000]) {
  const model = modelOf(count);
  const files = [model, deflateRawSync(encodeURIComponent(model)).toString('base64')].map(
    (content) => `<mxfile><diagram>${content}</diagram></mxfile>`,
  );
  const works = [
    () => new XMLParser({ ignoreAttributes: false }).parse(files[0]),
    ...files.map((file) => () => importAll(file, count)),
  ];
  const runs = works.map(() => []);
  for (let run = 0; run < (count > 20_000 ? 1 : 5); run++) {
    for (const [index, work] of works.entries()) runs[index].push(await timed(work));
  }
  const [bare, ...imports] = runs.map((each) => median(each.map(({ ms }) => ms)));
  const longest = Math.max(
    ...runs
      .slice(1)
      .flat()
      .map((run) => run.longest),
  );
  const times = imports.flatMap((ms) => [Math.round(ms), (ms / bare).toFixed(1)]);
  const peak = Math.round(process.resourceUsage().maxRSS / 1024);
  console.log(`| ${[count, runs[0].length, Math.round(bare), ...times, Math.round(longest), peak].join(' | ')} |`);
}
