// Copies a style from one item to others, and gives new items the style that the user chose last.
import { isNode, listNodeTypes, listShapes, type ChangeSet, type ItemRecord, type Style } from '../../core.js';
import type { DiagramSurfaceElement, Extension } from '../../elements/index.js';
import { ICONS } from '../icons.js';
import { editTargets, targetsOf, withKeys } from '../style/targets.js';

const STROKE = ['stroke', 'strokeWidth', 'dash', 'opacity'];
const FONT = ['fontFamily', 'fontSize', 'fontWeight', 'fontStyle', 'lineHeight', 'textDecoration'];
/** A text colour goes with the fill that it was chosen for. Where a label sits, and a picture, are no part of a look. */
const NODE_KEYS = [
  ...STROKE,
  ...FONT,
  'textColor',
  'fill',
  'fillTo',
  'fillDirection',
  'shadow',
  'textAlign',
  'cornerRadius',
];
const LINE_KEYS = [...STROKE, ...FONT, 'textColor', 'startArrow', 'endArrow', 'arrowSize', 'corner'];

const keysOf = (item: ItemRecord): string[] => (isNode(item) ? NODE_KEYS : LINE_KEYS);

/** Holds every key, so that one which the style lacks is also taken away from a target. */
const pick = (style: Style, keys: string[]): Style => Object.fromEntries(keys.map((key) => [key, style[key]]));

export function copyStyle(): Extension {
  let source: ItemRecord | undefined;
  const hasSelection = ({ selection }: DiagramSurfaceElement): boolean => selection.length > 0;
  const changesFor = (from: ItemRecord, item: ItemRecord): object => {
    const isSameKind = isNode(from) === isNode(item);
    const keys = isSameKind ? keysOf(item) : from.style.stroke === 'none' ? FONT : [...STROKE, ...FONT];
    const style = withKeys(item.style, pick(from.style, keys));
    return isSameKind && !isNode(from) ? { style, lineType: from.lineType } : { style };
  };
  return {
    name: 'copy-style',
    optional: true,
    commands: {
      'copy-style': {
        icon: ICONS.pipette,
        keys: ['Mod+Alt+C'],
        viewing: true,
        enabled: hasSelection,
        run: (surface) => void (source = targetsOf(surface)[0] ?? surface.diagram.get(surface.selection[0])),
      },
      'paste-style': {
        icon: ICONS.brush,
        keys: ['Mod+Alt+V'],
        enabled: (surface) => source !== undefined && hasSelection(surface),
        run: (surface) => editTargets(surface, (item) => changesFor(source!, item)),
      },
    },
  };
}

/** Lines, texts and other nodes each have a last style. `forget` is for when another file is opened. */
export function lastStyle(): Extension & { forget(): void } {
  const last = new Map<string, Style>();
  /** Undefined for a node with a look of its own, such as a lane, a comment or a picture. */
  const kindOf = (
    surface: DiagramSurfaceElement,
    node: { type?: string | null; shape?: string },
  ): string | undefined => {
    const type = node.type ? listNodeTypes(surface.diagram).find(({ name }) => name === node.type) : undefined;
    const isIcon = listShapes(surface.diagram).some(({ name, definition }) => name === node.shape && definition.icon);
    if (type?.role || type?.style || isIcon || node.shape === 'Image') return undefined;
    return node.shape === 'Text' ? 'text' : 'node';
  };
  const note = (surface: DiagramSurfaceElement, { origin, changes }: ChangeSet): void => {
    const restyled = changes.flatMap(({ before, after }) =>
      origin === 'user' &&
      before &&
      after &&
      before.style !== after.style &&
      keysOf(after).some((key) => before.style[key] !== after.style[key])
        ? after
        : [],
    );
    for (const item of [restyled.find(isNode), restyled.find((item) => !isNode(item))]) {
      const kind = item && (isNode(item) ? kindOf(surface, item) : 'line');
      if (kind) last.set(kind, withKeys({}, pick(item.style, keysOf(item))));
    }
  };
  const styled = <Init extends { readonly style?: Style }>(init: Init, kind = ''): Init =>
    last.has(kind) ? { ...init, style: { ...last.get(kind), ...init.style } } : init;
  return {
    name: 'last-style',
    optional: true,
    forget: () => last.clear(),
    setup(surface) {
      const listener = ({ detail }: CustomEvent<ChangeSet>): void => note(surface, detail);
      surface.addEventListener('diagram-change', listener);
      return () => surface.removeEventListener('diagram-change', listener);
    },
    newNode: (init, surface) => styled(init, kindOf(surface, init)),
    newConnection: (init) => styled(init, 'line'),
  };
}
