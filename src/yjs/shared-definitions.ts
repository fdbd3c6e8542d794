import type { Map as YMap } from 'yjs';
import type { Registry } from '../library/library.js';
import { defineFromJson, versionFor } from '../library/shapes/file.js';
import type { Diagram } from '../model/diagram.js';
import { jsonObject } from '../records/checks.js';
import { frozenCopy, isObject, sameJson } from '../records/json.js';
import { isNode, type ItemRecord } from '../records/records.js';
import { parseValue, versionEntry, type Path } from './format.js';
import { writeEntry } from './shared-items.js';

const REDEFINED = 'redefined';

interface Definition {
  readonly name: string;
  readonly definition: object;
}

/** Undefined for a definition that holds code or a template, which only the page can supply. */
function jsonOf({ name, definition }: Definition): unknown {
  try {
    return frozenCopy(definition, name);
  } catch {
    return undefined;
  }
}

/** Shares what a diagram has beside its items: its own shapes and line types, and what its file held. */
export class SharedDefinitions {
  readonly #diagram: Diagram;
  readonly #root: YMap<unknown>;
  readonly #registries: ReadonlyMap<unknown, Pick<Registry<Definition>, 'own' | 'get'>>;
  readonly #shared = new WeakSet<Definition>();

  constructor(diagram: Diagram, root: YMap<unknown>) {
    const { shapes, lineTypes } = diagram.library;
    this.#diagram = diagram;
    this.#root = root;
    this.#registries = new Map<string, Pick<Registry<Definition>, 'own' | 'get'>>([
      ['shape', shapes],
      ['lineType', lineTypes],
    ]);
  }

  /** Takes an entry from the document, and throws if it is malformed. Other kinds of entry are left alone. */
  read([kind, name, ...rest]: Path, text: unknown): void {
    const diagram = this.#diagram;
    const registry = this.#registries.get(kind);
    if (typeof name !== 'string' || text === undefined) return;
    const redefines = registry && rest.length === 1 && rest[0] === REDEFINED;
    if (!redefines && (rest.length > 0 || this.#has(kind, name, REDEFINED))) return;
    if (kind === 'extras') diagram.extras = jsonObject({ ...diagram.extras, [name]: parseValue(text) }, 'extras');
    if (!registry) return;
    const json = parseValue(text);
    if (!isObject(json) || json.name !== name) throw new TypeError('it is no definition of that name');
    const own = registry.own().find((definition) => definition.name === name);
    if (!own || !sameJson(jsonOf(own) ?? json, json)) defineFromJson({ [`${kind}s`]: [json] }, diagram);
    this.#shared.add(registry.get(name)!);
  }

  /** Writes the definitions that were made here since the last call. */
  write(): void {
    for (const [kind, registry] of this.#registries) {
      for (const definition of registry.own()) {
        const json = this.#shared.has(definition) ? undefined : jsonOf(definition);
        if (json) this.#writeDefinition(kind, definition.name, json);
        this.#shared.add(definition);
      }
    }
  }

  /** Writes the shape of a node that is being shared, if it is one of the page's that goes wherever it is used. */
  writeEmbedded(record: ItemRecord | undefined): void {
    const shape = isNode(record) ? this.#diagram.library.shapes.get(record.shape) : undefined;
    if (shape?.definition.embed && !this.#has('shape', shape.name))
      this.#writeDefinition('shape', shape.name, jsonOf(shape));
  }

  writeExtras(): void {
    for (const [name, value] of Object.entries(this.#diagram.extras)) {
      if (!this.#has('extras', name)) writeEntry(this.#root, [['extras', name], value]);
    }
  }

  #has(...path: unknown[]): boolean {
    return this.#root.has(JSON.stringify(path));
  }

  /** A redefinition has a key of its own, which a page that joins late with the first definition does not write. */
  #writeDefinition(kind: unknown, name: string, json: unknown): void {
    const first = this.#root.get(JSON.stringify([kind, name]));
    if (this.#has(kind, name, REDEFINED) || (first !== undefined && first !== JSON.stringify(json))) {
      writeEntry(this.#root, [[kind, name, REDEFINED], json]);
    }
    // Earlier releases read only this one.
    writeEntry(this.#root, [[kind, name], json]);
    writeEntry(this.#root, versionEntry(versionFor(json)));
  }
}
