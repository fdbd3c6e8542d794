// What the overlay shows while a line is drawn: its target, the points that would take it, and why one does not.
import { css, html, nothing, svg, type SVGTemplateResult } from 'lit';
import type { Editor } from '../../editor/editor.js';
import { toScreen } from '../../editor/viewport.js';
import { clamp } from '../../geometry/point.js';
import { boundsOf } from '../../geometry/rect.js';
import { targetOf } from '../../records/records.js';

const REASON_WIDTH = 280;
const REASON_HEIGHT = 120;

export const connectMarkStyles = css`
  .overlay [part~='halo'] {
    fill: var(--_selection);
    fill-opacity: 0.2;
    stroke: none;
  }
  .reason {
    display: flex;
    justify-content: center;
    align-items: flex-start;
    height: 100%;
  }
  .reason.above {
    align-items: flex-end;
  }
  [part='refusal'] {
    padding: 4px 9px;
    border: 1px solid var(--_danger);
    border-radius: 6px;
    background: var(--_panel);
    color: var(--_panel-text);
    font: var(--_ui-font);
    overflow-wrap: anywhere;
  }
  [part='refusal']::first-letter {
    text-transform: uppercase;
  }
`;

/** The reason for a refusal. It stands above the pointer, where a finger does not hide it, if there is room. */
export function reasonMark({ feedback, viewport, size, coarse, diagram }: Editor): SVGTemplateResult | typeof nothing {
  const { target, pointer = target?.at } = feedback;
  if (!target?.refusal) return nothing;
  const { x, y } = toScreen(viewport, pointer!);
  const node = diagram.getNode(targetOf(target.end) ?? '');
  const belowTop = node ? y - toScreen(viewport, boundsOf(node)).y : 0;
  // Above a node of the usual size, it hides none of the points that would do.
  const gap = Math.max(coarse ? 44 : 18, belowTop < REASON_HEIGHT ? belowTop + 16 : 0);
  const above = y > gap + REASON_HEIGHT / 2;
  const width = Math.min(REASON_WIDTH, size.width - 8);
  const content = html`<div class="reason ${above ? 'above' : ''}">
    <div part="refusal" dir="auto">${target.refusal}</div>
  </div>`;
  return svg`<foreignObject x=${clamp(x - width / 2, 4, size.width - width - 4)}
    y=${above ? y - gap - REASON_HEIGHT : y + (coarse ? 50 : 24)} width=${width} height=${REASON_HEIGHT}>${content}</foreignObject>`;
}
