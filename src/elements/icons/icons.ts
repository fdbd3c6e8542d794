import { html, type TemplateResult } from 'lit';

const FRAME = 'M3 7V3h4m6 0h4v4m0 6v4h-4m-6 0H3v-4';
const LOCK = 'M4.5 9h11v8h-11zM10 12v2M7 9V6a3 3 0 0 1';
const ROUND = 'M10 2.5a7.5 7.5 0 1 0 .01 0';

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
    menu: 'M3.5 5.5h13M3.5 10h13m-13 4.5h13',
    more: 'M4.5 9.5v1h1v-1zm5 0v1h1v-1zm5 0v1h1v-1z',
    close: 'm5.5 5.5 9 9m0-9-9 9',
    new: 'M11.5 2.5h-7v15h11v-11zM11 3v4h4',
    open: 'M2.5 4h5l2 2.5h8V16h-15z',
    save: 'M3.5 3.5h10l3 3v10h-13zM7 4v3h5m-5.5 9v-5h7v5',
    saved: `${ROUND}M10 6v4l3 2`,
    export: 'M10 3v9M6.5 8.5 10 12l3.5-3.5M3.5 13v3.5h13V13',
    image: 'M3 4h14v12H3zm0 10 4.5-4.5 5 6m-1.5-2 2.5-2.5 3.5 3M13 7.5h.1',
    print: 'M6 7V3h8v4M6 14H3V7h14v7h-3m-8-3h8v6H6z',
    help: `${ROUND}M7.8 8A2.2 2.2 0 1 1 11 9.8q-1 .5-1 1.4m0 2.8v.1`,
    shapes: 'M3 10.5h6.5V17H3zM10 2l3.5 5.5h-7zm5 9a2.9 2.9 0 1 0 .01 0',
    properties: 'M3 6h7m4 0h3M3 14h3m4 0h7M12 4a2 2 0 1 0 .01 0M8 12a2 2 0 1 0 .01 0',
    layout: 'M7.5 3h5v4h-5zm-5 10h5v4h-5zm10 0h5v4h-5zM10 7v3m-5 3v-3h10v3',
    down: 'M10 4v11m-4-4 4 4 4-4',
    right: 'M4 10h11m-4-4 4 4-4 4',
    left: 'M16 10H5m4-4-4 4 4 4',
    force: 'M5 3a2 2 0 1 0 .01 0M15 5a2 2 0 1 0 .01 0M9 13a2 2 0 1 0 .01 0M7 5.5l6 1M5.7 7l2.6 6m5.5-4.2-3.6 4.4',
    radial: 'M10 7.5a2.5 2.5 0 1 0 .01 0M10 2.5v5m0 5v5M2.5 10h5m5 0h5M5 5l1 1m8 8 1 1m0-10-1 1m-8 8-1 1',
    circular: ROUND,
    grid: 'M3.5 3.5h5v5h-5zm8 0h5v5h-5zm-8 8h5v5h-5zm8 0h5v5h-5z',
    bold: 'M6 10h5a3 3 0 0 1 0 6H6V4h4a3 3 0 0 1 0 6',
    italic: 'M9 4h6M5 16h6m1-12L8 16',
    underline: 'M6 3.5V9a4 4 0 0 0 8 0V3.5M5 16.5h10',
    'text-left': 'M4 5.5h12M4 10h7m-7 4.5h10',
    'text-center': 'M4 5.5h12M6.5 10h7M5 14.5h10',
    'text-right': 'M4 5.5h12M9 10h7M6 14.5h10',
    solid: 'M3 10h14',
    dashed: 'M3 10h3m2.5 0h3m2.5 0h3',
    dotted: 'M4 10h.1M8 10h.1m3.9 0h.1m3.9 0h.1',
  }),
);

/** Undefined if there is no icon of the name. */
export function icon(name: string): TemplateResult | undefined {
  const d = PATHS.get(name);
  return d
    ? html`<svg class="icon ${name}-icon" viewBox="0 0 20 20" aria-hidden="true"><path d=${d}></path></svg>`
    : undefined;
}
