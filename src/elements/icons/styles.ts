import { css } from 'lit';

/** Icons, and the square buttons that hold them. */
export const iconStyles = css`
  .icon {
    flex: none;
    width: 18px;
    height: 18px;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.5;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  :is(.undo-icon, .redo-icon):dir(rtl) {
    scale: -1 1;
  }
  button {
    flex: none;
    justify-content: center;
    min-width: var(--_button, 32px);
    min-height: var(--_button, 32px);
  }
  @media (pointer: coarse) {
    :host {
      --_button: 40px;
    }
  }
`;
