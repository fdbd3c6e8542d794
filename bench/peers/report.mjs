export const OURS = 'diagram-surface';

const STEPS = {
  load: 'Build and paint, ms',
  drag: 'Drag a node, ms a frame',
  pan: 'Pan at 100%, ms a frame',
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

// A display at 60 Hz gives 16.7 ms a frame; the margin is for the timer, and allows no more than 3 dropped frames in 60.
const AT_60_FPS = 17.5;
const AT_30_FPS = 33.4;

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

/** The most that each of our figures may be. One that is set by a peer is left out if the peer has no figure. */
export function targetsBesidePeers(results) {
  const peers = Object.entries(results).filter(([name]) => name !== OURS);
  const best = (step) => Math.min(...peers.map(([, figures]) => figures[step] ?? Infinity));
  return {
    ...{ load: 0.4 * best('load'), drag: AT_60_FPS, pan: AT_60_FPS, heap: best('heap') },
    ...{
      fit: 0.03 * results['react-flow']?.fit,
      panFitted: 0.07 * best('panFitted'),
      panUnpaced: 0.07 * best('panFitted'),
    },
    ...{ zoom: AT_30_FPS, dragMany: AT_30_FPS, dragManyFitted: AT_30_FPS, selectAll: 300, remove: 300, undo: 300 },
  };
}

export function targetsAtTenTimes(small) {
  return { load: 12 * small.load, drag: AT_60_FPS, pan: AT_60_FPS, fit: 1500 };
}

export function printTable(title, results, targets) {
  const names = Object.keys(results);
  const rows = Object.entries(STEPS)
    .filter(([step]) => names.some((name) => step in results[name]))
    .map(([step, label]) => {
      const met = results[OURS]?.[step] <= targets[step];
      const verdict =
        results[OURS] && Number.isFinite(targets[step]) ? `${show(targets[step])}, ${met ? 'met' : 'MISSED'}` : '–';
      return [label, ...names.map((name) => show(results[name][step])), verdict];
    });
  const header = ['Step', ...names, 'Target'];
  console.log(`\n${title}\n`);
  for (const row of [header, header.map(() => '---'), ...rows]) console.log(`| ${row.join(' | ')} |`);
}
