// Pictures that each explain one idea of the manual.
import { defineNodeType, Diagram } from '../../src/core.ts';
import { layout } from '../../src/layout/index.ts';
import { ACCENT, CODE, draw, MUTED, note } from './svg.mjs';

function dot(diagram, x, y, shape = 'Ellipse') {
  diagram.addNode({ shape, x: x - 4, y: y - 4, width: 8, height: 8, style: { stroke: ACCENT } });
}

/** A name at `[x, y]`, with a thin line to what it names. */
function callout(diagram, label, [x, y], [toX, toY]) {
  note(diagram, label, x - 30, y - 10, 60, { textColor: ACCENT, fontWeight: 'bold' });
  const style = { stroke: ACCENT, strokeWidth: 1, dash: '2 2' };
  diagram.connect({ x, y: y + Math.sign(toY - y) * 11 }, { x: toX, y: toY }, { lineType: 'Straight', style });
}

export const anatomy = () =>
  draw('The parts of a diagram, with their names', (diagram) => {
    diagram.addNode({ id: 'store', type: 'container', label: 'Warehouse', x: 380, y: 40, width: 240, height: 150 });
    const style = { showPoints: true };
    diagram.addNode({ id: 'paid', shape: 'Decision', label: 'Paid?', x: 30, y: 85, width: 150, height: 80, style });
    diagram.addNode({ id: 'ship', label: 'Ship', parent: 'store', x: 440, y: 95, width: 120, height: 60 });
    diagram.connect('paid', 'ship', { label: 'yes', labelPosition: { at: 0.5 } });
    // Handles belong to the editor and are in no export, so these are small nodes.
    for (const x of [440, 560]) for (const y of [95, 155]) dot(diagram, x, y, 'Rectangle');
    callout(diagram, 'Node, with the shape Decision', [70, 16], [70, 102]);
    callout(diagram, 'Connection', [240, 16], [240, 122]);
    callout(diagram, 'Container', [500, 0], [500, 38]);
    callout(diagram, 'Connection point', [105, 226], [105, 171]);
    callout(diagram, 'Caption', [310, 226], [310, 136]);
    callout(diagram, 'Label', [500, 226], [500, 136]);
    callout(diagram, 'Handle', [560, 226], [560, 161]);
    note(diagram, '', -40, 0, 10);
  });

export const ends = () =>
  draw('The five kinds of end that a connection can have', (diagram) => {
    const kinds = [
      ["'a'", (node) => node],
      ["{ node: 'a', point: 'top' }", (node) => ({ node, point: 'top' })],
      ["{ node: 'a', at: { x: 0.25, y: 1 } }", (node) => ({ node, at: { x: 0.25, y: 1 } })],
      ["{ connection: 'c', at: 0.5 }"],
      ['{ x: 10, y: 20 }'],
    ];
    kinds.forEach(([code, endOn], index) => {
      const y = index * 76;
      const from = { node: diagram.addNode({ x: 0, y, width: 40, height: 36 }).id, point: 'right' };
      let to = { x: 200, y: y + 18 };
      if (endOn) to = endOn(diagram.addNode({ label: 'a', x: 200, y, width: 80, height: 36 }).id);
      else if (code.includes('connection')) {
        const options = { lineType: 'Straight', label: 'c', labelPosition: { at: 0.5, dx: 14 } };
        to = { connection: diagram.connect({ x: 240, y: y - 6 }, { x: 240, y: y + 42 }, options).id, at: 0.5 };
      }
      diagram.connect(from, to, { style: { stroke: ACCENT } });
      note(diagram, code, 320, y + 8, 290, { ...CODE, fontSize: 13, textAlign: 'left' });
    });
  });

export const ports = () =>
  draw('Two numbers that lead into the inputs A and B of a node, whose output is Sum', (diagram) => {
    const input = (name) => ({ name, side: 'left', label: name.toUpperCase(), direction: 'in' });
    const output = (label) => ({ name: 'out', side: 'right', label, direction: 'out' });
    const points = [input('a'), input('b'), output('Sum')];
    diagram.addNode({ id: 'add', label: 'Add', x: 260, y: 20, width: 160, height: 90, points });
    for (const [point, label, y] of [
      ['a', '2', 0],
      ['b', '3', 84],
    ]) {
      const { id } = diagram.addNode({ label, y, width: 120, height: 46, points: [output('Value')] });
      diagram.connect({ node: id, point: 'out' }, { node: 'add', point }, { lineType: 'Curved' });
    }
    diagram.connect({ node: 'add', point: 'out' }, { x: 540, y: 65 });
    callout(diagram, "direction: 'in'", [220, 150], [256, 90]);
    callout(diagram, "direction: 'out'", [470, 150], [424, 71]);
  });

export const rows = () =>
  draw('Two entities that are joined row to row, and a class', (diagram) => {
    const row = (name, type, key) => ({ id: name, name, type, key });
    const entity = (id, x, ...list) => diagram.addNode({ id, type: 'entity', label: id, x, data: { rows: list } });
    entity('orders', 0, row('id', 'uuid', 'PK'), row('sku', 'text', 'FK'));
    entity('items', 250, row('sku', 'text', 'PK'), row('price', 'money', ''));
    const lineType = 'ManyToOne';
    diagram.connect({ node: 'orders', point: 'sku:right' }, { node: 'items', point: 'sku:left' }, { lineType });
    const data = { attributes: ['- id: UUID'], methods: ['+ submit()'] };
    diagram.addNode({ type: 'uml-class', label: 'Order', x: 480, data });
    for (const { type, x, width } of diagram.nodes) note(diagram, type, x, 104, width, CODE);
  });

