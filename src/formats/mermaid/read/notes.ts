import type { Chart, ChartNode } from './chart.js';

/** Adds a note, and a dotted line to the node that it is about. `before` puts it earlier in the flow than that node. */
export function addNote(chart: Chart, source: string, about?: ChartNode, before = false): ChartNode {
  const note = chart.unnamed(about ? `${about.id}-note` : 'note', 'note', source);
  if (about) {
    const [from, to] = before ? [note.id, about.id] : [about.id, note.id];
    chart.link({ from, to, stroke: 'dotted' });
  }
  return note;
}
