import { ContextRoot, createContext } from '@lit/context';
import type { DiagramProviderElement } from '../provider/provider.js';
import type { DiagramSurfaceElement } from '../surface/surface.js';

/** The surface that an element belongs to. It never changes with the diagram, so edits do not go through context. */
export const surfaceContext = createContext<DiagramSurfaceElement | undefined>(Symbol.for('diagram-surface.surface'));

export const providerContext = createContext<DiagramProviderElement>(Symbol.for('diagram-surface.provider'));

const rooted = new WeakSet<Document>();

/** Keeps requests that nobody answered, and repeats them when a provider is defined or attached later. */
export function ensureContextRoot({ ownerDocument }: Element): void {
  if (rooted.has(ownerDocument)) return;
  rooted.add(ownerDocument);
  new ContextRoot().attach(ownerDocument.documentElement);
}

/** Sent to the document when a surface is attached, for the elements that name it in `for`. */
export const SURFACE_CONNECTED = 'diagram-surface-connected';
