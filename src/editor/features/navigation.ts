import type { Command } from '../extension.js';
import { distance, type Point } from '../../geometry/point.js';
import { centreOf } from '../../geometry/rect.js';
import { isConnection, isNode, targetOf, type ItemRecord, type NodeRecord } from '../../records/records.js';
import { drawnConnectionsOf, drawnEnd, isHidden, roleOf } from '../../model/structure.js';
import { describeItem, describeSelection } from '../describe.js';
import { forEachArrow } from '../directions.js';
import type { Editor } from '../editor.js';
import { boundsOfItems } from '../items.js';
import { revealing } from '../viewport.js';

function leastBy(nodes: readonly NodeRecord[], cost: (centre: Point) => number): NodeRecord | undefined {
  let best: NodeRecord | undefined;
  let least = Infinity;
  for (const node of nodes) {
    const own = cost(centreOf(node));
    if (own < least) [best, least] = [node, own];
  }
  return best;
}

/** The nearest node that way, where straying sideways counts double. */
export function nearestToward(nodes: readonly NodeRecord[], from: Point, way: Point): NodeRecord | undefined {
  return leastBy(nodes, ({ x, y }) => {
    const ahead = (x - from.x) * way.x + (y - from.y) * way.y;
    return ahead > 0.5 ? ahead + 2 * Math.abs((x - from.x) * way.y - (y - from.y) * way.x) : Infinity;
  });
}

/** The item that the keyboard is on: the one selected last. */
function current({ diagram, selection }: Editor): ItemRecord | undefined {
  return diagram.get([...selection].at(-1) ?? '');
}

function shown<Item extends ItemRecord>({ diagram }: Editor, items: readonly Item[]): Item[] {
  return items.filter((item) => !isHidden(diagram, item));
}

function walking(keys: string[], pick: (editor: Editor) => ItemRecord | undefined, extend = false): Command<Editor> {
  return {
    keys,
    viewing: true,
    enabled: ({ diagram }) => diagram.size > 0,
    run(editor) {
      const item = pick(editor);
      if (!item) return editor.say('say.dead-end');
      if (isNode(item)) editor.walkOrigin = item.id;
      editor.select(extend ? [...editor.selection, item.id] : [item.id]);
      const bounds = boundsOfItems(editor, [item]);
      if (bounds) editor.viewport = revealing(editor.viewport, editor.size, bounds);
      editor.host.announce((extend ? `${describeItem(editor, item)} ` : '') + describeSelection(editor));
    },
  };
}

/** Nodes in reading order and then connections, so that every item can be reached. */
function inSequence(editor: Editor, step: 1 | -1): ItemRecord | undefined {
  const { nodes, connections } = editor.diagram;
  const items = [...shown(editor, nodes).sort((a, b) => a.y - b.y || a.x - b.x), ...shown(editor, connections)];
  const index = items.indexOf(current(editor)!);
  return items.at(index < 0 ? Math.min(step, 0) : (index + step) % items.length);
}

function toward(editor: Editor, way: Point, extend: boolean): NodeRecord | undefined {
  const { diagram, selection } = editor;
  const nodes = shown(editor, diagram.nodes).filter(
    (node) => roleOf(diagram, node) !== 'group' && !(extend && selection.has(node.id)),
  );
  const item = current(editor);
  const from = item && boundsOfItems(editor, [item]);
  if (from) return nearestToward(nodes, centreOf(from), way);
  const middle = centreOf(editor.visibleArea);
  return leastBy(nodes, (centre) => distance(centre, middle));
}

/** From a node to a line that leaves it, and from a line to its end; against the arrows for `from`. */
function along(editor: Editor, end: 'from' | 'to'): ItemRecord | undefined {
  const { diagram } = editor;
  const item = current(editor);
  if (!item) return inSequence(editor, 1);
  if (isConnection(item)) return diagram.get(targetOf(drawnEnd(diagram, item[end])) ?? '');
  editor.walkOrigin = item.id;
  const near = end === 'to' ? 'from' : 'to';
  return drawnConnectionsOf(diagram, item.id).find((line) => targetOf(line[near]) === item.id);
}

/** Goes round the connections of the node that the walk came from. */
function nextConnection(editor: Editor): ItemRecord | undefined {
  const item = current(editor);
  if (!item) return undefined;
  const ends = isNode(item) ? [item.id] : [item.from, item.to].map((end) => targetOf(drawnEnd(editor.diagram, end)));
  if (!ends.includes(editor.walkOrigin)) editor.walkOrigin = ends.find((id) => id !== undefined);
  const lines = drawnConnectionsOf(editor.diagram, editor.walkOrigin ?? '');
  return lines[(lines.findIndex(({ id }) => id === item.id) + 1) % lines.length];
}

/** Commands that move the selection from item to item. */
export function navigationCommands(): Record<string, Command<Editor>> {
  return {
    'next-item': walking(['N'], (editor) => inSequence(editor, 1)),
    'previous-item': walking(['Shift+N'], (editor) => inSequence(editor, -1)),
    'follow-forward': walking(['F'], (editor) => along(editor, 'to')),
    'follow-back': walking(['B'], (editor) => along(editor, 'from')),
    'next-connection': walking(['L'], nextConnection),
    ...forEachArrow((way, key, direction) => ({
      [`select-${way}`]: walking([`Alt+${key}`], (editor) => toward(editor, direction, false)),
      [`extend-${way}`]: walking([`Alt+Shift+${key}`], (editor) => toward(editor, direction, true), true),
    })),
  };
}
