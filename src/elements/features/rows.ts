import { css } from 'lit';
import type { BuiltIn, Editor } from '../../editor/editor.js';
import { goToRow, mayEditRows } from '../../editor/features/rows/actions.js';
import { currentRowOf, rowAt, setCurrentRow } from '../../editor/features/rows/current-row.js';
import { rowsFeature } from '../../editor/features/rows/rows.js';
import type { Point } from '../../geometry/point.js';
import { RowEditor } from './row-editor.js';

export const rowMarkStyles = css`
  .overlay [part~='current-row'] {
    fill: var(--_selection);
    fill-opacity: 0.14;
  }
  .overlay [part~='handle'][part~='row-handle'] {
    fill: none;
    stroke: none;
  }
`;

/** Adds what needs a page to the `rows` feature: the fields, and a click or a letter on a row. */
export function rowsOn(surface: HTMLElement, editor: Editor): BuiltIn {
  const fields = new RowEditor(editor, surface);
  const feature = rowsFeature(fields);
  let selectedAtPress: string | undefined;

  // The first click selects the node, and the next one a row of it.
  const onClick = (event: Event): void => {
    const { id, point } = (event as CustomEvent<{ id: string; point: Point }>).detail;
    const node = editor.diagram.getNode(id);
    if (!node || id !== selectedAtPress || id !== editor.sole?.id || editor.gesture) return;
    const row = rowAt(editor.diagram, node, point)?.row;
    if (row) goToRow(editor, node, row);
    else setCurrentRow(editor, undefined);
  };
  // The letter then lands in the field, which has taken the focus.
  const onKey = (event: KeyboardEvent): void => {
    const found = currentRowOf(editor);
    const isLetter = (event.key.length === 1 && event.key !== ' ') || event.keyCode === 229;
    if (!found || !isLetter || event.ctrlKey || event.metaKey || event.altKey || editor.gesture) return;
    const isOnView = (event.composedPath()[0] as Element).matches('.view, [data-surface-keys]');
    if (!isOnView || !editor.enabled('type-to-edit') || !mayEditRows(editor, found.node)) return;
    event.stopPropagation();
    editor.act(() => fields.edit(found));
  };

  return {
    ...feature,
    overlay: () => [...feature.overlay!(editor), ...fields.overlay()],
    setup() {
      const life = new AbortController();
      const options = { signal: life.signal, capture: true };
      surface.addEventListener('pointerdown', () => (selectedAtPress = editor.sole?.id), options);
      surface.addEventListener('keyup', () => (selectedAtPress = undefined), options);
      surface.addEventListener('diagram-item-click', onClick, options);
      surface.addEventListener('keydown', onKey, options);
      return () => {
        life.abort();
        fields.close();
        setCurrentRow(editor, undefined);
      };
    },
  };
}
