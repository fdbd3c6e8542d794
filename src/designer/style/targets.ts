import { isNode, listNodeTypes, type Diagram, type ItemRecord, type Style } from '../../core.js';
import type { DiagramSurfaceElement } from '../../elements/index.js';

/** The most kinds of item that are compared to tell whether a value is mixed. */
const MOST_KINDS = 500;

/** The names of the node types that have a role. */
export function typesWithRole(diagram: Diagram, role?: 'group'): Set<string | null> {
  const types = listNodeTypes(diagram).filter((type) => type.role && (!role || type.role === role));
  return new Set(types.map(({ name }) => name));
}

/** The unlocked items that styling applies to: a group stands for its members. */
export function targetsOf({ diagram, selection }: DiagramSurfaceElement): ItemRecord[] {
  const groups = typesWithRole(diagram, 'group');
  const isGroup = (item: ItemRecord): boolean => isNode(item) && groups.has(item.type);
  const isInLockedGroup = (item: ItemRecord): boolean => {
    const parent = isNode(item) && item.parent !== null && diagram.get(item.parent);
    return !!parent && ((parent.locked && isGroup(parent)) || isInLockedGroup(parent));
  };
  const unpack = (item: ItemRecord): ItemRecord[] =>
    item.locked ? [] : isGroup(item) ? diagram.childrenOf(item.id).flatMap(unpack) : [item];
  return selection.flatMap((id) => {
    const item = diagram.get(id);
    return item && !isInLockedGroup(item) ? unpack(item) : [];
  });
}

/** One item of each kind and style, as a selection can be huge. Equal styles are the same object. */
export function kindsAmong(items: readonly ItemRecord[]): ItemRecord[] {
  const seen = new Map<Style, Set<string>>();
  const kinds: ItemRecord[] = [];
  for (const item of items) {
    const kind = `${item.type} ${item.classes.join()} ${isNode(item) ? `${item.shape} ${item.autoSize}` : item.lineType}`;
    const known = seen.get(item.style) ?? new Set();
    if (known.has(kind)) continue;
    seen.set(item.style, known.add(kind));
    if (kinds.push(item) === MOST_KINDS) break;
  }
  return kinds;
}

/** The value that all the items have; undefined if it is mixed. */
export function common<Item, Value>(items: readonly Item[], read: (item: Item) => Value): Value | undefined {
  const values = new Set(items.map(read));
  return values.size === 1 ? [...values][0] : undefined;
}

/** Changes each target that `changesFor` returns changes for, as one undo step. */
export function editTargets(surface: DiagramSurfaceElement, changesFor: (item: ItemRecord) => object | false): void {
  surface.edit(() => {
    for (const item of targetsOf(surface)) surface.diagram.update(item.id, changesFor(item) || {});
  });
}

/** A key set to undefined or to nothing goes back to the theme. */
export function withKeys(style: Style, changes: Style): Style {
  const entries = Object.entries({ ...style, ...changes });
  return Object.fromEntries(
    entries.filter(([key, value]) => !(key in changes) || (value !== undefined && value !== '')),
  );
}

export function restyle(
  surface: DiagramSurfaceElement,
  changes: Style,
  applies: (item: ItemRecord) => boolean = () => true,
): void {
  editTargets(surface, (item) => applies(item) && { style: withKeys(item.style, changes) });
}
