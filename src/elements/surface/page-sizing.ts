import type { Editor } from '../../editor/editor.js';
import { addPageMeasures, takeUnmeasured } from '../../model/page-measures.js';
import type { StyleResolver } from '../../render/theme/style-resolver.js';
import type { ChildMeasures } from '../../render/views/child-measures.js';
import { TemplateMeasures } from '../../render/views/template-measures.js';
import type { ViewContext } from '../../render/views/view-context.js';

/** Lets the editor's diagram measure with the page's fonts and templates, until the signal. */
export function lendPageMeasures(
  editor: Editor,
  parent: HTMLElement,
  context: ViewContext & { readonly styles: StyleResolver },
  children: ChildMeasures,
  signal: AbortSignal,
): void {
  const templates = new TemplateMeasures(parent, context, (nodes) => editor.diagram.resize(nodes));
  // Nodes that were added before there was a page, or before their type was defined. The change may be in mid-edit.
  const catchUp = (): void =>
    queueMicrotask(() => {
      const { diagram } = editor;
      if (!signal.aborted) diagram.resize(takeUnmeasured(diagram.library).flatMap((id) => diagram.getNode(id) ?? []));
    });
  const lend = (): (() => void) => {
    catchUp();
    return addPageMeasures(editor.diagram.library, {
      fontOf: (record) => context.styles.fontOf(record),
      childrenOf: ({ id }) => children.sizeOf(id),
      withTemplate: (node, use) => templates.measure(node, use),
    });
  };
  let stopLending = lend();
  const stop = editor.subscribe((topic) => {
    if (topic === 'library') catchUp();
    if (topic !== 'diagram') return;
    stopLending();
    templates.clear();
    children.clear();
    stopLending = lend();
  });
  signal.addEventListener('abort', () => {
    stop();
    stopLending();
    templates.clear();
    children.clear();
  });
}

/** Sizes the nodes whose children have changed. Those of a file keep their stored size until then. */
export function sizeToChildren({ diagram }: Editor, children: ChildMeasures): void {
  const changed = children.update().filter(({ isFirst }) => !(isFirst && diagram.fromFile));
  diagram.resize(changed.flatMap(({ id }) => diagram.getNode(id) ?? []));
}
