// Yjs tells its structures apart by their constructors. A provider with a copy of its own fills the document with
// structures that the document's copy does not know, and edits are then lost without any error.
import type { Doc, Transaction } from 'yjs';
import { DiagramError } from '../records/error.js';

/** Reports, once, that the document is written to by another copy of Yjs than its own. Returns the function that stops it. */
export function watchForSecondCopy(doc: Doc, onError: (error: DiagramError) => void): () => void {
  const sample = new (doc.constructor as typeof Doc)();
  let ownTransaction: unknown;
  sample.transact((transaction) => {
    ownTransaction = transaction.constructor;
    sample.getMap().set('key', true);
  });
  const ownItem = sample.store.clients.get(sample.clientID)![0].constructor;
  sample.destroy();

  const stop = (): void => doc.off('afterTransaction', check);
  const report = (): void => {
    stop();
    const message =
      'The Y.Doc and its provider come from two copies of Yjs, which loses edits. ' +
      'Make the document with the copy that the provider imports, not with Y from loadYjs().';
    onError(new DiagramError('mixed-yjs', message));
  };
  function check(transaction: Transaction): void {
    if (transaction.constructor !== ownTransaction) report();
  }
  doc.on('afterTransaction', check);
  const isForeign = (struct: object): boolean => 'parentSub' in struct && struct.constructor !== ownItem;
  if ([...doc.store.clients.values()].some((structs) => structs.some(isForeign))) report();
  return stop;
}
