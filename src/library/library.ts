import { allLineTypeNames, builtInLineType } from './lines/built-in.js';
import type { LineType } from './lines/types.js';
import { Listeners } from './listeners.js';
import { builtInNodeType, builtInNodeTypeNames } from './nodes/built-in.js';
import type { NodeType } from './nodes/types.js';
import { builtInShape, builtInShapeNames } from './shapes/built-in.js';
import type { Shape } from './shapes/types.js';

interface Source<Definition> {
  get(name: string): Definition | undefined;
  names(): string[];
}

/** Definitions of one kind by name. Its own hide those of the same name in its fallback. */
export class Registry<Definition extends { readonly name: string }> implements Source<Definition> {
  readonly #own = new Map<string, Definition>();
  readonly #fallback: Source<Definition>;
  readonly #onChange: () => void;

  constructor(fallback: Source<Definition>, onChange: () => void) {
    this.#fallback = fallback;
    this.#onChange = onChange;
  }

  get(name: string | null): Definition | undefined {
    return name === null ? undefined : (this.#own.get(name) ?? this.#fallback.get(name));
  }

  /** Whether the name is defined, and only by the fallback. */
  inherits(name: string): boolean {
    return !this.#own.has(name) && this.#fallback.get(name) !== undefined;
  }

  set(definition: Definition): void {
    this.#own.set(definition.name, definition);
    this.#onChange();
  }

  names(): string[] {
    return [...new Set([...this.#fallback.names(), ...this.#own.keys()])];
  }

  all(): Definition[] {
    return this.names().flatMap((name) => this.get(name) ?? []);
  }

  /** The definitions made in this registry itself. */
  own(): Definition[] {
    return [...this.#own.values()];
  }
}

/** Shapes, line types and node types. Each diagram has a library that falls back on the global one. */
export class Library {
  readonly shapes: Registry<Shape>;
  readonly lineTypes: Registry<LineType>;
  readonly nodeTypes: Registry<NodeType>;
  readonly #parent: Library | undefined;
  readonly #listeners = new Listeners<void>();
  #changes = 0;

  constructor(parent?: Library) {
    const changed = (): void => {
      this.#changes++;
      this.#listeners.emit();
    };
    this.#parent = parent;
    this.shapes = new Registry(parent?.shapes ?? { get: builtInShape, names: builtInShapeNames }, changed);
    this.lineTypes = new Registry(parent?.lineTypes ?? { get: builtInLineType, names: allLineTypeNames }, changed);
    this.nodeTypes = new Registry(parent?.nodeTypes ?? { get: builtInNodeType, names: builtInNodeTypeNames }, changed);
  }

  /** Grows with every definition, so a cache can tell that it is stale without subscribing. */
  get revision(): number {
    return this.#changes + (this.#parent?.revision ?? 0);
  }

  /** The global library holds on to the listener until it is removed. */
  subscribe(listener: () => void): () => void {
    const stops = [this.#listeners.add(listener), this.#parent?.subscribe(listener)];
    return () => stops.forEach((stop) => stop?.());
  }
}

export const globalLibrary = new Library();

/** Where a definition applies: pass a diagram to keep the definition to it. */
export interface Scope {
  /** @internal */
  readonly library: Library;
}

export function libraryOf(scope?: Scope): Library {
  return scope?.library ?? globalLibrary;
}
