import type { Point } from '../geometry/point.js';
import { boundsOf, cornersOf, enclose, intersects, type Rect } from '../geometry/rect.js';
import {
  isConnection,
  isNode,
  targetOf,
  type ConnectionRecord,
  type ItemRecord,
  type NodeRecord,
} from '../records/records.js';
import type { Diagram } from '../model/diagram.js';
import { ancestorsOf, inPaintOrder, isFolded, isHidden, roleOf } from '../model/structure.js';
import type { Editor } from './editor.js';
import type { Press } from './gestures/gesture.js';

/** Locking a group locks its members. What lies in a locked container stays free. */
export function isLocked(diagram: Diagram, record: ItemRecord): boolean {
  return record.locked || groupsAround(diagram, record).some((group) => group.locked);
}

/** From the innermost outwards. */
export function groupsAround(diagram: Diagram, item: ItemRecord): NodeRecord[] {
  return isNode(item) ? ancestorsOf(diagram, item).filter((ancestor) => roleOf(diagram, ancestor) === 'group') : [];
}

/** The items that are not inside another of them. */
export function outermost<Item extends ItemRecord>(diagram: Diagram, items: readonly Item[]): Item[] {
  const ids = new Set(idsOf(items));
  return items.filter((item) => !isNode(item) || !ancestorsOf(diagram, item).some(({ id }) => ids.has(id)));
}

/** As `outermost`, and without the lines that run wholly inside one of the nodes. */
export function topItems(diagram: Diagram, items: readonly ItemRecord[]): ItemRecord[] {
  const tops = outermost(diagram, items);
  const ids = new Set(idsOf(tops));
  const holderOf = (id: string | undefined): string | undefined => {
    const item = diagram.get(id ?? '');
    if (isNode(item)) return ancestorsOf(diagram, item).find((ancestor) => ids.has(ancestor.id))?.id;
    const start = item && holderOf(targetOf(item.from));
    return start && start === holderOf(targetOf(item.to)) ? start : undefined;
  };
  return tops.filter((item) => isNode(item) || holderOf(item.id) === undefined);
}

/** The selected item, if it is the only one and has a label and data that the user may edit. */
export function editableSole({ sole, diagram }: Editor): ItemRecord | undefined {
  return sole && !isLocked(diagram, sole) && roleOf(diagram, sole) !== 'group' ? sole : undefined;
}

/** The pressed line, if a drag is to reshape it and not to move a larger selection. */
export function lineDraggedAlone({ selection, settings }: Editor, press: Press): ConnectionRecord | undefined {
  const { item, background } = press;
  if (!isConnection(item) || background || settings.readonly) return undefined;
  return selection.size === 1 || !selection.has(item.id) ? item : undefined;
}

export function idsOf(items: readonly ItemRecord[]): string[] {
  return items.map(({ id }) => id);
}

/** The selected items that an edit applies to. */
export function editableItems({ diagram, selected }: Editor): ItemRecord[] {
  return outermost(
    diagram,
    selected.filter((item) => !isLocked(diagram, item)),
  );
}

export function editableNodes(editor: Editor): NodeRecord[] {
  return editableItems(editor).filter(isNode);
}

/** Whether an edit would apply to at least `count` selected items; quick however large the selection is. */
export function hasEditable(
  { diagram, selection }: Editor,
  test: (item: ItemRecord) => boolean = () => true,
  count = 1,
): boolean {
  for (const id of selection) {
    const item = diagram.get(id);
    if (item && test(item) && !isLocked(diagram, item) && --count === 0) return true;
  }
  return false;
}

export function visibleNodesIn(diagram: Diagram, area: Rect): NodeRecord[] {
  return diagram.nodesIn(area).filter((node) => !isHidden(diagram, node));
}

function crosses(a: Point, b: Point, area: Rect): boolean {
  if (!intersects(enclose([a, b]), area)) return false;
  const sides = cornersOf({ ...area, rotation: 0 }).map(
    ({ x, y }) => (x - a.x) * (b.y - a.y) - (y - a.y) * (b.x - a.x),
  );
  return Math.min(...sides) <= 0 && Math.max(...sides) >= 0;
}

/** The visible items that touch an area, from back to front. */
export function itemsIn({ diagram, routes }: Editor, given: Rect): ItemRecord[] {
  const { x, y, width, height } = given;
  const area = enclose([
    { x, y },
    { x: x + width, y: y + height },
  ]);
  const lines = routes
    .connectionsIn(area)
    .flatMap((id) => diagram.getConnection(id) ?? [])
    .filter((line) => !isHidden(diagram, line))
    .filter(({ id }) => routes.routeOf(id)!.trace.some((point, i, all) => crosses(all[i - 1] ?? point, point, area)));
  return inPaintOrder(diagram, [...visibleNodesIn(diagram, area), ...lines]);
}

/** Past this many items, lines are measured by their sketches, as routing them all would block input. */
export const MOST_ROUTED_AT_ONCE = 400;

export function boundsOfItems({ routes }: Editor, items: readonly ItemRecord[]): Rect | undefined {
  const exact = items.length <= MOST_ROUTED_AT_ONCE;
  return enclose(
    items.flatMap((item) => {
      if (isNode(item)) return boundsOf(item);
      return enclose(exact ? (routes.routeOf(item.id)?.trace ?? []) : routes.sketchOf(item.id)) ?? [];
    }),
  );
}

/** The rectangle around all that is drawn. In a large diagram, lines count by their stored points alone. */
export function contentBounds(editor: Editor): Rect | undefined {
  const { diagram } = editor;
  if (diagram.size <= MOST_ROUTED_AT_ONCE) {
    return boundsOfItems(
      editor,
      diagram.items().filter((item) => !isHidden(diagram, item)),
    );
  }
  const places: (Rect | Point)[] = diagram.nodeBounds ? [diagram.nodeBounds] : [];
  diagram.entries.forEach(({ record, from, to }) => {
    if (!isConnection(record) || isFolded(diagram, record)) return;
    if (!from) places.push(record.from as Point);
    if (!to) places.push(record.to as Point);
    for (let i = 0; i < record.waypoints.length; i++) places.push(record.waypoints[i]);
  });
  return enclose(places);
}
