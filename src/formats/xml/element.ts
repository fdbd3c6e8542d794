/** An XML element, as read from a file or to be written to one. Values are plain text: escaping is done for you. */
export class XmlElement {
  /** The name without its prefix. */
  readonly name: string;
  /** Empty when the name has none. */
  readonly prefix: string;
  /** By their full names, such as `id` and `xlink:href`. */
  readonly attributes = new Map<string, string>();
  /** Elements and text, in order. */
  content: (XmlElement | string)[];
  /** The namespace that an element was read in; empty for none. */
  namespace = '';
  /** Where an element that was read starts, counted from 1. */
  line = 0;
  /** The column in that line. */
  column = 0;

  constructor(
    name: string,
    attributes: Readonly<Record<string, string | number | boolean | null | undefined>> = {},
    content: readonly (XmlElement | string)[] = [],
  ) {
    const colon = name.indexOf(':');
    this.name = name.slice(colon + 1);
    this.prefix = name.slice(0, Math.max(0, colon));
    this.content = [...content];
    for (const key of Object.keys(attributes)) this.set(key, attributes[key]);
  }

  /** The name with its prefix. */
  get tag(): string {
    return this.prefix ? `${this.prefix}:${this.name}` : this.name;
  }

  /** The elements in `content`, as a new array. */
  get children(): XmlElement[] {
    return this.content.filter((part) => typeof part !== 'string');
  }

  /** The text directly inside the element, CDATA included, untrimmed. */
  get text(): string {
    return this.content.filter((part) => typeof part === 'string').join('');
  }

  /** Sets an attribute. Null and undefined set nothing. */
  set(name: string, value: string | number | boolean | null | undefined): void {
    if (value !== null && value !== undefined) this.attributes.set(name, String(value));
  }

  /** Reads an attribute and removes it, so that it is not kept as an unknown one. */
  take(name: string): string | undefined {
    const value = this.attributes.get(name);
    this.attributes.delete(name);
    return value;
  }

  /** Removes and returns the children with a tag, so that they are not kept as unknown ones. */
  takeChildren(tag: string): XmlElement[] {
    if (this.content.length === 0) return [];
    const matches = (part: XmlElement | string): boolean =>
      typeof part !== 'string' &&
      part.tag === tag &&
      (part.prefix !== '' || ['', this.namespace].includes(part.namespace));
    const taken = this.content.filter(matches) as XmlElement[];
    if (taken.length > 0) this.content = this.content.filter((part) => !matches(part));
    return taken;
  }
}
