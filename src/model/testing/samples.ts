import { defineLineType } from '../../library/lines/define.js';
import { defineShape } from '../../library/shapes/define.js';
import { Diagram } from '../diagram.js';

/** The nodes `a` and `b` and the connection `ab`, with nothing to undo. */
export function pair(): Diagram {
  const diagram = new Diagram();
  diagram.addNode({ id: 'a' });
  diagram.addNode({ id: 'b', x: 300 });
  diagram.connect('a', 'b', { id: 'ab' });
  diagram.clearHistory();
  return diagram;
}

/** What the frozen version 1 fixtures hold: every field, and every kind of end. */
export function versionOneSample(): Diagram {
  const diagram = new Diagram();
  defineShape({ name: 'Ticket', geometry: 'M 0 0 L 0.85 0 L 1 0.5 L 0.85 1 L 0 1 Z' }, diagram);
  defineLineType({ name: 'Dotted', dash: '1 3' }, diagram);
  const size = { width: 120, height: 60 };
  const plain = { label: '', data: {}, classes: [], style: {} };
  diagram.addNode({ ...plain, id: 'g', type: 'group', shape: 'Rectangle', x: 0, y: 0, width: 200, height: 140 });
  diagram.addNode({
    id: 'a',
    shape: 'Decision',
    x: 40.5,
    y: -40,
    ...size,
    rotation: 15,
    parent: 'g',
    label: ' Café?\n007 < 8 & "so" \x07',
    data: { owner: 'Zoë', cost: 12.5, tags: ['a', null] },
    classes: ['urgent', 'late'],
    style: { fill: '#fde', strokeWidth: 2, shadow: true, fontWeight: 600 },
    locked: true,
    extras: { drawio: { style: 'rhombus' } },
  });
  diagram.addNode({ id: 'b', shape: 'Ticket', x: 300, y: 40, ...size, style: { 'odd key': 1 }, hidden: true });
  diagram.connect(
    { node: 'a', point: 'right' },
    { node: 'b', at: { x: 0, y: 0.25 } },
    {
      id: 'ab',
      type: 'flow',
      lineType: 'ElbowArrow',
      label: 'yes',
      labelPosition: { at: 0.3, dy: -8 },
      labels: [{ text: '1..*', at: 0.9, dx: 4, style: { fontSize: 10 } }],
      waypoints: [
        { x: 220, y: 0, pin: 'x' },
        { x: 250, y: 55 },
      ],
    },
  );
  diagram.connect({ x: 10, y: 300 }, { connection: 'ab', at: 0.5 }, { id: 'tap', lineType: 'Dotted' });
  diagram.connect('b', 'a', { id: 'ba', lineType: 'ElbowArrow' });
  diagram.extras = { drawio: { page: 1 } };
  return diagram;
}

/** What the frozen version 2 files hold: every field that came with that version. */
export function versionTwoSample(): Diagram {
  const diagram = new Diagram();
  const build = (): void => {
    const size = { width: 160, height: 80 };
    diagram.addNode({
      id: 'task',
      ...size,
      label: 'Read the manual',
      autoSize: 'grow',
      link: 'https://example.com/?a=1&b=2',
      marks: [
        { from: 0, to: 4, bold: true, italic: false, underline: true, strike: true, code: true },
        { from: 9, to: 15, color: '#c00', background: 'yellow', fontSize: 18, link: 'mailto:help@example.com' },
      ],
      points: [
        { name: 'in', side: 'left', label: 'Input', direction: 'in', kind: 'text', max: 1 },
        { name: 'out', side: 'right', x: 1, y: 0.25 },
      ],
    });
    diagram.addNode({ id: 'box', ...size, x: 300, collapsed: true, points: [], link: '#page=notes' });
    const rows = [
      { id: 'sku', name: 'sku', key: 'PK' },
      { id: 'count', name: 'count' },
    ];
    diagram.addNode({ id: 'orders', ...size, y: 200, data: { rows } });
    diagram.connect({ node: 'task', point: 'out' }, 'box', {
      id: 'line',
      label: 'then',
      marks: [{ from: 0, to: 2, italic: true }],
    });
  };
  diagram.transact(build, { undoable: false, rules: false });
  return diagram;
}
