import { clamp } from '../../geometry/point.js';
import { DiagramError } from '../../records/error.js';
import type { ItemRecord } from '../../records/records.js';
import type { TemplateContext } from '../../library/template.js';
import { asText, parseFieldPath, valueAt, withValueAt } from './field-path.js';

/** Shows the context's current item. */
export type Binding = () => void;

/** Attributes in which a diagram's text cannot turn into script or style. */
const TEXT_ATTRIBUTE = /^(title|alt|class|part|placeholder|value|min|max|href|src|(aria|data)-.*)$/;

/** Diagrams come from files, so their data may link to the web but never runs or fetches anything from it. */
function isSafeAddress(element: Element, address: string): boolean {
  if (!URL.canParse(address, document.baseURI)) return false;
  const { href, origin } = new URL(address, document.baseURI);
  if (element.localName === 'a') return /^(https?|mailto|tel):/.test(href);
  return (
    element.localName === 'img' && address !== '' && (href.startsWith('data:image/') || origin === location.origin)
  );
}

type Source = Pick<TemplateContext<ItemRecord>, 'item' | 'decoration'>;

function shownAt({ item, decoration }: Source, path: readonly string[]): string {
  if (path[0] !== 'decoration') return asText(valueAt(item, path));
  return asText(valueAt({ classes: decoration.classes.join(' '), data: decoration.data }, path.slice(1)));
}

/** Calls `show` with the text whenever its `{{placeholders}}` change. */
function interpolate(source: string, context: Source, show: (text: string) => void): Binding {
  const pieces = source.split(/{{(.*?)}}/).map((piece, i) => (i % 2 ? parseFieldPath(piece) : piece));
  let shown: string | undefined;
  return () => {
    const text = pieces.map((piece) => (Array.isArray(piece) ? shownAt(context, piece) : piece)).join('');
    if (text !== shown) show((shown = text));
  };
}

function bindAttribute(element: Element, { name, value }: Attr, context: Source): Binding {
  if (!TEXT_ATTRIBUTE.test(name)) {
    throw new DiagramError('invalid-template', `A template cannot bind the attribute "${name}".`);
  }
  return interpolate(value, context, (text) => {
    if ((name === 'href' || name === 'src') && !isSafeAddress(element, text)) element.removeAttribute(name);
    else element.setAttribute(name, text);
  });
}

/** The value that a control stands for, of the type that the field has. */
function valueOf(control: HTMLInputElement, current: unknown): unknown {
  const { type, value, dataset } = control;
  if (dataset.add) {
    const sum = (Number(current) || 0) + Number(dataset.add);
    return clamp(Number(sum.toPrecision(15)), Number(dataset.min ?? -Infinity), Number(dataset.max ?? Infinity));
  }
  if (type === 'checkbox') return control.checked;
  if (type === 'number' || type === 'range') return value === '' ? null : Number(value);
  if (control instanceof HTMLSelectElement && control.multiple)
    return [...control.selectedOptions].map((option) => option.value);
  if (typeof current === 'boolean' && /^(true|false)$/.test(value)) return value === 'true';
  return typeof current === 'number' && value.trim() && isFinite(Number(value)) ? Number(value) : value;
}

function showIn(control: HTMLInputElement, value: unknown): void {
  if (control.type === 'checkbox') control.checked = Boolean(value);
  else if (control.type === 'radio') control.checked = control.value === asText(value);
  else if (control instanceof HTMLSelectElement && control.multiple) {
    for (const option of control.options) option.selected = Array.isArray(value) && value.includes(option.value);
  } else if (control.localName !== 'button') control.value = asText(value);
}

function bindControl<Item extends ItemRecord>(
  control: HTMLInputElement,
  field: string,
  context: TemplateContext<Item>,
): Binding {
  const path = parseFieldPath(field, true);
  const disabled = control.disabled;
  const read = (): unknown => valueAt(context.item, path);
  let shown: string | undefined;
  control.addEventListener(control.localName === 'button' ? 'click' : 'change', () => {
    const value = valueOf(control, read());
    const item = withValueAt(context.item, path, path[0] === 'label' ? asText(value) : value);
    shown = undefined;
    context.update({ [path[0]]: valueAt(item, [path[0]]) } as Partial<Item>);
  });
  return () => {
    control.disabled = disabled || context.readonly;
    // What is being typed survives changes to other fields.
    if (shown !== asText(read())) showIn(control, read());
    shown = asText(read());
  };
}

/** Wires up the placeholders, `data-bind` and `data-open-dialog` in a tree. */
export function bindTree<Item extends ItemRecord>(node: Node, context: TemplateContext<Item>): Binding[] {
  if (node instanceof Text && node.data.includes('{{')) {
    return [interpolate(node.data, context, (text) => (node.data = text))];
  }
  const bindings = [...node.childNodes].flatMap((child) => bindTree(child, context));
  if (!(node instanceof Element)) return bindings;
  for (const attribute of node.attributes) {
    if (attribute.value.includes('{{')) bindings.push(bindAttribute(node, attribute, context));
  }
  if ((node.getAttribute('data-open-dialog') ?? 'false') !== 'false')
    node.addEventListener('click', () => context.openDialog());
  const field = node.getAttribute('data-bind');
  if (field === null) return bindings;
  const binding = node.matches('input,select,textarea,button')
    ? bindControl(node as HTMLInputElement, field, context)
    : interpolate(`{{${field}}}`, context, (text) => (node.textContent = text));
  return [...bindings, binding];
}
