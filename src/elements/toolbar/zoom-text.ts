import type { Editor } from '../../editor/editor.js';

export function zoomText(editor: Editor): string {
  const percent = editor.viewport.zoom * 100;
  return editor.text('zoom.percent', '{percent}%', { percent: percent.toFixed(percent < 1 ? 1 : 0) });
}
