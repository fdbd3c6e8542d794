export const OURS = 'diagram-surface';
export const EARLIER = 'earlier';

const STEPS = {
  load: 'Build and paint, ms',
  drag: 'Drag a node, ms a frame',
  pan: 'Pan at 100%, ms a frame',
  panBusy: 'The same at a quarter of the speed of the processor',
  type: 'Type in a label, ms from key to paint',
  fit: 'Zoom to fit, ms',
  longestFrame: 'Its longest frame, ms (50 stands for any less)',
  panFitted: 'Pan when fitted, ms a frame',
  panUnpaced: 'The same without waiting for the display',
  heap: 'JS heap, MB',
  zoom: 'Zoom through every scale, ms a frame',
  dragMany: 'Drag 1,000 nodes at 100%, ms a frame',
  dragManyFitted: 'Drag 1,000 nodes when fitted, ms a frame',
  selectAll: 'Select all, ms',
  remove: 'Delete all, ms',
  undo: 'Undo that, ms',
};

export function medians(runs) {
  return Object.fromEntries(
    Object.keys(STEPS).flatMap((step) => {
      const values = runs.flatMap((run) => run[step] ?? []).sort((a, b) => a - b);
      return values.length > 0 ? [[step, values[Math.floor(values.length / 2)]]] : [];
    }),
  );
}

function show(value) {
  if (value === undefined) return '–';
  return value === Infinity
    ? 'out of time'
    : value.toLocaleString('en', { maximumFractionDigits: value < 100 ? 1 : 0 });
}

export function printTable(title, results) {
  const names = Object.keys(results);
  const rows = Object.entries(STEPS)
    .filter(([step]) => names.some((name) => step in results[name]))
    .map(([step, label]) => [label, ...names.map((name) => show(results[name][step]))]);
  const header = ['Step', ...names];
  console.log(`\n${title}\n`);
  for (const row of [header, header.map(() => '---'), ...rows]) console.log(`| ${row.join(' | ')} |`);
}
