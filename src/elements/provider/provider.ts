import { ContextProvider } from '@lit/context';
import { css, html, LitElement, type TemplateResult } from 'lit';
import { Diagram } from '../../model/diagram.js';
import { ensureContextRoot, providerContext, surfaceContext, type ProvidedSurface } from '../shared/context.js';

/**
 * Joins the elements inside it, however they are laid out. Its surfaces share one diagram, and its toolboxes,
 * toolbars and minimaps work on the surface that had the focus last.
 *
 * @tag diagram-provider
 * @slot - Surfaces and the elements that work on them.
 */
export class DiagramProviderElement extends LitElement {
  static override styles = css`
    :host {
      display: block;
    }
    :host([hidden]) {
      display: none;
    }
  `;

  static override properties = { diagram: { attribute: false, noAccessor: true } };

  readonly #surfaces = new Set<ProvidedSurface>();
  readonly #active = new ContextProvider(this, { context: surfaceContext });
  #diagram: Diagram | undefined;

  constructor() {
    super();
    new ContextProvider(this, { context: providerContext, initialValue: this });
  }

  /** The shared model; can be replaced. */
  get diagram(): Diagram {
    return (this.#diagram ??= new Diagram());
  }

  set diagram(diagram: Diagram) {
    const old = this.#diagram;
    if (!diagram || diagram === old) return;
    this.#diagram = diagram;
    for (const surface of this.#surfaces) if (surface.editor.diagram === old) surface.diagram = diagram;
  }

  override connectedCallback(): void {
    ensureContextRoot(this);
    super.connectedCallback();
  }

  /**
   * A surface that was given a diagram of its own keeps it.
   * @internal
   */
  join(surface: ProvidedSurface, hasOwnDiagram: boolean): void {
    this.performUpdate();
    this.#surfaces.add(surface);
    this.#diagram ??= surface.editor.diagram;
    if (!hasOwnDiagram) surface.diagram = this.#diagram;
    if (!this.#active.value) this.activate(surface);
  }

  /** @internal */
  leave(surface: ProvidedSurface): void {
    this.#surfaces.delete(surface);
    if (this.#active.value === surface) this.activate([...this.#surfaces][0]);
  }

  /** @internal */
  activate(surface: ProvidedSurface | undefined): void {
    this.#active.setValue(surface);
  }

  /** @internal */
  replace(old: Diagram, diagram: Diagram): void {
    if (old === this.#diagram) this.diagram = diagram;
  }

  protected override render(): TemplateResult {
    return html`<slot></slot>`;
  }
}
