// What a workflow means, on plain data. The React and Vue builders use it too.

export const [WIDTH, TITLE, ROW, CONTROL] = [180, 34, 24, 40];
export const portY = (row) => TITLE + ROW * (row + 0.5);

const OPERATIONS = {
  number: (value) => Number(value),
  text: (value) => String(value),
  math: (sign, { a, b }) => ({ '+': a + b, '−': a - b, '×': a * b, '÷': a / b })[sign],
  compare: (sign, { a, b }) => ({ '>': a > b, '<': a < b, '=': a === b })[sign],
  format: (pattern, { value }) => String(pattern).replaceAll('{}', value),
  choose: (_, inputs) => (inputs.if ? inputs.then : inputs.else),
  show: (_, { text }) => text,
};

/** A rule for lines: none may lead back to where it starts. */
function allow({ from, to }, diagram) {
  const reached = new Set(to ? [to.id] : []);
  for (const id of reached) {
    for (const line of diagram.connectionsOf(id)) if (line.from.node === id) reached.add(line.to.node);
  }
  return !reached.has(from?.id) || 'that would make a cycle';
}

/** The node type for a kind of step. */
export function typeOf(name, { title, value, inputs, outputs }) {
  const height = TITLE + ROW * Math.max(inputs.length, outputs.length) + CONTROL;
  const port = (more) => (point, row) => ({ ...point, ...more, label: point.name, y: portY(row) / height });
  const [input, output] = [port({ side: 'left', direction: 'in', max: 1 }), port({ side: 'right', direction: 'out' })];
  return {
    name,
    height,
    width: WIDTH,
    shape: 'Rectangle',
    label: title,
    lineType: 'Curved',
    style: { contentMargin: '0', cornerRadius: 10, pointLabels: 'inside' },
    data: value === undefined ? {} : { value },
    points: [...inputs.map(input), ...outputs.map(output)],
    rules: { allow },
  };
}

/** Runs the steps whose inputs are ready, round by round. `show(id, state, text)` hears of each step and each link. */
export async function run(kinds, nodes, links, show, signal) {
  const results = new Map();
  const linkTo = (node, port) => links.find(({ to, toPoint }) => to === node.id && toPoint === port.name);
  const isReady = (node) => kinds[node.type].inputs.every((port) => results.has(linkTo(node, port)?.from));
  for (const { id } of nodes) show(id, 'waiting', '');
  for (let ready; (ready = nodes.filter((node) => !results.has(node.id) && isReady(node))).length > 0;) {
    const arriving = links.filter(({ to }) => ready.some(({ id }) => id === to));
    for (const { id } of ready) show(id, 'running', 'Running…');
    for (const { id } of arriving) show(id, 'flowing', '');
    // Stands for the time that real work would take.
    await new Promise((resolve) => setTimeout(resolve, 600));
    if (signal.aborted) return;
    for (const { id } of arriving) show(id, 'done', '');
    for (const node of ready) {
      const inputs = kinds[node.type].inputs.map((port) => [port.name, results.get(linkTo(node, port).from)]);
      results.set(node.id, OPERATIONS[node.type](node.data.value, Object.fromEntries(inputs)));
      show(node.id, 'done', String(results.get(node.id)));
    }
  }
  for (const { id } of nodes) if (!results.has(id)) show(id, 'failed', 'Lacks an input');
}
