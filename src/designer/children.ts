import type { DiagramMinimapElement } from '../elements/minimap/minimap.js';
import { tagBeside } from '../elements/shared/registry.js';
import type { DiagramSurfaceElement } from '../elements/surface/surface.js';
import type { DiagramToolbarElement } from '../elements/toolbar/toolbar.js';
import type { DiagramToolboxElement } from '../elements/toolbox/toolbox.js';

export interface Children {
  readonly surface: DiagramSurfaceElement;
  readonly toolbox: DiagramToolboxElement;
  readonly toolbar: DiagramToolbarElement;
  readonly minimap: DiagramMinimapElement;
  /** The toolbar of a narrow designer. */
  readonly compact: DiagramToolbarElement;
  /** The toolbar in the selection's panel. */
  readonly arrange: DiagramToolbarElement;
}

/** The elements inside a designer, under the prefix that it was registered with. */
export function createChildren(designer: Element): Children {
  const create = <Child>(tag: string, attributes: Record<string, string>): Child => {
    const child = document.createElement(tagBeside(designer, `diagram-${tag}`));
    for (const [name, value] of Object.entries(attributes)) child.setAttribute(name, value);
    return child as Child;
  };
  const toolbar = (part: string, commands: string): DiagramToolbarElement =>
    create('toolbar', { class: part, for: 'surface', commands, ...(part !== 'arrange' && { part: 'toolbar' }) });
  return {
    surface: create('surface', { id: 'surface', part: 'surface', exportparts: 'node,connection,selected' }),
    toolbox: create('toolbox', { for: 'surface', part: 'toolbox' }),
    minimap: create('minimap', { for: 'surface', part: 'minimap' }),
    toolbar: toolbar('full', 'undo redo | cut copy paste duplicate delete | zoom-out reset-zoom zoom-in zoom-to-fit'),
    compact: toolbar('compact', 'undo redo delete zoom-to-fit'),
    arrange: toolbar('arrange', ''),
  };
}
