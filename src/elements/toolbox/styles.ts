import { css } from 'lit';

/** What every piece of UI around the surface starts from. */
export const controlStyles = css`
  :host,
  * {
    box-sizing: border-box;
  }
  :host([hidden]),
  :host([unmatched]),
  [hidden] {
    display: none !important;
  }
  button {
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 0;
    border: 0;
    border-radius: 7px;
    background: none;
    color: inherit;
    font: inherit;
    text-align: start;
    cursor: pointer;
  }
  @media (hover: hover) {
    button:hover {
      background: var(--_panel-hover);
    }
  }
  button[aria-disabled='true'] {
    background: none;
    opacity: 0.35;
    cursor: default;
  }
  :focus-visible {
    outline: 2px solid var(--_selection);
    outline-offset: -2px;
  }
`;

/** A card of its own, which floats when it lies over a surface. */
export const panelStyles = css`
  :host {
    max-width: 100%;
    border: 1px solid var(--_panel-border);
    border-radius: 11px;
    background: var(--_panel);
    color: var(--_panel-text);
    font: var(--_ui-font);
    scrollbar-color: var(--_panel-border) transparent;
  }
  :host([slot='overlay']) {
    position: absolute;
    max-width: calc(100% - 24px);
    box-shadow: var(--_panel-shadow);
    pointer-events: auto;
  }
`;

export const toolboxStyles = css`
  :host {
    display: flex;
    flex: none;
    flex-direction: column;
    width: 232px;
    background: var(--diagram-toolbox-background, var(--_panel));
    color: var(--diagram-toolbox-text-color, var(--_panel-text));
  }
  :host([slot='overlay']) {
    inset-block-start: 12px;
    inset-inline-start: 12px;
    max-height: calc(100% - 24px);
  }
  input {
    flex: none;
    min-width: 0;
    height: 32px;
    margin: 10px 10px 4px;
    padding: 0 10px;
    border: 1px solid var(--_panel-border);
    border-radius: 7px;
    background: none;
    color: inherit;
    font: inherit;
  }
  p,
  ::placeholder {
    margin: 0;
    color: var(--_panel-muted);
    text-align: center;
  }
  ::placeholder {
    text-align: start;
  }
  .grid {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(40px, 1fr));
    padding-bottom: 6px;
  }
  [part='frequent'] > span {
    display: block;
    padding: 7px 8px;
    font-weight: 600;
  }
  [part='list'] {
    flex: auto;
    padding: 2px 8px 8px;
    overflow: hidden auto;
    scrollbar-width: thin;
  }
  /* The whole library takes the height that it is given, and does not stretch the page. */
  .all {
    contain: size;
    contain-intrinsic-height: 420px;
  }
`;

export const groupStyles = css`
  :host {
    display: block;
  }
  button {
    width: 100%;
    min-height: 32px;
    padding: 0 8px;
    justify-content: space-between;
    font-weight: 600;
  }
  button::after {
    content: '';
    flex: none;
    width: 5px;
    height: 5px;
    border: solid var(--_panel-muted);
    border-width: 0 1.5px 1.5px 0;
    rotate: 45deg;
    translate: 0 -2px;
  }
  [aria-expanded='true']::after {
    rotate: -135deg;
    translate: 0 2px;
  }
  div {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(40px, 1fr));
    padding-bottom: 6px;
  }
`;

export const toolStyles = css`
  :host {
    display: inline-block;
    vertical-align: top;
  }
  button {
    justify-content: center;
    width: 100%;
    min-height: 40px;
    padding: 0 5px;
    cursor: grab;
    touch-action: pan-y;
    -webkit-user-select: none;
    user-select: none;
    -webkit-touch-callout: none;
  }
  span {
    display: flex;
  }
  img {
    object-fit: contain;
    pointer-events: none;
  }
  [popover] {
    inset: 0 auto auto 0;
    margin: 0;
    padding: 0;
    border: 0;
    overflow: visible;
    background: none;
    color: inherit;
    line-height: 0;
    opacity: 0.8;
    pointer-events: none;
  }
`;
