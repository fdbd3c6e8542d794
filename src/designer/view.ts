import { html, type LitElement, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { App } from './app.js';
import { COMPACT_COMMANDS, MEDIUM_COMMANDS, TOOLBAR_COMMANDS } from './children.js';
import { contextItems } from './context-menu.js';
import { iconButton } from './controls.js';
import { icon } from './icons.js';
import { listenForDrops } from './input.js';
import type { Option } from './inspector/fields.js';
import { inspector } from './inspector/inspector.js';
import { ownSections, type PanelSection } from './inspector/own-sections.js';
import { settings, type Appearance } from './inspector/settings.js';
import { menuButton } from './menu.js';
import { Splitter } from './splitter.js';
import { welcome } from './welcome.js';

type Panel = 'shapes' | 'properties';

/** What the view reads from its element. */
export interface ViewHost extends LitElement {
  theme: string | undefined;
  readonly commands: string | undefined;
  readonly sections: readonly PanelSection[] | undefined;
}

/** Lays the parts of a designer out, and keeps what is only on show: the open panel, the scheme and the minimap. */
export class View {
  readonly #host: ViewHost;
  readonly #app: App;
  readonly #splitter: Splitter;
  #colorScheme = '';
  #showsMinimap = true;
  /** The panel that is open where there is no room for both. */
  #panel: Panel | undefined;
  #fileOver = false;
  /** Applies a pending update at once. */
  readonly #flush: () => void;

  constructor(host: ViewHost, app: App, flush: () => void) {
    this.#host = host;
    this.#app = app;
    this.#flush = flush;
    this.#splitter = new Splitter(app.shell);
    listenForDrops(host, app.shell, app.files, (over) => {
      this.#fileOver = over;
      host.requestUpdate();
    });
  }

  render(): TemplateResult {
    const app = this.#app;
    const { shell, header } = app;
    const { text } = shell;
    const { surface, toolbox, toolbar, minimap, medium, compact } = app.children;
    const properties = text('inspector.name', 'Properties');
    const toggle = (panel: Panel, label: string): TemplateResult =>
      html`<div class=${panel}>${iconButton(panel, label, () => this.#toggle(panel), this.#panel === panel)}</div>`;
    const isEmpty = surface.diagram.size === 0;
    toolbar.commands = this.#host.commands ?? TOOLBAR_COMMANDS;
    medium.commands = this.#host.commands ?? MEDIUM_COMMANDS;
    compact.commands = COMPACT_COMMANDS;
    return html`<div class="app" data-panel=${this.#panel ?? ''}>
      <div class="bar">
        ${header.renderStart()} ${toolbar} ${medium}
        <div class="end"><slot></slot>${header.renderEnd()}${toggle('properties', properties)}</div>
      </div>
      <div class="tools">
        <slot name="toolbox" @slotchange=${shell.requestUpdate}>${toolbox}</slot
        >${app.offersShapes ? app.shapeSets.render() : ''}
      </div>
      ${this.#splitter.render()}
      <div class="stage ${isEmpty ? 'empty' : ''}">
        ${surface} ${this.#showsMinimap ? minimap : ''}
        ${isEmpty && !surface.readonly ? welcome(shell, app.templates()) : ''} ${app.find.render()}
        ${app.status.render()}
      </div>
      ${app.hasPages || app.pages.all.length > 1 ? app.tabs.render() : ''}
      <div part="inspector" role="group" aria-label=${properties} @click=${this.#returnFocus}>
        ${this.#panelContent()} ${ownSections(surface, this.#host.sections)}
        <slot name="panel"></slot>
      </div>
      <div class="dock">
        ${toggle('shapes', text('toolbox.name', 'Shapes'))} ${compact}
        ${menuButton(shell, 'more', icon('more'), text('menu.context', 'Commands'), () => contextItems(shell))}
        ${toggle('properties', properties)}
      </div>
      <div class="drop" ?hidden=${!this.#fileOver}>${text('designer.drop', 'Drop the file to open it')}</div>
      ${shell.layer}
    </div>`;
  }

  updated(): void {
    const { style } = this.#host.renderRoot.firstElementChild as HTMLElement;
    style.setProperty('--_toolbox', `${this.#splitter.width}px`);
    style.colorScheme = this.#colorScheme;
    this.#app.tabs.updated();
  }

  #panelContent(): unknown {
    const { shell, children, pages, selections } = this.#app;
    if (shell.surface.selection.length === 0) {
      const appearance = { theme: this.#host.theme, colorScheme: this.#colorScheme, showsMinimap: this.#showsMinimap };
      return settings(shell, appearance, (changes) => this.#setAppearance({ ...appearance, ...changes }));
    }
    const targets = pages.all.map((page): Option => [page.id, pages.titleOf(page)]);
    // New fields for a new selection, so that nothing half typed carries over.
    return keyed(selections, inspector(shell, children.arrange, targets));
  }

  #setAppearance({ theme, colorScheme, showsMinimap }: Appearance): void {
    this.#host.theme = theme;
    this.#colorScheme = colorScheme;
    this.#showsMinimap = showsMinimap;
    this.#host.requestUpdate();
  }

  #toggle(panel: Panel): void {
    this.#app.fitting.around(() => {
      this.#panel = this.#panel === panel ? undefined : panel;
      this.#host.requestUpdate();
      this.#flush();
    });
  }

  /** After a click on a button of the designer's own, keys go on working on the diagram. */
  readonly #returnFocus = ({ target, detail }: MouseEvent): void => {
    if (detail > 0 && (target as Element).closest('fieldset button')) this.#app.shell.surface.focus();
  };
}
