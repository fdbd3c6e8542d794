import { css, unsafeCSS } from 'lit';

const thumb = (selector: string): string =>
  `[type=range]::${selector}{appearance:none;box-sizing:border-box;width:14px;height:14px;` +
  'border:2px solid var(--_selection);border-radius:50%;background:var(--_panel)}';

/** A slim slider that is the same in every browser. Forced colours keep the system's own. */
export const sliderStyles = css`
  @media (forced-colors: none) {
    [type='range'] {
      appearance: none;
      border-radius: 4px;
      background: linear-gradient(var(--_panel-border) 0 0) center / 100% 3px no-repeat;
      cursor: pointer;
    }
    ${unsafeCSS(thumb('-webkit-slider-thumb') + thumb('-moz-range-thumb'))}
  }
`;
