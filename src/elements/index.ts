// All of the `elements` entry but the designer, which is built on these exports.
import { DiagramConnectionElement } from './connection/connection.js';
import { DiagramMinimapElement } from './minimap/minimap.js';
import { DiagramProviderElement } from './provider/provider.js';
import { ShapeNodeElement } from './shape-node/shape-node.js';
import { defineElements } from './shared/registry.js';
import { DiagramSurfaceElement } from './surface/surface.js';
import { DiagramToolbarElement } from './toolbar/toolbar.js';
import { DiagramToolGroupElement } from './toolbox/tool-group.js';
import { DiagramToolElement } from './toolbox/tool.js';
import { DiagramToolboxElement } from './toolbox/toolbox.js';

export type { Look } from '../drawing/look.js';
export { controlStyles } from './icons/control-styles.js';
export { icon } from './icons/icons.js';
export { shortcutText } from './toolbar/keys.js';
export type { ToolMatch } from './toolbox/toolbox.js';
export type { Strings } from '../editor/strings.js';
export type { ConnectEnd, Topic } from '../editor/editor.js';
export type {
  Drop,
  Placement,
  Handle,
  MenuEntry,
  MenuTarget,
  OverlayElement,
  OverlayShape,
} from '../editor/extension.js';
export type { Gesture, PointerInput, Press } from '../editor/gestures/gesture.js';
export type { Padding, Viewport } from '../editor/viewport.js';
export type { CommandInfo } from './surface/extensible.js';
export type { FitOptions } from './surface/fitting.js';
export type { DiagramEventMap, ItemEventDetail } from './surface/events.js';
export type { HandleTemplate, Presence } from './surface/overlay.js';
export type { CommandDefinition, Extension } from './surface/surface.js';
export { exportPng, exportSvg, exportSvgFile, printDiagram } from './export/export.js';
export type { PngOptions } from '../render/export/options.js';
export {
  DiagramConnectionElement,
  DiagramMinimapElement,
  DiagramProviderElement,
  DiagramSurfaceElement,
  DiagramToolbarElement,
  DiagramToolboxElement,
  DiagramToolElement,
  DiagramToolGroupElement,
  ShapeNodeElement,
};

/** How elements are registered. */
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
