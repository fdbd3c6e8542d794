// What a line would be with its loose end on some target, and whether the rules take it.
import type { Diagram } from '../../../model/diagram.js';
import { rowLayoutOf } from '../../../model/row-layout.js';
import { isObject } from '../../../records/json.js';
import { portAt, refusalOf } from '../../../model/rules.js';
import { targetOf, type ConnectionRecord, type End } from '../../../records/records.js';
import { spokenName } from '../../describe.js';
import type { Editor } from '../../editor.js';

export type Which = 'from' | 'to';

export function otherEnd(line: ConnectionRecord, which: Which): End {
  return line[which === 'from' ? 'to' : 'from'];
}

function isPrimaryKey(diagram: Diagram, end: End): boolean {
  const id = portAt(diagram, end)?.row;
  const node = diagram.getNode(targetOf(end) ?? '');
  const row = id && rowLayoutOf(node!, diagram.library)?.rows.find((each) => each.id === id)?.value;
  return isObject(row) && typeof row.key === 'string' && row.key.trim().toUpperCase() === 'PK';
}

/**
 * A new line that was drawn from an input, or to an output, runs the other way. One between tables has its "one" at
 * the primary key, wherever it was started.
 */
export function rightWayRound(diagram: Diagram, line: ConnectionRecord): ConnectionRecord {
  if (diagram.get(line.id)) return line;
  const { from, to } = line;
  if (line.lineType === 'ManyToOne' && isPrimaryKey(diagram, from) && !isPrimaryKey(diagram, to)) {
    return { ...line, lineType: 'OneToMany' };
  }
  const [first, second] = [from, to].map((end) => portAt(diagram, end)?.direction);
  if (first === 'out' || second === 'in' || !(first ?? second)) return line;
  const type = diagram.library.nodeTypes.get(diagram.getNode(targetOf(to) ?? '')?.type ?? null);
  return { ...line, from: to, to: from, lineType: type?.lineType ?? line.lineType };
}

/** Why the rules refuse a line, in the user's language and with the names that the user sees. */
export function reasonAgainst(editor: Editor, line: ConnectionRecord): string | undefined {
  return refusalOf(editor.diagram, rightWayRound(editor.diagram, line), {
    nameOf: (node) => spokenName(editor, node),
    text: (key, english, values) => editor.text(`reason.${key}`, english, values),
  });
}
