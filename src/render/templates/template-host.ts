import { nothing, render } from 'lit';
import type { ItemRecord } from '../../records/records.js';
import type { Mounted, Template, TemplateContext } from '../../library/template.js';
import { exportParts } from './export-parts.js';
import { mountHtml } from './html-template.js';

function mountLit<Item extends ItemRecord>(
  container: HTMLElement,
  template: (context: TemplateContext<Item>) => unknown,
  context: TemplateContext<Item>,
): Mounted<Item> {
  // Lit keeps its state on the marker, so the container is left clean for the next template.
  const options = { renderBefore: container.appendChild(document.createComment('')) };
  const update = (next: TemplateContext<Item>): void => void render(template(next), container, options);
  update(context);
  return { update, destroy: () => void render(nothing, container, options) };
}

/** Shows a template of any form in a container, which it takes over. A template that fails is reported and cleared. */
export class TemplateHost<Item extends ItemRecord> {
  readonly #container: HTMLElement;
  readonly #onError: (error: unknown) => void;
  #template: Template<Item> | undefined;
  #context: TemplateContext<Item> | undefined;
  #mounted: Mounted<Item> | undefined;

  constructor(container: HTMLElement, onError: (error: unknown) => void) {
    this.#container = container;
    this.#onError = onError;
  }

  render(template: Template<Item> | undefined, context: TemplateContext<Item>): void {
    if (template !== this.#template) this.dispose();
    this.#template = template;
    this.#context = context;
    if (!template) return;
    try {
      if (this.#mounted) this.#mounted.update?.(context);
      else {
        // Stands in while mounting, in case the template updates its item at once.
        this.#mounted = {};
        this.#mounted = this.#mount(template, context);
        if (this.#context !== context) this.#mounted.update?.(this.#context);
      }
      exportParts(this.#container, (this.#container.getRootNode() as Partial<ShadowRoot>).host);
    } catch (error) {
      this.dispose();
      this.#onError(error);
    }
  }

  dispose(): void {
    const mounted = this.#mounted;
    if (!this.#template) return;
    this.#template = this.#mounted = undefined;
    try {
      mounted?.destroy?.();
    } catch (error) {
      this.#onError(error);
    }
    this.#container.replaceChildren();
  }

  #mount(template: Template<Item>, context: TemplateContext<Item>): Mounted<Item> {
    if (typeof template === 'function') return mountLit(this.#container, template, context);
    const latest = (): TemplateContext<Item> => this.#context!;
    // Listeners keep the context that they were mounted with, so it has to stay current.
    const live: TemplateContext<Item> = {
      get item() {
        return latest().item;
      },
      get readonly() {
        return latest().readonly;
      },
      get decoration() {
        return latest().decoration;
      },
      get points() {
        return latest().points;
      },
      update: (changes) => latest().update(changes),
      openDialog: () => latest().openDialog(),
    };
    if (!('mount' in template)) return mountHtml(this.#container, template, live);
    const result = template.mount(this.#container, live);
    return typeof result === 'function' ? { destroy: result } : (result ?? {});
  }
}
