// Vue and Svelte write `name="false"` for a false binding, so the presence of an attribute is not enough.
import type { PropertyDeclaration, ReactiveElement } from 'lit';

/** What an attribute's text or a property's value means as a boolean. */
export function isOn(value: unknown): boolean {
  return typeof value === 'string' ? value.trim().toLowerCase() !== 'false' : Boolean(value);
}

const converter = { fromAttribute: isOn, toAttribute: (on: unknown): string | null => (on ? '' : null) };
const prepared = /* @__PURE__ */ new WeakSet<PropertyDeclaration>();

/** Has each boolean property of an element class, and its attribute, go by `isOn`. */
export function readFlagsByValue(type: typeof ReactiveElement): void {
  // Reading this makes Lit define the accessors.
  void type.observedAttributes;
  for (const [name, options] of type.elementProperties) {
    if (options.type !== Boolean || options.attribute === false || options.state || prepared.has(options)) continue;
    prepared.add(Object.assign(options, { converter }));
    let owner: object = type.prototype;
    while (!Object.hasOwn(owner, name)) owner = Object.getPrototypeOf(owner) as object;
    const { get, set } = Object.getOwnPropertyDescriptor(owner, name)!;
    Object.defineProperty(owner, name, {
      get,
      set(this: ReactiveElement, value: unknown) {
        set!.call(this, isOn(value));
      },
    });
  }
}
