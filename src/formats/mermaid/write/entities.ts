// Writes entity-relationship diagrams.
import { isObject } from '../../../records/json.js';
import type { NodeRecord } from '../../../records/records.js';
import type { Outline } from './outline.js';
import { escapeText, indented, quote, withSafeColons } from './text.js';

const RESERVED =
  /^(?:\d|(?:erDiagram|style|class(?:Def)?|subgraph|end|one|many|only|zero|to|optionally|u|o|direction|acc(?:Title|Descr))\b)/i;
const CARDINALITIES: Record<string, [start: string, end: string]> = {
  'one-only': ['||', '||'],
  one: ['||', '||'],
  'zero-or-one': ['|o', 'o|'],
  'zero-or-many': ['}o', 'o{'],
  many: ['}o', 'o{'],
  'one-or-many': ['}|', '|{'],
};

const textOf = (value: unknown): string => (typeof value === 'string' || typeof value === 'number' ? `${value}` : '');

function word(text: string): string {
  const plain = /^[A-Za-z_\u00c0-\u02ff\u3041-\u9fcc][\w\u00c0-\u02ff\u3041-\u9fcc[\](),.-]*$/.test(text);
  return plain && !/^[PFU]K\b|direction$/i.test(text) ? text : `\`${escapeText(text, /~/g)}\``;
}

function entityLines(outline: Outline, node: NodeRecord): string[] {
  const id = outline.idOf(node);
  const label = outline.labelOf(node, { markdown: true, also: /%/g });
  const name = node.label === id && node.marks.length === 0 ? id : `${id}[${quote(label)}]`;
  const rows = (Array.isArray(node.data.rows) ? node.data.rows : []).filter(isObject).map((row) => {
    if (!textOf(row.type)) outline.warn('row-type', 'Rows without a type are given the type "any".', node.id);
    const keys = textOf(row.key).match(/\b[PFU]K\b/gi) ?? [];
    const comment = textOf(row.comment) && quote(escapeText(textOf(row.comment), /~/g));
    const parts = [word(textOf(row.type) || 'any'), word(textOf(row.name) || textOf(row.id) || '_'), keys.join(', ')];
    return withSafeColons([...parts, comment].filter(Boolean).join(' '));
  });
  return rows.length > 0 ? [`${name} {`, ...indented(rows), '}'] : [name];
}

export function isEntityDiagram({ nodes }: Outline): boolean {
  return nodes.length > 0 && nodes.every(({ type, parent }) => type === 'entity' && parent === null);
}

export function writeEntityDiagram(outline: Outline): string[] {
  outline.assignIds(RESERVED);
  const relationships = outline.links.flatMap(({ record, from, to, startArrow, endArrow, dotted }) => {
    if (record.hidden) return outline.leaveOut('Hidden items', record) || [];
    const [start, end] = [startArrow, endArrow].map(
      (head) => Object.hasOwn(CARDINALITIES, head) && CARDINALITIES[head],
    );
    if (!start || !end)
      outline.warn('arrowhead', 'An end without a cardinality is written as "exactly one".', record.id);
    if (record.labels.length > 0) outline.leaveOut("A line's further labels", record);
    if (outline.cssOf(record, ['dash'])) outline.leaveOut('Some styles', record);
    const line = (start ? start[0] : '||') + (dotted ? '..' : '--') + (end ? end[1] : '||');
    return `${outline.idOf(from)} ${line} ${outline.idOf(to)} : "${outline.labelOf(record, { markdown: true })}"`;
  });
  return [
    'erDiagram',
    ...indented([
      `direction ${outline.directions.get(null) ?? 'TB'}`,
      ...outline.nodes.flatMap((node) => entityLines(outline, node)),
      ...relationships,
      ...outline.decorations(outline.nodes, undefined, true),
    ]),
  ];
}
