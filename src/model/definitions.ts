// The shapes and line types that travel inside a file.
import type { Registry } from '../library/library.js';
import { builtInLineType } from '../library/lines/built-in.js';
import type { Json, JsonObject } from '../records/records.js';
import { builtInShape } from '../library/shapes/built-in.js';
import { defineFromJson, versionFor } from '../library/shapes/file.js';
import type { Graph } from './graph.js';
import { frozenCopy } from '../records/json.js';

/** How a diagram is written to a file. */
export interface WriteOptions {
  /**
   * By default a file holds the definitions in use that were made for this diagram alone or say `embed`.
   * True adds your global ones, so that the file opens anywhere. False leaves all out.
   */
  readonly embedDefinitions?: boolean;
}

/** What came in a file goes back into it, in use or not. */
const fromFiles = /* @__PURE__ */ new WeakSet<object>();

export function cameInFile(definition: object): boolean {
  return fromFiles.has(definition);
}

function embedded<Definition extends { readonly name: string; readonly definition: object }>(
  registry: Registry<Definition>,
  used: readonly string[],
  isWanted: (definition: Definition) => boolean | undefined,
): Json[] {
  const own = new Set(registry.own());
  const names = new Set(used);
  for (const definition of own) if (fromFiles.has(definition)) names.add(definition.name);
  return [...names].sort().flatMap((name) => {
    const definition = registry.get(name);
    try {
      return definition && (own.has(definition) || isWanted(definition))
        ? [frozenCopy(definition.definition, name)]
        : [];
    } catch {
      // It holds code or a template, which only the page can supply.
      return [];
    }
  });
}

/** A definitions file for the diagram, or undefined where it needs none. */
export function definitionsOf(diagram: Graph, { embedDefinitions }: WriteOptions = {}): JsonObject | undefined {
  if (embedDefinitions === false) return undefined;
  const shapes = embedded(
    diagram.library.shapes,
    diagram.nodes.map(({ shape }) => shape),
    (shape) => shape.definition.embed || (embedDefinitions && shape !== builtInShape(shape.name)),
  );
  const lineTypes = embedded(
    diagram.library.lineTypes,
    diagram.connections.map(({ lineType }) => lineType),
    (lineType) => embedDefinitions && lineType !== builtInLineType(lineType.name),
  );
  if (shapes.length + lineTypes.length === 0) return undefined;
  return { version: versionFor([shapes, lineTypes]), shapes, lineTypes };
}

/** The definitions apply to this diagram only: a file cannot change how others look. */
export function restoreDefinitions(diagram: Graph, json: unknown): void {
  if (json === undefined) return;
  defineFromJson(json, diagram);
  const { shapes, lineTypes } = diagram.library;
  for (const definition of [...shapes.own(), ...lineTypes.own()]) fromFiles.add(definition);
}
