// The state of the release plan that each framework's example edits. It is plain data, and knows nothing of the DOM.

/**
 * @typedef {import('diagram-surface').Change} Change
 * @typedef {import('diagram-surface').ItemRecord} ItemRecord
 * @typedef {Pick<import('diagram-surface').NodeRecord, 'id' | 'shape' | 'x' | 'y' | 'width' | 'height' | 'label' | 'data'>} Task
 * @typedef {{ id: string, from: string, fromPoint?: string, to: string, toPoint?: string, label: string }} Link
 * @typedef {{ tasks: Task[], links: Link[] }} Plan
 */

export const ticketShape = {
  name: 'Ticket',
  geometry: 'M 0 0 L 0.85 0 L 1 0.5 L 0.85 1 L 0 1 Z',
  contentMargin: '8,0,15%,0',
};

/** @returns {Plan} */
export function firstPlan() {
  return {
    tasks: [
      { id: 'draft', shape: 'Ticket', x: 40, y: 60, width: 140, height: 60, label: 'Draft', data: { tags: ['docs'] } },
      { id: 'review', shape: 'Process', x: 280, y: 40, width: 160, height: 100, label: 'Review', data: {} },
      { id: 'ship', shape: 'Terminator', x: 540, y: 60, width: 120, height: 60, label: 'Ship', data: {} },
    ],
    links: [{ id: 'ready', from: 'draft', to: 'review', label: 'ready' }],
  };
}

/** @type {(plan: Plan) => Plan} */
export function withNewTask(plan) {
  const id = `task-${Math.random().toString(36).slice(2)}`;
  const y = Math.max(0, ...plan.tasks.map((task) => task.y + task.height)) + 40;
  const task = { id, shape: 'Ticket', x: 40, y, width: 140, height: 60, label: 'New task', data: {} };
  return { ...plan, tasks: [...plan.tasks, task] };
}

/** @type {(plan: Plan, id: string, label: string) => Plan} */
export function withLabel(plan, id, label) {
  return { ...plan, tasks: plan.tasks.map((task) => (task.id === id ? { ...task, label } : task)) };
}

/** @type {(plan: Plan, id: string) => Plan} */
export function withoutTask({ tasks, links }, id) {
  return {
    tasks: tasks.filter((task) => task.id !== id),
    links: links.filter(({ from, to }) => from !== id && to !== id),
  };
}

/** @type {(plan: Plan) => Plan} */
export function reversed(plan) {
  return { ...plan, tasks: [...plan.tasks].reverse() };
}

/**
 * Takes over what was done on the surface.
 * @type {(plan: Plan, changes: readonly Change[]) => Plan}
 */
export function withChanges({ tasks, links }, changes) {
  return { tasks: merged(tasks, changes, taskOf), links: merged(links, changes, linkOf) };
}

/** @type {<Item extends { id: string }>(items: Item[], changes: readonly Change[], itemOf: (record: ItemRecord) => Item | undefined) => Item[]} */
function merged(items, changes, itemOf) {
  const byId = new Map(items.map((item) => [item.id, item]));
  for (const { id, after } of changes) {
    const item = after && itemOf(after);
    if (item) byId.set(id, item);
    else byId.delete(id);
  }
  return [...byId.values()];
}

/** @type {(record: ItemRecord) => Task | undefined} */
function taskOf(record) {
  if (!('shape' in record)) return undefined;
  const { id, shape, x, y, width, height, label, data } = record;
  return { id, shape, x, y, width, height, label, data };
}

/** @type {(record: ItemRecord) => Link | undefined} */
function linkOf(record) {
  if (!('from' in record && 'node' in record.from && 'node' in record.to)) return undefined;
  const { id, from, to, label } = record;
  return { id, from: from.node, fromPoint: from.point, to: to.node, toPoint: to.point, label };
}
