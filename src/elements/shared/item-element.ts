import { ContextConsumer } from '@lit/context';
import { ReactiveElement, type PropertyDeclaration } from 'lit';
import { coerce } from '../../records/coerce.js';
import type { ItemRecord, JsonObject, Mark, Style } from '../../records/records.js';
import type { Field } from '../../records/schema.js';
import { hyphenated } from '../../records/spelling.js';
import { isOn } from './flags.js';
import type { Diagram } from '../../model/diagram.js';
import { ensureContextRoot, surfaceContext } from './context.js';

export type AnyItemElement = ItemElement<ItemRecord>;

/** What an item's element needs of its surface. */
export interface ItemHost {
  readonly editor: { readonly diagram: Diagram };
  readonly markup: { touch(element: AnyItemElement): void };
}

export type Authored = Readonly<Record<string, unknown>>;

/** A property that stands for a field of the record. */
export interface ItemProperty extends PropertyDeclaration {
  readonly field: Pick<Field, 'name' | 'form' | 'check' | 'unit' | 'choices' | 'entry'>;
}

export function itemProperty(name: string, field: ItemProperty['field']): ItemProperty {
  return { noAccessor: true, attribute: hyphenated(name), field };
}

/** A property and an attribute for each field that has them. */
export function propertiesFor(fields: readonly Field[]): Record<string, ItemProperty> {
  const named = fields.flatMap((field) => {
    const name = field.property ?? field.name;
    return name ? [[name, itemProperty(name, field)] as const] : [];
  });
  return Object.fromEntries(named);
}

/**
 * Attributes and properties are read alike, as frameworks choose between them. Null stands for the default, and so does
 * empty text, which Vue makes of null. What cannot be read stays as it is, for the model to refuse with a message.
 */
function normalised(value: unknown, { field }: ItemProperty): unknown {
  if (value === null || value === undefined) return null;
  if (field.form === 'flag') return isOn(value);
  if (typeof value !== 'string' || field.name === 'label') return coerce(value, field);
  if (!value.trim()) return null;
  if (field.form !== 'structure' && field.form !== 'list') return coerce(value, field);
  try {
    return coerce(JSON.parse(value), field);
  } catch {
    return value;
  }
}

/**
 * What `<shape-node>` and `<diagram-connection>` share. Written by an author, the element adds a record and passes on
 * each change of a property. Made by a surface, it only shows one. Either way its properties read from the model.
 */
export abstract class ItemElement<Item extends ItemRecord> extends ReactiveElement {
  /** The name of the item's type. */
  declare type: string | null;
  /** Higher values are painted later. */
  declare z: number;
  /** The item's text. */
  declare label: string;
  /** Formatting within the label; JSON in the attribute. A new label clears it, unless it is set at the same time. */
  declare marks: readonly Mark[];
  /** A web or mail address, or a page of the diagram as `#page=ID`. */
  declare link: string | null;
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
  /**
   * The names of those whose value was refused, or no longer applies.
   * @internal
   */
  readonly ignored = new Set<string>();
  #surface: ItemHost | undefined;
  #consumer: unknown;

  static override get observedAttributes(): string[] {
    const attributes = super.observedAttributes;
    for (const [name, options] of this.elementProperties as Map<string, ItemProperty>) {
      if (name in this.prototype) continue;
      Object.defineProperty(this.prototype, name, {
        get(this: ItemElement<ItemRecord>) {
          const record = this.unsent.has(name) ? undefined : this.record;
          return record ? this.propertyOf(record, name) : this.authored[name];
        },
        set(this: ItemElement<ItemRecord>, value: unknown) {
          this.authored[name] = normalised(value, options);
          this.ignored.delete(name);
          if (name === 'label' && this.record && !this.unsent.has('marks')) this.ignored.add('marks');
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

  /**
   * For null or undefined, Vue sets 0 or empty text and then removes the attribute, which was never there.
   * @internal
   */
  override removeAttribute(name: string): void {
    super.removeAttribute(name);
    const value = this.authored[name];
    if (this.unsent.has(name) && (value === 0 || value === '')) Object.assign(this, { [name]: null });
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
    return Object.fromEntries([...names].map((name) => [this.#fieldOf(name), this.authored[name]]));
  }

  /** @internal */
  propertyOf(record: Item, name: string): unknown {
    return record[this.#fieldOf(name) as keyof Item];
  }

  /**
   * Lets go of what the view holds, such as mounted templates.
   * @internal
   */
  abstract release(): void;

  #fieldOf(name: string): string {
    const { elementProperties } = this.constructor as typeof ReactiveElement;
    return (elementProperties.get(name) as ItemProperty).field.name;
  }

  #report(): void {
    this.surface?.markup.touch(this);
  }
}
