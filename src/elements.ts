import { DiagramConnectionElement } from './elements/connection/connection.js';
import { DiagramDesignerElement } from './designer/designer.js';
import { DiagramMinimapElement } from './elements/minimap/minimap.js';
import { DiagramProviderElement } from './elements/provider/provider.js';
import { ShapeNodeElement } from './elements/shape-node/shape-node.js';
import { defineElements } from './elements/shared/registry.js';
import { DiagramSurfaceElement } from './elements/surface/surface.js';
import { DiagramToolbarElement } from './elements/toolbar/toolbar.js';
import { DiagramToolGroupElement } from './elements/toolbox/tool-group.js';
import { DiagramToolElement } from './elements/toolbox/tool.js';
import { DiagramToolboxElement } from './elements/toolbox/toolbox.js';

export type { ToolMatch } from './elements/toolbox/toolbox.js';
export type { Strings } from './editor/strings.js';
export type { ConnectEnd, Drop, Topic } from './editor/editor.js';
export type { Handle, MenuEntry, MenuTarget, OverlayElement, OverlayShape } from './editor/extension.js';
export type { Gesture, PointerInput, Press } from './editor/gestures/gesture.js';
export type { Padding, Viewport } from './editor/viewport.js';
export type { CommandInfo } from './elements/surface/extensible.js';
export type { FitOptions } from './elements/surface/fitting.js';
export type { DiagramEventMap, ItemEventDetail } from './elements/surface/events.js';
export type { HandleTemplate, Presence } from './elements/surface/overlay.js';
export type { CommandDefinition, Extension } from './elements/surface/surface.js';
export { exportPng, exportSvg, printDiagram } from './elements/export/export.js';
export type { PngOptions } from './render/export/options.js';
export {
  DiagramConnectionElement,
  DiagramDesignerElement,
  DiagramMinimapElement,
  DiagramProviderElement,
  DiagramSurfaceElement,
  DiagramToolbarElement,
  DiagramToolboxElement,
  DiagramToolElement,
  DiagramToolGroupElement,
  ShapeNodeElement,
};

export interface RegisterOptions {
  /** Goes before every tag name: `'my'` gives `<my-diagram-surface>` and `<my-shape-node>`. */
  readonly prefix?: string;
}

/** Registers the surface, its nodes and connections, and the provider. A bundler leaves the other elements out. */
export function registerSurface({ prefix }: RegisterOptions = {}): void {
  defineElements(
    {
      'diagram-provider': DiagramProviderElement,
      'diagram-surface': DiagramSurfaceElement,
      'shape-node': ShapeNodeElement,
      'diagram-connection': DiagramConnectionElement,
    },
    prefix,
  );
}

/** Registers the toolbox, its groups and its tools. */
export function registerToolbox({ prefix }: RegisterOptions = {}): void {
  defineElements(
    {
      'diagram-toolbox': DiagramToolboxElement,
      'diagram-tool-group': DiagramToolGroupElement,
      'diagram-tool': DiagramToolElement,
    },
    prefix,
  );
}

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
