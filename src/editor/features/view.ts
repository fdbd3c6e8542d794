import type { Command } from '../extension.js';
import type { Rect } from '../../geometry/rect.js';
import type { BuiltIn, Editor } from '../editor.js';
import { drawnBounds } from '../drawn-bounds.js';
import { fitted, MAX_ZOOM, MIN_ZOOM, panned, zoomedAbout } from '../viewport.js';
import { forEachArrow } from '../directions.js';
import { panning } from '../gestures/panning.js';

const ZOOM_STEP = 1.25;
const PAN_STEP = 60;

function zooming(keys: string[], enabled: (editor: Editor) => boolean, run: (editor: Editor) => void): Command<Editor> {
  return { keys, viewing: true, enabled, run };
}

function zoomTo(editor: Editor, zoom: number): void {
  editor.viewport = zoomedAbout(editor.viewport, editor.screenCentre, zoom);
}

function fit(editor: Editor, area: Rect | undefined, maxZoom: number): void {
  if (area && editor.size.width > 0) editor.viewport = fitted(area, editor.size, maxZoom, editor.fitPadding);
}

/** Zooms by keys. The wheel and two fingers ask whether this feature is on. */
export const zoom: BuiltIn = {
  name: 'zoom',
  commands: {
    'zoom-in': zooming(
      ['+', '=', 'Shift++', 'Mod++', 'Mod+=', 'Mod+Shift++'],
      ({ viewport }) => viewport.zoom < MAX_ZOOM,
      (editor) => zoomTo(editor, editor.viewport.zoom * ZOOM_STEP),
    ),
    'zoom-out': zooming(
      ['-', 'Mod+-'],
      ({ viewport }) => viewport.zoom > MIN_ZOOM,
      (editor) => zoomTo(editor, editor.viewport.zoom / ZOOM_STEP),
    ),
    'reset-zoom': zooming(
      ['0', 'Mod+0'],
      () => true,
      (editor) => zoomTo(editor, 1),
    ),
    'zoom-to-fit': zooming(
      ['Shift+1'],
      ({ diagram }) => diagram.size > 0,
      (editor) => fit(editor, drawnBounds(editor), 1),
    ),
    'zoom-to-selection': zooming(
      ['Shift+2'],
      ({ selection }) => selection.size > 0,
      (editor) => fit(editor, drawnBounds(editor, editor.selected), 2),
    ),
  },
};

/** Pans by the arrow keys, and by a drag on empty space that nothing else takes. */
export const pan: BuiltIn = {
  name: 'pan',
  commands: forEachArrow<Command<Editor>>((way, key, { x, y }) => ({
    [`pan-${way}`]: {
      keys: [key],
      viewing: true,
      enabled: ({ selection, settings }) => selection.size === 0 || settings.readonly,
      run: (editor) => (editor.viewport = panned(editor.viewport, x * PAN_STEP, y * PAN_STEP)),
    },
  })),
  drag: ({ background, screen }, editor) => (background ? panning(editor, screen) : undefined),
};

/** One finger pans wherever it cannot move something, in place of drawing a band. */
export const touchPan: BuiltIn = {
  name: 'touch-pan',
  optional: true,
  drag: ({ background, touch, screen }, editor) =>
    touch && (background || editor.settings.readonly) ? panning(editor, screen) : undefined,
};
