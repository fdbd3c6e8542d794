// The state of the React and Vue workflow builders. It is plain data, and the surface only shows it.
import { defineNodeType, exportPng, isNode, type Change, type ConnectEnd } from 'diagram-surface';
import type { DiagramSurfaceElement, NodeEnd } from 'diagram-surface';
import { stepsThatFit, typeOf } from '../workflow/flow.js';
import type { Kind, Link, Step } from '../workflow/flow.js';
import sample from '../workflow/steps.json';

export interface Flow {
  nodes: Step[];
  links: Link[];
}

export const kinds: Record<string, Kind> = sample.kinds;

export function loadFlow(key: string): Flow {
  return JSON.parse(localStorage.getItem(key) ?? JSON.stringify({ nodes: sample.nodes, links: sample.links }));
}

export function defineSteps(linksNow: () => Link[]): void {
  for (const [name, kind] of Object.entries(kinds)) {
    const type = typeOf(name, kind, linksNow);
    // The component shows the title.
    defineNodeType({ ...type, displayName: kind.title, label: '' });
  }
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
    } else links.delete(id);
  }
  return { nodes: [...nodes.values()], links: [...links.values()] };
}

/** The parts of a line: the kind that it carries, for its colour. */
export function classesOf({ nodes }: Flow, link: Link): string {
  return kinds[nodes.find(({ id }) => id === link.from)?.type ?? '']?.outputs[0]?.kind ?? '';
}

export function offerSteps(surface: DiagramSurfaceElement, { from, point, target }: ConnectEnd): void {
  const { diagram } = surface;
  const end = from as NodeEnd;
  const fitting = target ? [] : stepsThatFit(kinds, diagram.getNode(end.node)!.type!, end.point!);
  const entries = fitting.map(({ type, title, point: port, forward }) => ({
    label: title,
    run() {
      const added = {
        node: diagram.addNode({ type, x: point.x - (forward ? 0 : 180), y: point.y - 46 }).id,
        point: port,
      };
      diagram.connect(forward ? end : added, forward ? added : end, { lineType: 'Curved' });
    },
  }));
  surface.openMenu(entries, point);
}

export function offerAllSteps(surface: DiagramSurfaceElement, button: HTMLElement): void {
  const { left, bottom } = button.getBoundingClientRect();
  const entries = Object.entries(kinds).map(([type, { title }]) => ({
    label: title,
    run: () => surface.addNodeAt({ type }),
  }));
  surface.openMenu(entries, surface.toDiagram({ x: left, y: bottom + 4 }));
}

export async function downloadPicture(surface: DiagramSurfaceElement): Promise<void> {
  const href = URL.createObjectURL(await exportPng(surface, { scale: 2 }));
  Object.assign(document.createElement('a'), { href, download: 'workflow.png' }).click();
}
