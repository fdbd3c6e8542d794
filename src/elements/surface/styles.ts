import { css } from 'lit';
import { rowMarkStyles } from '../features/rows.js';
import { connectMarkStyles } from './connect-marks.js';

export const surfaceStyles = css`
  ${connectMarkStyles}
  ${rowMarkStyles}
  :host {
    display: block;
    position: relative;
    box-sizing: border-box;
    min-width: 0;
    min-height: 0;
    overflow: clip;
    flex: 1 1 auto;
    background: var(--_background);
    isolation: isolate;
  }
  :host([hidden]),
  [hidden] {
    display: none;
  }
  /* Gives a surface without CSS its size, and yields to any size that the page or its layout sets. */
  :host::before {
    content: '';
    display: block;
    width: 640px;
    max-width: 100%;
    height: 480px;
    max-height: 100%;
  }
  .view,
  .chrome,
  .overlay,
  canvas {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
  }
  .view {
    direction: ltr;
    overflow: clip;
    contain: strict;
    outline: none;
    touch-action: none;
    -webkit-user-select: none;
    user-select: none;
    -webkit-tap-highlight-color: transparent;
  }
  .view.ringed:focus-within::after {
    content: '';
    position: absolute;
    inset: 0;
    border: 2px solid var(--_selection);
    pointer-events: none;
  }
  .grid {
    background-image: radial-gradient(circle, var(--_grid) 1px, transparent 1.25px);
  }
  .world,
  .ruler,
  .probes {
    position: absolute;
    top: 0;
    left: 0;
  }
  .world {
    transform-origin: 0 0;
  }
  .ruler {
    width: 1000px;
    height: 1000px;
    visibility: hidden;
  }
  .chrome,
  .overlay,
  canvas {
    pointer-events: none;
  }
  .chrome ::slotted(*) {
    pointer-events: auto;
  }
  .live {
    position: absolute;
    top: 0;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }
  .thumb {
    position: absolute;
    box-sizing: border-box;
    padding: 3px;
    border-radius: 6px;
    background: var(--_panel-muted) content-box;
    opacity: 0.35;
    cursor: default;
  }
  .thumb:hover {
    opacity: 0.7;
  }
  .thumb.x {
    left: 0;
    bottom: 0;
    height: 12px;
  }
  .thumb.y {
    top: 0;
    right: 0;
    width: 12px;
  }
  .overlay {
    fill: none;
    stroke: var(--_selection);
    stroke-linejoin: round;
  }
  .overlay [part~='outline'] {
    stroke-width: 1.5;
  }
  .overlay [part~='frame'] {
    opacity: 0.8;
  }
  .overlay [part~='band'] {
    fill: var(--_selection);
    fill-opacity: 0.08;
  }
  .overlay [part~='guide'] {
    stroke: var(--_guide);
  }
  .overlay [part~='target'] {
    stroke-width: 2.5;
  }
  .overlay [part~='handle'] {
    fill: var(--_handle-fill);
    stroke: var(--_handle-stroke);
    stroke-width: 1.25;
  }
  .overlay [part~='bend-handle'] {
    opacity: 0.7;
  }
  .overlay [part~='point'] {
    fill: var(--_selection);
    stroke: var(--_handle-fill);
    stroke-width: 1.5;
  }
  .icon {
    stroke-width: 1.25;
    stroke-linecap: round;
  }
  /* These show all the time, so they are quieter than the handles of a selection. */
  .overlay [part~='fold-handle'],
  .icon.fold {
    stroke: var(--_panel-muted);
  }
  .overlay .on-handle {
    fill: var(--_panel-text);
    stroke: none;
    font-size: 11px;
    text-anchor: middle;
    dominant-baseline: central;
  }
  .templated {
    display: grid;
    place-content: center;
    height: 100%;
    stroke: none;
    fill: currentColor;
  }
  .overlay [part~='refused'],
  .overlay [part~='delete-handle'],
  .icon.delete {
    stroke: var(--_danger);
  }
  .overlay [part~='point'][part~='refused'] {
    fill: var(--_danger);
  }
  .theirs {
    stroke: currentColor;
    stroke-width: 2;
  }
  .cursor,
  text {
    fill: currentColor;
    stroke: var(--_background);
    stroke-width: 3;
    paint-order: stroke;
    font: var(--_ui-font);
    font-weight: 600;
  }
`;
