import { css } from 'lit';

export const inspectorStyles = css`
  [part='inspector'] {
    grid-area: inspector;
    width: 256px;
    padding: 0 14px;
    overflow: hidden auto;
    scrollbar-width: thin;
  }
  fieldset {
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
  [part='inspector'] section {
    display: grid;
    grid-template-columns: 100%;
    gap: 7px;
    padding: 7px 0 12px;
  }
  [part='inspector'] section + section,
  [part='inspector'] fieldset + section {
    padding-top: 11px;
    border-top: 1px solid var(--_panel-border);
  }
  .field,
  .choices,
  .datum {
    display: flex;
    align-items: center;
    gap: 4px;
  }
  .field > span,
  .swatches > span {
    flex: 0 0 auto;
    min-width: 60px;
    color: var(--_panel-muted);
  }
  .field > :last-child {
    flex: 1;
  }
  .toggle {
    justify-content: space-between;
  }
  .toggle > input:last-child {
    flex: none;
    width: 16px;
  }
  .pair {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 7px 10px;
  }
  .pair:not(:has(.choices)) {
    grid-template-columns: repeat(2, minmax(0, 1fr));
  }
  .pair:not(:has(.choices)) span {
    min-width: 42px;
  }
  [type='number'] {
    appearance: textfield;
  }
  ::-webkit-inner-spin-button {
    display: none;
  }
  .field select {
    --_stripe: transparent 42%, var(--_panel-muted) 42% 58%, transparent 58%;
    appearance: none;
    padding-inline-end: 22px;
    background:
      linear-gradient(45deg, var(--_stripe)) right 12px center / 5px 5px no-repeat,
      linear-gradient(-45deg, var(--_stripe)) right 8px center / 5px 5px no-repeat var(--_panel);
    text-overflow: ellipsis;
  }
  .field select:dir(rtl) {
    background-position:
      8px center,
      12px center;
  }
  textarea {
    max-height: 120px;
    resize: none;
    field-sizing: content;
  }
  .choices {
    gap: 2px;
  }
  button[aria-pressed='mixed'] {
    background: repeating-linear-gradient(135deg, var(--_chosen) 0 3px, transparent 3px 6px);
  }
  ::placeholder {
    color: var(--_panel-muted);
  }
  .choices button,
  .datum button {
    min-width: var(--_button, 28px);
    min-height: var(--_button, 28px);
  }
  .arrange {
    --_button: 28px;
    padding: 0;
  }
  .swatches {
    display: grid;
    grid-template-columns: repeat(8, 1fr);
    gap: 5px;
  }
  .swatches > span {
    display: flex;
    justify-content: space-between;
    grid-column: 1 / -1;
  }
  .fill {
    --_swatch: var(--diagram-node-fill, var(--_theme-fill));
  }
  .stroke {
    --_swatch: var(--diagram-node-stroke, var(--_theme-stroke));
  }
  .textColor {
    --_swatch: var(--_text);
  }
  .swatches .swatch.swatch {
    min-width: 0;
    min-height: var(--_button, 24px);
    border-radius: 7px;
    background: var(--_swatch);
    box-shadow: inset 0 0 0 1px light-dark(#0002, #fff3);
    outline-offset: 1px;
    forced-color-adjust: none;
  }

  .swatch:is([aria-pressed='true'], .chosen) {
    outline: 2px solid var(--_selection);
  }
  .swatch:is(:focus-visible, :has(:focus-visible)) {
    outline: 2px dashed var(--_panel-text);
  }
  .swatch.none {
    --_swatch: linear-gradient(135deg, var(--_panel) 46%, var(--_danger) 48% 52%, var(--_panel) 54%);
  }
  .picker:not(.chosen) {
    --_swatch: conic-gradient(#f87171, #fbbf24, #4ade80, #38bdf8, #a78bfa, #f472b6, #f87171);
  }
  .picker input {
    display: block;
    width: 100%;
    height: 24px;
    min-height: 0;
    padding: 0;
    opacity: 0;
    cursor: pointer;
  }
  .datum input {
    flex: 2;
  }
  .datum textarea {
    flex: 3;
  }
  section > button.text {
    border: 1px dashed var(--_panel-border);
  }
`;
