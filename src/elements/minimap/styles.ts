import { css } from 'lit';

export const minimapStyles = css`
  :host {
    display: flex;
    flex: none;
    flex-direction: column;
    width: 208px;
    height: 160px;
    overflow: hidden;
  }
  :host([slot='overlay']) {
    inset-block-end: 16px;
    inset-inline-end: 16px;
  }
  [part='map'] {
    position: relative;
    flex: 1;
    overflow: hidden;
    background: var(--_background);
    cursor: pointer;
    touch-action: none;
  }
  [part='map']:focus-visible::after {
    content: '';
    position: absolute;
    inset: 0;
    border-radius: 10px 10px 0 0;
    outline: inherit;
    outline-offset: -2px;
  }
  canvas {
    position: absolute;
    width: 100%;
    height: 100%;
  }
  [part='view'] {
    position: absolute;
    border: 1.5px solid var(--_selection);
    border-radius: 3px;
    background: color-mix(in srgb, var(--_selection) 7%, transparent);
    cursor: grab;
    forced-color-adjust: none;
  }
  [part='zoom'] {
    display: flex;
    align-items: center;
    gap: 6px;
    padding: 3px 10px;
    border-top: 1px solid var(--_panel-border);
  }
  input {
    flex: 1;
    min-width: 0;
    height: 24px;
    margin: 0;
  }
  span {
    min-width: 38px;
    color: var(--_panel-muted);
    font-size: 12px;
    font-variant-numeric: tabular-nums;
    text-align: end;
  }
`;
