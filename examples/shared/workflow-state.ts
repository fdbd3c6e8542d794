// The state of the React and Vue workflow builders. It is plain data, and the surface only shows it.
import { defineNodeType, exportPng, isNode, type Change, type DiagramSurfaceElement } from 'diagram-surface';
import { stepEditing } from '../workflow/editing.js';
import { typeOf } from '../workflow/flow.js';
import type { Kind, Link, Step } from '../workflow/flow.js';
import sample from '../workflow/steps.json';

export interface Flow {
  nodes: Step[];
  links: Link[];
}

/** What the latest run has shown of each step and link. */
export type Progress = Record<string, { state: string; text: string } | undefined>;

export const kinds: Record<string, Kind> = sample.kinds;

/** The flow that the last visit left, or else the sample. */
export function loadFlow(key: string): Flow {
  const first: Flow = JSON.parse(JSON.stringify({ nodes: sample.nodes, links: sample.links }));
  try {
    return JSON.parse(localStorage.getItem(key) ?? 'null') ?? first;
  } catch {
    return first;
  }
}

// With no label, as the component shows the title.
for (const [name, kind] of Object.entries(kinds)) {
  defineNodeType({ ...typeOf(name, kind), displayName: kind.title, label: '' });
}

/** The flow with the user's edits on the surface, undo and redo among them. */
export function withChanges(flow: Flow, changes: readonly Change[]): Flow {
  const nodes = new Map(flow.nodes.map((node) => [node.id, node]));
  const links = new Map(flow.links.map((link) => [link.id, link]));
  for (const { id, after } of changes) {
    if (!after) void (nodes.delete(id) || links.delete(id));
    else if (isNode(after)) nodes.set(id, { id, type: after.type!, x: after.x, y: after.y, data: after.data });
    else if ('node' in after.from && 'node' in after.to) {
      const { from, to } = after;
      links.set(id, { id, from: from.node, fromPoint: from.point!, to: to.node, toPoint: to.point! });
    }
  }
  return { nodes: [...nodes.values()], links: [...links.values()] };
}

/** The kind of value that a line carries, for its colour. */
export function carriedBy({ nodes }: Flow, link: Link): string {
  return kinds[nodes.find(({ id }) => id === link.from)?.type ?? '']?.outputs[0]?.kind ?? '';
}

export function withValue(flow: Flow, id: string, value: string | number): Flow {
  return { ...flow, nodes: flow.nodes.map((node) => (node.id === id ? { ...node, data: { value } } : node)) };
}

/** Makes a mounted surface a workflow editor. Returns the function that undoes that. */
export function setUp(surface: DiagramSurfaceElement): () => void {
  const firstSteps = [...surface.querySelectorAll('shape-node')].slice(0, 3).map(({ id }) => id);
  void surface.fit(innerWidth < 720 ? { ids: firstSteps } : {});
  return surface.use(stepEditing(kinds));
}

export async function downloadPicture(surface: DiagramSurfaceElement): Promise<void> {
  const href = URL.createObjectURL(await exportPng(surface, { scale: 2 }));
  Object.assign(document.createElement('a'), { href, download: 'workflow.png' }).click();
}
