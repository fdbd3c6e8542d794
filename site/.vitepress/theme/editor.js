// The code editor. It is loaded only by pages that have a demo.
import { html } from '@codemirror/lang-html';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { keymap } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { EditorView, minimalSetup } from 'codemirror';

const colors = HighlightStyle.define([
  { tag: [tags.keyword, tags.operatorKeyword], color: 'light-dark(#b3204d, #ff8fa8)' },
  { tag: [tags.string, tags.attributeValue], color: 'light-dark(#0b4f9e, #9ecbff)' },
  { tag: [tags.number, tags.bool, tags.null, tags.color], color: 'light-dark(#9a4a00, #fdba74)' },
  { tag: tags.tagName, color: 'light-dark(#166534, #86e0a0)' },
  { tag: [tags.attributeName, tags.function(tags.propertyName)], color: 'light-dark(#6537b8, #c4a7ff)' },
  { tag: tags.comment, color: 'light-dark(#5b6472, #9aa4b2)' },
]);

const look = EditorView.theme({
  '&': { height: '100%', fontSize: 'var(--code-size)' },
  '&.cm-focused': { outline: '2px solid var(--vp-c-brand-1)', outlineOffset: '-2px' },
  '.cm-scroller': { fontFamily: 'var(--vp-font-family-mono)', lineHeight: '1.55' },
  '.cm-content': { padding: '10px 6px' },
  '.cm-cursor': { borderColor: 'currentColor' },
  '.cm-selectionBackground': { background: '#3b72e840 !important' },
});

/** Puts an editor in `parent`. Tab is left to the page, so the keyboard can always get out. */
export function createEditor(parent, doc, { onChange, onRun }) {
  const view = new EditorView({
    parent,
    doc,
    extensions: [
      keymap.of([{ key: 'Mod-Enter', run: ({ state }) => (onRun(state.doc.toString()), true) }]),
      minimalSetup,
      html({ autoCloseTags: false }),
      syntaxHighlighting(colors),
      look,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Code of the demo' }),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && onChange(state.doc.toString())),
    ],
  });
  return {
    replace: (insert) => view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } }),
    destroy: () => view.destroy(),
  };
}
