import { XMLParser, type MatcherView } from 'fast-xml-parser';
import { atOnce, each, part, type Steps } from '../../model/steps.js';
import { decodeInSteps, type FileInput } from '../text/decode.js';
import { placeFinder } from '../text/place.js';
import { XmlElement } from './element.js';
import { checkXml, ENTITIES } from './well-formed.js';

export { XmlElement };

/** Goes before every name inside the parser, which otherwise refuses or renames `constructor` and its like. */
const GUARD = '@';

function decodeReferences(value: string): string {
  if (!value.includes('&')) return value;
  return value.replace(
    /&#?(\w+);/g,
    (_, name: string) => ENTITIES.get(name) ?? String.fromCodePoint(Number(`0${name}`)),
  );
}

export interface ParseOptions {
  /** Applied to every attribute value and piece of text. */
  readonly mapValue?: (value: string) => string;
  /** Drops the prefix from the names that are in the root element's namespace, and its declarations. */
  readonly dropRootPrefix?: boolean;
}

/** The root element of a well-formed document. Comments and processing instructions are left out. */
export function parseXml(input: FileInput, options?: ParseOptions): XmlElement {
  return atOnce(parseXmlInSteps(input, options));
}

export function* parseXmlInSteps(input: FileInput, options: ParseOptions = {}): Steps<XmlElement> {
  const { mapValue = String, dropRootPrefix } = options;
  const text = yield* part(0, 0.02, decodeInSteps(input));
  const { chunks, starts } = yield* part(0.02, 0.25, checkXml(text));
  const placeOf = placeFinder(text);
  const open: XmlElement[] = [];
  /** For each open element, the namespaces that it declares, by prefix. */
  const scopes: (Map<string, string> | undefined)[] = [];
  const names = new Map<string, string>();
  let rootNamespace: string | undefined;
  let count = 0;
  /** The start tags still to come that only repeat the open elements. */
  let repeated = 0;
  /** Where each piece of text is. It is mapped last, since the parser hands over one text in several pieces. */
  const texts: [content: XmlElement['content'], index: number][] = [];

  /** Gives one string for each distinct name, however often it occurs. */
  const unguard = (name: string): string => names.get(name) ?? names.set(name, name.slice(1)).get(name)!;
  const namespaceOf = (name: string): string => {
    const prefix = name.slice(0, Math.max(0, name.indexOf(':')));
    return scopes.findLast((scope) => scope?.has(prefix))?.get(prefix) ?? prefix;
  };
  const shorten = (name: string): string =>
    dropRootPrefix && name.includes(':') && namespaceOf(name) === rootNamespace ? name.replace(/.*?:/, '') : name;

  const addElement = (tag: string, depth: number, attributes: Record<string, string>): void => {
    const keys = Object.keys(attributes);
    open.length = scopes.length = depth;
    scopes.push(undefined);
    for (const key of keys) {
      if (/^.xmlns(:|$)/.test(key)) (scopes[depth] ??= new Map()).set(key.slice(7), attributes[key]);
    }
    const namespace = namespaceOf(tag);
    rootNamespace ??= namespace;
    const element = Object.assign(new XmlElement(shorten(tag)), placeOf(starts[count++]));
    element.namespace = namespace;
    for (const key of keys) {
      if (dropRootPrefix && attributes[key] === rootNamespace && key.startsWith('xmlns', 1)) continue;
      element.attributes.set(shorten(unguard(key)), mapValue(attributes[key]));
    }
    open.at(-1)?.content.push(element);
    open.push(element);
  };

  const addText = (value: string, { content }: XmlElement): void => {
    if (typeof content.at(-1) === 'string') content.push((content.pop() as string) + value);
    else if (options.mapValue) texts.push([content, content.push(value) - 1]);
    else content.push(value);
  };

  const ignore = (): void => {};
  // The hooks build our tree, and tell the parser to keep none of its own.
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: GUARD,
    trimValues: false,
    parseTagValue: false,
    jPath: false,
    maxNestedTags: Infinity,
    transformTagName: (name) => (name[0] === GUARD ? name : GUARD + name),
    entityDecoder: {
      decode: decodeReferences,
      reset: ignore,
      setXmlVersion: ignore,
      addInputEntities: ignore,
      setExternalEntities: ignore,
    },
    updateTag: (name, path, attributes) => {
      if (repeated > 0) repeated--;
      else addElement(unguard(name), (path as MatcherView).getDepth() - 1, attributes ?? {});
      return false;
    },
    tagValueProcessor: (_, value, path) => {
      addText(value, open[(path as MatcherView).getDepth() - 1]);
      return '';
    },
  });
  for (const [index, { markup, depth }] of chunks.entries()) {
    yield 0.25 + (0.74 * index) / chunks.length;
    repeated = depth;
    parser.parse(markup);
  }
  const mapTexts = each(texts, ([content, index]) => (content[index] = mapValue(content[index] as string)));
  yield* part(0.99, 1, mapTexts);
  return open[0];
}
