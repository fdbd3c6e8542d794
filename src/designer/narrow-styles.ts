import { css } from 'lit';

/** What gives way as the designer narrows: the panel, then part of the toolbar, then the toolbox. */
export const narrowStyles = css`
  @container (width < 1040px) {
    .bar .properties {
      display: block;
    }
    .end .text span,
    .app:not([data-panel='properties']) [part='inspector'] {
      display: none;
    }
    .end .text:not(.main) {
      padding: 0;
    }
    .app:not([data-panel='properties']) .stage {
      margin-inline-end: 10px;
    }
  }
  @container (width < 920px) {
    .full {
      display: none;
    }
    .medium {
      display: flex;
    }
  }
  @container (width < 700px) {
    .app {
      grid-template: 'bar' auto 'stage' minmax(0, 1fr) 'pages' auto 'panel' auto 'dock' auto / 100%;
    }
    .app:not([data-panel='']) {
      grid-template-rows: auto minmax(0, 3fr) auto minmax(0, 2fr) auto;
    }
    .bar {
      grid-template-columns: minmax(0, 1fr) auto;
      padding: 0 8px;
    }
    .medium,
    .splitter,
    .bar .properties,
    [part='minimap'],
    .app .pages.single,
    .app:not([data-panel='shapes']) .tools {
      display: none;
    }
    .app.app .stage {
      margin: 0;
      border-inline: 0;
      border-radius: 0;
    }
    .app .pages {
      margin: 0;
      padding: 2px 8px;
      border-bottom: 1px solid var(--_panel-border);
    }
    .app:not([data-panel='']) .style-bar,
    .more-shapes span {
      display: none;
    }
    .tools {
      position: relative;
    }
    .tools:has(.more-shapes) [part='toolbox']::part(search) {
      margin-inline-end: 52px;
    }
    .tools button.more-shapes {
      --_button: 32px;
      position: absolute;
      inset-inline-end: 0;
      margin-top: 0;
      padding: 0;
    }
    .app .tools,
    .app [part='inspector'] {
      grid-area: panel;
      width: auto;
      padding-top: 10px;
      border-bottom: 1px solid var(--_panel-border);
    }
    .dock {
      grid-area: dock;
      display: flex;
      padding: 4px 8px max(4px, env(safe-area-inset-bottom));
    }
    .dock .shapes {
      margin-inline-end: auto;
    }
    .dock .properties {
      margin-inline-start: auto;
    }
    .compact {
      padding: 0;
    }
  }
`;
