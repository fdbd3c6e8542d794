import { css } from 'lit';

export const labelEditorStyles = css`
  [part~='label-editor'],
  [part~='format-bar'] {
    position: absolute;
    top: 0;
    left: 0;
    z-index: 2147483647;
    box-sizing: border-box;
    width: max-content;
    transform-origin: 0 0;
    background: var(--_panel);
    color: var(--_panel-text);
    text-shadow: none;
  }
  [part~='label-editor'] {
    min-width: 24px;
    padding: 2px 0;
    border-radius: 3px;
    outline: 1.5px solid var(--_selection);
    white-space: pre-wrap;
    overflow-wrap: anywhere;
    word-break: normal;
    line-break: strict;
    hyphens: manual;
    tab-size: 4;
    letter-spacing: normal;
    word-spacing: normal;
    text-indent: 0;
    text-transform: none;
    unicode-bidi: plaintext;
    cursor: text;
    -webkit-user-select: text;
    user-select: text;
  }
  [part~='format-bar'] {
    display: flex;
    max-width: calc(100% - 8px);
    padding: 2px;
    border-radius: 8px;
    outline: 0;
    box-shadow:
      0 0 0 1px color-mix(in srgb, currentColor 18%, transparent),
      0 2px 8px #0003;
    font: var(--_ui-font);
    cursor: default;
    & > div {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      justify-content: center;
    }
    & :is(button, input) {
      box-sizing: border-box;
      width: 28px;
      height: 28px;
      padding: 0;
      border: 0;
      border-radius: 6px;
      background: none;
      color: inherit;
      font: inherit;
      @media (pointer: coarse) {
        width: 33px;
        height: 40px;
      }
    }
    & [inputmode] {
      flex: 1;
      margin: 2px;
      padding: 0 6px;
      border: 1px solid var(--_panel-muted);
      user-select: text;
    }
    & button {
      display: grid;
      place-items: center;
      cursor: pointer;
    }
    & button:is(:hover, [aria-pressed='true']) {
      background: color-mix(in srgb, var(--_selection) 20%, transparent);
    }
    & :is(svg, i) {
      width: 18px;
      height: 18px;
      border-radius: 50%;
      fill: none;
      stroke: currentColor;
      stroke-width: 1.5;
      stroke-linecap: round;
      forced-color-adjust: none;
    }
    & .bold {
      font-weight: 700;
    }
    & .italic {
      font-style: italic;
      font-family: serif;
    }
    & .underline {
      text-decoration: underline;
    }
    & .strike {
      text-decoration: line-through;
    }
    & .color span {
      border-bottom: 3px solid;
      line-height: 1;
    }
    & .background span {
      padding: 0 4px;
      border-radius: 3px;
      color: #1c2330;
    }
  }
`;
