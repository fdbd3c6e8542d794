/** The node and the line, if one node that has no lines yet is over a line. */
function spliced({ diagram }, { ids, target }) {
  const node = ids.length === 1 ? diagram.getNode(ids[0]) : undefined;
  const line = target && diagram.getConnection(target);
  return node && line && diagram.connectionsOf(node.id).length === 0 ? { node, line } : undefined;
}

/** Splices a node into the line that it is dropped on, in the undo step of the drop. */
export const splice = {
  name: 'splice',
  setup(surface) {
    let marked;
    const mark = (id) => {
      if (marked) surface.decorate(marked, null);
      if (id) surface.decorate(id, { classes: ['splicing'] });
      marked = id;
    };
    const onDrag = ({ detail }) => mark(spliced(surface, detail)?.line.id);
    surface.addEventListener('diagram-drag', onDrag);
    const stop = surface.subscribe(() => surface.activity || mark(undefined));
    return () => {
      surface.removeEventListener('diagram-drag', onDrag);
      stop();
      mark(undefined);
    };
  },
  dropped(drop, surface) {
    const { node, line } = spliced(surface, drop) ?? {};
    if (!node) return;
    surface.diagram.update(line.id, { to: node.id, waypoints: [] });
    surface.diagram.connect(node.id, line.to, { lineType: line.lineType, style: line.style });
  },
};
