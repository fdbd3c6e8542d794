import type { Doc } from 'yjs';
import { DiagramError } from '../records/error.js';
import { checkDiagram } from '../model/check-diagram.js';
import type { Diagram } from '../model/diagram.js';
import { describe } from '../records/json.js';
import { Binding } from './binding.js';
import { bindPresence, type AwarenessLike, type SurfaceLike } from './presence.js';

export interface BindYjsOptions {
  /** The provider's awareness. With `surface`, it shows the cursors and selections of the others. */
  readonly awareness?: AwarenessLike;
  readonly surface?: SurfaceLike;
  /** How the others see this person. It is stored in the awareness field `user`, as other Yjs bindings do. */
  readonly user?: { readonly name?: string; readonly color?: string };
  /** Hears of malformed entries, and of a newer format, which ends the binding. The default logs them. */
  readonly onError?: (error: DiagramError) => void;
}

/** Keeps a diagram and a Yjs document the same, starting from the items of both. Returns the function that stops it. */
export function bindYjs(diagram: Diagram, ydoc: Doc, options: BindYjsOptions = {}): () => void {
  checkDiagram(diagram, 'bindYjs');
  const { awareness, surface, user, onError = console.error } = options;
  if (typeof ydoc?.getMap !== 'function') {
    throw new DiagramError('invalid-option', `bindYjs needs a Y.Doc, not ${describe(ydoc)}.`);
  }
  const binding = new Binding(diagram, ydoc, (error) => {
    try {
      onError(error);
    } catch (thrown) {
      // It would otherwise break off the provider's update.
      console.error(thrown);
    }
  });
  if (user) awareness?.setLocalStateField('user', user);
  let stopPresence = awareness && surface && bindPresence(awareness, surface);
  const unbind = (): void => {
    ydoc.off('destroy', unbind);
    binding.dispose();
    stopPresence?.();
    stopPresence = undefined;
  };
  ydoc.on('destroy', unbind);
  return unbind;
}
