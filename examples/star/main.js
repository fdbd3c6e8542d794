const { layout, updateStarLevels } = DiagramSurface;
const surface = document.querySelector('diagram-surface');
const { diagram } = surface;

const TOPICS = {
  Garden: ['Vegetables', 'Fruit', 'Flowers', 'Herbs'],
  Vegetables: ['Beans', 'Leeks', 'Squash'],
  Fruit: ['Apples', 'Berries'],
  Flowers: ['Tulips', 'Roses', 'Asters'],
  Herbs: ['Basil', 'Mint'],
};

function addTopic(label, level, parent) {
  const place = parent && { x: parent.x + parent.width + 30, y: parent.y + parent.height };
  const node = diagram.addNode({ type: `star-${Math.min(level, 3)}`, label, ...place });
  if (parent) diagram.connect(parent.id, node.id, { lineType: 'Straight' });
  for (const child of TOPICS[label] ?? []) addTopic(child, level + 1, node);
  return node;
}

async function arrange(options) {
  await layout(diagram, { algorithm: 'radial', spacing: 20, ...options });
  surface.execute('zoom-to-fit');
}

document.querySelector('#arrange').addEventListener('click', () => arrange());
document.querySelector('#add').addEventListener('click', () => {
  const parent = diagram.getNode(surface.selection[0]) ?? diagram.nodes.find(({ type }) => type === 'star-0');
  const level = parent ? Number(parent.type.at(-1)) + 1 : 0;
  surface.selection = [diagram.transact(() => addTopic('Topic', level, parent)).id];
  arrange();
});
surface.addEventListener('diagram-change', () => updateStarLevels(diagram));

diagram.transact(() => addTopic('Garden', 0), { undoable: false });
arrange({ undoable: false });