export const containers = () =>
  draw('A container, open and collapsed; a pool of three lanes; and a branch, open and collapsed', (diagram) => {
    const small = { width: 64, height: 32 };
    for (const [id, x] of Object.entries({ open: 0, shut: 370 })) {
      diagram.addNode({ id: `${id}-web`, label: 'Web', x, y: 50, ...small });
      diagram.addNode({ id, type: 'container', label: 'Backend', x: x + 104, width: 196, height: 104 });
      diagram.addNode({ id: `${id}-api`, label: 'API', parent: id, x: x + 120, y: 50, ...small });
      diagram.addNode({ id: `${id}-db`, label: 'Data', parent: id, x: x + 220, y: 50, ...small });
      diagram.connect(`${id}-web`, `${id}-api`);
      diagram.connect(`${id}-api`, `${id}-db`);
    }
    diagram.update('shut', { collapsed: true });
    note(diagram, 'A container', 0, 112, 300);
    note(diagram, 'The same, collapsed', 370, 112, 300);

    diagram.addNode({ id: 'pool', type: 'pool', label: 'Orders', y: 160, width: 300, height: 80 });
    const steps = Object.entries({ Customer: 'Order', Shop: 'Bill', Depot: 'Ship' }).map(([label, step], index) => {
      const box = { x: 28, y: 160 + index * 80, width: 272, height: 80 };
      const lane = diagram.addNode({ type: 'swimlane', label, parent: 'pool', ...box });
      return diagram.addNode({ label: step, parent: lane.id, x: 76 + index * 72, y: lane.y + 24, ...small }).id;
    });
    steps.slice(1).forEach((id, index) => diagram.connect(steps[index], id));
    note(diagram, 'A pool of three lanes', 0, 408, 300);

    defineNodeType({ name: 'person', collapsible: 'branch', ...small }, diagram);
    const people = [
      ['Ada', 490, 180],
      ['Ben', 420, 264, 'Ada'],
      ['Cy', 580, 264, 'Ada'],
      ['Di', 380, 348, 'Ben'],
      ['Eli', 460, 348, 'Ben'],
      ['Flo', 540, 348, 'Cy'],
      ['Gus', 610, 348, 'Cy'],
    ];
    for (const [id, x, y, manager] of people) {
      diagram.addNode({ id, type: 'person', label: id, x, y });
      if (manager) diagram.connect({ node: manager, point: 'bottom' }, { node: id, point: 'top' });
    }
    diagram.update('Cy', { collapsed: true });
    note(diagram, "A tree, with Cy's branch collapsed", 370, 408, 300);
  });

export const textSizing = () =>
  draw('One label in nodes that size themselves, and in nodes that cut or shrink it', (diagram) => {
    const long = 'Ask the customer to confirm the delivery address';
    const cases = [
      ["autoSize: 'none'", { label: long }],
      ["autoSize: 'grow'", { label: long, autoSize: 'grow' }],
      ["autoSize: 'fit'", { label: 'Ask', autoSize: 'fit' }],
      ["textOverflow: 'ellipsis'", { label: long, style: { textOverflow: 'ellipsis' } }],
      ["textOverflow: 'shrink'", { label: long, style: { textOverflow: 'shrink' } }],
    ];
    cases.forEach(([code, fields], index) => {
      const [x, y] = [(index % 3) * 220, Math.floor(index / 3) * 130];
      const { id, width, height } = diagram.addNode({ width: 120, height: 44, ...fields });
      diagram.move([id], x + 110 - width / 2, y + 40 - height / 2);
      note(diagram, code, x, y + 84, 220, CODE);
    });
  });

export const contentMargin = () =>
  draw('Where six content margins put a label', (diagram) => {
    ['8,4', '25%', '*,*,*,4*', '8,8,*,*', '8,0,8,100%-28', '0,100%,0,-24'].forEach((margin, index) => {
      const [x, y] = [(index % 3) * 200, Math.floor(index / 3) * 150];
      note(diagram, margin, x, y, 160, CODE);
      diagram.addNode({
        label: 'A label of a few words',
        x,
        y: y + 24,
        width: 160,
        height: 96,
        style: { contentMargin: margin },
      });
    });
  });

export const layouts = () =>
  draw('The six layout algorithms', async (diagram) => {
    const graphs = {
      layered: 'ab ac ad be ce df eg fg',
      tree: 'ab ac bd be cf cg',
      force: 'ab ac bc cd de df ef fg',
      radial: 'ab ac ad ae bf bg dh di',
      circular: 'ab bc cd de ef fg gh ha ae',
      grid: 'a b c d e f g h i',
    };
    for (const [index, [algorithm, links]] of Object.entries(graphs).entries()) {
      const part = new Diagram();
      const size = { shape: 'RoundedRectangle', width: 24, height: 20 };
      for (const id of new Set(links.replaceAll(' ', ''))) part.addNode({ id: algorithm + id, ...size });
      const lineType = index < 2 ? 'ElbowArrow' : 'Straight';
      for (const [from, to] of links.split(' ')) {
        if (to) part.connect(algorithm + from, algorithm + to, { id: algorithm + from + to, lineType });
      }
      await layout(part, { algorithm, spacing: 20 });
      const middle = (values) => (Math.min(...values) + Math.max(...values)) / 2;
      const [x, y] = [(index % 3) * 240, Math.floor(index / 3) * 270];
      const dx = x + 108 - middle(part.nodes.map((node) => node.x));
      const dy = y + 110 - middle(part.nodes.map((node) => node.y));
      for (const node of part.nodes) diagram.addNode({ ...node, x: node.x + dx, y: node.y + dy });
      for (const { from, to, extras } of part.connections) diagram.connect(from, to, { lineType, extras });
      note(diagram, algorithm, x + 20, y + 240, 200, { ...CODE, fontSize: 14, textColor: MUTED });
    }
  });
