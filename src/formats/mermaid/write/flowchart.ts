import type { NodeRecord } from '../../../records/records.js';
import { mermaidShapeOf } from '../shapes.js';
import type { Link, Outline } from './outline.js';
import { indented, quote, writeLabel } from './text.js';

/** Mermaid looks for a keyword at the start of an id, and again after digits and after letters beyond ASCII. */
const RESERVED =
  /(?:^|[^\0-\x7f])\d*(?:v-)?(?:end|(?:sub)?graph|flowchart|swimlane-beta|style|linkStyle|class(?:Def)?|click|call|href|default|interpolate|_(?:self|blank|parent|top))\b|^(?:direction|acc(?:Title|Descr))$/;

const BRACKETS: Record<string, string> = {
  rect: '[ ]',
  rounded: '( )',
  stadium: '([ ])',
  'fr-rect': '[[ ]]',
  cyl: '[( )]',
  circle: '(( ))',
  'dbl-circ': '((( )))',
  diam: '{ }',
  hex: '{{ }}',
  'lean-r': '[/ /]',
  'lean-l': '[\\ \\]',
  'trap-b': '[/ \\]',
  'trap-t': '[\\ /]',
  odd: '> ]',
};
const THICK = 3;

/** The rows of a table or class go into its label, as a flowchart has no other place for them. */
function textOf(outline: Outline, node: NodeRecord, markdown: boolean): string {
  const { rows, attributes, methods } = node.data;
  const lines = [rows, attributes, methods].flatMap((list) => (Array.isArray(list) ? list : []));
  const texts = lines.map((row) => (typeof row === 'object' ? [row?.name, row?.type].join(' ').trim() : String(row)));
  if (texts.length === 0) return outline.labelOf(node, { markdown });
  return writeLabel([node.label, ...texts].join('\n'), node.marks, { markdown });
}

function nodeLines(outline: Outline, node: NodeRecord): string[] {
  const id = outline.idOf(node);
  if (outline.isGroup(node)) {
    const direction = outline.directions.get(node.id);
    const inside = outline.childrenOf(node).flatMap((child) => nodeLines(outline, child));
    const own = direction ? [`direction ${direction}`] : [];
    return [`subgraph ${id} [${quote(outline.labelOf(node))}]`, ...indented([...own, ...inside]), 'end'];
  }
  let shape = mermaidShapeOf(node);
  if (!shape || shape === 'image') {
    outline.warn('unknown-shape', `The shape ${node.shape} is written as a rectangle.`, node.id);
    shape = 'rect';
  }
  const [opener, closer] = BRACKETS[shape]?.split(' ') ?? [];
  const text = textOf(outline, node, !opener);
  if (!opener) return [`${id}@{ shape: ${shape}, label: ${quote(text)} }`];
  return [shape === 'rect' && text === id ? id : id + opener + quote(text) + closer];
}

function linkLine(outline: Outline, link: Link): string {
  const { record, dotted } = link;
  // Mermaid has no link with a head at its start alone.
  const turned = link.endArrow === 'none' && link.startArrow !== 'none';
  const [from, to] = turned ? [link.to, link.from] : [link.from, link.to];
  const [tail, head] = turned ? ['none', link.startArrow] : [link.startArrow, link.endArrow];
  const end = head === 'none' ? '' : head === 'cross' ? 'x' : head.endsWith('circle') ? 'o' : '>';
  const start = tail === 'none' ? '' : end === '>' ? '<' : end;
  if (!/^(none|filled|cross|circle)$/.test(head) || (tail !== 'none' && tail !== head)) {
    outline.warn('arrowhead', 'Some arrowheads are written as the nearest that a flowchart has.', record.id);
  }
  if (record.labels.length > 0) outline.leaveOut("A line's further labels", record);
  const stroke = Number(record.style.strokeWidth) >= THICK ? '=' : '-';
  const arrow = record.hidden ? '~~~' : start + (dotted ? `-.-${end}` : stroke + stroke + (end || stroke));
  const text = record.label ? `|${quote(outline.labelOf(record))}|` : '';
  return `${outline.idOf(from)} ${arrow}${text} ${outline.idOf(to)}`;
}

export function writeFlowchart(outline: Outline): string[] {
  outline.assignIds(RESERVED);
  const direction = outline.directions.get(null) ?? 'TB';
  const linkStyles = outline.links.flatMap(({ record, dotted }, index) => {
    const thick = !dotted && Number(record.style.strokeWidth) >= THICK;
    const css = outline.cssOf(record, ['dash', 'fill', ...(thick ? ['strokeWidth'] : [])]);
    return css ? `linkStyle ${index} ${css}` : [];
  });
  return [
    `flowchart ${direction}`,
    ...indented([
      ...outline.childrenOf(null).flatMap((node) => nodeLines(outline, node)),
      ...outline.links.map((link) => linkLine(outline, link)),
      ...outline.decorations(outline.nodes, (id, address) => `click ${id} "${address}"`),
      ...linkStyles,
    ]),
  ];
}
