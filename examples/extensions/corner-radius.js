const INSET = 12;
const STEP = 4;

function selectedBox({ diagram, selection, readonly }) {
  const node = selection.length === 1 ? diagram.getNode(selection[0]) : undefined;
  return node?.shape === 'Rectangle' && node.rotation === 0 && !node.locked && !readonly ? node : undefined;
}

function setRadius(diagram, id, wanted) {
  const { width, height, style } = diagram.getNode(id);
  const cornerRadius = Math.round(Math.max(0, Math.min(wanted, width / 2, height / 2)));
  diagram.update(id, { style: { ...style, cornerRadius } });
}

function stepping(label, key, by) {
  return {
    label,
    keys: [key],
    enabled: (surface) => selectedBox(surface) !== undefined,
    run(surface) {
      const { id, style } = selectedBox(surface);
      setRadius(surface.diagram, id, (style.cornerRadius ?? 0) + by);
    },
  };
}

/** A handle on the selected rectangle that rounds its corners, and two keys that do the same. */
export const cornerRadius = {
  name: 'corner-radius',
  commands: {
    'round-more': stepping('Rounder corners', ']', STEP),
    'round-less': stepping('Sharper corners', '[', -STEP),
  },
  handles(surface) {
    const node = selectedBox(surface);
    if (!node) return [];
    const radius = node.style.cornerRadius ?? 0;
    return [
      {
        kind: 'radius',
        label: 'Corner radius',
        cursor: 'ew-resize',
        at: { x: node.x + INSET + radius, y: node.y + INSET },
        drag: (start) => ({
          subjects: [node.id],
          edit: ({ point }) => setRadius(surface.diagram, node.id, radius + point.x - start.point.x),
        }),
      },
    ];
  },
};
