import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { icon } from '../icons/icons.js';
import { iconStyles } from '../icons/styles.js';
import { SurfaceLink } from '../shared/surface-link.js';
import type { DiagramSurfaceElement } from '../surface/surface.js';
import { themeStyles } from '../../render/theme/theme.js';
import { joinOverlay } from '../toolbox/overlay.js';
import { itemForKey } from '../toolbox/roving.js';
import { controlStyles, panelStyles } from '../toolbox/styles.js';
import { shortcutText } from './keys.js';
import { zoomText } from './zoom-text.js';

const DEFAULT_COMMANDS =
  'undo redo | cut copy paste delete | group ungroup bring-to-front send-to-back | zoom-out reset-zoom zoom-in zoom-to-fit';

const styles = css`
  :host {
    display: flex;
    width: fit-content;
    height: fit-content;
    padding: 3px;
  }
  :host([slot='overlay']) {
    inset: 12px 0 auto;
    margin: auto;
  }
  div {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
  }
  hr {
    height: 18px;
    margin: 0 4px;
    border: solid var(--_panel-border);
    border-width: 0 0 0 1px;
  }
  span {
    min-width: 48px;
    padding: 0 6px;
    text-align: center;
    font-variant-numeric: tabular-nums;
  }
`;

/**
 * Buttons for a surface's commands. Each is enabled when its command is, and left out when that is switched off.
 *
 * @tag diagram-toolbar
 * @slot - Your own controls, after the buttons.
 * @csspart button - Each button. It also has its command's name as a part.
 * @csspart separator - The line between groups of buttons.
 */
export class DiagramToolbarElement extends LitElement {
  static override properties = { for: {}, commands: {}, theme: { reflect: true } };
  static override styles = [themeStyles, controlStyles, panelStyles, iconStyles, styles];

  /** The id of the surface. Not needed inside a surface or a provider. */
  declare for: string | undefined;
  /** The names of the commands, with spaces between them and `|` between groups. */
  declare commands: string | undefined;
  /** The theme, as on the surface. */
  declare theme: 'default' | 'gradient' | 'high-contrast' | undefined;

  readonly #link = new SurfaceLink(this, ['diagram', 'commit', 'selection', 'settings', 'viewport'], (topic) => {
    if (topic !== 'viewport' || this.#link.editor!.viewport.zoom !== this.#zoom) this.requestUpdate();
  });
  #zoom: number | undefined;
  #current = '';

  override connectedCallback(): void {
    joinOverlay(this);
    super.connectedCallback();
  }

  protected override render(): TemplateResult | undefined {
    const { surface } = this.#link;
    if (!surface) return undefined;
    this.#zoom = surface.editor.viewport.zoom;
    const groups = (this.commands ?? DEFAULT_COMMANDS)
      .split('|')
      .map((group) => group.split(/[\s,]+/).filter((name) => surface.commands.isAvailable(name)))
      .filter((names) => names.length > 0);
    if (!groups.flat().includes(this.#current)) this.#current = groups[0]?.[0];
    return html`<div
        role="toolbar"
        aria-label=${surface.editor.text('toolbar.name', 'Commands')}
        @keydown=${this.#keyDown}
      >
        ${groups.map((names, index) => [
          index ? html`<hr part="separator" aria-orientation="vertical" />` : nothing,
          names.map((name) => this.#button(surface, name)),
        ])}
      </div>
      <slot></slot>`;
  }

  #button(surface: DiagramSurfaceElement, name: string): TemplateResult {
    const { commands, editor } = surface;
    const label = commands.labelOf(name);
    const key = commands.keysOf(name)[0];
    const zoom = name === 'reset-zoom' ? zoomText(editor) : undefined;
    return html`<button
      part="button ${name}"
      title=${key ? `${label} (${shortcutText(editor, key)})` : label}
      aria-label=${zoom ? `${label}, ${zoom}` : label}
      aria-disabled=${!commands.isEnabled(name)}
      tabindex=${name === this.#current ? 0 : -1}
      @focus=${() => {
        this.#current = name;
        this.requestUpdate();
      }}
      @click=${({ detail }: MouseEvent) => {
        // After a click, keys go on working on the diagram. The keyboard keeps its place.
        if (detail > 0) surface.focus();
        surface.execute(name);
      }}
    >
      ${icon(commands.all.get(name)?.icon ?? name) ?? html`<span>${zoom ?? label}</span>`}
    </button>`;
  }

  #keyDown(event: KeyboardEvent): void {
    itemForKey([...this.renderRoot.querySelectorAll('button')], event.target as HTMLButtonElement, event)?.focus();
  }
}
