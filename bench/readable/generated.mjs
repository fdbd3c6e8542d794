// Seeded flowcharts that are more tangled than most real ones: forks, joins, ways back, loops and nested subgraphs.

const WORDS = 'order check user payment queue retry cache validate send store request gateway review build'.split(' ');
const CAPTIONS = ['yes', 'no', 'ok', 'on failure', 'HTTP request', 'retry on error', 'publishes an event to the bus'];

export function generatedChart(seed) {
  let state = seed * 7919 + 1;
  const below = (limit) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * limit);
  const words = () => Array.from({ length: 1 + below(3) }, () => WORDS[below(WORDS.length)]).join(' ');
  const count = 7 + below(16);
  const [grouped, captioned] = [below(2), below(3)];
  const rows = [`flowchart ${['TD', 'TD', 'LR', 'LR', 'BT'][below(5)]}`];
  let depth = 0;
  for (let i = 0, inGroup = 0; i < count; i++, inGroup++) {
    if (depth > 0 && inGroup > 0 && below(3) === 0) rows.push((depth--, 'end'));
    if (grouped && depth < 2 && below(depth ? 7 : 2) === 0) {
      rows.push(`subgraph g${i} [${words()}]`);
      [depth, inGroup] = [depth + 1, 0];
    }
    rows.push(below(6) === 0 ? `n${i}{${words()}?}` : `n${i}[${words()}]`);
  }
  for (; depth > 0; depth--) rows.push('end');
  const link = (from, to) =>
    rows.push(`n${from} -->${below(4) < captioned ? `|${CAPTIONS[below(CAPTIONS.length)]}|` : ''} n${to}`);
  for (let i = 1; i < count; i++) link(Math.max(0, i - 1 - below(4)), i);
  for (let extra = 2 + below(count / 2); extra > 0; extra--) {
    const from = below(count);
    link(from, Math.max(0, Math.min(count - 1, from + below(13) - 5)));
  }
  return rows.join('\n');
}
