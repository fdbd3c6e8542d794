import { css } from 'lit';

/** Menus, dialogs and notices. */
export const popupStyles = css`
  dialog,
  [role='menu'],
  .card {
    border: 1px solid var(--_panel-border);
    border-radius: 11px;
    background: var(--_panel);
    box-shadow: var(--_panel-shadow);
    color: inherit;
  }
  [role='menu'] {
    inset: 0 auto auto 0;
    min-width: 200px;
    max-height: calc(100dvh - 16px);
    margin: 0;
    padding: 5px;
    outline: none;
  }
  [role^='menuitem'] {
    gap: 10px;
    width: 100%;
    padding: 0 8px;
    outline-color: transparent;
  }
  [role^='menuitem']:focus {
    background: var(--_panel-hover);
  }
  [role^='menuitem']:focus-visible:not(:hover) {
    outline-color: var(--_selection);
  }
  [role^='menuitem'] span {
    flex: 1;
    padding-inline-end: 16px;
  }
  button[aria-checked='true'] {
    background: var(--_chosen);
    box-shadow: inset 0 0 0 1px var(--_selection);
  }
  .pictures[role='menu'] {
    display: grid;
    gap: 2px;
    min-width: 0;
  }
  .pictures button {
    min-width: var(--_button, 36px);
    min-height: var(--_button, 36px);
  }
  .pictures .shape-icon {
    scale: 1.2;
  }
  kbd {
    direction: ltr;
  }
  @media (pointer: coarse) {
    [role='menu'] kbd {
      display: none;
    }
  }
  hr {
    margin: 5px -5px;
    border: solid var(--_panel-border);
    border-width: 1px 0 0;
  }

  dialog {
    width: 420px;
    max-width: calc(100vw - 24px);
    padding: 0;
    border-radius: 14px;
  }
  dialog.wide {
    width: 760px;
  }
  dialog::backdrop {
    background: #0d111a66;
  }
  .sheet {
    display: flex;
    flex-direction: column;
    gap: 14px;
    max-height: min(680px, 100dvh - 48px);
    padding: 20px;
    overflow-wrap: anywhere;
  }
  .sheet > button {
    position: absolute;
    inset-block-start: 14px;
    inset-inline-end: 12px;
  }
  dialog h2 {
    padding-inline-end: 32px;
    font-size: 16px;
  }
  form {
    display: contents;
  }
  form input {
    height: 36px;
  }
  textarea.source {
    height: 240px;
    max-height: none;
    font-family: monospace;
    field-sizing: fixed;
  }
  .buttons {
    display: flex;
    flex-wrap: wrap;
    justify-content: end;
    gap: 8px;
    margin-top: 4px;
  }
  .buttons button:not(.main) {
    border: 1px solid var(--_panel-border);
  }
  ul,
  dl,
  dd {
    margin: 0;
  }
  ul,
  .shortcuts {
    overflow: auto;
  }
  .rows {
    margin: 0 -8px -8px;
    padding: 0;
  }
  .rows li {
    display: flex;
    align-items: center;
  }
  button.entry {
    flex: 1;
    display: grid;
    justify-content: stretch;
    gap: 0;
    padding: 7px 8px;
  }
  [aria-current='true'] b {
    color: var(--_selection);
  }
  .warnings {
    padding-inline-start: 18px;
  }
  .warnings li + li {
    margin-top: 6px;
  }
  .shortcuts {
    margin: 0 -12px -12px;
    padding: 8px 12px;
    border-radius: 8px;
  }
  .shortcuts dl {
    columns: 280px;
    column-gap: 32px;
    margin: 4px 0 20px;
  }
  dl div {
    break-inside: avoid;
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 8px;
    min-height: 30px;
    border-bottom: 1px solid var(--_panel-hover);
  }
  dd {
    display: flex;
    gap: 4px;
    white-space: nowrap;
  }
  dd kbd {
    padding: 1px 6px;
    border-radius: 5px;
    background: var(--_panel-hover);
  }
  .preview {
    display: flex;
    flex-wrap: wrap;
    gap: 16px 20px;
    overflow: auto;
  }
  .picture {
    --_check: light-dark(#e6e9ef, #2a2e37);
    flex: 3 1 300px;
    display: flex;
    align-items: center;
    justify-content: center;
    min-width: 0;
    height: min(340px, 36dvh);
    padding: 10px;
    border-radius: 10px;
    background: repeating-conic-gradient(var(--_check) 0 25%, light-dark(#f8f9fb, #1b1e24) 0 50%) 0 0 / 16px 16px;
    color-scheme: light;
  }
  .picture.dark {
    color-scheme: dark;
  }
  .picture canvas {
    max-width: 100%;
    max-height: 100%;
  }
  .options {
    flex: 1 1 210px;
    display: grid;
    align-content: start;
    gap: 8px;
  }
  .options .toggle > span {
    flex: 1;
  }
  .options fieldset:disabled {
    opacity: 0.6;
  }
  .error {
    color: var(--_danger);
  }
  .sheet .error:empty {
    margin-top: -14px;
  }

  .status {
    position: absolute;
    inset: 4px 12px auto;
    display: grid;
    justify-items: center;
    pointer-events: none;
  }
  .card {
    display: flex;
    align-items: center;
    gap: 4px;
    max-width: 560px;
    min-height: 42px;
    margin-top: 8px;
    padding: 4px;
    pointer-events: auto;
  }
  .card span {
    max-height: 30vh;
    padding: 4px 10px;
    overflow: hidden;
    overflow-wrap: anywhere;
  }
  .card .text {
    color: var(--_selection);
  }
  /* Quick work shows no bar at all. */
  .job {
    animation: appear 0.1s 0.2s backwards;
  }
  @keyframes appear {
    from {
      opacity: 0;
    }
  }
  progress {
    width: 140px;
    margin-inline-end: 10px;
  }
`;
