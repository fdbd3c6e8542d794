import type { ItemRecord } from '../../records/records.js';
import type { Mounted, TemplateContext } from '../../library/template.js';
import { bindTree } from './bindings.js';

/** One sheet serves every node that shows the template. */
const sheets = new WeakMap<HTMLTemplateElement, CSSStyleSheet>();

/** A copy of what a template holds. Frameworks that build it by hand put the children on the element itself. */
export function copyOfContent(template: HTMLTemplateElement): DocumentFragment {
  const copy = template.content.cloneNode(true) as DocumentFragment;
  copy.append(...[...template.childNodes].map((child) => child.cloneNode(true)));
  return copy;
}

export function sheetOf(styles: Iterable<Element>): CSSStyleSheet {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync([...styles].map((style) => style.textContent).join('\n'));
  return sheet;
}

/** `context` must stay current by itself. */
export function mountHtml<Item extends ItemRecord>(
  container: HTMLElement,
  template: HTMLTemplateElement,
  context: TemplateContext<Item>,
): Mounted<Item> {
  // Bound while still inert, so that no image is fetched from an address with a placeholder in it.
  const content = copyOfContent(template);
  const styles = content.querySelectorAll('style');
  for (const style of styles) style.remove();
  const bindings = bindTree(content, context);
  const update = (): void => bindings.forEach((binding) => binding());
  update();

  if (styles.length > 0 || content.querySelector('link')) {
    // A shadow root keeps the rules to the template, and an adopted sheet passes any content security policy.
    const scope = container.appendChild(document.createElement('div'));
    const root = scope.attachShadow({ mode: 'open' });
    if (!sheets.has(template)) sheets.set(template, sheetOf(styles));
    scope.style.setProperty('display', 'contents');
    scope.setAttribute('exportparts', '');
    root.adoptedStyleSheets = [sheets.get(template)!];
    root.append(content);
  } else container.append(content);
  return { update };
}
