import { ContextRoot, createContext } from '@lit/context';
import type { Diagram } from '../../model/diagram.js';

/** What a provider needs of a surface. */
export interface ProvidedSurface {
  diagram: Diagram;
  readonly editor: { readonly diagram: Diagram };
}

/** What a surface needs of its provider. */
export interface SurfaceProvider {
  join(surface: ProvidedSurface, hasOwnDiagram: boolean): void;
  leave(surface: ProvidedSurface): void;
  activate(surface: ProvidedSurface | undefined): void;
  replace(old: Diagram, diagram: Diagram): void;
}

/** The surface that an element belongs to. It never changes with the diagram, so edits do not go through context. */
export const surfaceContext = createContext<ProvidedSurface | undefined>(Symbol.for('diagram-surface.surface'));

export const providerContext = createContext<SurfaceProvider>(Symbol.for('diagram-surface.provider'));

const rooted = new WeakSet<Document>();

/** Keeps requests that nobody answered, and repeats them when a provider is defined or attached later. */
export function ensureContextRoot({ ownerDocument }: Element): void {
  if (rooted.has(ownerDocument)) return;
  rooted.add(ownerDocument);
  new ContextRoot().attach(ownerDocument.documentElement);
}

/** Sent to the document when a surface is attached, for the elements that name it in `for`. */
export const SURFACE_CONNECTED = 'diagram-surface-connected';
