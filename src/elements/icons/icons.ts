import { html, type TemplateResult } from 'lit';
import type { Shape } from '../../library/shapes/types.js';
import { shapeIcon } from '../../render/views/shape-icon.js';

const FRAME = 'M3 7V3h4m6 0h4v4m0 6v4h-4m-6 0H3v-4';
const LOCK = 'M4.5 9h11v8h-11zM10 12v2M7 9V6a3 3 0 0 1';

/** Strokes on a grid of 20 by 20. A command's icon has the command's name. */
const PATHS = new Map(
  Object.entries({
    undo: 'M7 4 3.5 7.5 7 11M4 7.5h8a4.25 4.25 0 0 1 0 8.5H8',
    redo: 'm13 4 3.5 3.5L13 11m3-3.5H8A4.25 4.25 0 0 0 8 16h4',
    cut: 'm6 3 6.5 10.5a2.2 2.2 0 1 0 1-1M14 3 7.5 13.5a2.2 2.2 0 1 1-1-1',
    copy: 'M7 7h10v10H7zM4 13H3V3h10v1',
    paste: 'M7 4H4v13h12V4h-3M7 2.5h6V6H7z',
    duplicate: 'M7 7h10v10H7zM4 13H3V3h10v1m-1 6v4m-2-2h4',
    delete: 'M3.5 5.5h13M8 5V3h4v2M5 6l.7 11h8.6L15 6M8.5 9v5m3-5v5',
    group: `${FRAME}M6.5 6.5h4v4h-4zm7 3v4h-4`,
    ungroup: 'M3 3h6v6H3zm8 8h6v6h-6zm2-6h2v2M5 13v2h2',
    lock: `${LOCK} 6 0v3`,
    unlock: `${LOCK} 5.8-1`,
    'bring-to-front': 'M4 3h12m-6 14V7m-4 4 4-4 4 4',
    'bring-forward': 'M10 16V5M6 9l4-4 4 4',
    'send-backward': 'M10 4v11m-4-4 4 4 4-4',
    'send-to-back': 'M4 17h12M10 3v10M6 9l4 4 4-4',
    'align-left': 'M3 3v14M6 5h10v3.5H6zm0 6.5h6V15H6z',
    'align-center': 'M10 2.5V5m0 3.5v3m0 3.5v2.5M4 5h12v3.5H4zm2.5 6.5h7V15h-7z',
    'align-right': 'M17 3v14M4 5h10v3.5H4zm4 6.5h6V15H8z',
    'align-top': 'M3 3h14M5 6v10h3.5V6zm6.5 0v6H15V6z',
    'align-middle': 'M2.5 10H5m3.5 0h3m3.5 0h2.5M5 4v12h3.5V4zm6.5 2.5v7H15v-7z',
    'align-bottom': 'M3 17h14M5 4v10h3.5V4zm6.5 4v6H15V8z',
    'distribute-horizontally': 'M3.5 3v14m13-14v14M8 6h4v8H8z',
    'distribute-vertically': 'M3 3.5h14m-14 13h14M6 8h8v4H6z',
    'zoom-in': 'M10 5v10m-5-5h10',
    'zoom-out': 'M5 10h10',
    'zoom-to-fit': FRAME,
    'zoom-to-selection': `${FRAME}M8 8h4v4H8z`,
    'select-all': `${FRAME}m4-3 2 2 4-4`,
    'edit-label': 'm3.5 16.5 1-4 9-9 3 3-9 9zm8-11 3 3',
    'edit-data': 'M3 4h14v12H3zm0 4h14M3 12h14M8 4v12',
    'reset-route': 'M3 15h7V5h7m-2.5-2.5L17 5l-2.5 2.5',
    connect: 'M4 16 16 4m-6 0h6v6',
  }),
);

const SHAPE_SIZE = 20;

/**
 * An icon for a Lit template that has `controlStyles`: that of a built-in command by its name, one from SVG path data
 * on a grid of 20 by 20, or a shape's. Undefined for a name that has none.
 */
export function icon(source: string | Shape): TemplateResult | undefined {
  if (typeof source !== 'string') return shapeIcon(source, 'toolbox', SHAPE_SIZE, SHAPE_SIZE);
  const isPath = /^\s*m\s*[-.\d]/i.test(source);
  const d = isPath ? source : PATHS.get(source);
  if (!d) return undefined;
  return html`<svg class="icon ${isPath ? '' : `${source}-icon`}" viewBox="0 0 20 20" aria-hidden="true">
    <path d=${d}></path>
  </svg>`;
}
