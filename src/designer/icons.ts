import type { TemplateResult } from 'lit';
import { icon as libraryIcon } from '../elements/index.js';

const ROUND = 'M10 2.5a7.5 7.5 0 1 0 .01 0';

/** The designer's own icons, as strokes on a grid of 20 by 20. */
export const ICONS: Readonly<Record<string, string>> = {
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
  up: 'M10 16V5M6 9l4-4 4 4',
  add: 'M10 5v10m-5-5h10',
  search: 'M9 3.5a5.5 5.5 0 1 0 .01 0M13 13l4 4',
  command: 'M3 4h14v12H3zm3 3.5L8.5 10 6 12.5m5 0h3',
  pipette: 'M3.5 16.5l.7-3 6.8-6.8L13.3 9l-6.8 6.8zM9.5 5l5.5 5.5M11.5 6l2.3-2.3a1.8 1.8 0 0 1 2.5 2.5L14 8.5',
  brush: 'M4 3h11v4.5H4zm11 2h2v5h-7.5v2.5M8 12.5h3V17H8z',
  code: 'M7 6l-4 4 4 4m6-8 4 4-4 4',
  'text-size': 'M2.5 15.5 7 4.5l4.5 11M4 12h6m4-4 1.75-2 1.75 2m-3.5 3 1.75 2 1.75-2',
  'straight-line': 'M4 16 16 4',
  'elbow-line': 'M3 15h7V5h7',
  'curved-line': 'M3 15c9 0 5-10 14-10',
  'flowchart-template': 'M7 1.5h6v3H7zM10 4.5v2l3.5 3-3.5 3-3.5-3 3.5-3m0 6v2.5M7 15h6v3.5H7zm6.5-5.5H17V3h-4',
  'swimlanes-template': 'M1.5 3h17v14h-17zm0 7h17M4.5 3v14M6.5 5h4v3h-4zm6 7h4v3h-4zm-2-5.5h4V12',
  'schema-template':
    'M1.5 3h7v9h-7zm0 2.5h7M3 7.75h3M3 9.75h3M11.5 8h7v9h-7zm0 2.5h7M13 12.75h3m-3 2h3M8.5 7.75H10v5h1.5',
  'org-chart-template': 'M7.5 3h5v4h-5zM1 13h5v4H1zm6.5 0h5v4h-5zm6.5 0h5v4h-5zM10 7v6m-6.5 0v-3h13v3',
  'architecture-template':
    'M1.5 3h7v5h-7zm0 9.5h7v5h-7zM5 8v4.5M8.5 15h7v-3M12.5 5.5c0-2 6-2 6 0s-6 2-6 0v5c0 2 6 2 6 0v-5',
};

/** Takes the name of one of these or of a command, or path data. */
export function icon(name: string): TemplateResult | undefined {
  return libraryIcon(Object.hasOwn(ICONS, name) ? ICONS[name] : name);
}
