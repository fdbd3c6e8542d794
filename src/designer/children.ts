import type {
  DiagramMinimapElement,
  DiagramSurfaceElement,
  DiagramToolbarElement,
  DiagramToolboxElement,
} from '../elements/index.js';

const TAG = 'diagram-designer';

export const TOOLBAR_COMMANDS =
  'undo redo | cut copy paste duplicate delete | zoom-out reset-zoom zoom-in zoom-to-fit | find command-palette';
export const MEDIUM_COMMANDS = 'undo redo delete | zoom-out reset-zoom zoom-in zoom-to-fit | command-palette';
export const COMPACT_COMMANDS = 'undo redo delete zoom-to-fit';

export interface Children {
  readonly surface: DiagramSurfaceElement;
  readonly toolbox: DiagramToolboxElement;
  readonly toolbar: DiagramToolbarElement;
  readonly minimap: DiagramMinimapElement;
  /** The toolbar where the top bar has less room. */
  readonly medium: DiagramToolbarElement;
  /** The toolbar of a narrow designer. */
  readonly compact: DiagramToolbarElement;
  /** The toolbar in the selection's panel. */
  readonly arrange: DiagramToolbarElement;
}

/** A subclass under a tag of its own has the prefix of the class that it extends. */
function prefixOf(designer: Element): string {
  for (let type = designer.constructor; type; type = Object.getPrototypeOf(type) as typeof type) {
    const tag = typeof type === 'function' && customElements.getName(type as CustomElementConstructor);
    const prefix = tag && tag.endsWith(TAG) ? tag.slice(0, -TAG.length) : undefined;
    if (prefix !== undefined && customElements.get(`${prefix}diagram-surface`)) return prefix;
  }
  return '';
}

/** The elements inside a designer, under the prefix that it was registered with. */
export function createChildren(designer: Element): Children {
  const prefix = prefixOf(designer);
  const create = <Child>(tag: string, attributes: Record<string, string>): Child => {
    const child = document.createElement(`${prefix}diagram-${tag}`);
    for (const [name, value] of Object.entries(attributes)) child.setAttribute(name, value);
    return child as Child;
  };
  const toolbar = (part: string): DiagramToolbarElement =>
    create('toolbar', { class: part, for: 'surface', commands: '', ...(part !== 'arrange' && { part: 'toolbar' }) });
  return {
    surface: create('surface', {
      id: 'surface',
      part: 'surface',
      exportparts: 'node,connection,selected',
      enable: 'all',
    }),
    toolbox: create('toolbox', { for: 'surface', part: 'toolbox' }),
    minimap: create('minimap', { for: 'surface', part: 'minimap' }),
    toolbar: toolbar('full'),
    medium: toolbar('medium'),
    compact: toolbar('compact'),
    arrange: toolbar('arrange'),
  };
}
