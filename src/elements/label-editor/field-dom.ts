/** Between the elements of an editable field and offsets in its text. */
import { textColorOn } from '../../drawing/color.js';
import { isColor } from '../../library/shapes/paint.js';
import { CODE_FAMILY } from '../../library/text/font.js';
import { PLAIN, spansOf, type Format } from '../../library/text/spans.js';
import { append, write } from '../../render/views/dom.js';
import { marksOf, type MarkedText } from './marked-text.js';

export type Stretch = readonly [from: number, to: number];

function appendFormatted(field: HTMLElement, text: string, format: Format): void {
  const { bold, italic, underline, strike, code, color, background, fontSize, link } = format;
  const span = append(field, 'span');
  span.append(text);
  write(span, {
    'font-weight': bold !== undefined && (bold ? 700 : 400),
    'font-style': italic !== undefined && (italic ? 'italic' : 'normal'),
    'font-family': code && CODE_FAMILY,
    'font-size': fontSize && `${fontSize}px`,
    'text-decoration-line': `${(underline ?? link) ? 'underline' : ''} ${strike ? 'line-through' : ''}`.trim(),
    'background-color': isColor(background) && background,
    color: isColor(color) ? color : link ? 'var(--_selection)' : textColorOn(background ?? ''),
  });
}

export function showText(field: HTMLElement, marked: MarkedText): void {
  const { text } = marked;
  field.replaceChildren();
  for (const { from, to, format } of spansOf(text.length, marksOf(marked))) {
    if (format === PLAIN) field.append(text.slice(from, to));
    else appendFormatted(field, text.slice(from, to), format);
  }
  // Without it, an empty last line has no height and takes no caret.
  if (text === '' || text.endsWith('\n')) append(field, 'br');
}

function offsetOf(field: HTMLElement, node: Node, offset: number): number {
  const range = new Range();
  range.setStart(field, 0);
  range.setEnd(node, offset);
  return range.toString().length;
}

/** Undefined for a range that is not within the field. */
export function stretchOf(field: HTMLElement, range: AbstractRange | undefined): Stretch | undefined {
  if (!range || !field.contains(range.startContainer) || !field.contains(range.endContainer)) return undefined;
  return [
    offsetOf(field, range.startContainer, range.startOffset),
    offsetOf(field, range.endContainer, range.endOffset),
  ];
}

/** Each browser has its own way to tell the selection within a shadow root. */
function selectedRange(root: ShadowRoot & { getSelection?(): Selection }): AbstractRange | undefined {
  const selection = root.getSelection?.() ?? root.ownerDocument.getSelection()!;
  const range = selection.rangeCount > 0 ? selection.getRangeAt(0) : undefined;
  if (range?.startContainer.getRootNode() === root) return range;
  const composed = selection as unknown as { getComposedRanges?(roots: object): StaticRange[] };
  try {
    return composed.getComposedRanges?.({ shadowRoots: [root] })[0];
  } catch {
    return composed.getComposedRanges?.(root)[0];
  }
}

export function selectionIn(field: HTMLElement): Stretch | undefined {
  return field.isConnected ? stretchOf(field, selectedRange(field.getRootNode() as ShadowRoot)) : undefined;
}

/** Whether the selection was made towards the start, so that Shift and an arrow key move that end of it. */
export function isBackward(field: HTMLElement): boolean {
  const root = field.getRootNode() as ShadowRoot & { getSelection?(): Selection };
  const { direction, anchorNode, anchorOffset, focusNode, focusOffset } =
    root.getSelection?.() ?? field.ownerDocument.getSelection()!;
  if (!field.contains(anchorNode) || !field.contains(focusNode)) return direction === 'backward';
  return offsetOf(field, focusNode!, focusOffset) < offsetOf(field, anchorNode!, anchorOffset);
}

function placeOf(field: HTMLElement, offset: number): [Node, number] {
  const walker = field.ownerDocument.createTreeWalker(field, NodeFilter.SHOW_TEXT);
  for (let text; (text = walker.nextNode() as Text | null); offset -= text.length) {
    if (offset <= text.length && text.length > 0) return [text, offset];
  }
  return [field, 0];
}

export function selectIn(field: HTMLElement, [from, to]: Stretch): void {
  field.ownerDocument.getSelection()!.setBaseAndExtent(...placeOf(field, from), ...placeOf(field, to));
}
