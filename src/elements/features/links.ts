/**
 * Opens the links of items and of words in labels. A plain click does where it has nothing to edit: on a read-only
 * surface or a locked item. Elsewhere it takes Mod, the handle of a selected item, the command or the context menu.
 */
import { linkAt, linksOf } from '../../drawing/links.js';
import type { Editor } from '../../editor/editor.js';
import type { Feature, Handle } from '../../editor/extension.js';
import { framePadding, placeOn } from '../../editor/handles.js';
import { hitAt } from '../../editor/hit-test.js';
import { isLocked } from '../../editor/items.js';
import type { Point } from '../../geometry/point.js';
import { stationAt } from '../../geometry/polyline.js';
import { isLink, linkedPage } from '../../records/links.js';
import { isNode, type ItemRecord } from '../../records/records.js';
import { emit, type DiagramEventMap } from '../surface/events.js';

interface LinkedSurface extends HTMLElement {
  readonly editor: Editor;
}

/** An arrow that leaves a box. */
const ICON = 'M-1-3.5h-2.5v7h7v-2.5M1.5-4h2.5v2.5M4-4l-4 4';
/** In screen pixels, between the handles of one item. */
const SPACING = 20;

function open(surface: LinkedSurface, id: string, link: string): void {
  const page = linkedPage(link) ?? null;
  if (!isLink(link) || !emit(surface, 'diagram-link-open', { id, link, page }, true) || page !== null) return;
  surface.ownerDocument.defaultView?.open(
    link,
    link.toLowerCase().startsWith('mailto:') ? '_self' : '_blank',
    'noopener,noreferrer',
  );
}

function linkOn({ diagram, routes }: Editor, item: ItemRecord, point: Point): string | undefined {
  if (linksOf(item).length === 0) return undefined;
  return linkAt(item, point, diagram.library, isNode(item) ? undefined : routes.routeOf(item.id));
}

const opensPlainly = ({ settings, diagram }: Editor, item: ItemRecord): boolean =>
  settings.readonly || isLocked(diagram, item);

/** The link that a plain click at a point would open. */
export function clickableLinkAt(editor: Editor, point: Point): string | undefined {
  const hovered = editor.diagram.get(editor.hover ?? '');
  if (!hovered || linksOf(hovered).length === 0 || !editor.has('links') || !opensPlainly(editor, hovered))
    return undefined;
  return hitAt(editor, point)?.item === hovered ? linkOn(editor, hovered, point) : undefined;
}

function linkHandles(surface: LinkedSurface): Handle[] {
  const { editor } = surface;
  const { sole, routes, viewport, coarse } = editor;
  const links = sole ? linksOf(sole) : [];
  if (!sole || links.length === 0) return [];
  const box = isNode(sole)
    ? sole
    : { ...stationAt(routes.routeOf(sole.id)!.trace, 0.5).point, width: 0, height: 0, rotation: 0 };
  const step = (SPACING * (coarse ? 2 : 1)) / viewport.zoom;
  const { x, y } = placeOn(box, 1, 1, framePadding(editor) + step * 0.7);
  return links.map((link, index) => ({
    kind: 'link',
    at: { x: x + index * step, y },
    width: 16,
    icon: ICON,
    cursor: 'pointer',
    label: editor.string('link.open', { link }),
    click: () => open(surface, sole.id, link),
  }));
}

export const links: Feature<LinkedSurface> = {
  name: 'links',
  commands: {
    'open-link': {
      keys: ['Mod+Shift+O'],
      viewing: true,
      enabled: ({ editor: { sole } }) => sole !== undefined && linksOf(sole).length > 0,
      run: (surface) => open(surface, surface.editor.sole!.id, linksOf(surface.editor.sole!)[0]),
    },
    // Where Enter edits nothing, it does what it does on any link.
    'follow-link': {
      keys: ['Enter'],
      viewing: true,
      enabled: ({ editor }) =>
        editor.sole !== undefined && linksOf(editor.sole).length > 0 && opensPlainly(editor, editor.sole),
      run: (surface) => open(surface, surface.editor.sole!.id, linksOf(surface.editor.sole!)[0]),
    },
  },
  setup(surface) {
    const { editor } = surface;
    const onClick = ({ target, detail: { id, point, originalEvent } }: DiagramEventMap['diagram-item-click']): void => {
      const item = editor.diagram.get(id);
      // The second click of a double click would open the link again.
      if (target !== surface || !item || !(originalEvent instanceof MouseEvent) || originalEvent.detail > 1) return;
      const wanted = opensPlainly(editor, item) || originalEvent.ctrlKey || originalEvent.metaKey;
      const link = wanted && linkOn(editor, item, point);
      if (link) open(surface, id, link);
    };
    surface.addEventListener('diagram-item-click', onClick);
    return () => surface.removeEventListener('diagram-item-click', onClick);
  },
  handles: linkHandles,
  menu: ({ item }, surface) =>
    (item ? linksOf(item) : []).map((link) => ({
      label: surface.editor.string('link.open', { link }),
      viewing: true,
      run: () => open(surface, item!.id, link),
    })),
};
