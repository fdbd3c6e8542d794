// The diagrams that an empty designer offers. They are loaded when one is chosen.
import { Diagram, type ConnectionInit, type EndInit, type NodeInit, type Style } from '../core.js';
import type { Shell } from './shell.js';
import { HUES } from './style/colors.js';

export type TemplateName = 'flowchart' | 'swimlanes' | 'schema' | 'org-chart' | 'architecture';

/** Draws in a few words. A label's string key is `template-label.` and the label. */
interface Pen {
  /** Adds a node centred on a point, with its label as its id. */
  node(label: string, x: number, y: number, init?: NodeInit): void;
  line(from: EndInit, to: EndInit, label?: string, init?: ConnectionInit): void;
}

const [blue, green, yellow, red, violet] = HUES.map(({ fill, ink }): Style => ({ fill, stroke: ink }));
const floor: Style = {
  fill: 'light-dark(#f7f9fc,#1c2028)',
  stroke: 'light-dark(#c3ccdb,#4a5364)',
  strokeWidth: 1,
  fontWeight: 700,
};
const step = { shape: 'AlternateProcess', width: 140, height: 56, style: blue };
const terminal = { shape: 'Terminator', width: 120, height: 44, style: green };
const decision = { shape: 'Decision', width: 150, height: 96, style: yellow };
const store = { shape: 'Cylinder', width: 110, height: 84, style: violet };

const TEMPLATES: Record<TemplateName, (pen: Pen) => void> = {
  flowchart({ node, line }) {
    node('Start', 0, 0, terminal);
    node('Write a draft', 0, 100, step);
    node('Approved?', 0, 230, decision);
    node('Make changes', 240, 230, { ...step, style: red });
    node('Publish', 0, 370, step);
    node('End', 0, 470, terminal);
    line('Start', 'Write a draft');
    line('Write a draft', 'Approved?');
    line('Approved?', 'Publish', 'Yes');
    line('Approved?', 'Make changes', 'No');
    line({ node: 'Make changes', point: 'top' }, { node: 'Write a draft', point: 'right' });
    line('Publish', 'End');
  },
  swimlanes({ node, line }) {
    node('Help desk', 386, 150, {
      type: 'pool',
      width: 828,
      height: 450,
      autoSize: 'none',
      style: { ...floor, textRotation: -90 },
    });
    ['Customer', 'Support', 'Engineering'].forEach((lane, row) =>
      node(lane, 400, 150 * row, {
        type: 'swimlane',
        parent: 'Help desk',
        width: 800,
        height: 150,
        autoSize: 'none',
        style: { ...floor, textRotation: -90 },
      }),
    );
    node('Report a problem', 130, 0, { ...terminal, width: 140, parent: 'Customer' });
    node('Look into it', 130, 150, { ...step, parent: 'Support' });
    node('Known cause?', 340, 150, { ...decision, parent: 'Support' });
    node('Fix it', 340, 300, { ...step, parent: 'Engineering' });
    node('Send the answer', 580, 150, { ...step, parent: 'Support' });
    node('Solved', 700, 0, { ...terminal, parent: 'Customer' });
    line('Report a problem', 'Look into it');
    line('Look into it', 'Known cause?');
    line('Known cause?', 'Send the answer', 'Yes');
    line('Known cause?', 'Fix it', 'No');
    line({ node: 'Fix it', point: 'right' }, { node: 'Send the answer', point: 'bottom' });
    line({ node: 'Send the answer', point: 'top' }, { node: 'Solved', point: 'left' });
  },
  schema({ node, line }) {
    const table = (name: string, x: number, y: number, ...columns: string[]): void => {
      const rows = columns
        .map((column) => column.split(' '))
        .map(([name, type, key]) => ({ id: name, name, type, ...(key && { key }) }));
      node(name, x, y, { type: 'entity', autoSize: undefined, data: { rows } });
    };
    const refers = (one: string, many: string, column: string): void =>
      line({ node: one, point: 'id:right' }, { node: many, point: `${column}:left` }, '', { lineType: 'OneToMany' });
    table('customers', 0, 0, 'id integer PK', 'name text', 'email text');
    table('orders', 290, 0, 'id integer PK', 'customer_id integer FK', 'placed_at timestamp');
    table('products', 290, 200, 'id integer PK', 'title text', 'price numeric');
    table('order_lines', 590, 100, 'order_id integer FK', 'product_id integer FK', 'quantity integer');
    refers('customers', 'orders', 'customer_id');
    refers('orders', 'order_lines', 'order_id');
    refers('products', 'order_lines', 'product_id');
  },
  'org-chart'({ node, line }) {
    const reports = (manager: string, role: string, x: number, y: number, style: Style): void => {
      node(role, x, y, { ...step, width: 130, style });
      line({ node: manager, point: 'bottom' }, { node: role, point: 'top' }, '', { lineType: 'Elbow' });
    };
    node('Director', 0, 0, { ...step, style: { ...violet, fontWeight: 700 } });
    reports('Director', 'Head of product', -230, 130, blue);
    reports('Director', 'Head of finance', 0, 130, blue);
    reports('Director', 'Head of sales', 230, 130, blue);
    reports('Head of product', 'Design', -310, 260, green);
    reports('Head of product', 'Engineering', -150, 260, green);
    reports('Head of sales', 'Accounts', 150, 260, green);
    reports('Head of sales', 'Marketing', 310, 260, green);
  },
  architecture({ node, line }) {
    node('Back end', 570, 60, { type: 'container', width: 500, height: 340, autoSize: 'none', style: floor });
    // Its lines leave at the height of its arms.
    node('User', 0, 24, { shape: 'Actor', width: 79, height: 108 });
    node('Web app', 180, 0, { ...step, style: green });
    node('API', 430, 0, { ...step, parent: 'Back end' });
    node('Database', 710, 0, { ...store, parent: 'Back end' });
    node('Queue', 430, 160, {
      ...store,
      shape: 'DirectAccessStorage',
      width: 140,
      height: 56,
      style: yellow,
      parent: 'Back end',
    });
    node('Worker', 710, 160, { ...step, parent: 'Back end' });
    line('User', 'Web app');
    line('Web app', 'API');
    line('API', 'Database', 'Reads, writes');
    line('API', 'Queue', 'Jobs', { style: { dash: '6 4' } });
    line('Queue', 'Worker', '', { style: { dash: '6 4' } });
    line('Worker', 'Database');
  },
};

export function makeTemplate(name: TemplateName, text: Shell['text']): Diagram {
  const diagram = new Diagram();
  const labelOf = (english: string): string => english && text(`template-label.${english}`, english);
  TEMPLATES[name]({
    node(id, x, y, init) {
      const { width, height } = diagram.addNode({ id, label: labelOf(id), autoSize: 'grow', ...init });
      diagram.update(id, { x: Math.round(x - width / 2), y: Math.round(y - height / 2) });
    },
    line: (from, to, label = '', init) => void diagram.connect(from, to, { label: labelOf(label), ...init }),
  });
  return diagram;
}
