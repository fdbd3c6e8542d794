const { Diagram, listShapes } = DiagramSurface;
const surface = document.querySelector('diagram-surface');

const CELL = { width: 190, height: 190 };
const SIZES = {
  default: ({ width, height }) => ({ width: Math.min(width, 170), height: Math.min(height, 124) }),
  wide: () => ({ width: 170, height: 64 }),
  tall: () => ({ width: 84, height: 124 }),
};

const PICTURE = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 30"><rect width="40" height="30" fill="#7dd3fc"/>
  <circle cx="30" cy="8" r="4" fill="#fde68a"/><path d="M0 30V24L13 10 24 22 29 17 40 27V30Z" fill="#0f766e"/></svg>`;
const EXTRAS = {
  Image: { label: '', style: { image: `data:image/svg+xml,${encodeURIComponent(PICTURE)}` } },
  Swimlane: { style: { textRotation: -90 } },
};

function show(proportions) {
  const diagram = new Diagram();
  const columns = Math.max(2, Math.floor((surface.clientWidth - 40) / CELL.width));
  const shapes = listShapes();
  let top = 16;
  for (const category of new Set(shapes.map((shape) => shape.category))) {
    diagram.addNode({
      type: 'title',
      label: category,
      x: 28,
      y: top,
      style: { fontSize: 20, fontWeight: 600, textAlign: 'left' },
    });
    const members = shapes.filter((shape) => shape.category === category);
    members.forEach((shape, i) => {
      const x = 20 + (i % columns) * CELL.width;
      const y = top + 50 + Math.floor(i / columns) * CELL.height;
      const { width, height } = SIZES[proportions](shape);
      const place = { x: x + (CELL.width - width) / 2, y: y + (124 - height) / 2, width, height };
      diagram.addNode({ id: shape.name, shape: shape.name, label: 'Text', ...place, ...EXTRAS[shape.name] });
      diagram.addNode({
        type: 'title',
        label: shape.displayName,
        x,
        y: y + 128,
        width: CELL.width,
        height: 36,
        locked: true,
        style: { fontSize: 12, opacity: 0.75, verticalAlign: 'top' },
      });
    });
    top += 50 + Math.ceil(members.length / columns) * CELL.height;
  }
  diagram.clearHistory();
  surface.diagram = diagram;
}

document.querySelector('#proportions').addEventListener('change', ({ target }) => show(target.value));
document.querySelector('#theme').addEventListener('change', ({ target }) => {
  surface.theme = document.querySelector('diagram-toolbox').theme = target.value;
});
show('default');
