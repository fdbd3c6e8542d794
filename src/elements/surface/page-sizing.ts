import type { Editor } from '../../editor/editor.js';
import { addPageMeasures, takeUnmeasured } from '../../model/page-measures.js';
import { sameContent } from '../../model/resizing.js';
import type { StyleResolver } from '../../render/theme/style-resolver.js';
import { TemplateMeasures } from '../../render/views/template-measures.js';
import type { ViewContext } from '../../render/views/view-context.js';

/** Lets the editor's diagram measure with the page's fonts and templates, until the signal. */
export function lendPageMeasures(
  editor: Editor,
  parent: HTMLElement,
  context: ViewContext & { readonly styles: StyleResolver },
  signal: AbortSignal,
): void {
  const templates = new TemplateMeasures(parent, context, (nodes) => {
    const { diagram } = editor;
    // After undo or someone else's edit, the size that came with it stands.
    diagram.resize(nodes.filter((node) => sameContent(node, diagram.getNode(node.id))).map(({ id }) => id));
  });
  // Nodes that were added before there was a page, or before their type was defined. The change may be in mid-edit.
  const catchUp = (): void =>
    queueMicrotask(() => signal.aborted || editor.diagram.resize(takeUnmeasured(editor.diagram.library)));
  const lend = (): (() => void) => {
    catchUp();
    return addPageMeasures(editor.diagram.library, {
      fontOf: (record) => context.styles.fontOf(record),
      withTemplate: (node, use) => templates.measure(node, use),
    });
  };
  let stopLending = lend();
  const stop = editor.subscribe((topic) => {
    if (topic === 'library') catchUp();
    if (topic !== 'diagram') return;
    stopLending();
    templates.clear();
    stopLending = lend();
  });
  signal.addEventListener('abort', () => {
    stop();
    stopLending();
    templates.clear();
  });
}
