import type { Rect } from '../../geometry/rect.js';
import type { Editor } from '../editor.js';
import { boundsOfItems, contentBounds } from '../items.js';
import { fitted, MAX_ZOOM, MIN_ZOOM, panned, zoomedAbout } from '../viewport.js';
import type { Command, Commands } from './command.js';
import { ARROWS } from './navigation.js';

const ZOOM_STEP = 1.25;
const PAN_STEP = 60;

function zooming(keys: string[], enabled: (editor: Editor) => boolean, run: (editor: Editor) => void): Command {
  return { keys, feature: 'zoom', viewing: true, enabled, run };
}

function zoomTo(editor: Editor, zoom: number): void {
  editor.viewport = zoomedAbout(editor.viewport, editor.screenCentre, zoom);
}

function fit(editor: Editor, area: Rect | undefined, maxZoom: number): void {
  if (area && editor.size.width > 0) editor.viewport = fitted(area, editor.size, maxZoom);
}

export function viewCommands(): Commands {
  const commands: Commands = {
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
      (editor) => fit(editor, contentBounds(editor), 1),
    ),
    'zoom-to-selection': zooming(
      ['Shift+2'],
      ({ selection }) => selection.size > 0,
      (editor) => fit(editor, boundsOfItems(editor, editor.selected), 2),
    ),
  };
  for (const [key, { x, y }] of ARROWS) {
    commands[`pan-${key.slice('Arrow'.length).toLowerCase()}`] = {
      keys: [key],
      feature: 'pan',
      viewing: true,
      enabled: ({ selection, settings }) => selection.size === 0 || settings.readonly,
      run: (editor) => (editor.viewport = panned(editor.viewport, x * PAN_STEP, y * PAN_STEP)),
    };
  }
  return commands;
}
