// What an empty page shows: how to start, and templates to start from.
import { css, html, type TemplateResult } from 'lit';
import { shortcutText } from '../elements/index.js';
import { icon } from './icons.js';
import { insertDiagram } from './inserting.js';
import type { MenuItem } from './menu.js';
import type { Shell } from './shell.js';
import type { TemplateName } from './templates.js';

const TEMPLATES: Record<TemplateName, string> = {
  flowchart: 'Flowchart',
  swimlanes: 'Swimlanes',
  schema: 'Database schema',
  'org-chart': 'Org chart',
  architecture: 'Architecture',
};

export const welcomeStyles = css`
  .welcome {
    position: absolute;
    inset: 0;
    display: grid;
    grid-template-rows: 1fr auto;
    padding: 24px 16px 28px;
    text-align: center;
    pointer-events: none;
  }
  .steps {
    display: grid;
    align-content: center;
    gap: 6px;
    font-size: 14px;
  }
  .steps h2 {
    margin-bottom: 4px;
    font-size: 19px;
  }
  .templates {
    display: flex;
    flex-wrap: wrap;
    justify-content: center;
    gap: 8px;
  }
  .templates p {
    width: 100%;
  }
  .templates button {
    flex-direction: column;
    gap: 6px;
    min-width: 104px;
    padding: 12px 10px 9px;
    border: 1px solid var(--_panel-border);
    border-radius: 10px;
    background: var(--_panel);
    pointer-events: auto;
  }
  .templates button:hover {
    border-color: var(--_selection);
  }
  .templates .icon {
    width: 34px;
    height: 34px;
    color: var(--_selection);
    stroke-width: 1;
  }
  @container (width < 700px) {
    .templates button {
      flex-direction: row;
      min-width: 0;
      padding: 0 12px 0 8px;
    }
    .templates .icon {
      width: 22px;
      height: 22px;
      stroke-width: 1.25;
    }
    .app:not([data-panel='']) .templates {
      display: none;
    }
  }
`;

/** Each adds a template's items as one edit. */
export function templateItems(shell: Shell): MenuItem[] {
  const { surface, text } = shell;
  const add = async (name: TemplateName): Promise<void> => {
    const { diagram } = surface;
    const template = (await import('./templates.js')).makeTemplate(name, text);
    if (diagram === surface.diagram) insertDiagram(surface, template);
  };
  return Object.entries(TEMPLATES).map(([name, english]) => ({
    label: text(`template.${name}`, english),
    icon: `${name}-template`,
    run: () => shell.work(text('open.busy', 'Opening'), () => add(name as TemplateName)),
  }));
}

export function welcome({ surface, text }: Shell, templates: MenuItem[]): TemplateResult {
  const keys = { next: shortcutText(surface, 'Mod+Enter'), find: shortcutText(surface, 'Mod+K') };
  const isTouch = matchMedia('(pointer: coarse)').matches;
  const quick = surface.allows('quick-add');
  const title = isTouch
    ? text('welcome.tap', 'Double-tap to add a node')
    : text('welcome.click', 'Double-click to add a node');
  const offer = text('welcome.templates', 'Or start from a template');
  const button = ({ label, icon: name, run }: MenuItem): TemplateResult =>
    html`<button @click=${() => (surface.focus(), run())}>${icon(name as string)}<span>${label}</span></button>`;
  return html`<div class="welcome" part="welcome">
    <div class="steps">
      ${quick ? html`<h2>${title}</h2>` : ''}
      ${quick && !isTouch ? html`<p>${text('welcome.next', 'Type its label. {next} adds the next one, connected.', keys)}</p>` : ''}
      <p>${text('designer.empty', 'Add a shape from the toolbox, drop a diagram file here, or paste Mermaid text.')}</p>
      ${surface.allows('command-palette') && !isTouch ? html`<p>${text('welcome.find', '{find} finds any command or shape.', keys)}</p>` : ''}
    </div>
    <div class="templates" role="group" aria-label=${offer} ?hidden=${templates.length === 0}>
      <p aria-hidden="true">${offer}</p>
      ${templates.map(button)}
    </div>
  </div>`;
}
