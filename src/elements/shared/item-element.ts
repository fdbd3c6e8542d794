import { ContextConsumer } from '@lit/context';
import { ReactiveElement, type PropertyDeclaration } from 'lit';
import type { ItemRecord, JsonObject, Style } from '../../records/records.js';
import type { Diagram } from '../../model/diagram.js';
import { ensureContextRoot, surfaceContext } from './context.js';

export type AnyItemElement = ItemElement<ItemRecord>;

/** What an item's element needs of its surface. */
export interface ItemHost {
  readonly editor: { readonly diagram: Diagram };
  readonly markup: { touch(element: AnyItemElement): void };
}

export type Authored = Readonly<Record<string, unknown>>;

/** What does not parse stays a string, which the model then refuses with a message that shows it. */
const asNumber = (text: string | null): unknown => (text?.trim() && Number.isFinite(+text) ? +text : text);

function asJson(text: string | null): unknown {
  try {
    return text === null ? null : JSON.parse(text);
  } catch {
    return text;
  }
}

export const TEXT: PropertyDeclaration = { noAccessor: true };
export const NUMBER: PropertyDeclaration = { noAccessor: true, converter: asNumber };
export const JSON_VALUE: PropertyDeclaration = { noAccessor: true, converter: asJson };

/** Frameworks hand over as a property whatever the author wrote as an attribute, so strings are read the same way. */
function normalised(name: string, value: unknown, { converter }: PropertyDeclaration): unknown {
  if (typeof value !== 'string') return value;
  if (name === 'locked') return value !== 'false';
  if (name === 'classes') return value.split(/\s+/).filter(Boolean);
  return typeof converter === 'function' ? converter(value) : value;
}

/**
 * What `<shape-node>` and `<diagram-connection>` share. Written by an author, the element adds a record and passes on
 * each change of a property. Made by a surface, it only shows one. Either way its properties read from the model.
 */
export abstract class ItemElement<Item extends ItemRecord> extends ReactiveElement {
  static override properties = {
    type: TEXT,
    z: NUMBER,
    label: TEXT,
    data: JSON_VALUE,
    classes: TEXT,
    itemStyle: { ...JSON_VALUE, attribute: 'item-style' },
    locked: { noAccessor: true, type: Boolean },
  };

  /** The name of the item's type. */
  declare type: string | null;
  /** Higher values are painted later. */
  declare z: number;
  /** The item's text. */
  declare label: string;
  /** Your own values; JSON in the attribute. */
  declare data: JsonObject;
  /** Names for `::part(class-…)`; separated by spaces in the attribute. */
  declare classes: readonly string[];
  /** The record's `style`; JSON in the attribute. */
  declare itemStyle: Style;
  /** Keeps the user from changing the item. */
  declare locked: boolean;

  /**
   * Set on an element that a surface made.
   * @internal
   */
  maker: ItemHost | undefined;
  /**
   * The id of the record that the element stands for.
   * @internal
   */
  itemId: string | undefined;
  /**
   * Every property that the author has set. Null stands for the default.
   * @internal
   */
  readonly authored: Record<string, unknown> = {};
  /**
   * The names of those that the model has not been told of.
   * @internal
   */
  readonly unsent = new Set<string>();
  #surface: ItemHost | undefined;
  #consumer: unknown;

  static override get observedAttributes(): string[] {
    const attributes = super.observedAttributes;
    for (const [name, options] of this.elementProperties as Map<string, PropertyDeclaration>) {
      if (name in this.prototype) continue;
      Object.defineProperty(this.prototype, name, {
        get(this: ItemElement<ItemRecord>) {
          const record = this.unsent.has(name) ? undefined : this.record;
          return record ? this.propertyOf(record, name) : this.authored[name];
        },
        set(this: ItemElement<ItemRecord>, value: unknown) {
          this.authored[name] = normalised(name, value, options) ?? null;
          this.unsent.add(name);
          this.#report();
        },
      });
    }
    return [...attributes, 'id'];
  }

  /**
   * The surface that made the element, or the last one that it was put in.
   * @internal
   */
  get surface(): ItemHost | undefined {
    return this.maker ?? this.#surface;
  }

  /** The item's record, while it is in a diagram. */
  get record(): Item | undefined {
    return this.surface?.editor.diagram.get(this.itemId ?? '') as Item | undefined;
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    if (name !== 'id') super.attributeChangedCallback(name, old, value);
    else if (!this.maker) this.#report();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.maker || this.#consumer) return;
    // Applies the properties that were set before the element was defined.
    this.performUpdate();
    ensureContextRoot(this);
    this.#consumer = new ContextConsumer(this, {
      context: surfaceContext,
      subscribe: true,
      callback: (surface) => {
        this.#report();
        this.#surface = surface as unknown as ItemHost | undefined;
        this.#report();
      },
    });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    if (!this.maker) this.#report();
  }

  /**
   * The record fields for the named properties. A null field stands for its default.
   * @internal
   */
  fieldsOf(names: Iterable<string>): Authored {
    return Object.fromEntries([...names].map((name) => [name === 'itemStyle' ? 'style' : name, this.authored[name]]));
  }

  /** @internal */
  propertyOf(record: Item, name: string): unknown {
    return record[(name === 'itemStyle' ? 'style' : name) as keyof Item];
  }

  /**
   * Lets go of what the view holds, such as mounted templates.
   * @internal
   */
  abstract release(): void;

  #report(): void {
    this.surface?.markup.touch(this);
  }
}
