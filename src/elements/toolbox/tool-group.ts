import { html, LitElement, type TemplateResult } from 'lit';
import { controlStyles, groupStyles } from './styles.js';

/**
 * A collapsible group of tools in a toolbox.
 *
 * @tag diagram-tool-group
 * @slot - The tools.
 * @csspart header - The button that opens and closes the group.
 * @csspart tools - The grid of tools.
 */
export class DiagramToolGroupElement extends LitElement {
  static override properties = {
    label: {},
    collapsed: { type: Boolean, reflect: true },
    tabStop: { state: true },
    searching: { state: true },
  };
  static override shadowRootOptions = { ...LitElement.shadowRootOptions, delegatesFocus: true };
  static override styles = [controlStyles, groupStyles];

  /** The heading. */
  declare label: string | undefined;
  /** Hides the tools. A search still finds them. */
  declare collapsed: boolean;
  /** @internal */
  declare tabStop: boolean | undefined;
  /** @internal */
  declare searching: boolean | undefined;

  constructor() {
    super();
    this.collapsed = false;
  }

  protected override render(): TemplateResult {
    const open = !this.collapsed || !!this.searching;
    return html`<button
        part="header"
        ?hidden=${!this.label}
        aria-expanded=${open}
        tabindex=${this.tabStop === false ? -1 : 0}
        @click=${() => this.searching || (this.collapsed = open)}
      >
        ${this.label}
      </button>
      <div part="tools" role="group" aria-label=${this.label ?? ''} ?hidden=${!open}><slot></slot></div>`;
  }
}
