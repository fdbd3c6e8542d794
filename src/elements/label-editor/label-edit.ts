import type { Editor } from '../../editor/editor.js';
import { fitGroupsAround } from '../../model/move.js';
import { placeFor } from '../../model/resizing.js';
import { textRoomOf } from '../../model/text-room.js';
import { isNode, type Caption, type ItemRecord, type Mark } from '../../records/records.js';
import { fromMarks, marksOf, type MarkedText } from './marked-text.js';

/** What `diagram.update` takes to set a label, or one of a connection's further captions. */
export type LabelChanges = { label: string; marks: Mark[] } | { labels: Caption[] };

/** `caption` is an index into a connection's `labels`, or -1 for `label`. Undefined where there is no such text. */
export function labelOf(item: ItemRecord | undefined, caption: number): MarkedText | undefined {
  if (!item || caption < 0 || isNode(item)) return item && fromMarks(item.label, item.marks);
  return item.labels[caption] && fromMarks(item.labels[caption].text, []);
}

export function changesFor(item: ItemRecord, caption: number, marked: MarkedText): LabelChanges {
  const { text } = marked;
  if (caption < 0 || isNode(item)) return { label: text, marks: marksOf(marked) };
  return { labels: item.labels.map((each, i) => (i === caption ? { ...each, text } : each)) };
}

/** A node that this resizes does so about its text, so that a centred one stays in line with its neighbours. */
export function writeLabel(editor: Editor, id: string, caption: number, marked: MarkedText): void {
  const { diagram } = editor;
  const before = diagram.get(id);
  if (!before) return;
  diagram.update(id, changesFor(before, caption, marked));
  const after = diagram.getNode(id);
  if (!after || !isNode(before) || (after.width === before.width && after.height === before.height)) return;
  const type = diagram.library.nodeTypes.get(after.type);
  if (!type?.role && !type?.contentSize && diagram.childrenOf(id).length === 0) {
    const { alignX, alignY } = textRoomOf(before, diagram.library);
    diagram.update(id, placeFor(before, after, alignX, alignY));
    fitGroupsAround(diagram, [id]);
  }
  editor.placed([id]);
}
