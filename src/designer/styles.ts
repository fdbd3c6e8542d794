import { css } from 'lit';

export const designerStyles = css`
  :host {
    display: block;
    flex: auto;
    width: 100%;
    height: 640px;
    container-type: inline-size;
  }
  .app {
    --_frame: color-mix(in srgb, var(--_panel), var(--_panel-hover) 45%);
    --_chosen: color-mix(in srgb, var(--_selection) 14%, transparent);
    position: relative;
    display: grid;
    grid-template:
      'bar bar bar bar' auto
      'toolbox splitter stage inspector' minmax(0, 1fr)
      'toolbox splitter pages inspector' auto / min(var(--_toolbox), 40%) 0 minmax(0, 1fr) auto;
    height: 100%;
    overflow: clip;
    border-radius: inherit;
    background: var(--_frame);
    color: var(--_panel-text);
    font: var(--_ui-font);
    scrollbar-color: var(--_panel-border) transparent;
    accent-color: var(--_selection);
  }
  h2,
  h3,
  p {
    margin: 0;
    font-size: inherit;
  }
  b,
  h2,
  h3 {
    font-weight: 600;
  }
  small,
  kbd,
  p {
    color: var(--_panel-muted);
  }
  small,
  kbd {
    font: inherit;
    font-size: 12px;
  }
  input,
  select,
  textarea {
    min-width: 0;
    min-height: 28px;
    margin: 0;
    color: inherit;
    font: inherit;
  }
  :is(input:not([type]), [type='number'], select, textarea) {
    width: 100%;
    padding: 4px 7px;
    border: 1px solid var(--_panel-border);
    border-radius: 6px;
    background: var(--_panel);
  }
  button.text {
    gap: 6px;
    padding: 0 10px;
    font-weight: 500;
  }
  button.main {
    padding: 0 14px;
    border: 1px solid transparent;
    background: var(--_selection);
    color: var(--_panel);
    font-weight: 600;
    outline-offset: 2px;
  }
  button.main:hover {
    background: color-mix(in srgb, var(--_selection), var(--_panel-text) 18%);
  }
  button:is([aria-pressed='true'], [aria-expanded='true']) {
    background: var(--_chosen);
    color: color-mix(in srgb, var(--_selection), var(--_panel-text) 20%);
  }

  .bar {
    grid-area: bar;
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto minmax(max-content, 1fr);
    align-items: center;
    gap: 8px;
    min-height: 54px;
    padding: 0 10px;
  }
  .start,
  .end,
  .dock {
    display: flex;
    align-items: center;
    gap: 2px;
  }
  .end {
    justify-content: end;
    gap: 4px;
  }
  button.name {
    flex: 0 1 auto;
    padding: 0 8px;
    font-size: 14px;
  }
  b {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .dirty::before {
    content: '';
    display: inline-block;
    width: 6px;
    height: 6px;
    margin-block-end: 1px;
    margin-inline-end: 5px;
    border-radius: 50%;
    background: #e29a14;
  }
  .start small {
    white-space: nowrap;
  }
  .full,
  .medium {
    box-shadow: 0 1px 2px #0000000d;
  }
  [part='toolbox'],
  ::slotted([slot='toolbox']),
  .compact,
  .arrange {
    border: 0;
    background: none;
  }
  .tools {
    grid-area: toolbox;
    display: flex;
    flex-direction: column;
    min-height: 0;
  }
  [part='toolbox'],
  ::slotted([slot='toolbox']) {
    flex: 1;
    width: auto;
    min-height: 0;
    border-radius: 0;
    background: var(--diagram-toolbox-background, none);
  }
  [part='toolbox']::part(search) {
    margin-top: 0;
    background: var(--_panel);
  }
  button.more-shapes {
    margin: 4px 10px;
    border: 1px solid var(--_panel-border);
  }
  .splitter {
    grid-area: splitter;
    z-index: 1;
    width: 10px;
    margin: 12px -5px 22px;
    padding: 0 4px;
    border-radius: 5px;
    cursor: col-resize;
    touch-action: none;
  }
  .splitter:hover {
    background: var(--_selection) content-box;
  }
  .stage {
    grid-area: stage;
    position: relative;
    margin-bottom: 10px;
    overflow: clip;
    border: 1px solid var(--_panel-border);
    border-radius: 12px;
  }
  #surface {
    position: absolute;
    inset: 0;
  }
  [part='minimap'] {
    position: absolute;
    inset-block-end: 14px;
    inset-inline-end: 14px;
    width: 184px;
    height: 140px;
    box-shadow: var(--_panel-shadow);
  }
  .empty [part='minimap'] {
    visibility: hidden;
  }
  .drop {
    position: absolute;
    display: grid;
    place-items: center;
    padding: 32px;
    font-size: 15px;
    text-align: center;
    pointer-events: none;
    inset: 8px;
    z-index: 2;
    border: 2px dashed var(--_selection);
    border-radius: 12px;
    background: color-mix(in srgb, var(--_panel) 88%, transparent);
    font-weight: 600;
  }
  .dock,
  .medium,
  .bar .properties {
    display: none;
  }
  /* Safari zooms the page to a field with smaller text. */
  @media (pointer: coarse) {
    input,
    select,
    textarea,
    [part='toolbox']::part(search) {
      font-size: 16px;
    }
  }
  @media (forced-colors: active) {
    button.main {
      forced-color-adjust: none;
    }
    .app.app .field select {
      appearance: auto;
    }

    button[aria-pressed='true'] {
      outline: 2px solid Highlight;
    }
  }
`;
