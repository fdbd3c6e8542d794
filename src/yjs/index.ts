import type { Doc } from 'yjs';
import { DiagramError } from '../records/error.js';
import { checkDiagram } from '../model/check-diagram.js';
import type { Diagram } from '../model/diagram.js';
import { describe } from '../records/json.js';
import { Binding } from './binding.js';
import { watchForSecondCopy } from './copies.js';
import { bindPresence, type AwarenessLike, type SurfaceLike } from './presence.js';

/** What `bindYjs` takes besides the diagram and the document. */
export interface BindYjsOptions {
  /** The provider's awareness. With `surface`, it shows the cursors and selections of the others. */
  readonly awareness?: AwarenessLike;
  /** Where the others' cursors and selections are shown, and this person's are read. */
  readonly surface?: SurfaceLike;
  /** How the others see this person. It is stored in the awareness field `user`, as other Yjs bindings do. */
  readonly user?: { readonly name?: string; readonly color?: string };
  /** Hears of malformed entries, of two copies of Yjs, and of a newer format, which ends the binding. The default logs them. */
  readonly onError?: (error: DiagramError) => void;
}

/** Keeps a diagram and a Yjs document the same, starting from the items of both. Returns the function that stops it. */
export function bindYjs(diagram: Diagram, ydoc: Doc, options: BindYjsOptions = {}): () => void {
  checkDiagram(diagram, 'bindYjs');
  const { awareness, surface, user, onError = console.error } = options;
  if (typeof ydoc?.getMap !== 'function') {
    throw new DiagramError('invalid-option', `bindYjs needs a Y.Doc, not ${describe(ydoc)}.`);
  }
  const report = (error: DiagramError): void => {
    try {
      onError(error);
    } catch (thrown) {
      // It would otherwise break off the provider's update.
      console.error(thrown);
    }
  };
  const binding = new Binding(diagram, ydoc, report);
  const stopWatching = watchForSecondCopy(ydoc, report);
  if (user) awareness?.setLocalStateField('user', user);
  let stopPresence = awareness && surface && bindPresence(awareness, surface);
  const unbind = (): void => {
    ydoc.off('destroy', unbind);
    binding.dispose();
    stopWatching();
    stopPresence?.();
    stopPresence = undefined;
  };
  ydoc.on('destroy', unbind);
  return unbind;
}
