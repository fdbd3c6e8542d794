import type { Registry } from '../library/library.js';
import type { Diagram } from '../model/diagram.js';

function share<Definition extends { readonly name: string }>(
  from: Registry<Definition>,
  to: Registry<Definition>,
): void {
  for (const definition of from.own()) to.set(definition);
}

/** Makes one diagram hold what another does, as one undo step, for a diagram that others are bound to. */
export function replaceContents(target: Diagram, source: Diagram): void {
  share(source.library.shapes, target.library.shapes);
  share(source.library.lineTypes, target.library.lineTypes);
  target.transact(
    () => {
      for (const { id } of target.items()) if (target.get(id)) target.remove(id);
      for (const node of source.nodes) target.addNode(node);
      for (const connection of source.connections) target.connect(connection.from, connection.to, connection);
    },
    { origin: 'user', rules: false },
  );
}
