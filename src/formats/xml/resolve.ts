import type { Registry } from '../../library/library.js';

/**
 * Makes the function that gives the library's name for one in a file. A definition from the resolver is added with
 * `define`, once for each name in the file.
 */
export function nameResolver<Definition extends { readonly name: string }>(
  resolve: ((name: string) => string | Definition | null | undefined) | undefined,
  registry: Pick<Registry<{ readonly name: string; readonly definition: object }>, 'get'>,
  define: (definition: Definition) => void,
): (name: unknown) => string | undefined {
  const defined = new Map<string, string>();
  return (name) => {
    if (typeof name !== 'string' || !name) return undefined;
    const answer = defined.get(name) ?? resolve?.(name) ?? undefined;
    if (typeof answer !== 'object') return answer;
    // What `listShapes` returns holds its definition.
    const given = (answer as { definition?: Definition }).definition ?? answer;
    const definition = given.name === undefined ? { ...given, name } : given;
    if (registry.get(definition.name)?.definition !== definition) define(definition);
    defined.set(name, definition.name);
    return definition.name;
  };
}
