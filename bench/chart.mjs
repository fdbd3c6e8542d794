// Draws docs/images/performance.svg from the first table of docs/performance.md: node bench/chart.mjs
import { marked } from 'marked';
import { readFileSync, writeFileSync } from 'node:fs';

const docs = new URL('../docs/', import.meta.url);
const STEPS = [/^Build and paint/, /^Zoom to fit/, /^Pan when fitted/, /^JS heap/];
const [PANEL, NAME, BAR, ROW, TITLE, MARGIN] = [380, 112, 190, 24, 34, 20];
const colors = (page, text, ours, peer) =>
  `.page { fill: ${page} } text { fill: ${text} } .ours { fill: ${ours} } .peer { fill: ${peer} }`;
const STYLE = `
  text { font: 13px system-ui, sans-serif } .title { font-weight: 600 }
  ${colors('#fff', '#1f2937', '#2563eb', '#9ca3af')}
  @media (prefers-color-scheme: dark) { ${colors('#16181d', '#e5e7eb', '#60a5fa', '#6b7280')} }`;

const table = marked.lexer(readFileSync(new URL('performance.md', docs), 'utf8')).find(({ type }) => type === 'table');
const names = table.header.slice(1).map(({ text }) => text);
const panelHeight = TITLE + ROW * names.length + 10;

function panel(step, index) {
  const [title, ...cells] = table.rows.find(([{ text }]) => step.test(text)).map(({ text }) => text);
  const values = cells.map((text) => Number(text.replaceAll(',', '')) || 0);
  const bars = values.map((value, row) => {
    const [y, width] = [TITLE + row * ROW, Math.max(value && 1.5, (BAR * value) / Math.max(...values))];
    return `<text x="0" y="${y + 12}">${names[row]}</text>
      <rect class="${row ? 'peer' : 'ours'}" x="${NAME}" y="${y}" width="${width.toFixed(1)}" height="16" rx="2"/>
      <text x="${(NAME + width + 6).toFixed(1)}" y="${y + 12}">${cells[row]}</text>`;
  });
  const corner = [MARGIN + (index % 2) * PANEL, MARGIN / 2 + Math.floor(index / 2) * panelHeight];
  return `<g transform="translate(${corner})"><text class="title" y="22">${title}</text>${bars.join('')}</g>`;
}

const size = `width="${2 * PANEL + MARGIN}" height="${2 * panelHeight + MARGIN}"`;
writeFileSync(
  new URL('images/performance.svg', docs),
  `<svg xmlns="http://www.w3.org/2000/svg" ${size}><style>${STYLE}</style>
  <rect class="page" ${size} rx="8"/>${STEPS.map(panel).join('\n')}</svg>\n`,
);
