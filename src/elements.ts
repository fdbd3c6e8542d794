import { DiagramDesignerElement } from './designer/designer.js';
import {
  DiagramMinimapElement,
  DiagramToolbarElement,
  registerSurface,
  registerToolbox,
  type DiagramConnectionElement,
  type DiagramProviderElement,
  type DiagramSurfaceElement,
  type DiagramToolboxElement,
  type DiagramToolElement,
  type DiagramToolGroupElement,
  type RegisterOptions,
  type ShapeNodeElement,
} from './elements/index.js';
import { defineElements } from './elements/shared/registry.js';

export * from './elements/index.js';
export type { DesignerMenus } from './designer/header.js';
export type { PanelSection } from './designer/inspector/own-sections.js';
export type { ShapeSet } from './designer/shape-sets.js';
export { DiagramDesignerElement };

/** Registers every element. */
export function registerElements({ prefix }: RegisterOptions = {}): void {
  registerSurface({ prefix });
  registerToolbox({ prefix });
  defineElements(
    {
      'diagram-toolbar': DiagramToolbarElement,
      'diagram-minimap': DiagramMinimapElement,
      'diagram-designer': DiagramDesignerElement,
    },
    prefix,
  );
}

declare global {
  interface HTMLElementTagNameMap {
    'diagram-connection': DiagramConnectionElement;
    'diagram-designer': DiagramDesignerElement;
    'diagram-minimap': DiagramMinimapElement;
    'diagram-provider': DiagramProviderElement;
    'diagram-surface': DiagramSurfaceElement;
    'diagram-tool': DiagramToolElement;
    'diagram-tool-group': DiagramToolGroupElement;
    'diagram-toolbar': DiagramToolbarElement;
    'diagram-toolbox': DiagramToolboxElement;
    'shape-node': ShapeNodeElement;
  }
}
