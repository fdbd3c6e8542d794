import { firstPlan, reversed, ticketShape, withChanges, withLabel, withNewTask, withoutTask } from '../shared/plan.js';

const find = (selector) => document.querySelector(selector);
const copyOf = (selector) => document.importNode(find(selector).content.firstElementChild, true);
const surface = find('#canvas');
let plan;
let edits = 0;

/** Returns a function that keeps one element in `parent` for each item of a list, in its order. */
function keyedList(parent, create, update) {
  let elements = new Map();
  return (items) => {
    const old = elements;
    elements = new Map(items.map((item) => [item.id, old.get(item.id) ?? create(item)]));
    for (const [id, element] of old) if (!elements.has(id)) element.remove();
    const inOrder = [...old.keys()].join() === [...elements.keys()].join();
    for (const item of items) update(elements.get(item.id), item);
    if (!inOrder) parent.append(...elements.values());
  };
}

function createNode({ id }) {
  const node = document.createElement('shape-node');
  if (id === 'review') {
    let votes = 0;
    node.append(copyOf('#votes'));
    node.querySelector('button').onclick = ({ target }) => (target.textContent = `Votes: ${++votes}`);
  }
  return node;
}

function createRow({ id }) {
  const row = copyOf('#row');
  row.dataset.id = id;
  row.querySelector('input').oninput = ({ target }) => show(withLabel(plan, id, target.value));
  row.querySelector('button').onclick = () => show(withoutTask(plan, id));
  return row;
}

const showNodes = keyedList(surface, createNode, (node, task) => {
  Object.assign(node, task);
  node.querySelector('button')?.setAttribute('title', `Vote for ${task.label}`);
});
const showLinks = keyedList(surface, () => document.createElement('diagram-connection'), Object.assign);
const showRows = keyedList(find('ol'), createRow, (row, { label, x, y }) => {
  row.querySelector('input').value = label;
  row.querySelector('output').value = `${Math.round(x)}, ${Math.round(y)}`;
});

function show(next) {
  plan = next;
  showNodes(plan.tasks);
  showLinks(plan.links);
  showRows(plan.tasks);
  find('aside p').textContent = `Links: ${plan.links.length}. Edits on the surface: ${edits}.`;
}

function takeOver({ changes }) {
  edits++;
  show(withChanges(plan, changes));
}

DiagramSurface.defineShape(ticketShape);
show(firstPlan());

// The surface's event tells of the user's edits. Those made by code come from the model.
surface.addEventListener('diagram-change', (event) => takeOver(event.detail));
surface.diagram.subscribe((change) => change.origin === 'layout' && takeOver(change));

find('#add').onclick = () => show(withNewTask(plan));
find('#reverse').onclick = () => show(reversed(plan));
find('#arrange').onclick = () => DiagramSurface.layout(surface.diagram);
