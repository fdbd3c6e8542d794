import { libraryOf, type Scope } from '../library.js';
import { compileNodeType } from './compile.js';
import type { NodeType, NodeTypeDefinition } from './types.js';

/** Adds or replaces a node type, for every diagram or for the one given. */
export function defineNodeType(definition: NodeTypeDefinition, diagram?: Scope): void {
  const { shapes, nodeTypes } = libraryOf(diagram);
  nodeTypes.set(
    compileNodeType(definition, { shape: (name) => shapes.get(name), nodeType: (name) => nodeTypes.get(name) }),
  );
}

/** The built-in node types and your own, with those of the diagram if one is given. Each is merged with its base. */
export function listNodeTypes(diagram?: Scope): NodeType[] {
  return libraryOf(diagram).nodeTypes.all();
}
