import type { Chart, ChartNode } from './chart.js';

export function addNote(chart: Chart, source: string, about?: string): ChartNode {
  return chart.unnamed(about ? `${about}-note` : 'note', 'note', source);
}

/** Puts a note in the group of the node that it is about, with a dotted line. `before` puts it earlier in the flow. */
export function attachNote(chart: Chart, note: ChartNode, about: ChartNode, before: boolean): void {
  const [from, to] = before ? [note.id, about.id] : [about.id, note.id];
  note.parent = about.parent;
  chart.link({ from, to, stroke: 'dotted' });
}
