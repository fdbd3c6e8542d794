// Writes class diagrams.
import type { NodeRecord } from '../../../records/records.js';
import { withGenerics } from '../read/generics.js';
import type { Link, Outline } from './outline.js';
import { escapeText, indented, quote, UNQUOTED, withSafeColons, writeLabel } from './text.js';

const RESERVED =
  /(?:^|[^\0-\x7f])(?:o|class(?:Def|Diagram)?|cssClass|namespace|style|callback|call|link|click|note|href|direction|_(?:self|blank|parent|top)|acc(?:Title|Descr))\b/;
const HEADS: Record<string, [start: string, end: string]> = {
  none: ['', ''],
  hollow: ['<|', '|>'],
  diamond: ['*', '*'],
  'thin-diamond': ['*', '*'],
  'hollow-diamond': ['o', 'o'],
  'hollow-thin-diamond': ['o', 'o'],
};

const isNote = ({ shape }: NodeRecord): boolean => shape === 'Note';
const isClass = ({ type }: NodeRecord): boolean => type === 'uml-class';

/** Mermaid takes whatever has a closing parenthesis for a method, and fails if it is not shaped like one. */
function member(text: string, isMethod: boolean): string {
  const tildes = text.replace(/[<>]/g, '~');
  const generic = withGenerics(tildes) === text;
  const escaped = escapeText(generic ? tildes : text, generic ? /[{}]|\[(?=\*)/g : /[{}~]|\[(?=\*)/g);
  return withSafeColons(isMethod && /^[^(]+\([^)]*\)/.test(text) ? escaped : escaped.replaceAll(')', '#41;'));
}

function classLines(outline: Outline, node: NodeRecord): string[] {
  const id = outline.idOf(node);
  const [heading] = /^(?:«\w+»\n)*/.exec(node.marks.length > 0 ? '' : node.label)!;
  const label = node.label.slice(heading.length);
  const name =
    label === id && node.marks.length === 0 ? id : `${id}[${quote(writeLabel(label, node.marks, { markdown: true }))}]`;
  const membersIn = (list: unknown, isMethod: boolean): string[] =>
    (Array.isArray(list) ? list : []).flatMap((text) =>
      typeof text === 'string' && text ? member(text, isMethod) : [],
    );
  const body = [
    ...(heading.match(/\w+/g) ?? []).map((annotation) => `<<${annotation}>>`),
    ...membersIn(node.data.attributes, false),
    ...membersIn(node.data.methods, true),
  ];
  return body.length > 0 ? [`class ${name} {`, ...indented(body), '}'] : [`class ${name}`];
}

function nodeLines(outline: Outline, node: NodeRecord): string[] {
  if (isClass(node)) return classLines(outline, node);
  if (isNote(node)) {
    const link = outline.links.find(({ from, to }) => from === node || to === node);
    const about = link ? `for ${outline.idOf(link.from === node ? link.to : link.from)} ` : '';
    return [`note ${about}${quote(outline.labelOf(node))}`];
  }
  const inside = outline.childrenOf(node).flatMap((child) => nodeLines(outline, child));
  const label = node.label === outline.idOf(node) ? '' : `[${quote(outline.labelOf(node))}]`;
  return [`namespace ${outline.idOf(node)}${label} {`, ...indented(inside), '}'];
}

function relationLine(outline: Outline, { record, from, to, startArrow, endArrow, dotted }: Link): string {
  const head = (name: string, end: number): string => (Object.hasOwn(HEADS, name) ? HEADS[name] : '<>')[end];
  const [start, end] = [false, true].map((late) => record.labels.find(({ at, text }) => text && at > 0.5 === late));
  if (record.labels.some((label) => label !== start && label !== end))
    outline.leaveOut("A line's further labels", record);
  if (outline.cssOf(record, ['dash'])) outline.leaveOut('Some styles', record);
  const parts = [
    outline.idOf(from),
    start && quote(escapeText(start.text, /:/g)),
    head(startArrow, 0) + (dotted ? '..' : '--') + head(endArrow, 1),
    end && quote(escapeText(end.text, /:/g)),
    outline.idOf(to),
    record.label && `: ${outline.labelOf(record, { markdown: true, also: UNQUOTED })}`,
  ];
  return parts.filter(Boolean).join(' ');
}

/** Classes, perhaps in namespaces, and notes that are each about one class at most. */
export function isClassDiagram(outline: Outline): boolean {
  const { nodes, links, diagram } = outline;
  const fits = (node: NodeRecord): boolean =>
    outline.isGroup(node)
      ? !isClass(node) && !isNote(node) && outline.childrenOf(node).length > 0
      : isClass(node) || (isNote(node) && diagram.connectionsOf(node.id).length < 2);
  const joins = ({ from, to }: Link): boolean =>
    (isClass(from) && (isClass(to) || isNote(to))) || (isNote(from) && isClass(to));
  return nodes.some(isClass) && nodes.every(fits) && links.every(joins);
}

export function writeClassDiagram(outline: Outline): string[] {
  outline.assignIds(RESERVED, false);
  const relations = outline.links.filter(
    ({ record, from, to }) =>
      (!record.hidden || outline.leaveOut('Hidden items', record)) && isClass(from) && isClass(to),
  );
  return [
    'classDiagram',
    ...indented([
      `direction ${outline.directions.get(null) ?? 'TB'}`,
      ...outline.childrenOf(null).flatMap((node) => nodeLines(outline, node)),
      ...relations.map((link) => relationLine(outline, link)),
      ...outline.decorations(outline.nodes.filter(isClass), (id, address) => `click ${id} href "${address}"`, true),
    ]),
  ];
}
