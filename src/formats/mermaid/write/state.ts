// Writes state diagrams.
import type { NodeRecord } from '../../../records/records.js';
import type { Link, Outline } from './outline.js';
import { indented, quote, UNQUOTED } from './text.js';

const RESERVED =
  /^(?:click|href|default|scale|state(?:Diagram)?|note|class(?:Def)?|style|hide|as|direction|root|acc(?:Title|Descr))\b/i;
const KINDS: Record<string, string> = { ForkBar: 'fork', Diamond: 'choice' };

const isMark = ({ shape }: NodeRecord): boolean => shape === 'InitialState' || shape === 'FinalState';
const isNote = ({ shape }: NodeRecord): boolean => shape === 'Note';

/** States with at least one `[*]`, arranged so that Mermaid's text can say the same. */
export function isStateDiagram(outline: Outline): boolean {
  const { nodes, links, diagram } = outline;
  const marks = nodes.filter(isMark);
  const fits = (node: NodeRecord): boolean => {
    const count = diagram.connectionsOf(node.id).length;
    if (outline.isGroup(node)) return node.shape === 'Container' && outline.childrenOf(node).length > 0;
    if (isMark(node)) return count > 0 && !node.label;
    return isNote(node) ? count === 1 : node.shape === 'RoundedRectangle' || (node.shape in KINDS && !node.label);
  };
  const joins = ({ record, from, to, startArrow, endArrow }: Link): boolean => {
    if (isNote(from) || isNote(to)) return isNote(from) !== isNote(to) && !isMark(from) && !isMark(to);
    if (record.hidden || startArrow !== 'none' || endArrow === 'none') return false;
    const inScope = from.parent === to.parent || !(isMark(from) || isMark(to));
    return inScope && from.shape !== 'FinalState' && to.shape !== 'InitialState';
  };
  const oneEach = new Set(marks.map(({ shape, parent }) => `${shape} ${parent}`)).size === marks.length;
  return marks.length > 0 && oneEach && nodes.every(fits) && links.every(joins);
}

function linkLine(outline: Outline, { record, from, to }: Link): string {
  if (isNote(from) || isNote(to)) {
    const [note, side, about] = isNote(from) ? [from, 'left', to] : [to, 'right', from];
    return `note ${side} of ${outline.idOf(about)} : ${outline.labelOf(note, { also: UNQUOTED }) || '#32;'}`;
  }
  if (record.labels.length > 0) outline.leaveOut("A line's further labels", record);
  if (outline.cssOf(record)) outline.leaveOut('Some styles', record);
  const [start, end] = [from, to].map((node) => (isMark(node) ? '[*]' : outline.idOf(node)));
  return `${start} --> ${end}${record.label && ` : ${outline.labelOf(record, { markdown: true, also: UNQUOTED })}`}`;
}

export function writeStateDiagram(outline: Outline): string[] {
  outline.assignIds(RESERVED, false);
  // Naming a state inside a block moves it there, so a link between blocks stands at the top.
  const scopes = new Map<string | null, string[]>();
  for (const link of outline.links) {
    const scope = link.from.parent === link.to.parent ? link.from.parent : null;
    if (!scopes.has(scope)) scopes.set(scope, []);
    scopes.get(scope)!.push(linkLine(outline, link));
  }
  const states = outline.nodes.filter((node) => !isMark(node) && !isNote(node));
  const stateLines = (node: NodeRecord): string[] => {
    const id = outline.idOf(node);
    if (isMark(node) || isNote(node)) return [];
    if (node.shape in KINDS) return [`state ${id} <<${KINDS[node.shape]}>>`];
    const plain = node.label === id && node.marks.length === 0;
    const name = plain ? id : `${quote(outline.labelOf(node, { markdown: true }) || '#32;')} as ${id}`;
    return outline.isGroup(node) ? [`state ${name} {`, ...block(node), '}'] : [plain ? id : `state ${name}`];
  };
  const block = (group: NodeRecord | null): string[] => {
    const direction = outline.directions.get(group && group.id);
    return indented([
      ...(direction ? [`direction ${direction}`] : []),
      ...outline.childrenOf(group).flatMap(stateLines),
      ...(scopes.get(group && group.id) ?? []),
    ]);
  };
  return ['stateDiagram-v2', ...block(null), ...indented(outline.decorations(states, undefined, true))];
}
