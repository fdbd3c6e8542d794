import type { Shell } from './shell.js';

/** Tells autosave of the text being typed on the surface: in a label, or in a row of an entity or a class. */
export function listenForTyping({ surface, typing }: Shell): void {
  let isInRow = false;
  surface.addEventListener('diagram-label-input', ({ detail: { id, changes } }) =>
    typing(changes ? { id, changes } : undefined),
  );
  // Typing a row is a gesture, so the node's data shows the text before it is committed.
  surface.addEventListener('input', () => {
    const node = surface.activity === 'gesture' && surface.diagram.getNode(surface.selection[0]);
    if (!node) return;
    isInRow = true;
    typing({ id: node.id, changes: { data: node.data } });
  });
  surface.subscribe(() => {
    if (!isInRow || surface.activity) return;
    isInRow = false;
    typing();
  });
}
